//! A board whose requests follow a timetable, and which logs all that it sees but memory.

use crate::assembler::assemble;
use emu1802::{Bus, Cpu, Cycles, Dma, Flag, Port, Ram, Stop};
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Q(bool),
    Sampled(u8),
    Input(u8),
    Output(u8, u8),
    Interrupt,
    DmaIn,
    DmaOut(u8),
}

/// Port N reads as hex A0 + N, and DMA in supplies the number of its cycle.
#[derive(Clone, Default)]
pub struct Board {
    pub ram: Ram,
    pub flags: [bool; 4],
    /// When each request is raised. It is held until it is served.
    pub interrupts: VecDeque<Cycles>,
    pub transfers: VecDeque<(Cycles, Dma)>,
    pub log: Vec<(Cycles, Event)>,
}

impl Board {
    pub fn with(source: &str) -> Self {
        Self {
            ram: assemble(source),
            ..Self::default()
        }
    }

    /// Runs with more cycles than any of these programs needs.
    pub fn finish(&mut self, cpu: &mut Cpu) -> Stop {
        cpu.run(self, 100_000, |_, _| false)
    }
}

impl Bus for Board {
    fn read(&mut self, address: u16) -> u8 {
        self.ram.read(address)
    }
    fn write(&mut self, address: u16, byte: u8) {
        self.ram.write(address, byte);
    }
    fn input(&mut self, port: Port, now: Cycles) -> u8 {
        self.log.push((now, Event::Input(port.number())));
        0xA0 + port.number()
    }
    fn output(&mut self, port: Port, byte: u8, now: Cycles) {
        self.log.push((now, Event::Output(port.number(), byte)));
    }
    fn q_changed(&mut self, level: bool, now: Cycles) {
        self.log.push((now, Event::Q(level)));
    }
    fn flag(&mut self, flag: Flag, now: Cycles) -> bool {
        self.log.push((now, Event::Sampled(flag.number())));
        self.flags[usize::from(flag.number() - 1)]
    }
    fn interrupt(&mut self, now: Cycles) -> bool {
        self.interrupts.front().is_some_and(|&due| due <= now)
    }
    fn acknowledge_interrupt(&mut self, now: Cycles) {
        self.interrupts.pop_front();
        self.log.push((now, Event::Interrupt));
    }
    fn dma(&mut self, now: Cycles) -> Option<Dma> {
        let &(due, direction) = self.transfers.front()?;
        (due <= now).then_some(direction)
    }
    fn dma_in(&mut self, now: Cycles) -> u8 {
        self.transfers.pop_front();
        self.log.push((now, Event::DmaIn));
        now as u8
    }
    fn dma_out(&mut self, byte: u8, now: Cycles) {
        self.transfers.pop_front();
        self.log.push((now, Event::DmaOut(byte)));
    }
    fn next_interrupt(&mut self, _: Cycles) -> Option<Cycles> {
        self.interrupts.front().copied()
    }
    fn next_dma(&mut self, _: Cycles) -> Option<Cycles> {
        self.transfers.front().map(|&(due, _)| due)
    }
}
