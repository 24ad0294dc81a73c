//! `forthc screens`, run as a process.

use super::*;

fn screens(arguments: &[&str], file: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_forthc"));
    command.arg("screens").args(arguments).arg(file);
    command
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn list_prints_index_lines_or_screens() {
    let list = |arguments| printed(screens(arguments, &case("image.blk")).output().unwrap());
    assert_eq!(
        list(&["list", "--screens", "1-2"]),
        "    1  ( LOAD SCREEN )\n    2  ( POWERS )\n"
    );
    let listing = fs::read_to_string(case("listing-fig.txt")).unwrap();
    assert_eq!(
        list(&["list", "--full", "--screens", "1-5"]).trim_end(),
        listing.trim_end()
    );
}

#[test]
fn list_folds_runs_of_blank_screens() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let titles = ["", "( one )", "", "", "", "( five )", "", ""];
    fs::write(&file, titles.map(|title| block(&[title])).concat()).unwrap();
    assert_eq!(
        printed(screens(&["list"], file.path()).output().unwrap()),
        "    0\n    1  ( one )\n    2  [blank, to 4]\n    5  ( five )\n    6  [blank, to 7]\n"
    );
}

#[test]
fn a_damaged_screen_is_listed_but_not_converted() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(
        &file,
        fig_listing() + "SCR # 9\n  3 : A ;\n  2 : B ;\n  4 : C ;\n",
    )
    .unwrap();
    let run = |arguments| screens(arguments, file.path()).output().unwrap();
    assert!(printed(run(&["list"])).ends_with("    9  [damaged]\n"));
    assert_eq!(run(&["convert", "--to", "listing"]).status.code(), Some(1));
    let rest = printed(run(&["convert", "--to", "listing", "--screens", "1-3"]));
    assert_program(rest, Format::Listing);
}

#[test]
fn convert_replaces_a_file_only_when_asked() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "precious").unwrap();
    let mut command = screens(
        &[
            "convert",
            "--to",
            "image",
            "-o",
            file.path().to_str().unwrap(),
        ],
        &case("lines-of-64.txt"),
    );
    let refused = command.output().unwrap();
    assert_eq!(refused.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("--force"));
    assert_eq!(fs::read(&file).unwrap(), b"precious");
    printed(command.arg("--force").output().unwrap());
    assert_eq!(
        fs::read(&file).unwrap(),
        fs::read(case("image.blk")).unwrap()
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = screens(&["list"], &case("image.blk"))
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}
