//! `ace` on a board: a system of its own for each, from `forth/ace/boards/`.

use std::sync::{Arc, Mutex, OnceLock};

use forthc_runtime::devices::board::{Devices, Moment, Port, Signal};
use forthc_runtime::diagnose::Topic;
use forthc_runtime::engine::tasks::pulse::HANDLER;
use forthc_runtime::source::Source;
use forthc_runtime::{Addr, Machine, Stop};

use super::{Board, Dialect, Entry, System, bootstrap};

/// The private word that does what a board does when it is switched on.
const START_UP: &str = "START-UP";
/// On a real board the dictionary grows from hex 4000, so no program counts on the room just above.
const SYSTEM_LIMIT: Addr = Addr(0x4800);

fn system(board: Board) -> &'static System {
    static SYSTEMS: [OnceLock<System>; Board::ALL.len()] = [const { OnceLock::new() }; _];
    let (ace, file) = (Dialect::Ace, || format!("ace/boards/{board}"));
    let build = || bootstrap::build(ace, ace.settings(), &file(), SYSTEM_LIMIT);
    SYSTEMS[board as usize].get_or_init(build)
}

/// Keeps all that happens at the pins. A start-up makes no use of what it reads.
#[derive(Clone, Default)]
struct Recorder(Arc<Mutex<Vec<Signal>>>);

impl Recorder {
    fn keep(&self, opcode: u8, byte: u8, at: Moment) {
        self.0.lock().unwrap().push(Signal {
            opcode,
            byte,
            address: at.address,
            cycle: at.cycle,
        });
    }
}

impl Devices for Recorder {
    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        self.keep(0x7A + u8::from(level), 0, at);
        Ok(())
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        self.keep(0x68 + port.number(), 0, at);
        Ok(0)
    }

    fn output(&mut self, port: Port, byte: u8, at: Moment) -> Result<(), Stop> {
        self.keep(0x60 + port.number(), byte, at);
        Ok(())
    }
}

/// Runs the start-up now, as a load that began by using the pins could not be done by a build.
fn switch_on(machine: &mut Machine, board: Board) {
    let mut definitions = machine.provenance().definitions.iter();
    let start_up = definitions.find(|word| word.name == START_UP);
    machine.begin(start_up.expect("each board's source has a start-up").xt);
    let recorder = Recorder::default();
    machine.devices = Some(Box::new(recorder.clone()));
    assert_eq!(machine.run(), Stop::Returned);
    machine.devices = None;
    let signals = std::mem::take(&mut *recorder.0.lock().unwrap());
    machine.become_board(board, machine.cpu().r[HANDLER], signals);
    machine.restart();
}

impl Dialect {
    /// Help for a `name` that is undefined, if this dialect has it on the card.
    pub(crate) fn board_with(self, name: &str) -> Option<String> {
        let is_it = |it: &Entry| it.vocabulary == "FORTH" && it.name.eq_ignore_ascii_case(name);
        let has_it = self == Self::Ace && system(Board::Card).glossary.iter().any(is_it);
        has_it.then(|| format!("`{name}` is a word of the ACE CPU card: try --board card"))
    }

    /// The dialect that has been `chosen`, where a `board` chooses too.
    pub(crate) fn for_board(
        chosen: Option<Self>,
        board: Option<Board>,
    ) -> Result<Option<Self>, String> {
        match (chosen, board) {
            (chosen, None) => Ok(chosen),
            (None | Some(Self::Ace), Some(_)) => Ok(Some(Self::Ace)),
            (Some(other), Some(board)) => Err(format!(
                "the board `{board}` runs the dialect `ace`, and not `{other}`"
            )),
        }
    }

    /// As [`Self::boot`], on a `board` if there is one. The dialect is then `ace`.
    #[doc(hidden)]
    pub fn boot_on(self, board: Option<Board>, source: Arc<Source>) -> Machine {
        let mut machine = self.boot_system(board.map_or_else(|| self.system(), system), source);
        if let Some(board) = board {
            switch_on(&mut machine, board);
        }
        machine
    }

    /// As [`Self::topics`], on a `board` if there is one.
    #[doc(hidden)]
    pub fn topics_on(self, board: Option<Board>) -> Vec<Topic> {
        board.map_or_else(|| self.system(), system).topics()
    }
}
