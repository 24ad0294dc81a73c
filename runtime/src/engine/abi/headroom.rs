//! The *headroom* of a recursive word: how many cells are free on each stack.
//!
//! Both counts share one integer, so that a call passes one register, and one subtraction and one
//! test serve both stacks. The return stack's is in the low 16 bits, and the data stack's above.

/// What a cell of the data stack counts for.
pub const DATA_CELL: i64 = 1 << 16;
/// One of these bits is set just when one of the counts is negative.
pub const SIGNS: i64 = -0x7FFF_8000;

/// So many cells of the data stack and of the return stack.
pub const fn of([data, returns]: [usize; 2]) -> i64 {
    data as i64 * DATA_CELL + returns as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_shows_a_lack_on_either_stack() {
        let counts = [0, 1, 2, 2560, 32767];
        let pairs = counts.map(|data| counts.map(|returns| [data, returns]));
        for &free in pairs.as_flattened() {
            for &needed in pairs.as_flattened() {
                let lacks = free[0] < needed[0] || free[1] < needed[1];
                assert_eq!((of(free) - of(needed)) & SIGNS != 0, lacks);
            }
        }
    }
}
