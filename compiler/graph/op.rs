//! Instructions.
//!
//! Every value is a 64-bit integer, and arithmetic wraps there. A Forth cell is held sign-extended,
//! so `+` is an [`Add`](Binary::Add) and an [`Extend`](Op::Extend). Keeping the two apart is what lets
//! the optimiser prove the second needless, and leave the arithmetic that C would have.

use forthc_runtime::vm::settings::ByteOrder;
use forthc_runtime::{Addr, Primitive};

use super::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Belongs to no block.
    Const(i64),
    /// One of a block's parameters.
    Param(Type),
    Binary(Binary, Value, Value),
    Extend(Extension, Value),
    /// The second operand if the first is not zero, else the third.
    Select(Value, Value, Value),
    /// What a stack's pointer is when it is empty. Like `Limit`, it stays put while native code runs.
    Base(Side),
    /// What a stack's pointer is when it is full.
    Limit(Side),
    /// Which of these marks of the write-barrier map are set for 1, 2, 4 or 8 bytes at an address.
    Marks(u8, u8, Value),
    /// The address is from 0 to FFFF, or in the wrap-around mirror just after that. A constant
    /// beyond those is a byte of the 1802's state.
    Load(Access, Value),
    /// Takes the address and then the value. It ignores the write barrier.
    Store(Access, Value, Value),
    /// Deoptimises if the value is not zero.
    Guard(Value, Box<FrameState>),
    Call(Box<Call>),
    /// Takes so many steps from the machine's fuel, for a later poll to notice.
    Spend(Value),
    /// Adds so many machine cycles to the 1802's count.
    Elapse(Value),
    /// One of the results of a call, which it follows in the same block.
    Result(Value, usize),
    /// The exception to 64-bit integers: it works on vectors of [`LANES`] cells.
    Vector(Lanewise, Vec<Value>),
}

/// What a value holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// 64 bits.
    Integer,
    /// [`LANES`] cells.
    Vector,
}

pub const LANES: i64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lanewise {
    /// An integer's low bits in every lane.
    Splat,
    /// In each lane, its number times this.
    Steps(i64),
    /// Not a shift or a division.
    Binary(Binary),
    ShiftLeft(u32),
    /// By a count, and whether it brings in zeros.
    ShiftRight(u32, bool),
    Select,
    /// The sum of the lanes, as a cell.
    Total,
    /// From consecutive places, the first at an address.
    Load(Width),
    /// To consecutive places. For bytes, each lane is from 0 to 255.
    Store(Width),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// The high 64 bits of the signed product.
    MultiplyHigh,
    /// Toward zero. The divisor is not zero, and the quotient fits.
    Divide(Division),
    Remainder(Division),
    And,
    Or,
    Xor,
    /// The count is taken modulo 64.
    ShiftLeft,
    /// Keeps the sign.
    ShiftRight,
    /// Comparisons are signed, and give 0 or 1.
    Equal,
    Unequal,
    Less,
    AtMost,
    /// Whether the difference is negative in 16 bits, as some dialects' loops ask.
    Precedes,
    /// The difference as an unsigned cell, on which the other dialects' loops end.
    Above,
}

/// What is known of a division's operands, which only matters to its speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Division {
    Wide,
    /// They and the quotient fit in 32 bits.
    Signed,
    /// They fit in 32 bits, and are not negative.
    Unsigned,
}

impl Binary {
    pub fn apply(self, a: i64, b: i64) -> i64 {
        match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::MultiplyHigh => ((i128::from(a) * i128::from(b)) >> 64) as i64,
            // A guard keeps a division by zero from being reached.
            Self::Divide(_) => a.checked_div(b).unwrap_or(0),
            Self::Remainder(_) => a.checked_rem(b).unwrap_or(0),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft => a.wrapping_shl(b as u32),
            Self::ShiftRight => a.wrapping_shr(b as u32),
            Self::Equal => (a == b).into(),
            Self::Unequal => (a != b).into(),
            Self::Less => (a < b).into(),
            Self::AtMost => (a <= b).into(),
            Self::Precedes => ((a.wrapping_sub(b) as i16) < 0).into(),
            Self::Above => (a.wrapping_sub(b) as u16).into(),
        }
    }

    pub fn commutes(self) -> bool {
        use Binary::*;
        matches!(self, Add | Multiply | And | Or | Xor | Equal | Unequal)
    }

    pub fn compares(self) -> bool {
        use Binary::*;
        matches!(self, Equal | Unequal | Less | AtMost | Precedes)
    }

    /// The comparison that holds of `a` and `b` just when this one does not.
    pub fn negated(self, a: Value, b: Value) -> Option<(Self, Value, Value)> {
        match self {
            Self::Equal => Some((Self::Unequal, a, b)),
            Self::Unequal => Some((Self::Equal, a, b)),
            Self::Less => Some((Self::AtMost, b, a)),
            Self::AtMost => Some((Self::Less, b, a)),
            _ => None,
        }
    }
}

/// Keeps the low bits of a value, and fills the rest with zeros or with their sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Extension {
    pub bits: u32,
    pub signed: bool,
}

impl Extension {
    pub const BYTE: Self = Self::new(8, false);
    pub const CELL: Self = Self::new(16, true);
    pub const UNSIGNED: Self = Self::new(16, false);
    pub const DOUBLE: Self = Self::new(32, true);
    pub const UNSIGNED_DOUBLE: Self = Self::new(32, false);

    const fn new(bits: u32, signed: bool) -> Self {
        Self { bits, signed }
    }

    /// The least value that it gives.
    pub const fn min(self) -> i64 {
        if self.signed {
            -1 << (self.bits - 1)
        } else {
            0
        }
    }

    /// The greatest value that it gives.
    pub const fn max(self) -> i64 {
        self.min() + self.mask()
    }

    pub const fn mask(self) -> i64 {
        (1 << self.bits) - 1
    }

    pub const fn apply(self, value: i64) -> i64 {
        (value.wrapping_sub(self.min()) & self.mask()) + self.min()
    }
}

/// One of the two stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Data,
    Return,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Data, Self::Return];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Byte,
    Cell(ByteOrder),
}

impl Width {
    pub const fn bytes(self) -> i64 {
        match self {
            Self::Byte => 1,
            Self::Cell(_) => 2,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub width: Width,
    /// It goes through a stack pointer, and so stays in the stack area.
    pub on_stack: bool,
    /// It loads a cell zero-extended.
    pub unsigned: bool,
}

impl Access {
    /// What a store and then a load make of a value.
    pub const fn extension(self) -> Extension {
        match self.width {
            Width::Byte => Extension::BYTE,
            Width::Cell(_) if self.unsigned => Extension::UNSIGNED,
            Width::Cell(_) => Extension::CELL,
        }
    }
}

/// What a function holds of the stacks at a point where it may deoptimise.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FrameState {
    /// Deepest first.
    pub data: Vec<Value>,
    /// Deepest first, and then the address at which to go on. An adapter, which has no frame on the
    /// Forth stacks, has neither.
    pub returns: Vec<Value>,
    /// The frames that tail calls did not push. Each is a place in `returns` that holds their
    /// count in place of a cell, and the return address that they all have.
    pub elided: Vec<(usize, Addr)>,
    /// In a general function, the two stack pointers under those cells.
    pub pointers: Vec<Value>,
    /// In the middle of a CODE word, the cells of a [`midway`](forthc_runtime::engine::abi::midway)
    /// state.
    pub midway: Vec<Value>,
    /// Stores that a loop has put off, to be made first and in this order: each a width, an address
    /// and a value.
    pub deferred: Vec<(Width, [Value; 2])>,
}

impl FrameState {
    pub fn values(&self) -> impl Iterator<Item = Value> {
        let cells = self.data.iter().chain(&self.returns);
        let deferred = self.deferred.iter().flat_map(|(_, operands)| operands);
        (cells.chain(&self.midway).chain(&self.pointers))
            .chain(deferred)
            .copied()
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        let cells = self.data.iter_mut().chain(&mut self.returns);
        let deferred = self.deferred.iter_mut().flat_map(|(_, operands)| operands);
        (cells.chain(&mut self.midway).chain(&mut self.pointers)).chain(deferred)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub target: Target,
    pub arguments: Vec<Value>,
    /// How to deoptimise if the target says so. `None` if it cannot.
    pub state: Option<FrameState>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The fixed word with this thread.
    Word(Addr),
    Service(Primitive),
    /// Takes a general function's three parameters, and calls the resume point for that address.
    /// It gives them back unchanged if there is none, or if a fourth argument is zero.
    ResumePoint,
    /// Spends a step, and lets the machine look up from its work if that was the last.
    Poll,
}

impl Target {
    /// Whether it is a service that generated code mostly does by itself, without a call.
    pub fn has_fast_path(self) -> bool {
        use Primitive::{Block, Emit, Pause, Type, Update};
        matches!(self, Self::Service(Emit | Type | Block | Update | Pause))
    }
}

impl Op {
    /// `None` if it gives nothing that could be an operand. A call gives [`Op::Result`]s.
    pub fn result_type(&self) -> Option<Type> {
        match *self {
            Self::Param(of_type) => Some(of_type),
            Self::Vector(Lanewise::Total, _) => Some(Type::Integer),
            _ if self.has_effect() => None,
            Self::Vector(..) => Some(Type::Vector),
            _ => Some(Type::Integer),
        }
    }

    /// Whether it may be removed when unused, and repeated anywhere that its operands are known.
    pub fn is_pure(&self) -> bool {
        match self {
            Self::Binary(binary, ..) => !matches!(binary, Binary::Divide(_) | Binary::Remainder(_)),
            Self::Const(_) | Self::Extend(..) | Self::Select(..) => true,
            Self::Base(_) | Self::Limit(_) => true,
            Self::Vector(lanewise, _) => {
                !matches!(lanewise, Lanewise::Load(_) | Lanewise::Store(_))
            }
            _ => false,
        }
    }

    pub fn is_poll(&self) -> bool {
        matches!(self, Self::Call(call) if call.target == Target::Poll)
    }

    /// Whether it runs a word or a service, which a poll does not.
    pub fn calls_out(&self) -> bool {
        matches!(self, Self::Call(_)) && !self.is_poll()
    }

    /// Whether it does so in the usual case, and does not take a fast path.
    pub fn is_costly_call(&self) -> bool {
        matches!(self, Self::Call(call) if call.target != Target::Poll && !call.target.has_fast_path())
    }

    /// Whether it must stay although nothing uses its value.
    pub fn has_effect(&self) -> bool {
        matches!(
            self,
            Self::Store(..)
                | Self::Vector(Lanewise::Store(_), _)
                | Self::Guard(..)
                | Self::Call(_)
                | Self::Spend(_)
                | Self::Elapse(_)
        )
    }

    /// The values that it reads on the way through, without those of its frame state.
    pub fn operands(&self) -> impl Iterator<Item = Value> {
        let (few, many): ([Option<Value>; 3], &[Value]) = match *self {
            Self::Const(_) | Self::Param(_) | Self::Base(_) | Self::Limit(_) => ([None; 3], &[]),
            Self::Extend(_, a) | Self::Marks(.., a) | Self::Load(_, a) => {
                ([Some(a), None, None], &[])
            }
            Self::Guard(a, _) | Self::Result(a, _) | Self::Spend(a) | Self::Elapse(a) => {
                ([Some(a), None, None], &[])
            }
            Self::Binary(_, a, b) | Self::Store(_, a, b) => ([Some(a), Some(b), None], &[]),
            Self::Select(a, b, c) => ([a, b, c].map(Some), &[]),
            Self::Call(ref call) => ([None; 3], &call.arguments),
            Self::Vector(_, ref operands) => ([None; 3], operands),
        };
        few.into_iter().flatten().chain(many.iter().copied())
    }

    /// The address of a load, a store or a test of the write barrier.
    pub fn address(&self) -> Option<Value> {
        match *self {
            Self::Load(_, addr) | Self::Store(_, addr, _) | Self::Marks(.., addr) => Some(addr),
            _ => None,
        }
    }

    pub fn set_address(&mut self, to: Value) {
        if let Self::Load(_, addr) | Self::Store(_, addr, _) | Self::Marks(.., addr) = self {
            *addr = to;
        }
    }

    pub fn frame_state(&self) -> Option<&FrameState> {
        match self {
            Self::Guard(_, state) => Some(state),
            Self::Call(call) => call.state.as_ref(),
            _ => None,
        }
    }

    /// Every value that it reads, with those of its frame state.
    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.operands()
            .chain(self.frame_state().into_iter().flat_map(FrameState::values))
    }

    /// Replaces every value that it reads, in the order of [`Op::uses`].
    pub fn map(&mut self, mut with: impl FnMut(Value) -> Value) {
        let mut replace = |value: &mut Value| *value = with(*value);
        match self {
            Self::Const(_) | Self::Param(_) | Self::Base(_) | Self::Limit(_) => {}
            Self::Extend(_, a)
            | Self::Marks(.., a)
            | Self::Load(_, a)
            | Self::Result(a, _)
            | Self::Spend(a)
            | Self::Elapse(a) => {
                replace(a);
            }
            Self::Binary(_, a, b) | Self::Store(_, a, b) => [a, b].into_iter().for_each(replace),
            Self::Select(a, b, c) => [a, b, c].into_iter().for_each(replace),
            Self::Vector(_, operands) => operands.iter_mut().for_each(replace),
            Self::Guard(a, state) => [a].into_iter().chain(state.values_mut()).for_each(replace),
            Self::Call(call) => {
                let state = call.state.iter_mut().flat_map(FrameState::values_mut);
                call.arguments.iter_mut().chain(state).for_each(replace);
            }
        }
    }
}
