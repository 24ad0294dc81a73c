//! Standard streams that are closed, redirected, full or non-blocking.

use std::io::{self, Read, Write};

use nix::fcntl::{FcntlArg, OFlag, fcntl};

use super::*;

#[test]
fn output_never_reaches_the_block_file() {
    let scratch =
        Scratch::with(": MAIN 0 BLOCK 1024 65 FILL UPDATE FLUSH .\" text\" ?TERMINAL / ;");
    scratch.build("1 MAIN");
    for program in ["./built", "$F run p --entry '1 MAIN'"] {
        for closed in ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"] {
            let ended = scratch.shell(&format!("rm -f d; {program} --blocks d {closed}"));
            assert_eq!(
                (ended.status, scratch.read("d")),
                (Some(1), vec![b'A'; 1024])
            );
        }
        scratch
            .shell(&format!("{program} --blocks d >>d"))
            .says(1, &["redirected"]);
        assert_eq!(scratch.read("d"), [b'A'; 1024]);
    }
}

/// All that `command` writes to a non-blocking pipe that is full when it starts.
fn through_full_pipe(mut command: Command) -> String {
    let (mut reader, mut writer) = io::pipe().unwrap();
    fcntl(&writer, FcntlArg::F_SETFL(OFlag::O_NONBLOCK)).unwrap();
    while writer.write(&[0; 4096]).is_ok() {}
    let mut child = command
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    drop(command);
    let (mut text, mut byte) = (String::new(), [0]);
    // A byte at a time is slower than any writer.
    while reader.read(&mut byte).unwrap() == 1 {
        text.extend((byte != [0]).then_some(char::from(byte[0])));
    }
    assert!(child.wait().unwrap().success(), "{text}");
    text
}

#[test]
fn a_slow_pipe_that_does_not_block_gets_all_the_output() {
    let scratch = Scratch::with(": MAIN 20000 0 DO I . LOOP ;");
    let numbers: String = (0..20000).map(|number| format!("{number} ")).collect();
    assert_eq!(through_full_pipe(scratch.build("MAIN")), numbers);
    assert_eq!(through_full_pipe(scratch.forthc("run p", "MAIN")), numbers);

    let trace = scratch.forthc("run p --trace-io", ": T 5000 0 DO I 4 OUTP LOOP ; T");
    assert_eq!(through_full_pipe(trace).lines().count(), 5000);
    scratch.write("d", image(&["( A SCREEN )"; 100]));
    let converted = through_full_pipe(scratch.forthc("screens convert d --to image", ""));
    assert_eq!(converted.as_bytes(), scratch.read("d"));
}
