//! The word graph as text.

use std::fmt;

use forthc_runtime::Addr;

use super::flow::Flow;
use super::{Binary, Block, End, FrameState, Function, Op, Side, Target, Value, Width};

impl Binary {
    fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide(_) => "/",
            Self::Remainder(_) => "%",
            Self::And => "&",
            Self::Or => "|",
            Self::Xor => "^",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::MultiplyHigh => "*high",
            Self::Precedes => "precedes",
            Self::Above => "above",
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Byte { "byte" } else { "cell" })
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Data {
            "data"
        } else {
            "return"
        })
    }
}

impl Function {
    fn show(&self, value: Value) -> String {
        self.as_constant(value)
            .map_or_else(|| value.to_string(), |number| number.to_string())
    }

    fn show_all(&self, values: &[Value]) -> String {
        let shown: Vec<String> = values.iter().map(|&value| self.show(value)).collect();
        shown.join(", ")
    }

    fn show_state(&self, state: &FrameState) -> String {
        let [data, returns] = [&state.data, &state.returns].map(|cells| self.show_all(cells));
        let returns = match state.midway.as_slice() {
            [] => returns,
            cells => format!("{returns}] midway [{}", self.show_all(cells)),
        };
        let stores = state
            .deferred
            .iter()
            .map(|(_, operands)| self.show_all(operands));
        let returns = stores.fold(returns, |shown, store| format!("{shown}] storing [{store}"));
        match state.pointers.as_slice() {
            [] => format!("deoptimise [{data}] [{returns}]"),
            pointers => format!(
                "deoptimise [{data}] [{returns}] on {}",
                self.show_all(pointers)
            ),
        }
    }

    /// A block's name and parameters.
    pub fn show_label(&self, block: Block) -> String {
        let cold = if self[block].cold { " cold" } else { "" };
        match self[block].params.as_slice() {
            [] => format!("{block}{cold}:"),
            params => format!("{block}({}){cold}:", self.show_all(params)),
        }
    }

    /// The thread that an instruction calls, if it is a call of one that is known.
    pub fn thread_called(&self, value: Value) -> Option<Addr> {
        let Op::Call(call) = &self[value] else {
            return None;
        };
        match call.target {
            Target::Word(thread) => Some(thread),
            Target::ResumePoint => Some(Addr(self.as_constant(call.arguments[0])? as u16)),
            _ => None,
        }
    }

    /// An instruction, in which `name` names the threads.
    pub fn show_instruction(&self, value: Value, name: impl Fn(Addr) -> String) -> String {
        let show = |value: &Value| self.show(*value);
        let computed = match &self[value] {
            Op::Const(number) => number.to_string(),
            Op::Param(_) => "parameter".into(),
            Op::Binary(binary, a, b) => format!("{} {} {}", show(a), binary.symbol(), show(b)),
            Op::Extend(extension, a) => {
                let sign = if extension.signed { 'i' } else { 'u' };
                format!("{} as {sign}{}", show(a), extension.bits)
            }
            Op::Select(flag, a, b) => format!("{} ? {} : {}", show(flag), show(a), show(b)),
            Op::Base(side) => format!("{side} base"),
            Op::Limit(side) => format!("{side} limit"),
            Op::Marks(bytes, u8::MAX, addr) => format!("marks {bytes}[{}]", show(addr)),
            Op::Marks(bytes, marks, addr) => format!("marks {bytes}[{}] & {marks}", show(addr)),
            Op::Load(access, addr) if access.unsigned => format!("unsigned cell[{}]", show(addr)),
            Op::Load(access, addr) => format!("{}[{}]", access.width, show(addr)),
            Op::Vector(lanewise, operands) => {
                format!("vector {lanewise:?} ({})", self.show_all(operands))
            }
            Op::Result(call, index) => format!("{call}.{index}"),
            Op::Store(access, addr, stored) => {
                return format!("{}[{}] = {}", access.width, show(addr), show(stored));
            }
            Op::Elapse(cycles) => return format!("elapse {} cycles", show(cycles)),
            Op::Spend(steps) => return format!("spend {} steps", show(steps)),
            Op::Guard(flag, state) => {
                return format!("if {} {}", show(flag), self.show_state(state));
            }
            Op::Call(call) => {
                let target = match call.target {
                    Target::Word(thread) => format!("call {}", name(thread)),
                    Target::Service(service) => format!("serve {}", service.describe().name),
                    Target::ResumePoint => match self.thread_called(value) {
                        Some(thread) => format!("enter {}", name(thread)),
                        None => "enter".into(),
                    },
                    Target::Poll => "poll".into(),
                };
                let state = call.state.as_ref().map(|state| self.show_state(state));
                let state = state
                    .map(|state| format!(" or {state}"))
                    .unwrap_or_default();
                format!("{target} ({}){state}", self.show_all(&call.arguments))
            }
        };
        format!("{value} = {computed}")
    }

    pub fn show_end(&self, block: Block) -> String {
        match &self[block].end {
            End::Open => "unreachable".into(),
            End::Jump(to, arguments) if arguments.is_empty() => format!("goto {to}"),
            End::Jump(to, arguments) => format!("goto {to}({})", self.show_all(arguments)),
            End::Branch(flag, then, otherwise) => {
                format!("if {} goto {then} else {otherwise}", self.show(*flag))
            }
            End::Switch(value, cases, default) => {
                let cases = cases.iter().map(|(case, to)| format!("{case}: {to}, "));
                let cases: String = cases.collect();
                format!("switch {} {{{cases}else {default}}}", self.show(*value))
            }
            End::Return(values) => format!("return {}", self.show_all(values)),
            End::Deoptimise(state) => self.show_state(state),
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for block in Flow::of(self).order {
            writeln!(f, "{}", self.show_label(block))?;
            for &value in &self[block].body {
                writeln!(
                    f,
                    "    {}",
                    self.show_instruction(value, |thread| thread.to_string())
                )?;
            }
            writeln!(f, "    {}", self.show_end(block).trim_end())?;
        }
        Ok(())
    }
}
