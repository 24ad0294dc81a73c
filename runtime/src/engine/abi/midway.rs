//! How native code deoptimises in the middle of a CODE word.
//!
//! Its frame state has the thread pointer that the word began with, and each stack's cells as the
//! word has left them so far. The processor's state goes to [`MIDWAY`](super::MIDWAY), as these
//! cells, and the emulator carries on from there.

/// The word's execution token. Zero says that no word is under way.
pub const WORD: usize = 0;
/// For each stack, how many of the frame state's cells lie above the top that the word began with.
pub const SCRATCH: usize = 1;
/// For each stack, how far its register has moved.
pub const MOVED: usize = 3;
/// The machine cycles that are still to be counted.
pub const CYCLES: usize = 5;
/// How many changes follow. Each has a [`Place`] in its high byte, and that place's new value.
pub const CHANGES: usize = 6;
/// The most cells in all.
pub const CELLS: usize = CHANGES + 1 + Place::COUNT;

/// One byte of the processor's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Low(u8),
    High(u8),
    D,
    Carry,
    T,
    Interrupts,
    X,
    P,
}

impl Place {
    const COUNT: usize = 38;
    const SINGLES: [Self; 6] = [
        Self::D,
        Self::Carry,
        Self::T,
        Self::Interrupts,
        Self::X,
        Self::P,
    ];

    pub fn number(self) -> u8 {
        match self {
            Self::Low(register) => 2 * register,
            Self::High(register) => 2 * register + 1,
            single => 32 + Self::SINGLES.iter().take_while(|&&it| it != single).count() as u8,
        }
    }

    pub(crate) fn numbered(number: u8) -> Self {
        match number {
            0..32 if number.is_multiple_of(2) => Self::Low(number / 2),
            0..32 => Self::High(number / 2),
            _ => Self::SINGLES[usize::from(number - 32)],
        }
    }
}
