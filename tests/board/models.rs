//! What `--board` changes: the start-up, the interrupts and the messages.

use crate::running::{ace, built_with, forthc, on_board, outcome};

/// The bytes that a trace shows going to port 4.
fn sent(trace: &str) -> Vec<u8> {
    let bytes = trace.lines().filter_map(|line| line.split_once("OUT 4 = "));
    Vec::from_iter(bytes.map(|(_, rest)| u8::from_str_radix(&rest[..2], 16).unwrap()))
}

#[test]
fn a_serial_line_on_q_starts_idle() {
    let trace = on_board("elf", ": MAIN QON QOFF ; MAIN", "--trace-io").messages;
    let events = trace.lines().map(|line| line.split(" (").next().unwrap());
    assert_eq!(Vec::from_iter(events), ["tic 0: Q = 1", "tic 0: Q = 0"]);
}

#[test]
fn the_membership_card_refreshes_two_digits_a_tic_while_it_may() {
    let text = "CODE SNOOZE IDL, NEXT FORTH
                : MAIN EI 3 TIC  2A LEDS 1+ C!  SNOOZE SNOOZE SNOOZE SNOOZE 1 TIC  DI ; MAIN";
    let trace = on_board("membership", text, "--trace-io").messages;
    assert_eq!(sent(&trace), b"ACE 18A*E 18");
    assert!(trace.contains("tic 3: EF2 = 0"), "{trace}");
}

#[test]
fn masked_tics_are_missed_but_for_the_one_that_the_card_keeps() {
    let text = "0 VARIABLE N  : T BEGIN 1 N +! 1 TIC AGAIN ;  1 START T
                : MAIN EI 1 RUN PAUSE  DI BEGIN PAUSE ?EF 1 AND UNTIL N ?
                  EI 2 TIC N ? 1 HALT ; MAIN";
    assert_eq!(on_board("membership", text, "--ef 1@20").output, "1 2 ");
    let trace = on_board("card", text, "--ef 1@20 --trace-io");
    assert_eq!(trace.output, "1 2 ");
    assert!(
        trace.messages.contains("tic 21: INP 2"),
        "{}",
        trace.messages
    );
    assert!(!trace.messages.contains("tic 22"), "{}", trace.messages);
}

#[test]
fn a_slip_is_spoken_of_once_even_if_the_build_met_it() {
    let text = "CODE SLIP IRX, NEXT FORTH  SLIP  : MAIN SLIP SLIP 1 . ; MAIN";
    let done = on_board("elf", text, "");
    assert_eq!((done.status, &*done.output), (Some(0), "1 "));
    assert_eq!(
        done.messages.matches("warning: `SLIP` leaves R2").count(),
        1
    );
    assert_eq!(ace(text, "", "").status, Some(1));
}

#[test]
fn xquit_loads_the_examples_if_the_lowest_switch_is_set() {
    let text = "XQUIT\n-FIND BLINKING .";
    assert_eq!(on_board("elf", text, "--port 4=2").output, "0 ");
    let loaded = ace(text, "--board elf --port 4=1", "").output;
    assert_eq!(loaded, "\nloading from RAM disk\ndone1 ");
}

#[test]
fn a_board_that_does_not_fit_is_named() {
    let mut in_fig = forthc("run examples/knight.fth --dialect fig --board elf");
    let mut object =
        forthc("build examples/crc.fth --board elf --emit obj --export CRC -o /dev/null");
    for (done, status, words) in [
        (ace("TIME@", "--board elf", ""), 1, "try --board card"),
        (ace("TIME@", "", ""), 1, "try --board card"),
        (outcome(&mut in_fig, ""), 1, "runs the dialect `ace`"),
        (
            outcome(&mut object, ""),
            1,
            "a library cannot be for the board",
        ),
        (
            built_with("", "1 .", "--board card"),
            2,
            "forthc build --board card",
        ),
        (
            built_with("--board elf", "1 .", "--time now"),
            2,
            "need `--board card`",
        ),
        (built_with("--board elf", "1 .", "--board elf"), 0, ""),
    ] {
        assert_eq!(done.status, Some(status), "{}", done.messages);
        assert!(done.messages.contains(words), "{}", done.messages);
    }
}
