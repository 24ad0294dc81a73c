//! A dialect on another processor than its usual one: a system of its own for each.

use std::sync::{Arc, OnceLock};

use clap::ValueEnum;
use forthc_runtime::diagnose::Topic;
use forthc_runtime::engine::behaviour::Behaviour;
use forthc_runtime::source::Source;
use forthc_runtime::vm::layout::SYSTEM_LIMIT;
use forthc_runtime::vm::settings::Convention;
use forthc_runtime::{Machine, Settings};

use super::{DIALECTS, Dialect, System, bootstrap};

/// The processor that runs `CODE` words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Cpu {
    /// The RCA 1802
    #[value(name = "1802")]
    Rca1802,
    /// The Zilog Z80, which runs 8080 code too
    #[value(alias = "8080")]
    Z80,
}

impl Cpu {
    /// The processor that was `chosen`, or else the one that the source has `named`.
    pub(crate) fn choose(
        chosen: Option<Self>,
        named: Option<&str>,
    ) -> Result<Option<Self>, String> {
        let (None, Some(name)) = (chosen, named) else {
            return Ok(chosen);
        };
        Self::from_str(name, true).map(Some).map_err(|_| {
            format!("the source asks for the processor `{name}`; the processors are 1802, z80")
        })
    }

    fn of(settings: &Settings) -> Self {
        settings.z80.map_or(Self::Rca1802, |_| Self::Z80)
    }
}

impl Dialect {
    /// The source of its system for the processor that it does not usually have, and the registers.
    fn other_processor(self) -> Option<(&'static str, Option<Convention>)> {
        match self {
            Self::Fig => Some(("z80/fig", Some(Convention::Fig))),
            Self::Terse => Some(("z80/terse", Some(Convention::Terse))),
            Self::Terse82 => Some(("terse82/1802", None)),
            _ => None,
        }
    }

    pub(crate) fn runs_on(self, cpu: Cpu) -> bool {
        cpu == Cpu::of(&self.settings()) || self.other_processor().is_some()
    }

    fn system_on(self, cpu: Cpu) -> Option<&'static System> {
        static SYSTEMS: [OnceLock<System>; DIALECTS] = [const { OnceLock::new() }; DIALECTS];
        if cpu == Cpu::of(&self.settings()) {
            return Some(self.system());
        }
        let (file, z80) = self.other_processor()?;
        let settings = Settings {
            z80,
            ..self.settings()
        };
        Some(
            SYSTEMS[self as usize]
                .get_or_init(|| bootstrap::build(self, settings, file, SYSTEM_LIMIT)),
        )
    }

    /// As [`Self::boot`], with this processor.
    #[doc(hidden)]
    pub fn boot_with(self, cpu: Cpu, source: Arc<Source>) -> Result<Machine, String> {
        let system = self.system_on(cpu).ok_or_else(|| {
            format!("the Z80 runs the dialects fig, terse and terse82, and not `{self}`")
        })?;
        Ok(self.boot_system(system, source))
    }

    /// As [`Self::topics`], for the board and the processor of `machine`.
    #[doc(hidden)]
    pub fn topics_of(self, machine: &Machine) -> Vec<Topic> {
        match (
            machine.board().model(),
            self.system_on(Cpu::of(machine.settings())),
        ) {
            (None, Some(system)) => system.topics(),
            (board, _) => self.topics_on(board),
        }
    }
}

/// The words that begin machine code, or that bring in text which a build has not seen.
const WAYS_TO_CODE: &str = "CODE ;CODE (;CODE) SUBR CREATE BUILD ENTER CFA EXEC EXECUTE \
                            EXPECT QUERY INTERPRET EVALUATE LOAD THRU LINELOAD CONTINUED";

/// Whether the program in `machine` has Z80 code, or may come to have some by its own doing or
/// by its `entry` text.
pub(crate) fn may_run_z80(machine: &Machine, entry: Option<&str>) -> bool {
    let is_code = |xt| {
        matches!(
            Behaviour::of(machine.memory(), xt),
            Behaviour::MachineCode(_)
        )
    };
    let is_way = |word: &[u8]| {
        (WAYS_TO_CODE.split(' ')).any(|way| word.eq_ignore_ascii_case(way.as_bytes()))
    };
    let mut own = machine.provenance().own_definitions().iter();
    let mut typed = entry.into_iter().flat_map(str::split_whitespace);
    own.any(|word| is_code(word.xt))
        || machine.source().words().any(|(_, word)| is_way(word))
        || typed.any(|word| is_way(word.as_bytes()))
}
