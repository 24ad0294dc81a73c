//! The front panel, on standard error.
//!
//! On a terminal its rows are pinned below a scrolling region, so the program and the console use
//! the rest as usual. A thread draws it at a fixed rate, which costs the machine the same however
//! fast the lights change and shows them while it waits. Anywhere else, each change is a new line.

use std::fmt::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::sys::stream::Stream;
use crate::sys::tap;
use crate::sys::terminal::{self, SCROLLING_REGION};

mod controls;
pub(super) mod faces;
mod lights;

use lights::Ink;
pub(super) use lights::{Face, Lights, PLAIN};

const FRAME: Duration = Duration::from_millis(16);
/// A program may clear the screen, so the panel is drawn this often even if nothing changes.
const FRAMES_TO_REDRAW: u32 = 30;
/// The rows that a terminal must have left for the program.
const LEAST_ROWS: u16 = 2;

const SAVE_CURSOR: &str = "\x1b7";
const RESTORE_CURSOR: &str = "\x1b8";
const CLEAR_LINE: &str = "\x1b[2K";
/// Between these, a row that is too long for the terminal is cut short.
const NO_WRAPPING: [&str; 2] = ["\x1b[?7l", "\x1b[?7h"];
/// Down in the same column, which scrolls if the cursor is on the last line.
const DOWN: &str = "\x1bD";

pub(super) struct Panel {
    face: &'static Face,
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
    Some(terminal::rows(Stream::Errors)).filter(|&rows| rows > LEAST_ROWS)
}

/// The panel on a terminal.
struct Screen {
    face: &'static Face,
    ink: Ink,
    /// The terminal's rows, and how many of them are kept from scrolling.
    rows: u16,
    reserved: Option<u16>,
}

impl Screen {
    /// Notes a change of size or a suspension, and says if the panel must be drawn afresh.
    fn is_disturbed(&mut self) -> bool {
        let resumed = terminal::was_suspended();
        if let Some(rows) = terminal_rows().filter(|&now| now != self.rows || resumed) {
            (self.rows, self.reserved) = (rows, None);
        }
        self.reserved.is_none()
    }

    fn draw(&mut self, lights: &Lights) {
        let mut lines = (self.face.rows)(lights, self.ink);
        if lines.len() as u16 + LEAST_ROWS > self.rows {
            lines = vec![(self.face.line)(lights, self.ink)];
        }
        let height = lines.len() as u16;
        let (above, mut text) = (self.rows - height, String::new());
        if self.reserved.replace(height) != Some(height) {
            SCROLLING_REGION.note(true);
            // This erases a panel that was drawn for another height.
            text += SCROLLING_REGION.undoing();
            (0..height).for_each(|_| text += DOWN);
            let _ = write!(
                text,
                "\x1b[{height}A{SAVE_CURSOR}\x1b[1;{above}r{RESTORE_CURSOR}"
            );
        }
        text.extend([SAVE_CURSOR, NO_WRAPPING[0]]);
        for (row, line) in (above + 1..).zip(lines) {
            let _ = write!(text, "\x1b[{row};1H{CLEAR_LINE}{line}");
        }
        text.extend([NO_WRAPPING[1], RESTORE_CURSOR]);
        send(&text);
    }

    fn paint(mut self, lights: &Mutex<Lights>, closed: &mpsc::Receiver<()>) {
        let (mut drawn, mut frame) = (None, 0);
        while closed.recv_timeout(FRAME) == Err(RecvTimeoutError::Timeout) {
            lock(lights).controls.release();
            let now = *lock(lights);
            frame = (frame + 1) % FRAMES_TO_REDRAW;
            if self.is_disturbed() | (drawn.replace(now) != Some(now)) || frame == 0 {
                self.draw(&now);
            }
        }
    }
}

impl Panel {
    pub fn open(face: &'static Face, first: Lights) -> Self {
        let lights = Arc::new(Mutex::new(first));
        let capable = std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let painter = terminal_rows().filter(|_| capable).and_then(|rows| {
            let shared = Arc::clone(&lights);
            let has_keys =
                tap::start(move |keys| lock(&shared).controls.sift(keys, face.has_knobs));
            lock(&lights).controls.has_keys = has_keys;
            let mut screen = Screen {
                face,
                ink: Ink(Stream::Errors.takes_colour()),
                rows,
                reserved: None,
            };
            let first = *lock(&lights);
            screen.draw(&first);
            let (lights, (open, closed)) = (Arc::clone(&lights), mpsc::channel());
            let thread = thread::Builder::new().spawn(move || screen.paint(&lights, &closed));
            Some((open, thread.ok()?))
        });
        if painter.is_none() {
            SCROLLING_REGION.undo();
            send(&((face.line)(&first, Ink(false)) + "\n"));
        }
        Self {
            face,
            lights,
            painter,
        }
    }

    pub fn change(&self, change: &mut dyn FnMut(&mut Lights)) {
        let mut lights = lock(&self.lights);
        let before = *lights;
        change(&mut lights);
        if self.painter.is_none() && *lights != before {
            let [old, new] = [&before, &*lights].map(|it| (self.face.line)(it, Ink(false)));
            if old != new {
                send(&(new + "\n"));
            }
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
            let last = *lock(&self.lights);
            let line = (self.face.line)(&last, Ink(Stream::Errors.takes_colour()));
            send(&format!("\n{line}\n"));
        }
    }
}
