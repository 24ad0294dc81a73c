//! The dialects. Each is Forth source in `forth/`, and a few machine settings here.

use std::sync::{Arc, OnceLock};

use forthc_runtime::devices::board::z80::forthc_offer_z80;
use forthc_runtime::diagnose::Topic;
use forthc_runtime::machine::image::Image;
use forthc_runtime::source::Source;
use forthc_runtime::vm::layout::{Headers, Layout, SYSTEM_LIMIT};
use forthc_runtime::vm::lexicon::{Lexicon, Usage};
use forthc_runtime::vm::settings::{BranchForm, ByteOrder, Convention, Growth, LoopRule};
use forthc_runtime::{Addr, Machine, Settings};

mod boards;
mod bootstrap;
mod glossary;
mod processors;

pub use forthc_runtime::devices::board::Model as Board;
pub use glossary::Entry;
pub use processors::Cpu;
pub(crate) use processors::may_run_z80;

/// Every file in `forth/`, by the name that `INCLUDE` gives it, and its text.
pub const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// A Forth that `forthc` reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Dialect {
    /// The FORTH-79 standard, with its double-number and reference words
    #[default]
    Forth79,
    /// fig-FORTH, with its headers, threads and boot area in memory
    Fig,
    /// ACE1802FORTH: fig-FORTH for the RCA 1802, with a RAM disk
    Ace,
    /// TERSE, a Forth for the Z80, with arrays, tables and write protection
    Terse,
    /// Moore's FORTH of 1974, with cell addresses and three-character names
    Moore,
    /// The FORTH-83 standard, with the headers, threads and everyday words of F83
    Forth83,
    /// The Forth-2012 standard, with 16-bit cells and no floating point
    Forth2012,
    /// Ice Terse of 1982, as the arcade games used it, with the Z80's assembler
    Terse82,
}

const DIALECTS: usize = Dialect::Terse82 as usize + 1;

/// A dialect's dictionary, and what its source says of it.
struct System {
    image: Image,
    lexicon: Arc<Lexicon>,
    glossary: Vec<Entry>,
    /// The later words that it lacks, and can be supplied with.
    supplied: Vec<Entry>,
}

/// What a word of this name does in the standard, for reading text whose dialect is not known.
pub fn usual(name: &str) -> Usage {
    Dialect::default().system().lexicon.usage(name)
}

impl Dialect {
    /// The dialect that was `chosen`, or else the one that the source has `named`.
    pub(crate) fn choose(chosen: Option<Self>, named: Option<&str>) -> Result<Self, String> {
        use clap::ValueEnum;
        let (None, Some(name)) = (chosen, named) else {
            return Ok(chosen.unwrap_or_default());
        };
        Self::from_str(name, true).map_err(|_| {
            let known: Vec<&str> = Self::value_variants().iter().map(|it| it.name()).collect();
            let known = known.join(", ");
            format!("the source asks for the dialect `{name}`; the dialects are {known}")
        })
    }

    /// As `--dialect` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Forth79 => "forth79",
            Self::Fig => "fig",
            Self::Ace => "ace",
            Self::Terse => "terse",
            Self::Moore => "moore",
            Self::Forth83 => "forth83",
            Self::Forth2012 => "forth2012",
            Self::Terse82 => "terse82",
        }
    }

    #[doc(hidden)]
    pub fn settings(self) -> Settings {
        let forth79 = Settings::PLAIN;
        let fig = Settings {
            loops: LoopRule::Circular,
            ..forth79
        };
        match self {
            Self::Forth79 => forth79,
            Self::Fig => fig,
            Self::Ace => Settings {
                byte_order: ByteOrder::HighFirst,
                growth: Growth::Up,
                branches: BranchForm::Address,
                layout: Layout::RAM_DISK,
                ..fig
            },
            Self::Terse => Settings {
                branches: BranchForm::Address,
                // Variables lie from C000 and from E000, so the buffers start above E400.
                layout: Layout {
                    free_bytes: 0x2402,
                    buffers: 2,
                    task_cells: 40,
                    data_cells: 512,
                    return_cells: 800,
                    ..Layout::ROOMY
                },
                ..forth79
            },
            Self::Terse82 => Settings {
                z80: Some(Convention::Terse),
                ..Self::Terse.settings()
            },
            Self::Moore => Settings {
                loops: LoopRule::Signed {
                    falling_runs_limit: false,
                },
                address_unit: 2,
                layout: Layout {
                    buffers: 2,
                    ..Layout::ROOMY
                },
                ..forth79
            },
            Self::Forth83 => Settings {
                branches: BranchForm::Address,
                loops: LoopRule::Crossing,
                counts_input: true,
                layout: Layout {
                    headers: Headers::Hashed,
                    ..Layout::ROOMY
                },
                ..forth79
            },
            Self::Forth2012 => Settings {
                loops: LoopRule::Crossing,
                catches: true,
                layout: Layout {
                    headers: Headers::Wordlists,
                    ceiling: Addr(0xDBC0),
                    has_heap: true,
                    buffers: 2,
                    task_cells: 64,
                    data_cells: 768,
                    return_cells: 1280,
                    ..Layout::ROOMY
                },
                ..forth79
            },
        }
    }

    /// Whether programs bring their own decompilers, which expect a name before every code field.
    fn names_private_words(self) -> bool {
        self == Self::Fig
    }

    /// The bootstrap's work, which is done at most once in a process.
    fn system(self) -> &'static System {
        static SYSTEMS: [OnceLock<System>; DIALECTS] = [const { OnceLock::new() }; DIALECTS];
        // F83 itself ended beyond hex 6000, and Ice Terse's assembler lay above 4000, so their programs
        // count on nothing just there being free.
        let limit = if matches!(self, Self::Forth83 | Self::Terse82) {
            Addr(0x6000)
        } else {
            SYSTEM_LIMIT
        };
        SYSTEMS[self as usize]
            .get_or_init(|| bootstrap::build(self, self.settings(), self.name(), limit))
    }

    /// A machine that has this dialect's words, and is about to read `source`.
    #[doc(hidden)]
    pub fn boot(self, source: Arc<Source>) -> Machine {
        self.boot_system(self.system(), source)
    }

    fn boot_system(self, system: &System, source: Arc<Source>) -> Machine {
        let mut machine = system.image.clone().thaw();
        if machine.settings().z80.is_some() {
            forthc_offer_z80();
        }
        machine.set_source(source);
        machine.restart();
        machine
    }

    /// Every word that a program can name, in the order of definition.
    #[doc(hidden)]
    pub fn glossary(self) -> Vec<Entry> {
        self.system().glossary.clone()
    }

    /// The later words that a program can be supplied with.
    #[doc(hidden)]
    pub fn supplied(self) -> Vec<Entry> {
        self.system().supplied.clone()
    }

    /// The glossary, as the console's `HELP` shows it.
    #[doc(hidden)]
    pub fn topics(self) -> Vec<Topic> {
        self.system().topics()
    }
}

impl System {
    fn topics(&self) -> Vec<Topic> {
        let own = self.glossary.iter().map(|entry| entry.topic(""));
        let supplied = self.supplied.iter();
        Vec::from_iter(own.chain(supplied.map(|entry| entry.topic("  supplied"))))
    }
}

impl std::fmt::Display for Dialect {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
