//! What each instruction does.
//!
//! An instruction does all that can deoptimise before it changes anything, so that the emulator can
//! run it again.

use forthc_runtime::devices::board::FLOATING;
use forthc_runtime::engine::abi::{self, midway::Place};
use forthc_runtime::vm::barrier;
use forthc_runtime::{Addr, Primitive};

use super::state::{HIGH, Held, Holder, LOW, State, stack_of};
use super::{Translation, Translator};
use crate::graph::Binary::*;
use crate::graph::{Call, Extension, Feature, Op, Target, Untranslated, Value, Width};

const D: Holder = Holder::Single(Place::D);
const CARRY: Holder = Holder::Single(Place::Carry);
const T: Holder = Holder::Single(Place::T);
const INTERRUPTS: Holder = Holder::Single(Place::Interrupts);

/// Where a byte is to be stored.
enum Destination {
    Stack(Holder, usize),
    Memory(Value),
}

impl Translator<'_, '_> {
    pub fn step(&mut self) -> Translation {
        let opcode = self.code_byte(self.state.pc)?;
        if matches!(opcode, 0x34..=0x37 | 0x3C..=0x3F | 0x61..=0x6F | 0x7A | 0x7B) {
            self.count_cycles();
        }
        let (before, n, x) = (&self.state.clone(), opcode & 0xF, self.state.x);
        self.state.pc += 1;
        let cycles = self.whole(Holder::Cycles);
        let duration = if opcode >> 4 == 0xC { 3 } else { 2 };
        let cycles = self.build.immediate(Add, cycles, duration);
        self.put(Holder::Cycles, cycles);
        match opcode {
            0x00 | 0x68 => return Err(Untranslated::Stops),
            0x01..=0x0F => self.load_d(n, 0, before)?,
            0x10..=0x1F => self.advance(n, 1),
            0x20..=0x2F => self.advance(n, -1),
            0x30..=0x3F => self.short_branch(opcode, before)?,
            0x40..=0x4F => self.load_d(n, 1, before)?,
            0x50..=0x5F => self.store_from(D, n, 0, before)?,
            0x60 => self.advance(x, 1),
            0x61..=0x67 => {
                let (address, byte) = (self.address_lines(n)?, self.read(x, before)?);
                self.pins_at(opcode, byte, address, before);
                self.advance(x, 1);
            }
            0x69..=0x6F => {
                let (address, none) = (self.address_lines(n & 7)?, self.number(0));
                let destination = self.destination(x, before)?;
                let byte = self.pins_at(opcode, none, address, before);
                self.put(D, byte);
                self.write(destination, byte);
            }
            0x70 | 0x71 => self.restore(opcode == 0x70, before)?,
            0x72 => self.load_d(x, 1, before)?,
            0x73 => self.store_from(D, x, -1, before)?,
            0x78 => self.store_from(T, x, 0, before)?,
            0x79 => {
                let xp = self.number(x << 4 | self.state.p);
                self.put(T, xp);
                self.store_from(T, 2, -1, before)?;
                self.state.x = self.state.p;
            }
            0x7A | 0x7B => _ = self.pins(opcode, before),
            0x80..=0x9F => {
                let register = self.register(n)?;
                let byte = self.half_or_zero(register, if opcode < 0x90 { LOW } else { HIGH });
                self.put(D, byte);
            }
            0xA0..=0xBF => self.put_half(n, if opcode < 0xB0 { LOW } else { HIGH })?,
            0xC0..=0xC3 | 0xC8..=0xCB => self.long_branch(n)?,
            0xC4..=0xC7 | 0xCC..=0xCF => {
                let (flag, truth) = match n {
                    0xC => (self.whole(INTERRUPTS), true),
                    _ => (self.condition(n), n & 8 != 0),
                };
                self.branch(flag, truth, self.state.pc + 2);
            }
            0xD0..=0xDF => self.set_p(n)?,
            0xE0..=0xEF => self.state.x = n,
            0x76 | 0x7E | 0xF6 | 0xFE => self.shift(n == 0xE, opcode < 0xF0),
            0x74..=0x7F | 0xF0..=0xFF => self.alu(n, opcode < 0xF0, before)?,
        }
        Ok(())
    }

    fn put(&mut self, holder: Holder, value: Value) {
        self.state.set(holder, Held::Whole(value));
    }

    /// A byte that the translation rests on.
    fn code_byte(&mut self, addr: Addr) -> Translation<u8> {
        let byte = self.image.read(Width::Byte, addr, self.assumptions);
        byte.map(|byte| byte as u8)
            .ok_or(match self.image.in_dictionary(addr) {
                true => Untranslated::Changes,
                false => Untranslated::Strays,
            })
    }

    fn advance(&mut self, register: u8, by: i16) {
        if by == 0 {
        } else if let Some(side) = stack_of(register) {
            self.state.moved[side as usize] += i32::from(by);
        } else if register == self.state.p {
            self.state.pc += by as u16;
        } else {
            let whole = self.whole(Holder::Register(register));
            let sum = self.build.immediate(Add, whole, by.into());
            let wrapped = self.build.extend(Extension::UNSIGNED, sum);
            self.put(Holder::Register(register), wrapped);
        }
    }

    fn put_half(&mut self, register: u8, half: usize) -> Translation {
        let (holder, byte) = (self.register(register)?, self.whole(D));
        self.set_half(holder, half, byte);
        if register == self.state.p {
            let target = self.constant_in(register);
            self.jump(target.ok_or(Untranslated::ComputedJump)?);
        }
        Ok(())
    }

    fn set_p(&mut self, register: u8) -> Translation {
        self.register(self.state.p)?;
        self.register(register)?;
        let pc = (self.constant_in(register)).ok_or(Untranslated::ComputedJump)?;
        self.outline.counters.extend([self.state.p, register]);
        (self.state.p, self.state.pc) = (register, pc);
        Ok(())
    }

    /// `RET` or `DIS`.
    fn restore(&mut self, enables: bool, before: &State) -> Translation {
        let xp = self.read(self.state.x, before)?;
        let xp = self.build.as_cell(xp).ok_or(Untranslated::ComputedJump)? as u8;
        self.advance(self.state.x, 1);
        self.set_p(xp & 0xF)?;
        let enabled = self.number(enables);
        self.put(INTERRUPTS, enabled);
        self.state.x = xp >> 4;
        Ok(())
    }

    /// Keeps an access away from bytes that have one of `marks`.
    fn guard_marks(&mut self, marks: u8, addr: Value, before: &State) -> Translation {
        let constant = self.build.as_cell(addr).map(Addr);
        match self.image.may_meet(marks, Width::Byte, constant) {
            0 => {}
            _ if constant.is_some() => return Err(Untranslated::SpecialMemory),
            marks => {
                let met = self.build.emit(Op::Marks(1, marks, addr));
                let state = self.midway(before);
                self.build.emit(Op::Guard(met, Box::new(state)));
            }
        }
        Ok(())
    }

    /// M(R(`register`)).
    fn read(&mut self, register: u8, before: &State) -> Translation<Value> {
        if let Some(side) = stack_of(register) {
            let (cell, half) = self.byte_on(side);
            return self.half(cell, half).ok_or(Untranslated::DeadCell);
        }
        // An operand that the program changes is loaded.
        if register == self.state.p
            && let Ok(byte) = self.code_byte(self.state.pc)
        {
            return Ok(self.number(byte));
        }
        let holder = self.register(register)?;
        let addr = self.whole(holder);
        let is_likely = self.image.facts.features.has(Feature::ReadsStacks);
        if is_likely || self.build.as_cell(addr).is_some() {
            self.guard_marks(barrier::STACK, addr, before)?;
        }
        Ok(self.load(addr))
    }

    fn load_d(&mut self, register: u8, step: i16, before: &State) -> Translation {
        let byte = self.read(register, before)?;
        self.put(D, byte);
        self.advance(register, step);
        Ok(())
    }

    fn destination(&mut self, register: u8, before: &State) -> Translation<Destination> {
        if let Some(side) = stack_of(register) {
            let (cell, half) = self.byte_on(side);
            return Ok(Destination::Stack(cell, half));
        }
        let holder = self.register(register)?;
        let addr = self.whole(holder);
        self.notes.stored.extend(self.build.as_cell(addr).map(Addr));
        self.guard_marks(u8::MAX, addr, before)?;
        Ok(Destination::Memory(addr))
    }

    fn write(&mut self, destination: Destination, byte: Value) {
        match destination {
            Destination::Stack(cell, half) => self.set_half(cell, half, byte),
            Destination::Memory(addr) => self.store(addr, byte),
        }
    }

    fn store_from(&mut self, from: Holder, register: u8, step: i16, before: &State) -> Translation {
        let (destination, byte) = (self.destination(register, before)?, self.whole(from));
        self.write(destination, byte);
        self.advance(register, step);
        Ok(())
    }

    /// R(X), as the device on `port` sees it. Only the emulator knows where a stack's top is.
    fn address_lines(&mut self, port: u8) -> Translation<Value> {
        if stack_of(self.state.x).is_some() && !self.image.machine.board().decodes(port) {
            return Ok(self.number(FLOATING));
        }
        let register = self.register(self.state.x)?;
        Ok(self.whole(register))
    }

    /// Has the runtime drive Q or test a flag.
    fn pins(&mut self, opcode: u8, before: &State) -> Value {
        let none = self.number(0);
        self.pins_at(opcode, none, none, before)
    }

    /// Has the runtime do an instruction's work at the pins. The cycles so far have been counted.
    fn pins_at(&mut self, opcode: u8, byte: Value, address: Value, before: &State) -> Value {
        self.outcome.uses_pins = true;
        let call = Call {
            target: Target::Service(Primitive::Pins),
            arguments: vec![self.number(opcode), byte, address],
            state: Some(self.midway(before)),
        };
        let read = self.build.call(call, 1)[0];
        self.build.extend(Extension::BYTE, read)
    }

    /// The condition that the low two bits of a branch or a skip select.
    fn condition(&mut self, n: u8) -> Value {
        match n & 3 {
            0 => self.number(1),
            1 => {
                let addr = self.number(abi::Q as i64);
                self.load(addr)
            }
            2 => {
                let d = self.whole(D);
                self.build.immediate(Equal, d, 0)
            }
            _ => self.whole(CARRY),
        }
    }

    fn short_branch(&mut self, opcode: u8, before: &State) -> Translation {
        let operand = self.state.pc;
        self.state.pc += 1;
        // `SKP` has no operand to rest on.
        if opcode != 0x38 {
            let target = Addr(operand.0 & 0xFF00 | u16::from(self.code_byte(operand)?));
            let flag = match opcode & 4 {
                0 => self.condition(opcode),
                _ => self.pins(opcode, before),
            };
            self.branch(flag, opcode & 8 == 0, target);
        }
        Ok(())
    }

    fn long_branch(&mut self, n: u8) -> Translation {
        let operand = self.state.pc;
        self.state.pc += 2;
        if n != 8 {
            let target = [self.code_byte(operand)?, self.code_byte(operand + 1)?];
            let flag = self.condition(n);
            self.branch(flag, n & 8 == 0, Addr(u16::from_be_bytes(target)));
        }
        Ok(())
    }

    /// Splits nine bits between DF and D.
    fn put_sum(&mut self, sum: Value) {
        let [low, carry] = [(And, 0xFF), (ShiftRight, 8)];
        for (holder, (binary, number)) in [(D, low), (CARRY, carry)] {
            let part = self.build.immediate(binary, sum, number);
            self.put(holder, part);
        }
    }

    fn shift(&mut self, is_left: bool, rotates: bool) {
        let incoming = match rotates {
            true => self.whole(CARRY),
            false => self.number(0),
        };
        let (d, build) = (self.whole(D), &mut *self.build);
        if is_left {
            let doubled = build.immediate(ShiftLeft, d, 1);
            let sum = build.binary(Add, doubled, incoming);
            let carry = build.immediate(ShiftRight, d, 7);
            self.put_sum(sum);
            self.put(CARRY, carry);
        } else {
            let (halved, top) = (
                build.immediate(ShiftRight, d, 1),
                build.immediate(ShiftLeft, incoming, 7),
            );
            let (byte, carry) = (build.binary(Add, halved, top), build.immediate(And, d, 1));
            self.put(D, byte);
            self.put(CARRY, carry);
        }
    }

    /// A subtraction adds the complement, which is why its DF means "no borrow".
    fn alu(&mut self, n: u8, takes_carry: bool, before: &State) -> Translation {
        let (source, step) = match n & 8 {
            0 => (self.state.x, 0),
            _ => (self.state.p, 1),
        };
        let operand = self.read(source, before)?;
        self.advance(source, step);
        if n & 7 == 0 {
            self.put(D, operand);
            return Ok(());
        }
        let d = self.whole(D);
        let (a, b) = match n & 7 {
            logic @ 1..=3 => {
                let result = self
                    .build
                    .binary([Or, And, Xor][usize::from(logic - 1)], d, operand);
                self.put(D, result);
                return Ok(());
            }
            4 => (d, operand),
            5 => (operand, self.build.immediate(Xor, d, 0xFF)),
            _ => (d, self.build.immediate(Xor, operand, 0xFF)),
        };
        let carry = match takes_carry {
            true => self.whole(CARRY),
            false => self.number(n & 7 != 4),
        };
        let sum = self.build.binary(Add, a, b);
        let sum = self.build.binary(Add, sum, carry);
        self.put_sum(sum);
        Ok(())
    }
}
