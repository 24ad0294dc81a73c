//! Why a word is slower than it might be.

use forthc_runtime::{Addr, Primitive};

/// Why a word is not fixed, or not compiled at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    UnevenPaths,
    UnevenLoop,
    TooManyCells,
    CallersReturn,
    UnbalancedReturn,
    /// It runs this primitive on something that is only known at run time.
    Dynamic(Primitive),
    /// It needs the interpreter for this primitive.
    Machine(Primitive),
    /// It runs a CODE word that is left to the emulator.
    MachineCode(Untranslated),
    /// It calls the general word with this thread.
    Calls(Addr),
    Patched,
    NoThread,
    TooLarge,
}

impl Obstacle {
    pub const EXECUTE: Self = Self::Dynamic(Primitive::Execute);

    /// Whether the word may be tame enough when seen together with its caller.
    pub fn depends_on_caller(self) -> bool {
        matches!(
            self,
            Self::UnevenPaths
                | Self::CallersReturn
                | Self::UnbalancedReturn
                | Self::Dynamic(
                    Primitive::Pick | Primitive::Roll | Primitive::Execute | Primitive::Catch
                )
        )
    }

    /// The reason, as it reads after a word's name. `name` names a thread.
    pub fn explain(self, name: impl Fn(Addr) -> String) -> String {
        match self {
            Self::UnevenPaths => "leaves different depths on different paths".into(),
            Self::UnevenLoop => "changes a stack's depth with each pass of a loop".into(),
            Self::TooManyCells => "works on too many cells for registers".into(),
            Self::CallersReturn => "reaches into its caller's return stack".into(),
            Self::UnbalancedReturn => "returns to an address that it put there itself".into(),
            Self::Dynamic(Primitive::Catch) => {
                "catches exceptions, and so must know the stack's depth".into()
            }
            Self::Dynamic(primitive) => format!(
                "uses `{}` on what is only known at run time",
                primitive.describe().name
            ),
            Self::Machine(primitive) => format!(
                "hands the stacks to the machine for `{}`",
                primitive.describe().name
            ),
            Self::MachineCode(reason) => format!("calls machine code that {}", reason.explain()),
            Self::Calls(thread) => format!("calls `{}`, which has no fixed effect", name(thread)),
            Self::Patched => "runs code that the program patches".into(),
            Self::NoThread => "does not start with a word".into(),
            Self::TooLarge => "has more paths than the compiler follows".into(),
        }
    }
}

/// Why a CODE word is left to the emulator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Untranslated {
    ComputedJump,
    MovesThread,
    Changes,
    Strays,
    Stops,
    StackAddress,
    DeadCell,
    HalfCell,
    SpecialMemory,
    TooLong,
    Z80,
}

impl Untranslated {
    /// The reason, as it reads after a word's name.
    pub fn explain(self) -> &'static str {
        match self {
            Self::ComputedJump => "jumps to a computed address",
            Self::MovesThread => "moves the thread pointer by a computed distance",
            Self::Changes => "changes while the program runs",
            Self::Strays => "runs outside the dictionary",
            Self::Stops => "may idle, or run an undefined opcode",
            Self::StackAddress => "uses R9 or R2 as a number",
            Self::DeadCell => "reads what lies beyond the top of a stack",
            Self::HalfCell => "leaves a stack's register in the middle of a cell",
            Self::SpecialMemory => "reaches a stack, the display or the first bytes of memory",
            Self::TooLong => "moves a stack in a loop, or is too long",
            Self::Z80 => "is for the Z80, which is always emulated",
        }
    }
}
