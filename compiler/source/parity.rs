//! Seven-bit text whose eighth bit was set by a serial line or a disk system.

use super::encoding::STRAYS;

/// The rule that sets bit 7.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parity {
    Mark,
    Even,
    Odd,
}

impl Parity {
    const ALL: [Self; 3] = [Self::Mark, Self::Even, Self::Odd];

    /// The rule that `bytes` follow, if they show enough of it to rule out chance.
    pub fn of<'a>(bytes: impl Iterator<Item = &'a u8> + Clone) -> Option<Self> {
        const ENOUGH: usize = 8;
        let parity = Self::ALL
            .into_iter()
            .find(|parity| parity.fits(bytes.clone()))?;
        let marked = bytes.clone().filter(|byte| !byte.is_ascii()).take(ENOUGH);
        (marked.count() == ENOUGH && bytes.clone().any(|byte| byte & 0x7F == b' '))
            .then_some(parity)
    }

    /// Whether all of `bytes` but a stray or two are text under this rule. Blanks and line ends may lack the bit,
    /// since they are often added afterwards.
    pub fn fits<'a>(self, mut bytes: impl Iterator<Item = &'a u8>) -> bool {
        let mut controls = 0;
        bytes.all(|&byte| match byte & 0x7F {
            b' ' | b'\t' | b'\n' | b'\x0C' | b'\r' => true,
            b'!'..=b'~' => match self {
                Self::Mark => !byte.is_ascii(),
                Self::Even => byte.count_ones() % 2 == 0,
                Self::Odd => byte.count_ones() % 2 == 1,
            },
            _ => {
                controls += 1;
                controls <= STRAYS
            }
        })
    }
}

pub fn strip(bytes: &mut [u8]) {
    bytes.iter_mut().for_each(|byte| *byte &= 0x7F);
}
