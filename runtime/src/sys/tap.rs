//! Listening to the keyboard ahead of whoever reads standard input.
//!
//! A thread reads the real terminal, takes out the keys that it wants, and types the rest into a
//! pseudo-terminal that has been put in the place of standard input. So neither the program nor the
//! line editor need know of it, and keys are heard even while nobody reads. If standard input is no
//! terminal it is left alone, and the keyboard is the process's controlling terminal.
//!
//! A tap lasts as long as the process.

use std::ffi::c_int;
use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::os::fd::{AsFd, AsRawFd, FromRawFd};
use std::sync::mpsc;
use std::time::Duration;

use libc::{O_CLOEXEC, O_NOCTTY, O_NONBLOCK, O_RDWR, STDIN_FILENO};

use super::stream::{Stream, poll};
use super::terminal;

/// How soon keys that standard input had no room for are offered again.
const RETRY: Duration = Duration::from_millis(10);
const SIGNALS: [(usize, c_int); 3] = [
    (libc::VINTR, libc::SIGINT),
    (libc::VQUIT, libc::SIGQUIT),
    (libc::VSUSP, libc::SIGTSTP),
];

/// Has `sift` see all that is typed, and standard input get what it gives back. Says whether there
/// is a keyboard to do that with.
pub fn start(sift: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static) -> bool {
    install(Box::new(sift)).is_some()
}

type Sift = Box<dyn FnMut(&[u8]) -> Vec<u8> + Send>;

fn install(sift: Sift) -> Option<()> {
    let is_input = Stream::Input.is_terminal();
    let keyboard = match is_input {
        true => File::from(Stream::Input.fd().try_clone_to_owned().ok()?),
        false => File::open("/dev/tty").ok()?,
    };
    let fd = keyboard.as_raw_fd();
    // SAFETY: `getpgrp` has no preconditions.
    if foreground(fd).is_some_and(|group| group != unsafe { libc::getpgrp() }) {
        return None;
    }
    let (typist, input) = match is_input {
        true => Some(pseudo_terminal(fd)?).unzip(),
        false => (None, None),
    };
    // Nothing is changed unless there is a thread, and that reads nothing until all is changed.
    let (go, ready) = mpsc::channel::<()>();
    let listener = move || {
        let _ = ready.recv();
        // The terminal's modes are put back through this descriptor.
        listen(Box::leak(Box::new(keyboard)), typist, sift);
    };
    std::thread::Builder::new().spawn(listener).ok()?;
    terminal::take_keystrokes_from(fd, is_input);
    if let Some(input) = input {
        // SAFETY: both descriptors are open, and standard input stays so.
        unsafe { libc::dup2(input.as_raw_fd(), STDIN_FILENO) };
    }
    drop(go);
    Some(())
}

/// The process group that the terminal on `fd` sends its signals to.
fn foreground(fd: c_int) -> Option<libc::pid_t> {
    // SAFETY: it takes only a number.
    Some(unsafe { libc::tcgetpgrp(fd) }).filter(|&group| group > 0)
}

/// The two ends of a new terminal that is like the one on `like`, and hands over each key unechoed.
fn pseudo_terminal(like: c_int) -> Option<(File, File)> {
    let mut modes = terminal::by_keystroke(terminal::modes_of(like)?);
    modes.c_iflag &= !libc::IXON;
    let mut name = [0; 64];
    // SAFETY: each descriptor is new, and gets one owner. The lengths are those of the buffers.
    unsafe {
        let own = |fd: c_int| (fd >= 0).then(|| File::from_raw_fd(fd));
        let typist = own(libc::posix_openpt(
            O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK,
        ))?;
        let fd = typist.as_raw_fd();
        let is_open = libc::grantpt(fd) == 0
            && libc::unlockpt(fd) == 0
            && libc::ptsname_r(fd, name.as_mut_ptr(), name.len()) == 0;
        let input = is_open.then(|| libc::open(name.as_ptr(), O_RDWR | O_NOCTTY | O_CLOEXEC));
        let input = own(input?)?;
        (libc::tcsetattr(input.as_raw_fd(), libc::TCSANOW, &modes) == 0).then_some((typist, input))
    }
}

/// Returns when the terminal hangs up, and `typist` then hangs up standard input.
fn listen(mut keyboard: &File, mut typist: Option<File>, mut sift: Sift) {
    let (mut bytes, mut unsent) = ([0; 1024], Vec::new());
    loop {
        let patience = if unsent.is_empty() {
            Duration::MAX
        } else {
            RETRY
        };
        if poll(keyboard.as_fd(), libc::POLLIN, patience) {
            match keyboard.read(&mut bytes).map_err(|error| error.kind()) {
                Err(ErrorKind::Interrupted | ErrorKind::WouldBlock) => {}
                Ok(0) | Err(_) => return,
                Ok(count) => {
                    let passed = sift(&bytes[..count]);
                    if typist.is_some() {
                        relay(&passed, keyboard.as_raw_fd(), &mut unsent);
                    }
                }
            }
        }
        if let Some(Ok(count)) = typist.as_mut().map(|typist| typist.write(&unsent)) {
            unsent.drain(..count);
        }
    }
}

/// Adds `keys` to the `unsent` ones, but for those that standard input's modes make signals of.
fn relay(keys: &[u8], keyboard: c_int, unsent: &mut Vec<u8>) {
    let modes = terminal::modes_of(STDIN_FILENO).filter(|it| it.c_lflag & libc::ISIG != 0);
    for &key in keys {
        let is_key = |&&(index, _): &&(usize, c_int)| modes.is_some_and(|it| it.c_cc[index] == key);
        let Some(&(_, signal)) = SIGNALS.iter().find(is_key).filter(|_| key != 0) else {
            unsent.push(key);
            continue;
        };
        unsent.clear();
        // SAFETY: these take only numbers, and do what the terminal itself would have done.
        unsafe {
            libc::tcflush(STDIN_FILENO, libc::TCIFLUSH);
            foreground(keyboard).inspect(|&group| _ = libc::killpg(group, signal));
        }
    }
}
