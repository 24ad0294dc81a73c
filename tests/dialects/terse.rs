//! TERSE's printer, its second drive, and what an abort leaves behind.

use std::fs;
use std::path::Path;
use std::process::Output;
use std::sync::Arc;

use forthc::dialect::Dialect;
use forthc_runtime::Stop;
use forthc_runtime::source::Source;

use crate::{run, text};

fn run_text(folder: &Path, program: &str, flags: &[&str]) -> Output {
    let source = folder.join("program.fth");
    fs::write(&source, format!("( dialect: terse )\n{program}")).unwrap();
    run(folder, &source, flags)
}

const PRINTS: &str =
    r#": MAIN ." a" .LIST ." b" 7 . 99 COUT EXEC CR .NLIST 100 LOUT EXEC ." e" ; MAIN"#;

#[test]
fn the_printer_file_grows_with_each_run() {
    let folder = tempfile::tempdir().unwrap();
    for engine in ["interp", "native"] {
        let done = run_text(folder.path(), PRINTS, &["--engine", engine]);
        assert_eq!(text(&done.stdout), "ace", "{}", text(&done.stderr));
    }
    let paper = fs::read_to_string(folder.path().join("printer.txt")).unwrap();
    assert_eq!(paper, "b     7\nd".repeat(2));
}

#[test]
fn a_printer_file_that_cannot_be_written_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let done = run_text(folder.path(), PRINTS, &["--printer", "missing/paper"]);
    assert_eq!(done.status.code(), Some(1));
    assert!(text(&done.stderr).contains("cannot write the printer file missing/paper"));
}

#[test]
fn drive_b_follows_drive_a_in_the_block_file() {
    let folder = tempfile::tempdir().unwrap();
    let program = "33 2 BLOCK B! UPDATE  2 2 FILECOPY";
    let done = run_text(folder.path(), program, &["--blocks", "disk"]);
    assert!(done.status.success(), "{}", text(&done.stderr));
    let disk = fs::read(folder.path().join("disk")).unwrap();
    assert_eq!(&disk[310 * 1024..][..2], b"! ");
}

#[test]
fn an_abort_notes_its_place_and_closes_the_loops() {
    let mut machine = Dialect::Terse.boot(Arc::new(Source::default()));
    machine.type_line(b"A\" 1 ABORT 2\" COUNT 5 BLOCK SWAP BMOVE  3 0 << 5 LOAD >>");
    assert!(matches!(machine.run(), Stop::Fault(_)));
    machine.restart();
    machine.type_line(b"E.B ? E.O ? >>");
    let Stop::Fault(fault) = machine.run() else {
        panic!("the loop is still open")
    };
    assert!(fault.to_string().contains("`>>` does not pair"));
    assert_eq!(text(machine.console.output()), "     5     8");
}
