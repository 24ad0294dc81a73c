//! The ACE CPU card: which chip is on which port, and what hangs on the 6821.

use std::time::Duration;

use super::Chips;
use super::converter::{CHANNELS, Converter};
use super::digits::{DIGITS, Digits, glyph_of};
use super::lcd::{COLUMNS, Lcd};
use super::pia::{Side, register_at};
use super::rtc::{self, Rtc};
use super::uart::Uart;
use crate::Stop;
use crate::devices::board::{Moment, Port};
use crate::devices::terminal::Console;

const CLOCK_SELECT: u8 = 1;
const CLOCK_DATA: u8 = 2;
pub const PIA_PORT: u8 = 4;
const UART_CONTROL: u8 = 5;
const UART_DATA: u8 = 6;
/// What pins read that nothing drives.
const PULLED_UP: u8 = 0xFF;

/// The devices of the ACE CPU card, as one who stands before it sees and sets them.
#[derive(Default)]
pub struct Card {
    /// Side A is a bus for the displays and the converter. Side B controls the converter.
    sides: [Side; 2],
    digits: Digits,
    lcd: Lcd,
    converter: Converter,
    clock: Rtc,
    uart: Uart,
}

impl Card {
    /// What the eight LED digits show, with a `.` after each whose point is lit.
    pub fn digits(&self) -> String {
        let glyphs = self.digits.0.into_iter().map(glyph_of);
        let shown = glyphs.flat_map(|(glyph, has_point)| [Some(glyph), has_point.then_some('.')]);
        shown.flatten().collect()
    }

    /// The eight characters on the LCD.
    pub fn lcd(&self) -> String {
        String::from_iter(self.lcd.shown().map(char::from))
    }

    /// Sets what the converter's four channels measure.
    pub fn set_channels(&mut self, levels: [u8; CHANNELS]) {
        self.converter.channels = levels;
    }

    /// Sets the clock. Hours go from 0 to 23.
    pub fn set_time(&mut self, hours: u8, minutes: u8, seconds: u8) {
        self.clock.set_number(rtc::HOURS, hours % 24);
        self.clock.set_number(rtc::MINUTES, minutes % 60);
        self.clock.set_number(rtc::SECONDS, seconds % 60);
    }

    /// Sets the calendar, and with it the day of the week, of which Sunday is 1.
    pub fn set_date(&mut self, year: u16, month: u8, day: u8) {
        // A year that starts in March has its leap day last.
        let years = u32::from(year) + 400 - u32::from(month < 3);
        let months = (u32::from(month) + 9) % 12;
        let days = years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5;
        let weekday = (days + u32::from(day) + 2) % 7 + 1;
        self.clock.set_number(rtc::WEEKDAY, weekday as u8);
        self.clock.set_number(rtc::DAY, day % 100);
        self.clock.set_number(rtc::MONTH, month % 100);
        self.clock.set_number(rtc::YEAR, (year % 100) as u8);
    }

    /// The bytes that the digits were sent, and the LCD's characters.
    pub(crate) fn displays(&self) -> ([u8; DIGITS], [u8; COLUMNS]) {
        (self.digits.0, self.lcd.shown())
    }

    /// What is put on the pins of a `side` from outside the 6821.
    fn outside(&self, side: usize) -> u8 {
        let converted = self.converter.output(self.sides[1].pins(PULLED_UP));
        converted.filter(|_| side == 0).unwrap_or(PULLED_UP)
    }

    /// A display takes what is on side A as its strobe falls.
    fn write_pia(&mut self, address: u16, byte: u8) {
        let (side, is_control) = register_at(address);
        let was_high = self.sides[side].strobe();
        self.sides[side].write(is_control, byte);
        self.converter.follow(self.sides[1].pins(PULLED_UP));
        let bus = self.sides[0].pins(self.outside(0));
        match (was_high && !self.sides[side].strobe(), side) {
            (false, _) => {}
            (true, 0) => self.digits.latch(bus),
            (true, _) => self.lcd.latch(bus),
        }
    }
}

impl Chips for Card {
    fn read(
        &mut self,
        port: Port,
        at: Moment,
        line: Option<&mut Console>,
    ) -> Result<Option<u8>, Stop> {
        self.clock.catch_up(at.elapsed);
        Ok(Some(match port.number() {
            CLOCK_DATA => self.clock.read(),
            PIA_PORT => {
                let (side, is_control) = register_at(at.address);
                self.sides[side].read(is_control, self.outside(side))
            }
            UART_CONTROL => self.uart.status(line, self.clock.wants_service())?,
            UART_DATA => self.uart.receive(line)?,
            _ => return Ok(None),
        }))
    }

    fn write(
        &mut self,
        port: Port,
        byte: u8,
        at: Moment,
        line: &mut Console,
    ) -> Result<bool, Stop> {
        self.clock.catch_up(at.elapsed);
        match port.number() {
            CLOCK_SELECT => self.clock.select(byte),
            CLOCK_DATA => self.clock.write(byte),
            PIA_PORT => self.write_pia(at.address, byte),
            UART_CONTROL => self.uart.set_control(byte),
            UART_DATA => self.uart.send(byte, line)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn period(&self) -> Option<Option<Duration>> {
        Some(self.clock.period())
    }

    fn as_card(&mut self) -> Option<&mut Card> {
        Some(self)
    }
}
