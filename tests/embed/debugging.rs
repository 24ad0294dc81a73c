//! Symbols, unwind tables and line tables, as gdb reads them.

use super::*;

const PROGRAM: &str = ": SQUARE ( n -- n*n )\n  DUP * ;\n\
    : SUM-SQUARES ( n -- sum )\n  0 SWAP 0 DO\n    I SQUARE +\n  LOOP ;\n\
    : MAIN\n  KEY DROP 4 SUM-SQUARES . ;\n";

/// What gdb says when it has stopped `program` at `place`.
fn stop_at(bench: &Bench, place: &str, program: &str) -> String {
    let commands = format!("-ex \"break {place}\" -ex 'run <p.fth' -ex backtrace");
    let (_, output, messages) = bench.attempt(&format!("gdb -nx -batch {commands} {program}"));
    output + &messages
}

#[test]
fn gdb_stops_in_a_word_and_shows_its_line() {
    let bench = Bench::with_program(PROGRAM);
    bench.run("forthc build p.fth --entry MAIN -g");
    assert_eq!(bench.run("./p <p.fth"), "14 ");
    if crate::tools::has("gdb") {
        assert_has(
            &stop_at(&bench, "SQUARE", "./p"),
            &[
                "SQUARE () at p.fth:2",
                "2\t  DUP * ;",
                "SUM-SQUARES () at p.fth:5",
                "MAIN () at p.fth:8",
                "main ()",
            ],
        );
        assert_has(
            &stop_at(&bench, "'SUM-SQUARES'", "./p"),
            &["Breakpoint 1, SUM-SQUARES () at p.fth:"],
        );
        assert_has(&stop_at(&bench, "p.fth:5", "./p"), &["5\t    I SQUARE +"]);
    }
}

#[test]
fn gdb_unwinds_from_a_library_to_its_caller() {
    let bench = Bench::with_program(PROGRAM);
    bench.write(
        "main.c",
        "#include \"p.h\"\nint main(void) {\nreturn p_sum(p_new(), 4, 0);\n}\n",
    );
    bench.run("forthc build p.fth --lib --export SUM-SQUARES=sum -g && cc -g main.c libp.a");
    if crate::tools::has("gdb") {
        let frames = ["SQUARE () at p.fth:2", "p_sum ()", "main () at main.c:3"];
        assert_has(&stop_at(&bench, "SQUARE", "./a.out"), &frames);
    }
}

#[test]
fn words_have_symbols_without_line_tables() {
    let bench = Bench::with_program(PROGRAM);
    bench.run("forthc build p.fth --entry MAIN");
    assert_has(
        &bench.run("nm p"),
        &[" forth.SQUARE\n", " forth.SUM-SQUARES\n"],
    );
    assert!(!bench.run("readelf --sections p").contains(".debug_"));
    if crate::tools::has("gdb") {
        assert_has(
            &stop_at(&bench, "forth.MAIN", "./p"),
            &["Breakpoint 1, ", "forth.MAIN.entry ()", "main ()"],
        );
    }
}
