//! Objects that need no runtime, on each machine that they can be made for.

use super::c::{WORDS, with_programs};
use super::*;

/// Builds for `triple`, and runs the checks with `compiler`, under `emulator` if one is named.
fn stands_alone(triple: &str, compiler: &str, emulator: &str) {
    let bench = with_programs(&["words.fth", "alone.c"]);
    let flags = format!("--emit obj -g --target {triple} {}", exports(WORDS));
    bench.run(&format!("forthc build words.fth -o w.o {flags}"));
    let symbols = bench.run("readelf --symbols --wide w.o");
    assert_eq!(
        symbols.matches(" UND ").count(),
        1,
        "only the null symbol:\n{symbols}"
    );
    if crate::tools::has(compiler) && (emulator.is_empty() || crate::tools::has(emulator)) {
        let link = if emulator.is_empty() { "" } else { "-static" };
        bench.run(&format!(
            "{compiler} {STRICT} {link} alone.c w.o && {emulator} ./a.out"
        ));
    }
}

#[test]
fn for_x86_64() {
    let is_host = cfg!(target_arch = "x86_64");
    let emulator = if is_host { "" } else { "qemu-x86_64" };
    let compiler = if is_host {
        "cc"
    } else {
        "x86_64-linux-gnu-gcc"
    };
    stands_alone("x86_64-unknown-none", compiler, emulator);
}

#[test]
fn for_aarch64() {
    stands_alone("aarch64-linux-gnu", "aarch64-linux-gnu-gcc", "qemu-aarch64");
}

#[test]
fn for_riscv64() {
    stands_alone(
        "riscv64gc-unknown-linux-gnu",
        "riscv64-linux-gnu-gcc",
        "qemu-riscv64",
    );
}

#[test]
fn a_long_load_ends_at_the_build_and_soft_float_is_honoured() {
    let bench = Bench::with_program(": SLOW 3000 0 DO 1000 0 DO LOOP LOOP ; SLOW");
    bench.run("forthc build p.fth --emit obj --export SLOW --target riscv64imac-unknown-none-elf");
    let header = bench.run("readelf --file-header p.o");
    assert!(
        header.contains("RISC-V") && !header.contains("double-float"),
        "{header}"
    );
}

#[test]
fn what_cannot_be_served_is_explained() {
    let bench =
        Bench::with_program(": SQUARE DUP * ;  : SHOW . ;  : APPLY ( n xt -- m ) EXECUTE ;");
    for (flags, reason) in [
        ("--emit obj --export SHOW", "`SHOW` needs the runtime: it"),
        (
            "--emit obj --export APPLY",
            "`APPLY` needs the runtime: it uses `EXECUTE`",
        ),
        (
            "--emit obj --export SQUARE --entry KEY",
            "the load cannot end at the build",
        ),
        (
            "--emit obj --export SQUARE --target armv7-linux-gnueabihf",
            "not 64 bits",
        ),
        (
            "--emit obj --export SQUARE --target s390x-linux-gnu",
            "big-endian",
        ),
        (
            "--emit obj --export SQUARE --target powerpc64le-linux-gnu",
            "no code generator",
        ),
        (
            "--emit obj --export SQUARE --target aarch64-apple-darwin",
            "macho format",
        ),
        (
            "--emit obj --export SQUARE --target cdp1802",
            "not a triple",
        ),
        (
            "--lib --export SQUARE --target riscv64-linux-gnu",
            "holds the runtime",
        ),
        ("--target riscv64-linux-gnu", "holds the runtime"),
    ] {
        bench.says(&format!("forthc build p.fth {flags}"), 1, reason);
    }
    assert_eq!(bench.run("ls"), "p.fth\n");
}
