//! The front panel: Q, eight LEDs and the display, on one line of standard error.
//!
//! On a terminal the line is pinned below a scrolling region, so the program and the console use
//! the rest as usual. A thread draws it at a fixed rate, which costs the machine the same however
//! fast the lights change and shows them while it waits. Anywhere else, each change is a new line.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::sys::stream::Stream;
use crate::sys::terminal::{self, SCROLLING_REGION};
use crate::vm::layout::DISPLAYED;

const FRAME: Duration = Duration::from_millis(16);
/// A program may clear the screen, so the line is drawn this often even if nothing changes.
const FRAMES_TO_REDRAW: u32 = 30;

const SAVE_CURSOR: &str = "\x1b7";
const RESTORE_CURSOR: &str = "\x1b8";
const CLEAR_LINE: &str = "\x1b[2K";
/// Down and up again in the same column, which scrolls if the cursor is on the last line.
const MAKE_ROOM: &str = "\x1bD\x1b[A";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lights {
    pub q: bool,
    pub leds: u8,
    pub display: [u8; DISPLAYED],
}

impl Lights {
    fn line(&self, coloured: bool) -> String {
        let (red, plain) = match coloured {
            true => ("\x1b[1;31m", "\x1b[m"),
            false => ("", ""),
        };
        let lamp = |lit: bool| match lit {
            true => format!("{red}●{plain}"),
            false => "○".to_owned(),
        };
        let glyph = |byte: u8| match byte & 0x7F {
            char @ b'!'..=b'~' => char::from(char),
            _ => ' ',
        };
        let leds = [7, 6, 5, 4, 3, 2, 1, 0].map(|bit| lamp(self.leds >> bit & 1 != 0));
        format!(
            "Q {}   port 4 {} {:02X}   LEDS [{red}{}{plain}]",
            lamp(self.q),
            leds.join(" "),
            self.leds,
            String::from_iter(self.display.map(glyph)),
        )
    }
}

pub(super) struct Panel {
    lights: Arc<Mutex<Lights>>,
    /// The drawing thread, which ends when the sender is dropped.
    painter: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

fn lock(lights: &Mutex<Lights>) -> MutexGuard<'_, Lights> {
    lights.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One write, so that other output cannot come between the parts. A panel that nobody can see is no
/// reason to stop the program.
fn send(text: &str) {
    let _ = Stream::Errors.write(text.as_bytes());
}

/// The height of the terminal on standard error, if it is one that can pin a line.
fn terminal_rows() -> Option<u16> {
    Some(terminal::rows(Stream::Errors)).filter(|&rows| rows > 2)
}

/// Keeps scrolling off the last of `rows`, and erases a panel that was drawn for another height.
fn reserve(rows: u16) {
    SCROLLING_REGION.note(true);
    let (release, region) = (SCROLLING_REGION.undoing(), format!("\x1b[1;{}r", rows - 1));
    send(&[release, MAKE_ROOM, SAVE_CURSOR, &region, RESTORE_CURSOR].concat());
}

fn paint(lights: &Mutex<Lights>, mut rows: u16, closed: &mpsc::Receiver<()>) {
    let coloured = Stream::Errors.takes_colour();
    let (mut drawn, mut frame) = (None, 0);
    while closed.recv_timeout(FRAME) == Err(RecvTimeoutError::Timeout) {
        let resumed = terminal::was_suspended();
        if let Some(resized) = terminal_rows().filter(|&now| now != rows || resumed) {
            (rows, drawn) = (resized, None);
            reserve(rows);
        }
        let now = *lock(lights);
        frame = (frame + 1) % FRAMES_TO_REDRAW;
        if drawn.replace(now) != Some(now) || frame == 0 {
            let line = now.line(coloured);
            send(&format!(
                "{SAVE_CURSOR}\x1b[{rows};1H{CLEAR_LINE}{line}{RESTORE_CURSOR}"
            ));
        }
    }
}

impl Panel {
    pub fn open(q: bool, display: [u8; DISPLAYED]) -> Self {
        let first = Lights {
            q,
            leds: 0,
            display,
        };
        let lights = Arc::new(Mutex::new(first));
        let capable = std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let painter = terminal_rows().filter(|_| capable).and_then(|rows| {
            let (lights, (open, closed)) = (Arc::clone(&lights), mpsc::channel());
            let thread = thread::Builder::new().spawn(move || paint(&lights, rows, &closed));
            let painter = (open, thread.ok()?);
            reserve(rows);
            Some(painter)
        });
        if painter.is_none() {
            send(&(first.line(false) + "\n"));
        }
        Self { lights, painter }
    }

    pub fn change(&self, change: impl FnOnce(&mut Lights)) {
        let mut lights = lock(&self.lights);
        let before = *lights;
        change(&mut lights);
        if self.painter.is_none() && *lights != before {
            send(&(lights.line(false) + "\n"));
        }
    }
}

impl Drop for Panel {
    fn drop(&mut self) {
        if let Some((open, thread)) = self.painter.take() {
            drop(open);
            // If the thread has panicked, it has said so.
            let _ = thread.join();
            SCROLLING_REGION.undo();
            // The last state stays on the screen, as ordinary output.
            let line = lock(&self.lights).line(Stream::Errors.takes_colour());
            send(&format!("\n{line}\n"));
        }
    }
}
