//! The line editor. It blocks while it reads, so it has a thread of its own, and the machine's
//! thread stays free to run the background tasks.

use std::collections::{BTreeSet, VecDeque};
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{env, fs, thread};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context};

use super::screen::{Printer, Screen};
use super::{PROMPT, completion};
use crate::devices::terminal::Terminal;
use crate::report::Report;
use crate::sys::signals;
use crate::sys::stream::Stream;
use crate::sys::terminal::PASTE_MARKS;

const HISTORY_LINES: usize = 1000;
/// Values of `TERM` that cannot move the cursor.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];
/// How soon output that the editor had no time for is offered again.
const RETRY: Duration = Duration::from_millis(5);

struct Request {
    prompt: &'static str,
    names: BTreeSet<String>,
    /// Takes the line, or is dropped at the end of input.
    answer: Sender<String>,
}

pub(super) struct Editor {
    requests: Sender<Request>,
    printer: Printer,
}

impl Editor {
    /// `None` unless the standard streams are a terminal on which lines can be edited.
    pub fn start(interrupt: &Arc<AtomicBool>) -> Option<Self> {
        let kind = env::var("TERM").unwrap_or_default().to_ascii_lowercase();
        let is_terminal = Stream::Input.is_terminal() && Stream::Output.is_terminal();
        if !is_terminal || PLAIN_TERMINALS.contains(&kind.as_str()) {
            return None;
        }
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .auto_add_history(true)
            .max_history_size(HISTORY_LINES);
        let mut editor = rustyline::Editor::with_config(config.ok()?.build()).ok()?;
        let above_prompt = editor.create_external_printer().ok()?;
        let is_showing = Arc::default();
        let reader = Reader {
            editor,
            history: history_file(),
            interrupt: Arc::clone(interrupt),
            is_showing: Arc::clone(&is_showing),
        };
        let (requests, received) = mpsc::channel();
        thread::Builder::new()
            .spawn(|| reader.serve(received))
            .ok()?;
        // The editor suspends the process with a signal, and takes that to be over when it has
        // been sent. So the signal must go to the editor's own thread.
        signals::delegate_suspension();
        let printer = Printer::start(above_prompt, is_showing).ok()?;
        Some(Self { requests, printer })
    }

    /// Starts reading a line, in which `names` can be completed.
    pub fn ask(&self, prompt: &'static str, names: BTreeSet<String>) -> Editing {
        let (answer, line) = mpsc::channel();
        // A request that nobody takes is dropped, which is the end of input.
        let _ = self.requests.send(Request {
            prompt,
            names,
            answer,
        });
        Editing {
            line,
            keys: None,
            screen: Screen::new(self.printer.clone()),
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let state = env::var_os("XDG_STATE_HOME").filter(|state| !state.is_empty());
    let state = state.map(PathBuf::from);
    let folder = state
        .or_else(|| Some(env::home_dir()?.join(".local/state")))?
        .join("forthc");
    fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

/// The editor's thread.
struct Reader {
    editor: rustyline::Editor<Words, FileHistory>,
    history: Option<PathBuf>,
    interrupt: Arc<AtomicBool>,
    is_showing: Arc<AtomicBool>,
}

impl Reader {
    /// History is a convenience, so the console works on where it cannot be read or written.
    fn serve(mut self, requests: Receiver<Request>) {
        if let Some(file) = &self.history {
            let _ = self.editor.load_history(file);
        }
        for request in requests {
            self.editor.set_helper(Some(Words {
                names: request.names,
                is_showing: Arc::clone(&self.is_showing),
            }));
            if let Some(line) = self.read(request.prompt) {
                if let Some(file) = &self.history {
                    let _ = self.editor.append_history(file);
                }
                let _ = request.answer.send(line);
            }
        }
    }

    fn read(&mut self, mut prompt: &str) -> Option<String> {
        loop {
            PASTE_MARKS.note(true);
            let line = self.editor.readline(prompt);
            PASTE_MARKS.note(false);
            self.is_showing.store(false, Ordering::Relaxed);
            match line {
                Err(ReadlineError::Interrupted) => {
                    self.interrupt.store(true, Ordering::Relaxed);
                    prompt = PROMPT;
                }
                // Bytes that are no UTF-8 cost the line, not the session.
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {}
                line => return line.ok(),
            }
        }
    }
}

/// What the editor consults as the user types.
struct Words {
    names: BTreeSet<String>,
    is_showing: Arc<AtomicBool>,
}

impl rustyline::completion::Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(completion::complete(&self.names, &line[..cursor]))
    }
}

impl rustyline::hint::Hinter for Words {
    type Hint = String;

    /// There are no hints, but this call is the editor's only sign that it is drawing the prompt.
    fn hint(&self, _: &str, _: usize, _: &Context) -> Option<String> {
        self.is_showing.store(true, Ordering::Relaxed);
        None
    }
}

impl rustyline::highlight::Highlighter for Words {}
impl rustyline::validate::Validator for Words {}
impl rustyline::Helper for Words {}

/// The machine's terminal while a line is being edited. Its whole input is that line.
pub(super) struct Editing {
    line: Receiver<String>,
    /// `None` until the editor has answered.
    keys: Option<VecDeque<u8>>,
    screen: Screen,
}

impl Terminal for Editing {
    /// Output is taken no faster than the editor can show it.
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.screen.add(bytes);
        while self.screen.is_full() && !self.wait(RETRY)? {
            if signals::is_ending() {
                return Err(io::ErrorKind::Interrupted.into());
            }
        }
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<u8>> {
        while !self.wait(Duration::MAX)? {}
        Ok(self.keys.as_mut().and_then(VecDeque::pop_front))
    }

    fn is_ready(&mut self) -> io::Result<bool> {
        Ok(self.keys.as_ref().is_some_and(|keys| !keys.is_empty()))
    }

    fn wait(&mut self, patience: Duration) -> io::Result<bool> {
        if self.keys.is_none() {
            let longest = if self.screen.show() { patience } else { RETRY };
            self.keys = match self.line.recv_timeout(patience.min(longest)) {
                Ok(line) => Some(line.bytes().chain([b'\n']).collect()),
                Err(RecvTimeoutError::Disconnected) => Some(VecDeque::new()),
                Err(RecvTimeoutError::Timeout) => return Ok(false),
            };
        }
        self.screen.show_directly().map(|()| true)
    }

    fn echo(&mut self, bytes: &[u8]) {
        self.screen.add(bytes);
    }

    fn tell(&mut self, report: &Report) {
        match Stream::Errors.is_terminal() {
            true => self.screen.add((report.render(false) + "\n").as_bytes()),
            false => report.print(),
        }
    }

    fn is_interactive(&self) -> bool {
        true
    }
}

impl Drop for Editing {
    /// A task can end the program in the middle of a line, and the editor then never tidies up.
    fn drop(&mut self) {
        if self.keys.is_none() {
            self.screen.erase_prompt();
        }
        let _ = self.screen.show_directly();
    }
}
