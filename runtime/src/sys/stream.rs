//! The standard streams, without the standard library's buffers and locks.
//!
//! A write waits for its reader however long that takes, and whether or not the descriptor blocks.
//! Only once a signal has asked the process to stop does it give up, on a reader that has stalled.

use std::ffi::{c_int, c_short};
use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, IsTerminal};
use std::os::fd::{AsRawFd, BorrowedFd};
use std::time::{Duration, Instant};

use super::{file, signals};

/// After a signal, how long a reader may take nothing before the rest of a write is given up.
const GRACE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Input = 0,
    Output = 1,
    Errors = 2,
}

impl Stream {
    pub(super) fn fd(self) -> BorrowedFd<'static> {
        // SAFETY: these three are open from the start of the process, and nothing here closes them.
        unsafe { BorrowedFd::borrow_raw(self as c_int) }
    }

    pub fn is_terminal(self) -> bool {
        self.fd().is_terminal()
    }

    pub fn takes_colour(self) -> bool {
        self.is_terminal() && std::env::var_os("NO_COLOR").is_none()
    }

    /// Whether it has been redirected to `file`, which is then no device.
    pub fn goes_to(self, file: &Metadata) -> bool {
        let own = self
            .fd()
            .try_clone_to_owned()
            .and_then(|fd| File::from(fd).metadata());
        own.is_ok_and(|own| own.is_file() && file::is_same(&own, file))
    }

    /// Writes all of `bytes`, or fails.
    pub fn write(self, bytes: &[u8]) -> io::Result<()> {
        write_all(self.fd(), bytes)
    }

    /// Whether there is something to read within `patience`. A signal cuts the wait short.
    pub fn wait(self, patience: Duration) -> bool {
        poll(self.fd(), libc::POLLIN, patience)
    }

    /// One read, which may be interrupted or find nothing.
    pub fn read(self, bytes: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the pointer and the length are those of one slice.
        counted(unsafe { libc::read(self as c_int, bytes.as_mut_ptr().cast(), bytes.len()) })
    }
}

/// Puts the null device on each standard descriptor that is closed. The next file to be opened
/// would get its number otherwise, and with it the program's output.
pub(super) fn reserve_descriptors() {
    for fd in 0..=Stream::Errors as c_int {
        // SAFETY: the paths are C strings. `open` takes the lowest free number, which is `fd`.
        unsafe {
            if libc::fcntl(fd, libc::F_GETFD) < 0
                && libc::open(c"/dev/null".as_ptr(), libc::O_RDWR) < 0
            {
                libc::open(c"/".as_ptr(), libc::O_RDONLY);
            }
        }
    }
}

/// Fails with [`ErrorKind::Interrupted`] if it gives up, and the machine then need not be told again.
pub fn write_all(fd: BorrowedFd, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        let mut piece = bytes;
        if signals::is_stopping() {
            if !has_room_in_time(fd) {
                signals::take_interrupt();
                return Err(ErrorKind::Interrupted.into());
            }
            // A pipe that has room takes this much without blocking.
            piece = &bytes[..bytes.len().min(libc::PIPE_BUF)];
        }
        match write_once(fd, piece) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(count) => bytes = &bytes[count..],
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if error.kind() != ErrorKind::WouldBlock => return Err(error),
            Err(_) => drop(poll(fd, libc::POLLOUT, GRACE)),
        }
    }
    Ok(())
}

fn has_room_in_time(fd: BorrowedFd) -> bool {
    let start = Instant::now();
    while let Some(left) = GRACE.checked_sub(start.elapsed()) {
        if poll(fd, libc::POLLOUT, left) {
            return true;
        }
    }
    false
}

/// Async-signal-safe.
pub(super) fn write_once(fd: BorrowedFd, bytes: &[u8]) -> io::Result<usize> {
    // SAFETY: the pointer and the length are those of one slice.
    counted(unsafe { libc::write(fd.as_raw_fd(), bytes.as_ptr().cast(), bytes.len()) })
}

/// Whether one of `events`, or an error, comes within `patience`. Async-signal-safe.
pub(super) fn poll(fd: BorrowedFd, events: c_short, patience: Duration) -> bool {
    let mut request = libc::pollfd {
        fd: fd.as_raw_fd(),
        events,
        revents: 0,
    };
    let milliseconds = patience.as_micros().div_ceil(1000).try_into().unwrap_or(-1);
    // SAFETY: `request` is one valid `pollfd`, and outlives the call.
    unsafe { libc::poll(&mut request, 1, milliseconds) > 0 }
}

fn counted(result: isize) -> io::Result<usize> {
    usize::try_from(result).map_err(|_| io::Error::last_os_error())
}
