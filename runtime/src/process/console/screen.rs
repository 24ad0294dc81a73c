//! Showing what background tasks print, above the line that is being edited.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use rustyline::ExternalPrinter;

use crate::sys::stream::Stream;

/// Bytes that may wait to be shown.
const BACKLOG: usize = 2048;
/// An unfinished line that is longer than this may have wrapped, and is not added to.
const REDRAWN_BYTES: usize = 64;
const CURSOR_UP: &str = "\x1b[A";
const ERASE_PROMPT: &[u8] = b"\r\x1b[K";

/// Hands text to the editor. That can block until the next prompt, so a thread does it.
#[derive(Clone)]
pub(super) struct Printer {
    texts: SyncSender<String>,
    prompt_is_showing: Arc<AtomicBool>,
}

impl Printer {
    pub fn start(
        mut editor: impl ExternalPrinter + Send + 'static,
        prompt_is_showing: Arc<AtomicBool>,
    ) -> io::Result<Self> {
        let (texts, received) = mpsc::sync_channel(0);
        thread::Builder::new()
            .spawn(move || received.iter().try_for_each(|text| editor.print(text)))?;
        Ok(Self {
            texts,
            prompt_is_showing,
        })
    }

    /// Whether the editor takes `text` now.
    fn offer(&self, text: String) -> bool {
        self.prompt_is_showing.load(Ordering::Relaxed) && self.texts.try_send(text).is_ok()
    }
}

/// The rows above one prompt.
pub(super) struct Screen {
    printer: Printer,
    unshown: Vec<u8>,
    /// The row just above the prompt, if the program has not ended that line.
    unfinished: String,
}

impl Screen {
    pub fn new(printer: Printer) -> Self {
        Self {
            printer,
            unshown: Vec::new(),
            unfinished: String::new(),
        }
    }

    pub fn add(&mut self, bytes: &[u8]) {
        self.unshown.extend_from_slice(bytes);
    }

    pub fn is_full(&self) -> bool {
        self.unshown.len() >= BACKLOG
    }

    /// Offers the editor what is waiting, and says whether all is now shown.
    pub fn show(&mut self) -> bool {
        if self.unshown.is_empty() {
            return true;
        }
        let text = self.unfinished.clone() + &String::from_utf8_lossy(&self.unshown);
        let up = if self.unfinished.is_empty() {
            ""
        } else {
            CURSOR_UP
        };
        let is_taken = self.printer.offer(format!("{up}{text}"));
        if is_taken {
            let last_line = text
                .rsplit('\n')
                .next()
                .filter(|line| line.len() <= REDRAWN_BYTES);
            last_line
                .unwrap_or_default()
                .clone_into(&mut self.unfinished);
            self.unshown.clear();
        }
        is_taken
    }

    /// Shows what is waiting, once the prompt is gone.
    pub fn show_directly(&mut self) -> io::Result<()> {
        Stream::Output.write(&std::mem::take(&mut self.unshown))
    }

    pub fn erase_prompt(&mut self) {
        self.unshown.splice(..0, ERASE_PROMPT.iter().copied());
    }
}
