//! Ctrl-C, `SIGTERM` and `SIGHUP` lose no block and leave the terminal as it was.

use std::fs;
use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};

use nix::fcntl::{FcntlArg, fcntl};
use nix::sys::signal::Signal::{self, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use nix::sys::signal::kill;
use nix::unistd::Pid;

use crate::Program;
use crate::pty::User;

const REQUESTS: [Signal; 3] = [SIGINT, SIGTERM, SIGHUP];
/// `READY` prints enough to be sure that some of it is written.
const WORDS: &str = "
: CHANGE  0 BLOCK 1024 65 FILL UPDATE ;
: READY  9000 0 DO 46 EMIT LOOP ;
: SPIN  BEGIN 0 UNTIL ;
: FLOOD  BEGIN 1 . 0 UNTIL ;";

impl Program {
    /// The commands that run `entry` on the block file `d`: both engines, and an executable.
    fn each_way(&self, entry: &str) -> [Command; 3] {
        let forthc = |arguments: &str| {
            let mut forthc = self.forthc(arguments);
            forthc.args(["program.fth", "--entry", entry]);
            forthc
        };
        assert!(forthc("build -o built").status().unwrap().success());
        [
            forthc("run --blocks d --engine interp"),
            forthc("run --blocks d"),
            self.command(self.0.path().join("built"), "--blocks d"),
        ]
    }

    /// Asserts that the process has ended as `signal` should end it, with its block saved.
    #[track_caller]
    fn has_saved(&self, status: ExitStatus, signal: Signal) {
        match signal {
            SIGINT => assert_eq!(status.code(), Some(130), "{status}"),
            _ => assert_eq!(status.signal(), Some(signal as i32), "{status}"),
        }
        let path = self.0.path().join("d");
        assert_eq!(fs::read(&path).unwrap(), [b'A'; 1024], "{signal}");
        fs::remove_file(path).unwrap();
    }
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

/// Starts `command`, and waits for its first output, which is all that is ever read.
fn start(command: &mut Command) -> Child {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

#[test]
fn a_program_that_computes_or_waits_saves_its_blocks() {
    let program = Program::new(WORDS);
    for entry in [
        "CHANGE READY SPIN",
        "CHANGE READY KEY",
        "CHANGE READY 30000 TIC",
        "0 BLOCK 1024 65 FILL UPDATE READY SPIN",
    ] {
        for mut command in program.each_way(entry) {
            for signal in REQUESTS {
                let mut child = start(&mut command);
                let _open = child.stdin.take();
                send(&child, signal);
                program.has_saved(child.wait().unwrap(), signal);
            }
        }
    }
}

#[test]
fn so_does_one_whose_output_is_blocked() {
    let program = Program::new(WORDS);
    for (mut command, signal) in program.each_way("CHANGE FLOOD").into_iter().zip(REQUESTS) {
        // The program's first write is larger than the pipe, so it is still in it at the signal.
        let (mut reader, writer) = io::pipe().unwrap();
        fcntl(&writer, FcntlArg::F_SETPIPE_SZ(4096)).unwrap();
        let piped = command.stdout(writer.try_clone().unwrap()).stderr(writer);
        let mut child = piped.spawn().unwrap();
        reader.read_exact(&mut [0]).unwrap();
        send(&child, signal);
        program.has_saved(child.wait().unwrap(), signal);
    }
}

#[test]
fn a_hang_up_that_is_ignored_stays_so() {
    let program = Program::new(&format!("{WORDS}  CHANGE READY SPIN"));
    let mut nohup = program.command("nohup", "");
    nohup.args([
        env!("CARGO_BIN_EXE_forthc"),
        "run",
        "program.fth",
        "--blocks",
        "d",
    ]);
    let mut child = start(nohup.stderr(Stdio::null()));
    send(&child, SIGHUP);
    send(&child, SIGTERM);
    program.has_saved(child.wait().unwrap(), SIGTERM);
}

#[test]
fn the_console_saves_and_stops_marking_pastes() {
    let program = Program::new(&format!("{WORDS}  CHANGE"));
    for signal in [SIGTERM, SIGHUP] {
        let mut user = User::runs(program.forthc("console program.fth --blocks d"));
        user.sees("\x1b[?2004h")
            .sees("> ")
            .sends(signal)
            .sees("\x1b[?2004l");
        program.has_saved(user.sees_exit(), signal);
    }
    let mut user = User::runs(program.forthc("console"));
    user.sees("\x1b[?2004h")
        .sees("> ")
        .sends(SIGQUIT)
        .sees("\x1b[?2004l");
    assert_eq!(user.sees_exit().signal(), Some(SIGQUIT as i32));
}

#[test]
fn a_terminal_that_takes_no_output_is_restored_too() {
    let program = Program::new(&format!("{WORDS}  CHANGE ?TERMINAL DROP FLOOD"));
    for signal in REQUESTS {
        let mut user = User::runs(program.forthc("run program.fth --blocks d --panel"));
        user.sees("\x1b[1;23r")
            .sees("1 1 ")
            .holds_output()
            .sends(signal)
            .sees("\x1b[r");
        program.has_saved(user.sees_exit(), signal);
    }
}
