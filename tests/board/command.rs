//! The pins' flags, the transfer words and the examples, through the command line.

use std::process::Command;

use crate::running::{ace, built, forthc, outcome};

#[test]
fn an_executable_keeps_the_registers_and_takes_the_flags() {
    let text = "CODE SET 5A LDI, 0E PLO, NEXT  SET
                CODE SEND 0E GLO, 2 STR, 4 OUT, 2 DEC, NEXT
                FORTH : MAIN SEND ?EF . 3 INP LEDS C! ;  MAIN";
    let done = built(text, "--panel --ef 2 --port 3=66");
    assert_eq!(done.output, "2 ");
    let last = done.messages.lines().last();
    assert_eq!(
        last,
        Some("Q ○   port 4 ○ ● ○ ● ● ○ ● ○ 5A   LEDS [BCE 18]")
    );
}

#[test]
fn the_manuals_task_toggles_q_at_20_and_40_tics() {
    let task = "DECIMAL : QTASK BEGIN QON 20 TIC QOFF 40 TIC AGAIN ; 2 START QTASK 2 RUN";
    let done = built(task, "--trace-io --tics 100");
    let trace = "tic 0: Q = 1\ntic 20: Q = 0\ntic 60: Q = 1\ntic 80: Q = 0\n";
    assert_eq!((done.status, &*done.messages), (Some(0), trace));
}

#[test]
fn machine_code_is_traced_to_the_cycle() {
    let text = "CODE ECHO SEQ, SEQ, 3 INP, 5 OUT, 2 DEC, EF2 IF, REQ, ENDIF, NEXT 7 TIC ECHO";
    assert_eq!(
        ace(text, "--trace-io --port 3=0x2A --ef 2", "").messages,
        "tic 7: Q = 1 (cycle 1)\ntic 7: INP 3 = 2A (cycle 5)\ntic 7: OUT 5 = 2A (cycle 7)\n\
         tic 7: EF2 = 1 (cycle 11)\ntic 7: Q = 0 (cycle 13)\n"
    );
}

#[test]
fn inputs_change_at_their_tics() {
    let text = ": LOOK ?EF . 7 INP . 1 INP . 5 TIC ; LOOK LOOK LOOK";
    let flags = "--ef 4=0@10 --ef 4 --ef 1=1@5 --port 7=$FF@5 --port 7=16@6";
    assert_eq!(ace(text, flags, "").output, "8 0 0 9 FF 0 1 10 0 ");
}

#[test]
fn tics_pass_for_a_loop_that_only_polls() {
    let text = "CODE WAIT BEGIN, EF3 UNTIL, NEXT FORTH : MAIN WAIT BEGIN 2 INP UNTIL ; MAIN 1 .";
    let done = ace(text, "--ef 3@4 --port 2=1@6", "");
    assert_eq!((done.status, &*done.output), (Some(0), "1 "));
    let done = ace(text, "--trace-io --tics 5", "");
    assert_eq!((done.status, &*done.output), (Some(0), ""));
    assert_eq!(done.messages, "tic 0: EF3 = 0 (cycle 1)\n");
}

#[test]
fn a_wrong_input_flag_says_what_is_wrong() {
    for (flag, words) in [
        ("--ef 5", "numbered 1 to 4"),
        ("--ef 1=2", "0 or 1"),
        ("--ef 1@soon", "number of tics"),
        ("--port 0=1", "numbered 1 to 7"),
        ("--port 4=256", "a byte must follow"),
        ("--port 4", "a byte must follow"),
        ("--board vip", "elf, membership and card"),
        ("--board card --adc 4=1", "numbered 0 to 3"),
        ("--board card --time 24:00", "a time is written as"),
        ("--board card --time 1900-02-29T00:00", "no such date"),
        ("--board elf --adc 0=1", "need `--board card`"),
        ("--time now", "need `--board card`"),
    ] {
        let done = ace("", flag, "");
        assert_eq!(done.status, Some(2), "{flag}");
        assert!(done.messages.contains(words), "{}", done.messages);
    }
}

#[test]
fn a_panel_that_has_no_terminal_prints_each_change() {
    let text = ": MAIN QON 81 4 OUTP 81 4 OUTP 0FF 3 OUTP 41 LEDS 5 + C! 42 LEDS 6 + C! ; MAIN";
    assert_eq!(
        ace(text, "--panel", "").messages,
        "Q ○   port 4 ○ ○ ○ ○ ○ ○ ○ ○ 00   LEDS [ACE 18]\n\
         Q ●   port 4 ○ ○ ○ ○ ○ ○ ○ ○ 00   LEDS [ACE 18]\n\
         Q ●   port 4 ● ○ ○ ○ ○ ○ ○ ● 81   LEDS [ACE 18]\n\
         Q ●   port 4 ● ○ ○ ○ ○ ○ ○ ● 81   LEDS [ACE 1A]\n"
    );
}

#[test]
fn a_bad_record_is_reported_and_stores_nothing() {
    // A task fails alone, so task 0 is left to show the memory and the next key.
    let text = "1 START >IH 1 RUN 2 TIC 5000 C@ . 5001 C@ . ERRS ? KEY EMIT";
    for (record, words) in [
        (":01500100228D", "has a wrong checksum"),
        (":015001002G8C", "no hex digit"),
        (":02500100228B", "is cut short"),
        (":015001062286", "has an unknown type"),
        (":020000040001F9", "beyond the 64 KiB"),
        (":02FFFF002222BC", "beyond the 64 KiB"),
    ] {
        let input = format!(":01500000119E\n{record}\n:01500100337B\n:00000001FF!");
        let done = ace(text, "", &input);
        assert_eq!((done.status, &*done.output), (Some(1), "11 0 1 !"));
        let named = done.messages.contains("Intel HEX record 2 ");
        assert!(named && done.messages.contains(words), "{}", done.messages);
    }
}

#[test]
fn memory_comes_back_from_intel_hex() {
    let sent = ace(
        ": M 12C 0 DO I 0D * 7FF0 I + C! LOOP ; M 7FF0 12C IH>",
        "",
        "",
    );
    let back = ace(">IH 7FF0 12C IH>", "", &sent.output);
    assert_eq!(sent.output.lines().count(), 11);
    assert_eq!(back.output, sent.output);
}

#[test]
fn intel_hex_goes_to_and_from_objcopy() {
    let folder = tempfile::tempdir().unwrap();
    let convert = |from: &str, to: &str, flags: &[&str], bytes: &[u8]| {
        std::fs::write(folder.path().join(from), bytes).unwrap();
        let mut objcopy = Command::new("objcopy");
        objcopy.args(["-I", from, "-O", to, from, to]).args(flags);
        assert!(objcopy.current_dir(&folder).status().unwrap().success());
        std::fs::read(folder.path().join(to)).unwrap()
    };
    let bytes = Vec::from_iter((0..=255).rev());
    let records = convert("binary", "ihex", &["--change-addresses=0x6FF8"], &bytes);
    let back = ace(">IH 6FF8 100 IH>", "", str::from_utf8(&records).unwrap());
    assert_eq!(
        convert("ihex", "binary", &[], back.output.as_bytes()),
        bytes
    );
}

#[test]
fn a_segment_is_added_and_no_record_passes_the_top_of_memory() {
    let segmented = ":020000020700F5\n:02001000AABB89\n:00000001FF\n";
    assert_eq!(ace(">IH 7010 @ U.", "", segmented).output, "AABB ");
    let too_high = ace(">IH", "", ":020000020FFFEE\n:02000F00AABB8A\n").messages;
    assert!(too_high.contains("beyond the 64 KiB"), "{too_high}");
    assert_eq!(
        ace("FFFE 4 IH>", "", "").output,
        ":02FFFE00000001\n:020000000000FE\n:00000001FF\n"
    );
}

#[test]
fn the_examples_for_ace_go_through_an_upload_and_the_ram_disk() {
    for (example, flags) in [
        ("blinker", "--board membership --trace-io --tics 30"),
        ("crc", "--board elf"),
        ("weather", "--board card --trace-io --tics 3"),
    ] {
        let source = format!("examples/{example}.fth");
        let upload = outcome(
            &mut forthc(&format!("screens convert {source} --to upload")),
            "",
        );
        assert_eq!((upload.status, &*upload.messages), (Some(0), ""));
        let direct = outcome(&mut forthc(&format!("run {source} --tic-ms 0 {flags}")), "");
        let loaded = ace(&upload.output, &format!("--format upload {flags}"), "");
        assert_eq!((direct.status, loaded.status), (Some(0), Some(0)));
        assert_eq!(
            (loaded.output, loaded.messages),
            (direct.output, direct.messages)
        );
    }
}

#[test]
fn escape_cancels_a_transfer() {
    for (word, input) in [(">IH", ":01\x1b"), ("1 >SCR", "~abc\x1b")] {
        let done = ace(word, "", input);
        assert!(done.messages.contains("cancelled"), "{}", done.messages);
    }
}

#[test]
fn the_example_screen_runs() {
    let done = ace("XSCREEN LOAD BLINKING SCANNING", "--trace-io --tics 25", "");
    let events = done
        .messages
        .lines()
        .map(|line| line.split(" (").next().unwrap());
    assert_eq!(
        events.collect::<Vec<_>>().join("; "),
        "tic 0: Q = 1; tic 0: OUT 4 = 01; tic 10: OUT 4 = 02; tic 20: OUT 4 = 04; tic 25: Q = 0"
    );
}

#[test]
fn the_blinker_sweeps_counts_and_waits_for_its_button() {
    let blinker = |flags: &str| {
        let command = format!("run examples/blinker.fth --tic-ms 0 --tics 84 {flags}");
        outcome(&mut forthc(&command), "").messages
    };
    let lights = |trace: String| {
        let bytes = trace.lines().filter_map(|line| line.split_once("OUT 4 = "));
        bytes.map(|(_, byte)| byte).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        lights(blinker("--trace-io")),
        "01 02 04 08 10 20 40 80 40 20 10 08 04 02 01"
    );
    assert_eq!(lights(blinker("--trace-io --ef 4@15")), "01 02 04");
    assert!(blinker("--panel").ends_with("Q ○   port 4 ○ ○ ○ ○ ○ ○ ○ ● 01   LEDS [000001]\n"));
}

#[test]
fn the_crc_example_gives_the_published_check_value() {
    assert_eq!(
        outcome(&mut forthc("run examples/crc.fth"), "").output,
        "1802 Forth\n31C3 31C3  123456789\nF0C8 F0C8  The quick brown fox jumps over the lazy dog\n"
    );
}
