//! The sequencer: what the processor does next, and when it hands control back.
//!
//! A *step* is what cannot be divided: an instruction, one byte of DMA, the entry to an interrupt
//! or an idle cycle. A run ends only between steps and keeps no state of its own, so cutting one
//! into pieces changes nothing that the program or the bus can see.

use crate::{Bus, Cpu, Cycles, Dma, State, UndefinedOpcode};

/// What [`Cpu::step`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// It executed an instruction.
    Instruction,
    /// It moved one byte through R0.
    Dma(Dma),
    /// It saved X and P in T and switched to R1.
    Interrupt,
    /// It waited one cycle in `IDL`.
    Idle,
}

/// Why [`Cpu::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Stop {
    /// The caller's condition held.
    Condition,
    /// The cycles ran out.
    Budget,
    /// The processor is idle, and the bus foresees no DMA and no interrupt that IE would let in.
    /// It stays idle: a later run wakes it if there is a request by then.
    Idle {
        /// Where the `IDL` is.
        address: u16,
    },
    /// The next opcode is `68`.
    Undefined(UndefinedOpcode),
}

impl Cpu {
    /// Serves a request if there is one, and otherwise executes an instruction or idles a cycle.
    pub fn step(&mut self, bus: &mut impl Bus) -> Result<Step, UndefinedOpcode> {
        let step = self.step_unless_idle(bus, &mut self.pc())?;
        if step == Step::Idle {
            self.cycles += 1;
        }
        Ok(step)
    }

    /// Runs until `until` holds, `budget` more cycles have passed, or the program cannot go on.
    /// Calling it again resumes.
    ///
    /// `until` is asked after each instruction, DMA cycle and interrupt entry, and not before the
    /// first, so a run that resumes at a breakpoint gets past it. The last instruction may overrun
    /// the budget by up to two cycles. `Cycles::MAX` means no limit.
    ///
    /// ```
    /// use emu1802::{Cpu, Cycles, Ram, Stop};
    ///
    /// let mut ram = Ram::new();
    /// ram.load(0x0200, &[0xFE, 0xDC]); // SHL; SEP RC
    /// let mut cpu = Cpu { p: 3, d: 21, ..Cpu::new() };
    /// cpu.set_pc(0x0200);
    ///
    /// let stop = cpu.run(&mut ram, Cycles::MAX, |cpu, _| cpu.p == 0xC);
    /// assert_eq!((stop, cpu.d, cpu.cycles), (Stop::Condition, 42, 4));
    /// ```
    pub fn run<B: Bus>(
        &mut self,
        bus: &mut B,
        budget: Cycles,
        mut until: impl FnMut(&Cpu, &B) -> bool,
    ) -> Stop {
        let deadline = self.cycles.saturating_add(budget);
        let mut pc = self.pc();
        while self.cycles < deadline {
            match self.step_unless_idle(bus, &mut pc) {
                Ok(Step::Idle) => match self.next_request(bus) {
                    Some(cycle) => self.cycles = cycle.clamp(self.cycles + 1, deadline),
                    None => {
                        let address = self.pc().wrapping_sub(1);
                        return Stop::Idle { address };
                    }
                },
                Ok(_) if until(self, bus) => return Stop::Condition,
                Ok(_) => {}
                Err(undefined) => return Stop::Undefined(undefined),
            }
        }
        Stop::Budget
    }

    /// A step, except that the caller decides how long an idle one lasts. Keeps `pc` equal to R(P).
    #[inline(always)]
    fn step_unless_idle(
        &mut self,
        bus: &mut impl Bus,
        pc: &mut u16,
    ) -> Result<Step, UndefinedOpcode> {
        if let Some(direction) = bus.dma(self.cycles) {
            self.transfer(bus, direction);
            *pc = self.pc();
            return Ok(Step::Dma(direction));
        }
        if self.ie && self.state != State::Reset && bus.interrupt(self.cycles) {
            self.enter_interrupt(bus);
            *pc = self.pc();
            return Ok(Step::Interrupt);
        }
        if self.state == State::Idle {
            return Ok(Step::Idle);
        }
        self.instruction(bus, pc).map(|()| Step::Instruction)
    }

    #[inline]
    fn transfer(&mut self, bus: &mut impl Bus, direction: Dma) {
        let address = self.advance(0, 1);
        match direction {
            Dma::In => {
                let byte = bus.dma_in(self.cycles);
                bus.write(address, byte);
            }
            Dma::Out => {
                let byte = bus.read(address);
                bus.dma_out(byte, self.cycles);
            }
        }
        self.state = State::Running;
        self.cycles += 1;
    }

    #[inline]
    fn enter_interrupt(&mut self, bus: &mut impl Bus) {
        bus.acknowledge_interrupt(self.cycles);
        self.interrupt();
    }

    /// Enters an interrupt now, whatever IE says, for a caller that keeps the interrupt line itself.
    #[inline]
    pub const fn interrupt(&mut self) {
        self.t = self.xp();
        (self.x, self.p) = (2, 1);
        self.ie = false;
        self.state = State::Running;
        self.cycles += 1;
    }

    /// The first cycle in which something may end an `IDL`.
    #[inline]
    fn next_request(&self, bus: &mut impl Bus) -> Option<Cycles> {
        let dma = bus.next_dma(self.cycles);
        let interrupt = self.ie.then(|| bus.next_interrupt(self.cycles)).flatten();
        dma.into_iter().chain(interrupt).min()
    }
}
