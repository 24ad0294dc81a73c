//! A frozen machine: what an executable carries, and thaws when it starts.

use std::sync::Arc;

use emu1802::Cpu;
use serde::{Deserialize, Serialize};

use super::run::Reading;
use crate::devices::blocks::Blocks;
use crate::devices::board::{Board, CpuFields};
use crate::engine::core::Registers;
use crate::engine::tasks::Tasks;
use crate::source::Source;
use crate::text::Input;
use crate::vm::patches::Insides;
use crate::vm::provenance::Provenance;
use crate::vm::stack::Stack;
use crate::{Machine, Settings, Xt};

/// Everything of a machine but its ties to the world and its native code.
#[derive(Clone, Serialize, Deserialize)]
pub struct Image {
    memory: Vec<u8>,
    stacks: [Stack; 2],
    board: Board,
    #[serde(with = "CpuFields")]
    cpu: Cpu,
    settings: Settings,
    registers: Registers,
    quit: Option<Xt>,
    insides: Insides,
    source: Arc<Source>,
    input: Input,
    #[serde(skip)]
    reading: Option<Reading>,
    provenance: Provenance,
    blocks: Blocks,
    tasks: Tasks,
    /// Printed before the freeze, and so still to be shown.
    output: Vec<u8>,
}

impl Machine {
    pub fn freeze(&self) -> Image {
        Image {
            memory: self.memory().all().to_vec(),
            stacks: self.stacks(),
            board: self.board.clone(),
            cpu: self.core.cpu.clone(),
            reading: self.reading,
            settings: self.core.settings,
            registers: self.core.registers,
            quit: self.quit,
            insides: self.insides.clone(),
            source: Arc::clone(&self.source),
            input: self.input.clone(),
            provenance: self.provenance.clone(),
            blocks: self.blocks.clone(),
            tasks: self.tasks.clone(),
            output: self.console.output().to_vec(),
        }
    }
}

impl Image {
    pub fn thaw(self) -> Machine {
        let mut machine = Machine::new(self.settings);
        machine.core.memory.restore(&self.memory);
        [machine.core.data, machine.core.returns] = self.stacks;
        (machine.board, machine.core.cpu) = (self.board, self.cpu);
        machine.reading = self.reading;
        machine.core.registers = self.registers;
        machine.quit = self.quit;
        machine.source = self.source;
        machine.input = self.input;
        machine.provenance = self.provenance;
        machine.set_insides(self.insides);
        machine.blocks = self.blocks;
        machine.tasks = self.tasks;
        machine.console.keep(&self.output);
        machine.admit_all_stacks();
        machine
    }
}
