//! The MC146818: a clock and calendar with an alarm, a periodic interrupt and 50 bytes of RAM.
//!
//! Its time is counted in tics, each as long as its own periodic interrupt says, so a program sees
//! the same times however fast it is run. An update takes no time, and so is never under way.

use std::time::Duration;

pub(super) const SECONDS: usize = 0x0;
pub(super) const MINUTES: usize = 0x2;
pub(super) const HOURS: usize = 0x4;
pub(super) const WEEKDAY: usize = 0x6;
pub(super) const DAY: usize = 0x7;
pub(super) const MONTH: usize = 0x8;
pub(super) const YEAR: usize = 0x9;
const RATES: usize = 0xA;
const MODES: usize = 0xB;
const EVENTS: usize = 0xC;
const POWER: usize = 0xD;

/// Among the events, and among the modes as what lets each interrupt.
const PERIODIC: u8 = 0x40;
const ALARM: u8 = 0x20;
const UPDATE: u8 = 0x10;
/// Among the modes.
const IS_BEING_SET: u8 = 0x80;
const IS_BINARY: u8 = 0x04;
const HAS_24_HOURS: u8 = 0x02;
/// Among the rates.
const DIVIDER_RESET: u8 = 0x60;
const SLOW_CRYSTAL: u8 = 0x20;
const AFTERNOON: u8 = 0x80;
/// An alarm register from here up matches any time.
const ANY: u8 = 0xC0;
const SECOND: Duration = Duration::from_secs(1);

pub(super) struct Rtc {
    registers: [u8; 64],
    selected: usize,
    /// The tics that have been turned into time, their length, and what they leave of a second.
    tics: u64,
    tic: Duration,
    fraction: Duration,
}

impl Default for Rtc {
    fn default() -> Self {
        let mut registers = [0; _];
        registers[WEEKDAY..=MONTH].fill(1);
        registers[POWER] = 0x80;
        Self {
            registers,
            selected: 0,
            tics: 0,
            tic: crate::devices::board::Model::Card.tic(),
            fraction: Duration::ZERO,
        }
    }
}

impl Rtc {
    pub fn select(&mut self, register: u8) {
        self.selected = usize::from(register) % self.registers.len();
    }

    pub fn read(&mut self) -> u8 {
        match self.selected {
            EVENTS => {
                u8::from(self.wants_service()) << 7 | std::mem::take(&mut self.registers[EVENTS])
            }
            register => self.registers[register],
        }
    }

    pub fn write(&mut self, byte: u8) {
        match self.selected {
            EVENTS | POWER => {}
            register @ (SECONDS | RATES) => self.registers[register] = byte & 0x7F,
            register => self.registers[register] = byte,
        }
        if self.selected == SECONDS {
            self.fraction = Duration::ZERO;
        }
        self.tic = self.period().unwrap_or(self.tic);
    }

    fn has_mode(&self, mode: u8) -> bool {
        self.registers[MODES] & mode != 0
    }

    pub fn wants_service(&self) -> bool {
        self.has_mode(self.registers[EVENTS])
    }

    fn is_running(&self) -> bool {
        self.registers[RATES] & DIVIDER_RESET != DIVIDER_RESET
    }

    /// The time between periodic events, if there are any.
    fn beat(&self) -> Option<Duration> {
        let rate = match self.registers[RATES] & 0xF {
            0 => return None,
            rate @ ..=2 if self.registers[RATES] & SLOW_CRYSTAL != 0 => rate + 7,
            rate => rate,
        };
        Some(SECOND / (1 << (16 - rate)))
    }

    /// How often it interrupts, if it does so regularly.
    pub fn period(&self) -> Option<Duration> {
        let periodic = self.beat().filter(|_| self.has_mode(PERIODIC));
        let each_second = self.has_mode(UPDATE) && !self.has_mode(IS_BEING_SET);
        (periodic.or(each_second.then_some(SECOND))).filter(|_| self.is_running())
    }

    /// Lets time pass, until so many `tics` have in all.
    pub fn catch_up(&mut self, tics: u64) {
        let passed = tics.saturating_sub(self.tics);
        self.tics += passed;
        if passed == 0 || !self.is_running() {
            return;
        }
        self.registers[EVENTS] |= self.beat().map_or(0, |_| PERIODIC);
        self.fraction += self.tic * u32::try_from(passed).unwrap_or(u32::MAX);
        while let Some(rest) = self.fraction.checked_sub(SECOND) {
            self.fraction = rest;
            if !self.has_mode(IS_BEING_SET) {
                self.update();
            }
        }
    }

    /// The number in a register of the time or the date. Hours go from 0 to 23.
    fn number(&self, register: usize) -> u8 {
        let decoded = |byte: u8| match self.has_mode(IS_BINARY) {
            true => byte,
            false => (byte >> 4) * 10 + (byte & 0xF),
        };
        match self.registers[register] {
            hours if register == HOURS && !self.has_mode(HAS_24_HOURS) => {
                decoded(hours & !AFTERNOON) % 12 + hours / AFTERNOON * 12
            }
            byte => decoded(byte),
        }
    }

    pub fn set_number(&mut self, register: usize, number: u8) {
        let (number, mark) = match register == HOURS && !self.has_mode(HAS_24_HOURS) {
            true => ((number + 11) % 12 + 1, number / 12 * AFTERNOON),
            false => (number, 0),
        };
        let encoded = match self.has_mode(IS_BINARY) {
            true => number,
            false => (number / 10) << 4 | (number % 10),
        };
        self.registers[register] = encoded | mark;
    }

    /// Counts a register on, and says whether it has gone round.
    fn count(&mut self, register: usize, first: u8, last: u8) -> bool {
        let number = self.number(register);
        self.set_number(register, if number < last { number + 1 } else { first });
        number >= last
    }

    fn update(&mut self) {
        if self.count(SECONDS, 0, 59) && self.count(MINUTES, 0, 59) && self.count(HOURS, 0, 23) {
            let days = match self.number(MONTH) {
                2 => 28 + u8::from(self.number(YEAR).is_multiple_of(4)),
                4 | 6 | 9 | 11 => 30,
                _ => 31,
            };
            self.count(WEEKDAY, 1, 7);
            if self.count(DAY, 1, days) && self.count(MONTH, 1, 12) {
                self.count(YEAR, 0, 99);
            }
        }
        let matches = |&time: &usize| {
            let alarm = self.registers[time + 1];
            alarm >= ANY || alarm == self.registers[time]
        };
        let rings = [SECONDS, MINUTES, HOURS].iter().all(matches);
        self.registers[EVENTS] |= UPDATE | if rings { ALARM } else { 0 };
    }
}
