//! What the primitive table says of each entry, and the macro that reads it.

use crate::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Computed,
    Threaded,
    Service(Touches),
}

/// What a service may touch besides its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Touches(u8);

impl Touches {
    pub const NOTHING: Self = Self(0);
    pub const READS: Self = Self(1);
    /// Reads and writes memory.
    pub const WRITES: Self = Self(2 | 1);
    /// Memory, and also the stacks or the thread pointer, so only the interpreter can run it.
    pub const REGISTERS: Self = Self(4 | 2 | 1);
    /// Something that a build cannot know: a key, a port, the clock.
    pub const OUTSIDE: Self = Self(8);
    /// Gives other tasks a turn, if any run.
    pub const TURN: Self = Self(16);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Description {
    pub name: &'static str,
    /// The names of the cells taken, deepest first.
    pub takes: &'static [&'static str],
    /// The names of the cells given. One that is also in `takes` is a copy of that cell.
    pub gives: &'static [&'static str],
    pub summary: &'static str,
    pub sort: Sort,
}

/// Where a computed primitive finds its operands.
pub trait Operands {
    /// Pops `N` cells, deepest first, if the stack has them and room for `gives` in their place.
    fn take<const N: usize>(&mut self, gives: usize) -> Option<[Cell; N]>;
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
            $s:ident $s_name:literal ($($s_in:ident)* -- $($s_out:ident)*) [$($s_touch:ident)+] $s_fn:expr;
        )* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum Primitive {
            $(#[doc = $c_doc] $c,)*
            $(#[doc = $t_doc] $t,)*
            $(#[doc = $s_doc] $s,)*
        }

        impl Primitive {
            pub const ALL: &[Self] = &[$(Self::$c,)* $(Self::$t,)* $(Self::$s,)*];

            const DESCRIPTIONS: &[Description] = &[
                $(primitives!(@describe $c_name $c_doc ($($c_in)*) ($($c_out)*) Sort::Computed),)*
                $(primitives!(@describe $t_name $t_doc ($($t_in)*) ($($t_out)*) Sort::Threaded),)*
                $(primitives!(@describe $s_name $s_doc ($($s_in)*) ($($s_out)*)
                    Sort::Service(Touches::NOTHING$(.and($s_touch))+)),)*
            ];

            pub const fn describe(self) -> &'static Description {
                &Self::DESCRIPTIONS[self as usize]
            }

            /// Whether other tasks have their turns after this one.
            pub const fn gives_turn(self) -> bool {
                matches!(self.describe().sort, Sort::Service(touches) if touches.includes(Touches::TURN))
            }

            /// What a code field holds to mean this primitive. Never 0, so empty memory is no word.
            pub const fn code(self) -> Cell {
                self as Cell + 1
            }

            #[inline(always)]
            pub const fn from_code(code: Cell) -> Option<Self> {
                #[allow(non_upper_case_globals)]
                mod codes {
                    $(pub const $c: u16 = super::Primitive::$c.code();)*
                    $(pub const $t: u16 = super::Primitive::$t.code();)*
                    $(pub const $s: u16 = super::Primitive::$s.code();)*
                }
                match code {
                    $(codes::$c => Some(Self::$c),)*
                    $(codes::$t => Some(Self::$t),)*
                    $(codes::$s => Some(Self::$s),)*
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

            /// Runs a service on the first of `cells`, which its results replace.
            pub(crate) fn serve(self, machine: &mut Machine, cells: &mut [Cell; SERVICE_CELLS]) -> Result<(), Stop> {
                match self {
                    $(Self::$s => {
                        const TAKES: usize = Primitive::$s.describe().takes.len();
                        const GIVES: usize = Primitive::$s.describe().gives.len();
                        let service: fn(&mut Machine, [Cell; TAKES]) -> Result<[Cell; GIVES], Stop> = $s_fn;
                        let results = service(machine, std::array::from_fn(|index| cells[index]))?;
                        cells[..GIVES].copy_from_slice(&results);
                        Ok(())
                    })*
                    _ => Err(Fault::NotAWord(crate::Addr(self.code())).into()),
                }
            }
        }
    };

    (@describe $name:literal $doc:literal ($($takes:ident)*) ($($gives:ident)*) $sort:expr) => {
        Description {
            name: $name,
            takes: &[$(stringify!($takes)),*],
            gives: &[$(stringify!($gives)),*],
            summary: $doc.trim_ascii(),
            sort: $sort,
        }
    };
}

pub(super) use primitives;
