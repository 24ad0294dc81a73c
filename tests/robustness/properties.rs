//! Seeded random texts in every dialect: no panic, no signal, and an end within the step limit.
//!
//! `PROPTEST_CASES=100000 PROPTEST_RNG_SEED=1 cargo test --test robustness properties` goes further.

use std::sync::{Arc, LazyLock};

use clap::ValueEnum;
use forthc::dialect::Dialect;
use forthc_runtime::Stop;
use forthc_runtime::machine::image::Image;
use forthc_runtime::source::{Body, SCREEN_BYTES, Screens, Source, SourceFile, Step};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

const STEPS: u64 = 20_000;
/// Errors after which a text is read on, as at the console.
const RESTARTS: usize = 12;

/// Each dialect's fresh machine, and the names of its words.
static DIALECTS: LazyLock<Vec<(Image, Vec<String>)>> = LazyLock::new(|| {
    let boot = |dialect: &Dialect| {
        let names = dialect.glossary().into_iter().map(|entry| entry.name);
        (dialect.boot(Arc::default()).freeze(), names.collect())
    };
    Dialect::value_variants().iter().map(boot).collect()
});

#[derive(Clone, Debug)]
enum Piece {
    Bytes(Vec<u8>),
    /// One of the dialect's words.
    Word(Index),
}

fn text(strategy: impl Strategy<Value = String>) -> impl Strategy<Value = Piece> {
    strategy.prop_map(|text| Piece::Bytes(text.into_bytes()))
}

/// Addresses lean toward the places that matter: the dictionary, the stacks, the user variables.
fn number() -> impl Strategy<Value = u16> {
    prop_oneof![
        0..8u16,
        any::<u16>(),
        0..0x4000u16,
        0xC000..0xFF00u16,
        0xFF00..0xFF40u16,
        0xFFFCu16..
    ]
}

fn word() -> impl Strategy<Value = Piece> {
    prop_oneof![
        6 => any::<Index>().prop_map(Piece::Word),
        6 => text(number().prop_map(|number| number.to_string())),
        3 => text("\n|: A|;|A|\n1 2 3 4"),
    ]
}

fn wild_store() -> impl Strategy<Value = Piece> {
    let store = select(&["!", "C!", "+!", "9 CMOVE", "300 CMOVE", "77 FILL"][..]);
    text((number(), number(), store).prop_map(|(a, b, store)| format!("{a} {b} {store}")))
}

fn source(bytes: &[u8], on_screens: bool) -> Source {
    let (body, step) = if on_screens {
        let mut bytes = bytes.to_vec();
        bytes.resize(2 * SCREEN_BYTES, b' ');
        let screens = Screens {
            numbers: vec![1, 2],
            bytes,
            origins: Vec::new(),
        };
        (Body::Screens(screens), Step::Load(1))
    } else {
        let lines = bytes.split(|&byte| byte == b'\n').map(<[u8]>::to_vec);
        (Body::Text(lines.collect()), Step::Type(0))
    };
    let name = "p".to_owned();
    Source {
        files: vec![SourceFile { name, body }],
        steps: vec![step],
    }
}

fn survives(pieces: &[Piece], on_screens: bool) -> Result<(), TestCaseError> {
    for (image, names) in &*DIALECTS {
        let spelled = pieces.iter().map(|piece| match piece {
            Piece::Bytes(bytes) => &bytes[..],
            Piece::Word(index) => index.get(names).as_bytes(),
        });
        let bytes = [&b"DECIMAL "[..], &spelled.collect::<Vec<_>>().join(&b' ')].concat();
        let mut machine = image.clone().thaw();
        machine.set_source(Arc::new(source(&bytes, on_screens)));
        // Sandboxed, it waits for no key and no clock.
        machine.set_sandboxed(true);
        machine.keep_blocks_in_memory();
        for _ in 0..RESTARTS {
            machine.limit_steps(Some(STEPS));
            match machine.run() {
                Stop::Done => break,
                Stop::Fault(fault) => {
                    prop_assert!(machine.report(&fault).render(false).starts_with("error"));
                }
                _ => drop(forthc::skim::unread(&mut machine)),
            }
            machine.restart();
        }
        for warning in machine.warnings() {
            prop_assert!(!warning.render(false).is_empty());
        }
    }
    Ok(())
}

proptest! {
    // The `PROPTEST_` variables override these.
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(79), failure_persistence: None, ..Config::default() })]

    #[test]
    fn arbitrary_bytes(
        pieces in prop::collection::vec(prop_oneof![
            prop::collection::vec(any::<u8>(), 0..300).prop_map(Piece::Bytes),
            text("\\PC{0,80}\n"),
            word(),
        ], 0..12),
        on_screens: bool,
    ) {
        survives(&pieces, on_screens)?;
    }

    #[test]
    fn arbitrary_words(pieces in prop::collection::vec(word(), 0..120), on_screens: bool) {
        survives(&pieces, on_screens)?;
    }

    #[test]
    fn wild_stores(pieces in prop::collection::vec(prop_oneof![wild_store(), word()], 0..60), on_screens: bool) {
        survives(&pieces, on_screens)?;
    }
}
