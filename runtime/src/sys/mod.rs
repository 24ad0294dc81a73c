//! The operating system. Every call of the C library is here, and nothing here knows of Forth.
//!
//! | Module | Job |
//! |---|---|
//! | [`stream`] | the standard streams, and writes that wait for a slow reader but not past a signal |
//! | [`signals`] | turning Ctrl-C, `SIGTERM` and `SIGHUP` into a request to stop |
//! | [`terminal`] | changing a terminal's state, and putting it back on every way out |
//! | `tap` | listening to the keyboard ahead of whoever reads standard input |
//! | `time` | the local date and time |
//! | [`file`](mod@file) | the lock on a block file, and telling whether two names are one file |
//! | `code` | making bytes executable, here or as another process |
//! | [`thread`] | how much of a thread's stack is left |
//! | [`visible`] | text that a terminal would obey, made into text that it shows |

use std::ffi::{CStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStringExt;

pub(crate) mod code;
pub mod file;
pub mod signals;
pub mod stream;
pub(crate) mod tap;
pub mod terminal;
pub mod thread;
pub(crate) mod time;
pub mod visible;

/// What a process must do before it opens or writes any file.
pub fn prepare_process() {
    stream::reserve_descriptors();
    signals::make_failed_writes_errors();
}

/// The arguments after the program's name.
///
/// # Safety
/// `argc` and `argv` must be those of `main`.
pub(crate) unsafe fn arguments(argc: c_int, argv: *const *const c_char) -> Vec<OsString> {
    // SAFETY: `argv` holds `argc` C strings.
    let argument = |index| unsafe { CStr::from_ptr(*argv.add(index)) };
    let arguments = (1..argc as usize).map(argument);
    arguments
        .map(|it| OsString::from_vec(it.to_bytes().to_vec()))
        .collect()
}
