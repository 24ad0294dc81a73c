//! The ACE CPU card's words and chips, by their traffic at the ports and by what they show.

use forthc::{Board, Build, Forth};

use crate::running::{ace, on_board};

/// What `text` does at the ports after the start-up: `register<byte` for the 6821, and
/// `port:byte` or `port?` for the rest.
fn traffic(text: &str) -> String {
    let start_up = ace("1 .", "--board card --trace-io", "").messages;
    let trace = on_board("card", text, "--trace-io").messages;
    events(trace.strip_prefix(&start_up).expect(&trace))
}

fn events(trace: &str) -> String {
    let event = |line: &str| match Vec::from_iter(line.split([' ', ')']))[2..] {
        ["OUT", "4", _, byte, .., register, _] => format!("{register}<{byte}"),
        ["OUT", port, _, byte, ..] => format!("{port}:{byte}"),
        ["INP", port, ..] => format!("{port}?"),
        _ => panic!("{line}"),
    };
    Vec::from_iter(trace.lines().map(event)).join(" ")
}

/// The traffic that sends these `bytes` to the display whose strobe is in `register`.
fn strobed(register: u8, bytes: &str) -> String {
    let one = |byte| format!("1<38 0<FF 1<3C 0<{byte} {register}<3C {register}<34 1<38 0<00 1<3C");
    Vec::from_iter(bytes.split(' ').map(one)).join(" ")
}

const NO_DIGITS: &str = "8F 9F AF BF CF DF EF FF";
const NO_TEXT: &str = "02 A0 A0 A0 A0 A0 A0 A0 A0";

fn card() -> Forth {
    let mut forth = Build::new()
        .text("card", "DECIMAL")
        .board(Board::Card)
        .load()
        .unwrap();
    forth.set_tic_ms(0);
    forth
}

#[test]
fn the_start_up_sets_up_every_chip() {
    let expected = [
        "5? 6? 5:3E 5? 6?",
        &strobed(3, &format!("30 0C 06 00 {NO_TEXT}")),
        &strobed(1, NO_DIGITS),
        &strobed(3, &format!("{NO_TEXT} 02 B1 B8 B0 B2 A0 B4 F4 E8")),
        "1:0A 2:0E 1:0B 2:42 1:00 2:00 1:02 2:00 1:04 2:00 1:0C 2?",
    ]
    .join(" ");
    assert_eq!(
        events(&on_board("card", "1 .", "--trace-io").messages),
        expected
    );
    assert_eq!(traffic("WARM"), expected);
}

#[test]
fn the_displays_get_their_bytes_in_nine_writes() {
    let text = r#": MAIN 5 2 LED! 15 0A LED! .LED" 12.3-HELP" PAD 0 LED_TYPE ; MAIN"#;
    let bytes = format!("A5 25 {NO_DIGITS} F1 E2 53 CA BC AB 9D 8E");
    assert_eq!(traffic(text), strobed(1, &bytes));
    let text = r#": MAIN .LCD" Hi" 41 7 .LCD LCD_UPDATE PAD 0 LCD_TYPE ; MAIN"#;
    let bytes = format!("{NO_TEXT} 02 C8 E9 02 A0 A0 A0 A0 A0 A0 A0 C1");
    assert_eq!(traffic(text), strobed(3, &bytes));
}

#[test]
fn the_clock_is_read_between_updates_and_served_at_each_tic() {
    assert_eq!(
        traffic(": MAIN TIME@ DATE@ 2 TIC ; MAIN"),
        "1:0A 2? 1:04 2? 1:02 2? 1:00 2? 1:0A 2? 1:06 2? 5? 1:0C 2? 5? 1:0C 2?"
    );
}

#[test]
fn the_clock_and_the_calendar_carry() {
    let text = ": NOW TIME@ . . . DATE@ . 0A 7 DO I RTC@ . LOOP CR ;  NOW 4 TIC NOW";
    for (time, shown) in [
        (
            "1999-12-31T23:59:59",
            "59 59 23 6 31 12 99 \n0 0 0 7 1 1 0 \n",
        ),
        (
            "1984-02-28T23:59:59",
            "59 59 23 3 28 2 84 \n0 0 0 4 29 2 84 \n",
        ),
        ("09:59", "0 59 9 1 1 1 0 \n1 59 9 1 1 1 0 \n"),
    ] {
        assert_eq!(
            on_board("card", text, &format!("--time {time}")).output,
            shown
        );
    }
}

#[test]
fn the_clock_obeys_its_modes() {
    for (setting, tics, register, expected) in [
        // Binary, and twelve hours: 11:59:59 goes to noon.
        ("68 11 RTC! 59 0 RTC! 59 2 RTC! 11 4 RTC!", 4, 4, 0x8C),
        // Twice as many tics to a second, and then one a second from the update's interrupt.
        ("13 10 RTC!", 16, 0, 2),
        ("18 11 RTC!", 9, 0, 9),
        ("194 11 RTC!", 8, 0, 0),
        ("77 63 RTC!", 1, 63, 77),
    ] {
        let mut forth = card();
        forth.evaluate(&format!("{setting} {tics} TIC")).unwrap();
        assert_eq!(
            forth.call("RTC@", &[register]).unwrap(),
            [expected],
            "{setting}"
        );
    }
    // An alarm at any hour and minute, and the second 3.
    let text = "3 1 RTC! 0FF 3 RTC! 0FF 5 RTC!
                : MAIN DI BEGIN 0C RTC@ 20 AND UNTIL 0 RTC@ . ; MAIN";
    assert_eq!(on_board("card", text, "").output, "3 ");
}

#[test]
fn the_lcd_obeys_its_controller() {
    for (text, shown) in [
        ("", "1802 4th"),
        (r#".LCD" 0123456789" 24 LCD! 24 LCD!"#, "23456789"),
        ("1 LCD! 20 LCD! 20 LCD! 193 LCD!", "  A     "),
        ("2 LCD! 20 LCD! 4 LCD! 193 LCD! 194 LCD!", "BA02 4th"),
        ("64 LCD! 193 LCD!", "1802 4th"),
        ("8 LCD!", "        "),
    ] {
        let mut forth = card();
        forth.evaluate(text).unwrap();
        assert_eq!(forth.card().unwrap().lcd(), shown, "{text}");
    }
}

#[test]
fn the_converter_gives_the_conversion_before() {
    let text = ": WIRE 4 P3! 0FF P2!  0 P3! 0FF P2! 4 P3! ;
                : SAMPLE ( b -- )  DUP P2!  DUP 0C - P2! P0@ .  DUP 14 - P2!  P2! ;
                : MAIN WIRE  0DD SAMPLE 9D SAMPLE 2 TIC 0DD SAMPLE 9D SAMPLE  P0@ . ; MAIN";
    let flags = "--adc 2=0x64 --adc 0=7 --adc 2=0x65@2";
    assert_eq!(on_board("card", text, flags).output, "0 64 7 65 FF ");
}

#[test]
fn the_handler_counts_the_errors_in_the_uarts_status() {
    let text = ": MAIN 0FF TIC 9 TIC  3 0 DO ERRS I + C@ . LOOP ; MAIN";
    let flags = "--port 5=0xE2 --port 5=0xE6@3 --port 5=0xEA@5 --port 5=0xE2@6";
    assert_eq!(on_board("card", text, flags).output, "FF 2 1 ");
}

#[test]
fn the_weather_station_shows_the_time_and_the_temperatures() {
    let source = include_str!("../../examples/weather.fth");
    let inputs = "--time 07:30 --adc 0=123 --adc 1=95 --adc 1=51@8 --adc 1=79@14 --panel";
    for (more, last) in [
        ("--tics 6", "Q ○   LED [ 21.5  7.5]   LCD [07:30:01]"),
        ("--tics 20", "Q ●   LED [ 21.5- 0.5]   LCD [07:30:05]"),
        (
            "--tics 24 --ef 4@20",
            "Q ●   LED [-14.5  7.5]   LCD [07:30:06]",
        ),
    ] {
        let done = on_board("card", source, &format!("{inputs} {more}"));
        assert_eq!(done.messages.lines().last(), Some(last));
    }
}
