//! The modes of the terminal on standard input.
//!
//! They belong to the process, and a signal handler must be able to put them back. So they are
//! kept in a static, and [`restore`] and [`while_restored`] take no lock and allocate nothing.

use std::mem::MaybeUninit;
use std::sync::OnceLock;

use libc::{STDIN_FILENO, termios};

/// As they were before the first change.
static ORIGINAL: OnceLock<termios> = OnceLock::new();

fn get() -> Option<termios> {
    let mut modes = MaybeUninit::zeroed();
    // SAFETY: `modes` has room for a `termios`, which is all integers.
    unsafe { (libc::tcgetattr(STDIN_FILENO, modes.as_mut_ptr()) == 0).then(|| modes.assume_init()) }
}

/// A terminal that refuses has been hung up, which the next read reports.
fn set(modes: &termios) {
    // SAFETY: `modes` is a valid `termios`.
    unsafe { libc::tcsetattr(STDIN_FILENO, libc::TCSANOW, modes) };
}

/// Has each key handed over as it is pressed, unechoed, and Enter as a carriage return.
pub(crate) fn take_keystrokes() {
    let Some(present) = get() else {
        return;
    };
    let mut modes = *ORIGINAL.get_or_init(|| present);
    modes.c_lflag &= !(libc::ICANON | libc::ECHO);
    modes.c_iflag &= !libc::ICRNL;
    (modes.c_cc[libc::VMIN], modes.c_cc[libc::VTIME]) = (1, 0);
    set(&modes);
}

pub(crate) fn restore() {
    if let Some(original) = ORIGINAL.get() {
        set(original);
    }
}

pub(crate) fn while_restored(action: impl FnOnce()) {
    let present = ORIGINAL.get().and_then(|_| get());
    restore();
    action();
    if let Some(present) = present {
        set(&present);
    }
}
