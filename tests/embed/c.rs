//! Libraries, as C programs use them. The programs in `programs/` check themselves.

use super::*;

/// All of `words.fth`.
pub const WORDS: &str = "GCD QUOTIENT FIB RUNAWAY SPIN FOREVER TOTAL TALLY SCALE SCALED POKE \
    REVERSED POSITIVE BUMP CELL /MOD=divide";

pub fn with_programs(names: &[&str]) -> Bench {
    let paths = Vec::from_iter(
        names
            .iter()
            .chain(&["check.h"])
            .map(|name| format!("tests/embed/programs/{name}")),
    );
    Bench::with(&Vec::from_iter(paths.iter().map(String::as_str)))
}

#[test]
fn the_example_builds_as_c_and_as_cpp_and_is_clean() {
    const OUTPUT: &str = "gcd 21\nproduct 1000000\nmean 21 \nreadings 3\n\
        demo.fth:10:40: division by zero, in `SHARE`\n3 each, 1 left\nfactors 5 3 2 2\n";
    let bench = Bench::with(&["examples/c/demo.fth", "examples/c/main.c"]);
    let source = bench.read("main.c");
    let recipe = source.lines().filter_map(|line| line.strip_prefix(" *   "));
    assert_eq!(bench.run(&Vec::from_iter(recipe).join("\n")), OUTPUT);
    assert_has(
        &bench.read("demo.h"),
        &["int demo_gcd(demo *, int16_t a, int16_t b, int16_t *result);"],
    );
    if crate::tools::has("valgrind") {
        let flags = "-q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=all";
        assert_eq!(bench.run(&format!("valgrind {flags} ./a.out")), OUTPUT);
    }
    for compiler in ["cc -std=c99", "c++"] {
        if crate::tools::has(compiler.split(' ').next().unwrap()) {
            let line = format!("{compiler} {STRICT} main.c libdemo.a && ./a.out");
            assert_eq!(bench.run(&line), OUTPUT);
        }
    }
}

#[test]
fn an_instance_recovers_from_every_fault() {
    let bench = with_programs(&["words.fth", "faults.c"]);
    bench.run(&format!(
        "forthc build words.fth --lib -o libw.a {}",
        exports(WORDS)
    ));
    assert_eq!(bench.run("cc faults.c libw.a && ./a.out"), "");
}

#[test]
fn eight_threads_use_two_libraries() {
    let bench = with_programs(&["words.fth", "threads.c"]);
    let words = exports("TALLY TOTAL QUOTIENT");
    for library in ["libw.a", "libother.a", "libother.so"] {
        bench.run(&format!(
            "forthc build words.fth --lib -o {library} {words}"
        ));
    }
    for other in ["libother.a", "./libother.so"] {
        bench.run(&format!("cc threads.c libw.a {other} -pthread && ./a.out"));
    }
}

#[test]
fn recursion_stays_within_the_stack_that_a_host_must_provide() {
    let bench = with_programs(&["deep.fth", "small_stack.c"]);
    let hosted = forthc::runtime::machine::HOST_STACK_BYTES.to_string();
    for (product, made, room) in [
        ("--lib", "libw.a", hosted.as_str()),
        ("--emit obj", "w.o", "W_STACK_BYTES"),
    ] {
        bench.run(&format!(
            "forthc build deep.fth {product} -o {made} --export DEEP
             cc -DROOM={room} small_stack.c {made} -pthread && ./a.out"
        ));
    }
}

#[test]
fn a_library_offers_only_its_own_names_and_leaves_the_process_alone() {
    let bench = Bench::with_program(": HI 1 . BYE ;");
    bench.run("forthc build p.fth --lib --export HI");
    let offered = bench.run("nm --defined-only --extern-only --format=just-symbols libp.a");
    assert_has(&offered, &["p_hi\n", "p_new\n"]);
    assert!(
        offered.lines().all(|symbol| symbol.starts_with("p_")),
        "{offered}"
    );
    bench.run("forthc build p.fth --lib --export HI -o libp.so");
    let needed =
        bench.run("nm -D --undefined-only --without-symbol-versions --format=just-symbols libp.so");
    assert_has(&needed, &["malloc\n"]);
    for call in ["signal", "sigaction", "exit", "_exit", "tcsetattr"] {
        assert!(needed.lines().all(|symbol| symbol != call), "{call}");
    }
}

#[test]
fn callbacks_stand_for_the_world() {
    let bench = with_programs(&["world.fth", "world.c"]);
    let words = exports("GREET ECHO ONE-KEY=one_key PINS MARK MIXED APPLY FINISH BEATS");
    let import = "--import 'SPLIT ( a b -- product sum )'";
    bench.run(&format!(
        "forthc build world.fth --lib -o libw.a {import} {words}"
    ));
    assert_eq!(bench.run("cc world.c libw.a && ./a.out"), "");
}

#[test]
fn every_dialect_exports_and_imports() {
    let main = "#include <stdio.h>\n#include \"p.h\"\n\
        static int get(void *c, int16_t n, int16_t *m) { *m = n + 1; return 0; }\n\
        int main(void) { p *f = p_new(); p_callbacks c = {.get = get}; int16_t n = 0, m = 0;\n\
        int e = p_set_callbacks(f, &c); e |= p_add(f, 300, &n); e |= p_push(f, 4);\n\
        e |= p_evaluate(f, \"DUP +\"); e |= p_pop(f, &m);\n\
        printf(\"%d %d %d %d %d\", e, n, m, p_read_cell(f, P_SUM_ADDRESS),\n\
        p_memory(f)[P_SUM_ADDRESS + !P_HIGH_BYTE_FIRST]); }";
    for (dialect, variable) in [
        ("fig", "VARIABLE"),
        ("ace", "VARIABLE"),
        ("terse", "VARIABLE"),
        ("moore", "INTEGER"),
    ] {
        let bench = Bench::with_program(&format!("5 {variable} SUM  : ADD GET SUM +! SUM @ ;"));
        bench.write("main.c", main);
        let flags = "--lib --import 'GET ( n -- m )' --export ADD --export SUM";
        bench.run(&format!("forthc build p.fth --dialect {dialect} {flags}"));
        assert_eq!(
            bench.run("cc main.c libp.a && ./a.out"),
            "0 306 8 306 1",
            "{dialect}"
        );
    }
}

#[test]
fn a_load_that_needs_the_host_ends_at_the_first_call() {
    let bench = Bench::with_program("VARIABLE BASELINE  : LEVEL BASELINE @ ;  GET BASELINE !");
    bench.write(
        "main.c",
        "#include \"p.h\"\nstatic int get(void *c, int16_t *n) { *n = 42; return 0; }\n\
         int main(void) { p *f = p_new(); p_callbacks c = {.get = get}; int16_t n = 0;\n\
         return p_set_callbacks(f, &c) || p_level(f, &n) || n != 42; }",
    );
    let build = "forthc build p.fth --lib --import 'GET ( -- n )' --export LEVEL";
    bench.says(build, 0, "first call ends it");
    bench.run("cc main.c libp.a && ./a.out");
}

#[test]
fn an_object_without_exports_is_the_whole_program() {
    let bench = Bench::with_program(": HI 6 7 * . ; HI");
    assert_eq!(
        bench.run("forthc build p.fth --emit obj && cc p.o && ./a.out"),
        "42 "
    );
}

#[test]
fn a_library_compiles_new_words_only_if_it_carries_the_compiler() {
    let bench = with_programs(&["late.c"]);
    let swab = "CODE SWAB 9 LDA, 7 PLO, 9 LDN, 7 PHI, 7 GLO, 9 STR, 9 DEC, 7 GHI, 9 STR, NEXT";
    bench.write("w.fth", &format!("( dialect: ace ) {swab} FORTH DECIMAL"));
    for (flag, runs, expected) in [
        ("", 5, "interpreted\n"),
        ("--with-compiler", 9999, "native\n"),
    ] {
        bench.run(&format!(
            "forthc build w.fth --lib -o libw.a --export SWAB {flag}"
        ));
        let line = format!("cc -DRUNS={runs} late.c libw.a && ./a.out");
        assert_eq!(bench.run(&line), expected);
    }
}

#[test]
fn the_comment_of_a_word_with_machine_code_or_a_pause_decides_its_signature() {
    let bench = with_programs(&[]);
    let uneven = "CODE ODD ( n -- m ) 9 LDN, Z IF, 9 DEC, 9 DEC, ENDIF, NEXT FORTH DECIMAL";
    let pausing = ": NAP ( n -- m ) PAUSE DUP 0< IF DROP THEN ;";
    bench.write("w.fth", &format!("( dialect: ace ) {uneven}\n{pausing}"));
    bench.run("forthc build w.fth --lib -o libw.a --export ODD --export NAP");
    let functions = ["odd", "nap"].map(|name| format!("int w_{name}(w *, int16_t n, int16_t *m);"));
    assert_has(
        &bench.read("w.h"),
        &functions.each_ref().map(String::as_str),
    );
}

#[test]
fn the_files_are_the_hosts() {
    let bench = with_programs(&["files.fth", "files.c"]);
    let words = exports("WRITE-LOG=write_log WRITE-OTHER=write_other");
    bench.run(&format!(
        "forthc build files.fth --lib -o libfiles.a {words}"
    ));
    let run = "cc files.c libfiles.a && ./a.out && test ! -e log -a ! -e other && cat real";
    assert_eq!(bench.run(run), "text");
}
