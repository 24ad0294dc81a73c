//! A ROM that bit-bangs a serial line, in on EF3 and out on Q, against a terminal that knows
//! only its baud rate and the time. A mark is EF3 not asserted, and Q low.

use crate::assembler::assemble;
use emu1802::{Bus, CLOCKS_PER_CYCLE, Cpu, Cycles, Flag, Ram, Stop};

/// Echoes 8N1 at 52 cycles a bit, which is 9615 baud at 4 MHz. A delay of N takes 2 + 4N cycles.
const ECHO: &str = "
    wait:   BN3 wait
            LDI 0F                          -- on to the middle of the first data bit
    half:   SMI 01; BNZ half
            LDI 08; PLO R7; NOP; NOP
    take:   ADI 00; B3 space; SMI 00; BR shift   -- DF is the bit
    space:  ADI 00; BR shift
    shift:  GHI R8; SHRC; PHI R8; LDI 07
    gap:    SMI 01; BNZ gap
            SEX R0; DEC R7; GLO R7; BNZ take

            LDI 09; PLO R7                  -- eight data bits, then a stop bit shifted in
            SEQ; BR hold
    send:   SMI 00; GHI R8; SHRC; PHI R8; DEC R7; BDF mark
            SEQ; BR hold
    mark:   REQ; BR hold
    hold:   LDI 07
    delay:  SMI 01; BNZ delay
            SEX R0; GLO R7; BNZ send; BR wait
";
const CHIP_HZ: f64 = 4e6;
/// The echo is half duplex, so the terminal leaves room for it.
const BITS_BETWEEN_KEYS: usize = 23;

struct Terminal {
    rom: Ram,
    cycles_per_bit: f64,
    keys: Vec<u8>,
    edges: Vec<(Cycles, bool)>,
}

impl Terminal {
    fn mark_at(&self, time: f64) -> bool {
        let seen = self.edges.partition_point(|&(at, _)| at as f64 <= time);
        self.edges[..seen].last().is_none_or(|&(_, q)| !q)
    }

    /// Samples the middle of each bit, as a UART does. A framing error is `None`.
    fn received(&self) -> Vec<Option<u8>> {
        let mut bytes = Vec::new();
        let mut busy_until = 0.0;
        for &(start, q) in &self.edges {
            let middle = |bit: u8| start as f64 + (f64::from(bit) + 0.5) * self.cycles_per_bit;
            if q && start as f64 > busy_until {
                let bits = (0..8).map(|bit| u8::from(self.mark_at(middle(bit + 1))) << bit);
                bytes.push(self.mark_at(middle(9)).then(|| bits.sum()));
                busy_until = middle(9);
            }
        }
        bytes
    }
}

impl Bus for Terminal {
    fn read(&mut self, address: u16) -> u8 {
        self.rom.read(address)
    }
    fn write(&mut self, _: u16, _: u8) {}
    fn q_changed(&mut self, level: bool, now: Cycles) {
        self.edges.push((now, level));
    }
    fn flag(&mut self, flag: Flag, now: Cycles) -> bool {
        let bit = (now as f64 / self.cycles_per_bit) as usize;
        let key = self.keys.get(bit / BITS_BETWEEN_KEYS);
        let space = key.is_some_and(|key| match bit % BITS_BETWEEN_KEYS {
            1 => true,
            slot @ 2..=9 => key >> (slot - 2) & 1 == 0,
            _ => false,
        });
        flag == Flag::Ef3 && space
    }
}

fn type_at(baud: f64, keys: &[u8]) -> Terminal {
    let cycles_per_bit = CHIP_HZ / CLOCKS_PER_CYCLE as f64 / baud;
    let mut terminal = Terminal {
        rom: assemble(ECHO),
        cycles_per_bit,
        keys: keys.to_vec(),
        edges: Vec::new(),
    };
    let budget = ((keys.len() + 1) * BITS_BETWEEN_KEYS) as f64 * cycles_per_bit;
    let stop = Cpu::new().run(&mut terminal, budget as Cycles, |_, _| false);
    assert_eq!(stop, Stop::Budget);
    terminal
}

#[test]
fn every_byte_is_echoed_at_9600_baud_and_not_at_a_tenth_off() {
    let keys: Vec<u8> = (0..=255).collect();
    let echo: Vec<_> = keys.iter().copied().map(Some).collect();
    for baud in [9400.0, 9600.0, 9800.0] {
        assert_eq!(type_at(baud, &keys).received(), echo, "{baud} baud");
    }
    for baud in [8640.0, 10560.0] {
        assert_ne!(type_at(baud, &keys).received(), echo, "{baud} baud");
    }
}

#[test]
fn each_bit_sent_lasts_exactly_52_cycles() {
    let edges = type_at(9600.0, &[0x55]).edges;
    let widths: Vec<_> = edges.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    assert_eq!(widths, [52; 9]);
}
