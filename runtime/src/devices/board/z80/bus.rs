//! The machine as the Z80 sees it.

use crate::devices::board::Wired;
use crate::vm::memory::Memory;
use crate::{Addr, Stop};

pub(super) struct Bus<'b, 'm> {
    wired: &'b mut Wired<'m>,
    /// Why a device wants the machine to stop, once the instruction is done.
    pub refusal: Option<Stop>,
}

impl<'b, 'm> Bus<'b, 'm> {
    pub fn new(wired: &'b mut Wired<'m>) -> Self {
        let refusal = None;
        Self { wired, refusal }
    }
}

impl iz80::Machine for Bus<'_, '_> {
    fn peek(&mut self, address: u16) -> u8 {
        self.wired.core.memory.byte(Addr(address))
    }

    fn poke(&mut self, address: u16, byte: u8) {
        self.wired.core.memory.set_byte(Addr(address), byte);
    }

    fn port_in(&mut self, port: u16) -> u8 {
        self.wired.input(port).unwrap_or_else(|stop| {
            self.refusal = Some(stop);
            0
        })
    }

    fn port_out(&mut self, port: u16, byte: u8) {
        self.refusal = self.wired.output(port, byte).err();
    }
}

/// Whether the instruction at `pc` reads or writes a port.
pub(super) fn uses_port(memory: &Memory, pc: Addr) -> bool {
    let bytes = pc.span(u16::MAX).map(|at| memory.byte(at));
    let mut bytes = bytes.skip_while(|byte| matches!(byte, 0xDD | 0xFD));
    match [bytes.next(), bytes.next()] {
        [Some(0xD3 | 0xDB), _] => true,
        [Some(0xED), Some(opcode)] => opcode & 0xC6 == 0x40 || opcode & 0xE6 == 0xA2,
        _ => false,
    }
}
