//! The Hitachi LM054: an HD44780 controller and one line of eight characters.
//!
//! The card uses bit 7 of a byte to tell a character from a command. So the command that sets the
//! cursor's address cannot be given, and the cursor is moved by steps.

pub const COLUMNS: usize = 8;
/// The controller holds a longer line than shows.
const CELLS: usize = 80;
const CHARACTER: u8 = 0x80;

pub(super) struct Lcd {
    cells: [u8; CELLS],
    cursor: usize,
    /// The cell in the leftmost column.
    first: usize,
    is_on: bool,
    writes_rightward: bool,
    /// Whether the line moves under the cursor at each character.
    scrolls: bool,
    /// Characters are being taken as the dots of new glyphs, which do not show here.
    is_defining: bool,
}

impl Default for Lcd {
    fn default() -> Self {
        Self {
            cells: [b' '; CELLS],
            cursor: 0,
            first: 0,
            is_on: false,
            writes_rightward: true,
            scrolls: false,
            is_defining: false,
        }
    }
}

fn step(cell: &mut usize, is_rightward: bool) {
    *cell = (*cell + if is_rightward { 1 } else { CELLS - 1 }) % CELLS;
}

impl Lcd {
    pub fn latch(&mut self, byte: u8) {
        let bit = |number: u8| byte >> number & 1 != 0;
        match byte {
            CHARACTER.. if self.is_defining => {}
            CHARACTER.. => self.put(byte - CHARACTER),
            0x01 => {
                (self.cells, self.writes_rightward) = ([b' '; CELLS], true);
                self.go_home();
            }
            0x02..=0x03 => self.go_home(),
            0x04..=0x07 => (self.writes_rightward, self.scrolls) = (bit(1), bit(0)),
            0x08..=0x0F => self.is_on = bit(2),
            0x10..=0x17 => step(&mut self.cursor, bit(2)),
            0x18..=0x1F => step(&mut self.first, !bit(2)),
            0x40..=0x7F => self.is_defining = true,
            0x00 | 0x20..=0x3F => {}
        }
    }

    fn go_home(&mut self) {
        (self.cursor, self.first, self.is_defining) = (0, 0, false);
    }

    fn put(&mut self, character: u8) {
        self.cells[self.cursor] = character;
        step(&mut self.cursor, self.writes_rightward);
        if self.scrolls {
            step(&mut self.first, self.writes_rightward);
        }
    }

    pub fn shown(&self) -> [u8; COLUMNS] {
        std::array::from_fn(|column| match self.cells[(self.first + column) % CELLS] {
            character @ b' '..=b'~' if self.is_on => character,
            _ => b' ',
        })
    }
}
