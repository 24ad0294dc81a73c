//! Native code does what the interpreter does: random programs run on both, and must agree on their
//! output, stacks, memory and errors. A failure shrinks to a small program, which is printed.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `DIFFERENTIAL_SECONDS` | Go on for this long, and not just for 800 programs. |
//! | `DIFFERENTIAL_SEED` | The first batch's seed. A failure names its own. |
//! | `DIFFERENTIAL_TOPICS` | Only these of the grammar's topics, such as `arrays,division`. |
//! | `DIFFERENTIAL_SHOW` | If 1, print each program and its errors, to try new productions by. |
//! | `DIFFERENTIAL_POLLS` | If 1, all native code counts its steps, so that a hang is a failure that shrinks. |
//!
//! ```text
//! DIFFERENTIAL_SECONDS=600 DIFFERENTIAL_SEED=1000 cargo test --test differential random -- --nocapture
//! ```
//!
//! Wrong code can also crash or hang the test. The program that was running is then to be found in
//! `target/tmp/differential.fth`.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, io, iter, process, thread};

use proptest::test_runner::{Config, RngSeed, TestCaseError, TestCaseResult, TestRunner};

mod cliffs;
mod derive;
mod dialects;
mod engines;
mod grammar;
mod supply;
mod writer;

use derive::Programs;
use engines::Run;
use writer::Text;

/// The interpreter's limit. A program that needs more is discarded.
const STEPS: u64 = 1_500_000;
/// Programs from one seed.
const BATCH: u32 = 25;
const QUICK_BATCHES: u64 = 40;
/// Far longer than any program takes, on however busy a machine.
const HANG: Duration = Duration::from_secs(60);
const RUNNING: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/differential.fth");

/// How many programs came how far.
#[derive(Debug, Default)]
struct Tally {
    generated: u32,
    compared: u32,
    /// They met no error, and `MAIN` was still native code at the end.
    native_to_the_end: u32,
    /// They use an undefined word, which is a mistake in the grammar.
    misspelled: u32,
}

impl Tally {
    fn assert_useful((dialect, tally): (&&str, &Self)) {
        let is_useful = tally.compared >= tally.generated * 3 / 4
            && tally.native_to_the_end >= tally.generated / 4
            && tally.misspelled <= tally.generated / 40;
        assert!(is_useful, "{dialect}: {tally:?}");
    }
}

fn compare(text: &Text, tally: &mut Tally) -> TestCaseResult {
    tally.generated += 1;
    let Some(interpreted) = Run::interpreted(text, STEPS) else {
        return Err(TestCaseError::reject("it has no end, or no defined result"));
    };
    if setting("DIFFERENTIAL_SHOW") == Some(1) {
        println!("{text}{}", interpreted.errors().collect::<String>());
    }
    if interpreted.errors().any(|it| it.contains("undefined word")) {
        tally.misspelled += 1;
        return Err(TestCaseError::reject("it does not load"));
    }
    fs::write(RUNNING, text.to_string())?;
    let native = Run::native(text, 4 * STEPS);
    if let Some(difference) = interpreted.difference(&native) {
        return Err(TestCaseError::fail(difference));
    }
    tally.compared += 1;
    tally.native_to_the_end += u32::from(native.is_main_native() && native.errors().count() == 0);
    Ok(())
}

/// Ends the process unless it hears something every so often, or the sender is dropped.
fn watchdog() -> mpsc::Sender<()> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut waits = iter::repeat_with(|| receiver.recv_timeout(HANG));
        if waits.find_map(Result::err) == Some(RecvTimeoutError::Timeout) {
            let program = fs::read_to_string(RUNNING).unwrap_or_default();
            // `eprintln!` would be captured, and lost with the process.
            let _ = writeln!(
                io::stderr(),
                "this hangs; DIFFERENTIAL_POLLS=1 may shrink it:\n{program}"
            );
            process::exit(1);
        }
    });
    sender
}

fn setting(name: &str) -> Option<u64> {
    let number = env::var(name).ok()?.parse();
    Some(number.unwrap_or_else(|_| panic!("{name} must be a number")))
}

fn topics() -> Vec<&'static str> {
    let known = grammar::FILES.topics();
    let Ok(wanted) = env::var("DIFFERENTIAL_TOPICS") else {
        return known
            .into_iter()
            .chain(grammar::FILES.favoured.repeat(2))
            .collect();
    };
    let find = |topic| {
        *known
            .get(topic)
            .unwrap_or_else(|| panic!("the topics are {known:?}"))
    };
    wanted.split(',').map(find).collect()
}

#[test]
fn random_programs_agree() {
    let (programs, alive) = (Programs(topics()), watchdog());
    let tallies = RefCell::new(BTreeMap::<_, Tally>::new());
    let (start, first) = (Instant::now(), setting("DIFFERENTIAL_SEED").unwrap_or(1));
    let goes_on = |&seed: &u64| match setting("DIFFERENTIAL_SECONDS") {
        Some(seconds) => start.elapsed().as_secs() < seconds,
        None => seed < first + QUICK_BATCHES,
    };
    for seed in (first..).take_while(goes_on) {
        let mut runner = TestRunner::new(Config {
            cases: BATCH,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            max_shrink_iters: 3000,
            ..Config::default()
        });
        let outcome = runner.run(&programs, |mut case| {
            alive.send(())?;
            case.polls |= setting("DIFFERENTIAL_POLLS") == Some(1);
            let mut tallies = tallies.borrow_mut();
            let tally = tallies.entry(case.dialect.name()).or_default();
            compare(&Text::of(&case), tally)
        });
        if let Err(failure) = outcome {
            panic!(
                "with DIFFERENTIAL_SEED={seed}, shrunk after {:.1?}: {failure}",
                start.elapsed()
            );
        }
    }
    let tallies = tallies.into_inner();
    for (dialect, tally) in &tallies {
        println!("{dialect}: {tally:?}");
    }
    println!("no difference in {:.0?}", start.elapsed());
    // Some topics are all faults, so only the whole grammar is held to these shares.
    if env::var_os("DIFFERENTIAL_TOPICS").is_none() {
        assert_eq!(tallies.len(), dialects::SPEAKERS.len());
        tallies.iter().for_each(Tally::assert_useful);
    }
}
