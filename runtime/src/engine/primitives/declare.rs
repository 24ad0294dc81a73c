//! What the primitive table says of each entry, and the macro that reads it.

use std::ops::Range;

use super::reach::{Access, Bounds};
use crate::vm::cell::Cell;
use crate::vm::layout::{DICTIONARY, Layout};

/// From one primitive's code to the next's.
pub const CODE_STRIDE: Cell = 16;

pub(super) const fn code_of(number: Cell) -> Cell {
    DICTIONARY.0 + number * CODE_STRIDE
}

/// The inverse of [`code_of`]. What is no primitive's code gives no primitive's number.
#[inline(always)]
pub(crate) const fn number_of(code: Cell) -> Cell {
    (code.wrapping_sub(DICTIONARY.0)).rotate_right(CODE_STRIDE.ilog2())
}

/// How a primitive is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// By a function of its operands, in the table.
    Computed,
    /// By each engine, as it works on the registers.
    Threaded,
    /// By a Rust function.
    Service,
}

/// What a service does besides reaching memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effects(u8);

impl Effects {
    pub(super) const NONE: Self = Self(0);
    /// It learns or does something that a build cannot: a key, a port, the clock.
    pub const OUTSIDE: Self = Self(1);
    /// It gives other tasks a turn, if any run.
    pub const TURN: Self = Self(2);
    /// It ends every word that is running.
    pub const ENDS: Self = Self(4);
    /// It only moves bytes: it is quick, cannot fail, and calls no device.
    pub const BULK: Self = Self(8);

    pub(super) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether all of `other` are among these.
    pub const fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

/// A primitive's row in the table.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// What a dialect's source calls it.
    pub name: &'static str,
    /// The names of the cells taken, deepest first.
    pub takes: &'static [&'static str],
    /// The names of the cells given. One that is also in `takes` is a copy of that cell.
    pub gives: &'static [&'static str],
    /// What a glossary says of it.
    pub summary: &'static str,
    /// How it is defined.
    pub sort: Sort,
    /// None but a service's.
    pub effects: Effects,
    /// All the memory that a service may use. Without a reach it may use any, and the stacks and
    /// the thread pointer too, so only the interpreter runs it.
    pub reach: Option<&'static [Access]>,
}

impl Description {
    /// Whether a call of a service with such `operands` may write one of `bytes`, which may be
    /// those of a private variable. A host's callbacks are not allowed for.
    pub fn may_write(
        &self,
        bytes: Range<usize>,
        is_private: bool,
        operands: &Bounds,
        layout: &Layout,
    ) -> bool {
        let meets = |access: &Access| {
            let extent = access.extent(layout, operands);
            let may_reach = access.writes && (access.is_fixed() || !is_private);
            may_reach && extent.start < bytes.end && bytes.start < extent.end
        };
        self.reach.is_none_or(|reach| reach.iter().any(meets))
    }
}

/// Where a computed primitive finds its operands.
pub trait Operands {
    /// Pops `N` cells, deepest first, if the stack has them and room for `gives` in their place.
    fn take<const N: usize>(&mut self, gives: usize) -> Option<[Cell; N]>;
    /// Pushes cells, deepest first, for which `take` has found room.
    fn give<const N: usize>(&mut self, cells: [Cell; N]);
}

macro_rules! primitives {
    (
        computed { $(
            #[doc = $c_doc:literal]
            $c:ident $c_name:literal ($($c_in:ident)* -- $($c_out:ident)*) { $($c_body:tt)* }
        )* }
        threaded { $(
            #[doc = $t_doc:literal]
            $t:ident $t_name:literal ($($t_in:ident)* -- $($t_out:ident)*)
        )* }
        services { $(
            #[doc = $s_doc:literal]
            $s:ident $s_name:literal ($($s_in:ident)* -- $($s_out:ident)*) [$($s_effect:ident)*]
            $({ $($s_access:tt)* })?
        )* }
    ) => {
        /// An operation that is not written in Forth.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum Primitive {
            $(#[doc = $c_doc] $c,)*
            $(#[doc = $t_doc] $t,)*
            $(#[doc = $s_doc] $s,)*
        }

        impl Primitive {
            /// How many are computed or threaded. Those come first.
            pub(crate) const BEFORE_SERVICES: usize = [$(Self::$c,)* $(Self::$t,)*].len();
            /// In the order of their codes.
            pub const ALL: &[Self] = &[$(Self::$c,)* $(Self::$t,)* $(Self::$s,)*];

            const DESCRIPTIONS: &[Description] = &[
                $(primitives!(@describe $c_name $c_doc ($($c_in)*) ($($c_out)*) Computed [] None),)*
                $(primitives!(@describe $t_name $t_doc ($($t_in)*) ($($t_out)*) Threaded [] None),)*
                $(primitives!(@describe $s_name $s_doc ($($s_in)*) ($($s_out)*)
                    Service [$($s_effect)*] primitives!(@reach ($($s_in)*) $({ $($s_access)* })?)),)*
            ];

            /// Its row in the table.
            #[inline(always)]
            pub const fn describe(self) -> &'static Description {
                &Self::DESCRIPTIONS[self as usize]
            }

            /// Whether other tasks have their turns after this one.
            pub const fn gives_turn(self) -> bool {
                self.describe().effects.includes(Effects::TURN)
            }

            /// What a code field holds to mean this primitive. It is an address at the bottom of the
            /// dictionary, so that a dialect can lay the primitive's parameter field there.
            pub const fn code(self) -> Cell {
                code_of(self as Cell + 1)
            }

            /// The primitive that a code field means, if it holds the code of one.
            #[inline(always)]
            pub const fn from_code(code: Cell) -> Option<Self> {
                Self::from_number(number_of(code))
            }

            /// The primitive that has this place in the table, counting from 1.
            #[inline(always)]
            pub(crate) const fn from_number(number: Cell) -> Option<Self> {
                #[allow(non_upper_case_globals)]
                mod numbers {
                    $(pub const $c: u16 = super::Primitive::$c as u16 + 1;)*
                    $(pub const $t: u16 = super::Primitive::$t as u16 + 1;)*
                    $(pub const $s: u16 = super::Primitive::$s as u16 + 1;)*
                }
                match number {
                    $(numbers::$c => Some(Self::$c),)*
                    $(numbers::$t => Some(Self::$t),)*
                    $(numbers::$s => Some(Self::$s),)*
                    _ => None,
                }
            }

            /// Runs a computed primitive. `None` if its operands are missing or it divides by
            /// zero, and for the other sorts.
            #[inline(always)]
            #[allow(unused_variables)]
            pub fn compute(self, stack: &mut impl Operands) -> Option<()> {
                match self {
                    $(Self::$c => {
                        let [$($c_in),*] = stack.take(Self::$c.describe().gives.len())?;
                        $($c_body)*
                        stack.give([$($c_out),*]);
                    })*
                    _ => return None,
                }
                Some(())
            }
        }
    };

    (@describe $name:literal $doc:literal ($($takes:ident)*) ($($gives:ident)*) $sort:ident [$($effect:ident)*] $reach:expr) => {
        Description {
            name: $name,
            takes: &[$(stringify!($takes)),*],
            gives: &[$(stringify!($gives)),*],
            summary: $doc.trim_ascii(),
            sort: Sort::$sort,
            effects: Effects::NONE$(.and(Effects::$effect))*,
            reach: $reach,
        }
    };

    (@reach ($($takes:ident)*)) => { None };
    // In a reach, each operand's name stands for that operand.
    (@reach ($($takes:ident)*) { $($access:tt)* }) => {{
        #[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
        const REACH: &[Access] = {
            enum Index { $($takes),* }
            $(const $takes: Term = Term::Operand(Index::$takes as usize);)*
            &[$($access)*]
        };
        Some(REACH)
    }};
}

pub(super) use primitives;
