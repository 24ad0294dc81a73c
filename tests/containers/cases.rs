//! The acceptance cases, as the readers see them.

use super::*;

#[test]
fn each_holds_the_same_screens() {
    let reference = fs::read(case("image.blk")).unwrap();
    for name in [
        "image.blk",
        "image-named-as-text.fth",
        "image-nul-padded.scr",
        "image-unused-block.blk",
        "lines-of-64.txt",
        "lines-trimmed.txt",
        "listing-ace-crlf.txt",
        "listing-block-comments.fs",
        "listing-braces.txt",
        "listing-fig.txt",
        "listing-utf16.txt",
    ] {
        let format = (name == "lines-trimmed.txt").then_some(Format::Lines);
        let reading = source::read(
            &[case(name)],
            &ReadOptions {
                format,
                ..Default::default()
            },
        )
        .unwrap();
        assert_eq!(reading.source.steps, [Step::Load(1)], "{name}");
        assert_eq!(reading.warnings, [""; 0], "{name}");
        for (expected, number) in reference.chunks(1024).zip(0..5).skip(1) {
            assert_eq!(
                rows(reading.source.screen(number).unwrap()),
                rows(expected),
                "{name}"
            );
        }
    }
}

#[test]
fn others_start_at_their_own_first_screen() {
    for (name, first_screen, start, top) in [
        ("image-from-screen-3.blk", Some(3), 3, "( LOAD SCREEN )"),
        ("listing-indented.txt", None, 49, "( LOAD SCREEN )"),
        ("upload.txt", None, 1, ": SQUARE DUP * ;"),
    ] {
        let options = ReadOptions {
            first_screen,
            ..Default::default()
        };
        let source = source::read(&[case(name)], &options).unwrap().source;
        assert_eq!(source.steps, [Step::Load(start)]);
        assert_eq!(rows(source.screen(start).unwrap())[0], top);
    }
}
