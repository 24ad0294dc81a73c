//! What the process changes in its terminal: the keyboard's modes, and two [`Setting`]s.
//!
//! A signal handler must be able to put them back. So they are kept in statics, and [`restore`] and
//! [`while_restored`] take no lock and allocate nothing.

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};
use std::time::Duration;

use libc::{STDIN_FILENO, termios};

use super::signals;
use super::stream::{Stream, poll, write_once};

/// The keyboard's modes before the first change, and whether they differ from those now.
static ORIGINAL: OnceLock<termios> = OnceLock::new();
static IS_CHANGED: AtomicBool = AtomicBool::new(false);
/// The keyboard's descriptor, which a [tap](super::tap) moves.
static KEYBOARD: AtomicI32 = AtomicI32::new(STDIN_FILENO);
/// Whether keys such as Ctrl-C are to come as bytes, for the tap to make signals of.
static RELAYS_SIGNALS: AtomicBool = AtomicBool::new(false);
static WAS_SUSPENDED: AtomicBool = AtomicBool::new(false);

/// A state that an escape sequence puts the terminal in, and that would outlast the process.
pub struct Setting {
    stream: Stream,
    undoing: &'static str,
    is_on: AtomicBool,
}

/// Undoing it lets the whole screen scroll, and erases what is below the cursor.
pub static SCROLLING_REGION: Setting = Setting::new(Stream::Errors, "\x1b7\x1b[r\x1b8\x1b[J");
/// The marks around pasted text, which a line editor asks for.
pub static PASTE_MARKS: Setting = Setting::new(Stream::Output, "\x1b[?2004l");

impl Setting {
    const fn new(stream: Stream, undoing: &'static str) -> Self {
        let is_on = AtomicBool::new(false);
        Self {
            stream,
            undoing,
            is_on,
        }
    }

    pub fn undoing(&self) -> &'static str {
        self.undoing
    }

    /// Says that it is about to be turned on, or that it has been turned off.
    pub fn note(&self, is_on: bool) {
        self.is_on.store(is_on, Relaxed);
    }

    /// Turns it off after the output so far, unless a signal ends the wait for that.
    pub fn undo(&self) {
        if self.is_on.load(Relaxed) && self.stream.write(self.undoing.as_bytes()).is_ok() {
            self.note(false);
        }
        self.undo_at_once();
    }

    fn undo_at_once(&self) {
        if !self.is_on.swap(false, Relaxed) {
            return;
        }
        let has_room = || poll(self.stream.fd(), libc::POLLOUT, Duration::from_millis(100));
        if !has_room() {
            let fd = self.stream as c_int;
            // SAFETY: these take only numbers. They drop what nobody reads, and undo a Ctrl-S.
            unsafe {
                libc::tcflush(fd, libc::TCOFLUSH);
                libc::tcflow(fd, libc::TCOOFF);
                libc::tcflow(fd, libc::TCOON);
            }
        }
        if has_room() {
            // A terminal that refuses has been hung up.
            let _ = write_once(self.stream.fd(), self.undoing.as_bytes());
        }
    }
}

/// The height of the terminal on `stream`, or 0.
pub fn rows(stream: Stream) -> u16 {
    // SAFETY: a `winsize` is four integers, and the call writes nothing else.
    unsafe {
        let mut size: libc::winsize = std::mem::zeroed();
        libc::ioctl(stream as c_int, libc::TIOCGWINSZ, &raw mut size);
        size.ws_row
    }
}

fn modes() -> Option<termios> {
    modes_of(KEYBOARD.load(Relaxed))
}

pub(super) fn modes_of(fd: c_int) -> Option<termios> {
    let mut modes = MaybeUninit::zeroed();
    // SAFETY: `modes` has room for a `termios`, which is all integers.
    unsafe { (libc::tcgetattr(fd, modes.as_mut_ptr()) == 0).then(|| modes.assume_init()) }
}

/// Fails if the terminal has been hung up, which the next read reports, or if a signal ends the
/// wait of a background job.
fn set_modes(modes: &termios) -> bool {
    // SAFETY: `modes` is a valid `termios`.
    unsafe { libc::tcsetattr(KEYBOARD.load(Relaxed), libc::TCSANOW, modes) == 0 }
}

fn change_modes(modes: &termios) {
    IS_CHANGED.store(true, Relaxed);
    IS_CHANGED.store(set_modes(modes), Relaxed);
}

/// Has each key handed over as it is pressed, unechoed, and Enter as a carriage return.
pub fn take_keystrokes() {
    let Some(present) = modes() else {
        return;
    };
    let mut modes = by_keystroke(*ORIGINAL.get_or_init(|| present));
    if RELAYS_SIGNALS.load(Relaxed) {
        modes.c_lflag &= !libc::ISIG;
    }
    change_modes(&modes);
}

pub(super) fn by_keystroke(mut modes: termios) -> termios {
    modes.c_lflag &= !(libc::ICANON | libc::ECHO);
    modes.c_iflag &= !libc::ICRNL;
    (modes.c_cc[libc::VMIN], modes.c_cc[libc::VTIME]) = (1, 0);
    modes
}

/// Takes keystrokes from the terminal on `fd`, which must stay open, in place of standard input.
pub(super) fn take_keystrokes_from(fd: c_int, relays_signals: bool) {
    KEYBOARD.store(fd, Relaxed);
    RELAYS_SIGNALS.store(relays_signals, Relaxed);
    take_keystrokes();
}

/// Leaves the terminal as the process found it.
pub fn restore() {
    PASTE_MARKS.undo_at_once();
    SCROLLING_REGION.undo_at_once();
    if let Some(original) = ORIGINAL.get().filter(|_| IS_CHANGED.load(Relaxed)) {
        set_modes(original);
        IS_CHANGED.store(false, Relaxed);
    }
}

/// Gives the terminal back while `action` ends or suspends the process.
pub(super) fn while_restored(action: impl FnOnce()) {
    let present = modes().filter(|_| IS_CHANGED.load(Relaxed));
    restore();
    action();
    WAS_SUSPENDED.store(true, Relaxed);
    // A suspended job that is told to end does so in the background, where this would stop it again.
    if let Some(present) = present.filter(|_| !signals::is_ending()) {
        change_modes(&present);
    }
}

/// Whether the process has been suspended, and so has lost its settings, since the last call.
pub fn was_suspended() -> bool {
    WAS_SUSPENDED.swap(false, Relaxed)
}
