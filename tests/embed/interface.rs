//! From words and their comments to functions and their parameters.

use super::*;

#[test]
fn signatures_follow_the_code_and_names_the_comment() {
    let bench = Bench::with_program(
        ": BARE + ;\n\
         : WIDE ( d n -- d' ) DROP 1 0 D+ ;\n\
         : KEEPS\n  ( a b -- a c ) 1+ ;\n\
         : WORDY ( int new a+b 2nd -- int ) + + + ;\n\
         : LIAR ( a b -- c ) DUP ;\n\
         : SUM 0 SWAP 0 DO I SWAP LOOP ;\n\
         CODE NOTHING ( x -- x ) NEXT END-CODE",
    );
    let words = exports("BARE WIDE KEEPS WORDY LIAR 0==is_zero NOTHING");
    let build = format!("forthc build p.fth --lib {words} --export 'SUM=Total ( on -- output )'");
    bench.says(
        &build,
        0,
        "the effect of `LIAR` is ( 1 -- 2 ), and not ( a b -- c )",
    );
    assert_has(
        &bench.read("p.h").replace("int16_t ", ""),
        &[
            "int p_bare(p *, input1, input2, *result);",
            "int p_wide(p *, d_low, d_high, n, *d_low_out, *d_high_out);",
            "int p_keeps(p *, a, b, *a_out, *c);",
            "int p_wordy(p *, int_, new_, a_b, input4, *int_out);",
            "int p_liar(p *, input, *result1, *result2);",
            "int p_is_zero(p *, n, *flag);",
            "int p_nothing(p *, x, *x_out);",
            "int p_Total(p *, on, *output);",
        ],
    );
}

#[test]
fn names_and_comments_cannot_break_out_of_the_header() {
    let bench = Bench::with_program(": */x/*??/ ( a*/b x\\ -- y??/ p NULL ) DUP ;");
    let import = "--import '*/#error=odd ( */ \"; -- /* )'";
    bench.says(
        &format!("forthc build p.fth --lib {import}"),
        2,
        "only a stack comment",
    );
    let import = import.replace(';', "");
    bench.run(&format!(
        "forthc build p.fth --lib --export '*/x/*??/=x' --export '*/=scale' {import}"
    ));
    bench.write(
        "main.c",
        "#include \"p.h\"\nint main(void) { return p_scale(p_new(), 1, 2, 3, 0); }\n",
    );
    bench.run(&format!("cc -std=c99 {STRICT} main.c libp.a && ./a.out"));
}

#[test]
fn mistakes_are_explained_and_write_nothing() {
    let bench =
        Bench::with_program(": GCD ; : gcd ; : FREE ; : SOME ( n -- n ) ?DUP ; : RUNS EXECUTE ;");
    for (flags, status, reason) in [
        (
            "--lib --export 'M*'",
            1,
            "`M*` is not a C name, so it needs `=name`",
        ),
        ("--lib --export 'M*=a-b'", 1, "`a-b` is not a C name"),
        ("--lib --export GDC", 1, "cannot export `GDC`"),
        (
            "--lib --export GCD --export gcd",
            1,
            "`GCD` has that name too",
        ),
        ("--lib --export FREE", 1, "that name is reserved"),
        (
            "--lib --export SOME",
            1,
            "`SOME` has no fixed stack effect: it leaves different depths",
        ),
        ("--lib --export RUNS", 1, "`RUNS` has no fixed stack effect"),
        (
            "--lib --export 'DUP ( a -- b )'",
            1,
            "the effect of `DUP` is ( 1 -- 2 )",
        ),
        ("--lib --import SENSOR", 1, "needs a stack comment"),
        (
            "--lib --import 'SENSOR ( n -- ... )'",
            2,
            "fixed number of cells",
        ),
        ("--lib --import 'KEY ( -- n )'", 1, "that name is reserved"),
        ("--lib --entry '1 0 /'", 1, "division by zero"),
        ("--lib -o demo", 1, "libNAME.a"),
        ("--lib -o libint.a", 1, "cannot be called `int`"),
        ("--lib -o nowhere/libp.a", 1, "cannot write nowhere/libp.a"),
        ("--export GCD", 2, "--lib"),
    ] {
        bench.says(&format!("forthc build p.fth {flags}"), status, reason);
    }
    assert_eq!(bench.run("ls"), "p.fth\n");

    bench.write("p.h", "/* mine */");
    bench.says("forthc build p.fth --lib", 1, "p.h is in the way");
    assert_eq!(bench.read("p.h"), "/* mine */");
}
