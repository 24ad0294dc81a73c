//! No circumstance may leave a hot loop to the interpreter: definitions that come late, patches,
//! tasks and CODE words. The interpreter's share is told by the steps that a run takes.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use forthc::compile::jit::Jit;
use forthc::dialect::Dialect;
use forthc_runtime::machine::compiled::Payload;
use forthc_runtime::machine::supply::portable::PortableCode;
use forthc_runtime::machine::supply::recompiler::{Compiler, Eagerness, Job};
use forthc_runtime::{Machine, Stop};

use crate::cliffs::agreed;
use crate::engines::Way;
use crate::writer::Text;

/// `MAIN` takes some 600,000 steps in the interpreter, and none as native code.
const WORK: &str = "7 CONSTANT K  : ONE 1+ ;  : TWO 2+ ;  : STEP ONE 1000 + K XOR ;
    : MAIN 0 300 0 DO 400 0 DO STEP LOOP LOOP . ;";
const FEW: u64 = 30_000;

fn steps(way: Way, source: &str, entry: &str) -> u64 {
    let text = Text {
        dialect: Dialect::Ace,
        polls: false,
        surprises: true,
        way,
        source: format!("DECIMAL {source}\n"),
        entry: entry.to_owned(),
    };
    agreed(&text).steps
}

#[test]
fn definitions_that_come_late_are_native_in_a_build() {
    for before in [
        "?TERMINAL DROP",
        "4 INP DROP",
        ": AWAIT BEGIN 4 INP 3 AND 0= UNTIL ; AWAIT",
        "1 TIC",
        "20 BLOCK DROP",
        ": OLD ; 4 INP DROP FORGET OLD",
    ] {
        let source = format!("{before}\n{WORK}\nMAIN");
        assert!(steps(Way::Once, &source, "") > 10 * FEW, "{before}");
        assert!(steps(Way::Built, &source, "") < FEW, "{before}");
    }
}

#[test]
fn each_of_two_overlays_is_native() {
    let second = WORK.replace("1000", "2000 + 5");
    let source = format!("4 INP DROP {WORK} MAIN FORGET K {second} MAIN");
    assert!(steps(Way::Built, &source, "") < 2 * FEW);
}

#[test]
fn a_constant_that_comes_from_outside_is_not_guessed() {
    let source = format!("{}\nMAIN", WORK.replace("7 CONSTANT", "4 INP CONSTANT"));
    assert!(steps(Way::Built, &source, "") < FEW);
}

#[test]
fn a_word_is_native_again_after_a_patch_that_nothing_foretold() {
    for patch in ["5 ' STEP 4 + !", "9 ' K !", "' TWO CFA ' STEP !"] {
        let entry = format!("{patch} MAIN");
        assert!(steps(Way::Once, WORK, &entry) > 10 * FEW, "{patch}");
        for way in [Way::Built, Way::Again] {
            assert!(steps(way, WORK, &entry) < FEW, "{patch}, {way:?}");
        }
    }
}

#[test]
fn a_loop_goes_on_natively_after_a_failed_guard() {
    let source = ": SPIN 0 SWAP 1 SWAP C! 300 0 DO 400 0 DO I + LOOP LOOP . ;";
    assert!(steps(Way::Once, source, "0 SPIN") > 3 * FEW);
    for way in [Way::Built, Way::Again] {
        assert!(steps(way, source, "0 SPIN") < FEW, "{way:?}");
    }
}

#[test]
fn a_loop_that_is_running_moves_over() {
    assert!(steps(Way::Late, "", &format!("{WORK}\nMAIN")) < FEW);
}

#[test]
fn a_loop_that_spends_its_time_in_the_emulator_is_hot_too() {
    let slow = "CODE SLOW 0 LDI, 7 PLO, BEGIN, 7 DEC, 7 GLO, Z UNTIL, NEXT FORTH DECIMAL";
    let entry = format!("{slow} : MAIN 900 0 DO SLOW LOOP ; MAIN");
    assert!(steps(Way::Once, "( CODE )", &entry) > 10 * FEW);
    assert!(steps(Way::Late, "( CODE )", &entry) < FEW);
}

#[test]
fn tasks_and_code_words_need_no_interpreter() {
    const PASSES: u64 = 20_000;
    let main = format!(": MAIN 0 {PASSES} 0 DO WORK LOOP . ;");
    // A switch is one step, and a pass one more if a loop counts it.
    for (source, most) in [
        (
            ": IDLE BEGIN PAUSE AGAIN ; 1 START IDLE : A PAUSE 1+ ; : B A ; : C B ; : WORK 1 RUN C ;",
            4,
        ),
        (": WORK PAUSE 1+ ;", 1),
        ("CODE WORK 9 INC, 9 LDN, 3 ADI, 9 STR, 9 DEC, NEXT", 1),
        (
            "CODE WORK 9 LDI, 7 PLO, BEGIN, 9 LDN, SHLC, 9 STR, 7 DEC, 7 GLO, Z UNTIL, NEXT",
            1,
        ),
    ] {
        let steps = steps(Way::Once, &format!("{source} FORTH DECIMAL {main}"), "MAIN");
        assert!(steps < most * PASSES, "{steps} steps for {source}");
    }
}

/// Counts the jobs that it is given.
#[derive(Default)]
struct Counting(AtomicUsize);

// SAFETY: the code is the compiler's own.
unsafe impl Compiler for Counting {
    fn compile(&self, job: Job) -> Result<PortableCode, String> {
        self.0.fetch_add(1, Ordering::Relaxed);
        Jit.compile(job)
    }
}

fn console(compiler: Arc<dyn Compiler>, patience: Duration) -> Machine {
    let mut machine = Dialect::Fig.boot(Arc::default());
    let eagerness = Eagerness {
        patience,
        ..Eagerness::default()
    };
    machine.compile_when_hot(compiler, eagerness, false);
    machine
}

fn enter(machine: &mut Machine, text: &str) -> String {
    text.lines()
        .for_each(|line| machine.type_line(line.as_bytes()));
    assert_eq!(machine.run(), Stop::Done);
    String::from_utf8(machine.console.take_output()).unwrap()
}

#[test]
fn a_word_that_is_patched_on_every_pass_is_not_compiled_on_every_pass() {
    let compiler = Arc::new(Counting::default());
    let mut machine = console(compiler.clone(), Duration::MAX);
    enter(&mut machine, &format!("{WORK} MAIN MAIN"));
    for pass in 0..200 {
        enter(&mut machine, &format!("{pass} ' STEP 4 + ! MAIN"));
    }
    assert_eq!(compiler.0.load(Ordering::Relaxed), 2);
    assert!(machine.is_native(machine.find("MAIN").unwrap().body()));
}

/// Answers only when it is told to.
struct Held(std::sync::Mutex<std::sync::mpsc::Receiver<()>>);

// SAFETY: the code is the compiler's own.
unsafe impl Compiler for Held {
    fn compile(&self, job: Job) -> Result<PortableCode, String> {
        self.0
            .lock()
            .unwrap()
            .recv()
            .map_err(|error| error.to_string())?;
        Jit.compile(job)
    }
}

#[test]
fn a_program_runs_on_while_it_is_compiled_and_its_patches_meanwhile_count() {
    let (release, held) = std::sync::mpsc::channel();
    let mut machine = console(Arc::new(Held(held.into())), Duration::ZERO);
    let before = enter(&mut machine, &format!("{WORK} MAIN"));
    assert_eq!(enter(&mut machine, "MAIN MAIN"), before.repeat(2));
    let after = enter(&mut machine, "9 ' K ! MAIN");
    assert_ne!(after, before);
    release.send(()).unwrap();
    while !machine.has_native_code() {
        assert_eq!(enter(&mut machine, "MAIN"), after);
    }
    assert_eq!(enter(&mut machine, "MAIN"), after);
}

#[test]
fn a_session_keeps_no_more_than_its_dictionary_needs() {
    let mut machine = console(Arc::new(Jit), Duration::MAX);
    enter(&mut machine, ": FIRST 0 / ;  : W ;");
    let mut size_after = |lines: u32| {
        for line in 0..lines {
            enter(&mut machine, &format!("FORGET W : W {line} ;"));
        }
        let payload = Payload {
            image: machine.freeze(),
            manifests: Vec::new(),
            glossary: Vec::new(),
        };
        payload.encode().len()
    };
    let (early, late) = (size_after(1000), size_after(10_000));
    assert!(late < early + 10_000, "{early} bytes, and then {late}");
    machine.type_line(b"1 FIRST");
    let Stop::Fault(fault) = machine.run() else {
        panic!("it divides by zero");
    };
    assert!(
        machine
            .report(&fault)
            .render(false)
            .contains(": FIRST 0 / ;")
    );
}
