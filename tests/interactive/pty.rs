//! A process at a pseudo-terminal, and a user who watches it.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use nix::libc;
use nix::poll::{PollFd, PollFlags, poll};
use nix::pty::{Winsize, openpty};
use nix::sys::signal::{Signal, kill};
use nix::sys::termios::{FlowArg, LocalFlags, Termios, tcflow, tcgetattr};
use nix::unistd::Pid;

pub const CONTROL_C: &str = "\x03";
/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct User {
    child: Child,
    master: File,
    slave: OwnedFd,
    original: Termios,
    /// Shown since the last thing that the user waited for.
    unseen: String,
}

impl User {
    pub fn runs(mut command: Command) -> Self {
        let size = Winsize {
            ws_row: 24,
            ws_col: 120,
            ws_xpixel: 0,
            ws_ypixel: 0,
        };
        let pty = openpty(&size, None).unwrap();
        let stream = || pty.slave.try_clone().unwrap();
        command.stdin(stream()).stdout(stream()).stderr(stream());
        // SAFETY: both calls are async-signal-safe. They make Ctrl-C at this terminal a signal.
        unsafe {
            command.pre_exec(|| {
                match libc::setsid() < 0 || libc::ioctl(0, libc::TIOCSCTTY, 0) < 0 {
                    true => Err(io::Error::last_os_error()),
                    false => Ok(()),
                }
            })
        };
        Self {
            original: tcgetattr(&pty.slave).unwrap(),
            child: command.spawn().unwrap(),
            master: pty.master.into(),
            slave: pty.slave,
            unseen: String::new(),
        }
    }

    pub fn types(&mut self, keys: &str) -> &mut Self {
        self.master.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn watches_until(&mut self, what: &str, mut happened: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        while !happened(self) {
            assert!(
                start.elapsed() < PATIENCE,
                "no {what:?} in {:?}",
                self.unseen
            );
            let mut readable = [PollFd::new(self.master.as_fd(), PollFlags::POLLIN)];
            if poll(&mut readable, 5_u8) == Ok(1) {
                let mut bytes = [0; 4096];
                let count = self.master.read(&mut bytes).unwrap();
                self.unseen += &String::from_utf8_lossy(&bytes[..count]);
            }
        }
    }

    /// Waits for `text`, and gives what was shown before it.
    #[track_caller]
    pub fn reads_to(&mut self, text: &str) -> String {
        self.watches_until(text, |user| user.unseen.contains(text));
        let shown = std::mem::take(&mut self.unseen);
        let (before, after) = shown.split_once(text).unwrap();
        self.unseen = after.to_owned();
        before.to_owned()
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.reads_to(text);
        self
    }

    /// Waits until the program takes single keys.
    #[track_caller]
    pub fn sees_modes_change(&mut self) -> &mut Self {
        self.watches_until("change of modes", |user| {
            let modes = tcgetattr(&user.slave).unwrap();
            !modes.local_flags.contains(LocalFlags::ICANON)
        });
        self
    }

    pub fn sends(&mut self, signal: Signal) -> &mut Self {
        kill(Pid::from_raw(self.child.id() as i32), signal).unwrap();
        self
    }

    /// Stops the terminal from taking output, as Ctrl-S does.
    pub fn holds_output(&mut self) -> &mut Self {
        tcflow(&self.slave, FlowArg::TCOOFF).unwrap();
        self
    }

    /// Waits for the process to end, and asserts that it has put the terminal's modes back.
    #[track_caller]
    pub fn sees_exit(&mut self) -> ExitStatus {
        self.watches_until("exit", |user| user.child.try_wait().unwrap().is_some());
        assert_eq!(tcgetattr(&self.slave).unwrap(), self.original);
        self.child.wait().unwrap()
    }
}

impl Drop for User {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
