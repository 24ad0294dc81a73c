//! Tracing a token back through the graph, to where it was fetched from.

use std::collections::HashSet;

use forthc_runtime::vm::layout::DICTIONARY;
use forthc_runtime::{Addr, Cell, Xt};

use crate::graph::{Binary, End, Extension, Function, Op, Value, Width};
use crate::lift::builder::Builder;
use crate::lift::facts::Source;

/// The most values that are looked at.
const MOST_TRACED: usize = 64;

/// A fetch from `base + stride * index`.
pub(super) struct Element {
    pub base: Addr,
    pub stride: u16,
    pub index: Value,
    /// What is added to the cell to make the token, if it is a whole cell that is fetched.
    pub addend: Option<Cell>,
}

impl Builder {
    /// The element of a table that `xt` is, if it plainly is one.
    pub(super) fn element(&self, xt: Value) -> Option<Element> {
        let function = &self.function;
        let (fetched, addend) = parts(function, xt);
        let Op::Load(access, addr) = function[fetched] else {
            return None;
        };
        let (offset, base) = parts(function, addr);
        let (index, stride) = match function.as_immediate(Binary::ShiftLeft, offset) {
            Some((index, count @ 0..16)) => (index, 1 << count),
            _ => (function.as_immediate(Binary::Multiply, offset)).unwrap_or((offset, 1)),
        };
        Some(Element {
            base: Addr(base),
            stride: u16::try_from(stride).ok()?,
            index,
            addend: (access.width != Width::Byte).then_some(addend),
        })
    }

    /// Where the token `xt` may come from, give or take a step to its code field.
    pub(super) fn sources(&self, xt: Value) -> Vec<Source> {
        let function = &self.function;
        let (mut sources, mut seen, mut work) = (Vec::new(), HashSet::new(), vec![xt]);
        while let Some(value) = work.pop() {
            match function[value] {
                _ if !seen.insert(value) => {}
                _ if seen.len() > MOST_TRACED => return vec![Source::Unknown],
                Op::Const(0) => {}
                Op::Const(number) => sources.push(Source::Constant(Xt::from_cell(number as u16))),
                Op::Extend(_, inner) => work.push(inner),
                Op::Binary(Binary::Add, inner, step) if function.as_constant(step).is_some() => {
                    work.push(inner);
                }
                Op::Select(_, a, b) => work.extend([a, b]),
                Op::Load(access, addr) if !access.on_stack => sources.push(self.source_at(addr)),
                Op::Param(_) if let Some(given) = given_for(function, value) => work.extend(given),
                _ => sources.push(Source::Unknown),
            }
        }
        sources
    }

    fn source_at(&self, addr: Value) -> Source {
        let function = &self.function;
        let part = Addr(self.constant_part(addr));
        if function.as_constant(addr).is_some() {
            return Source::Cell(part);
        } else if part >= DICTIONARY {
            return Source::Table(part);
        }
        // Without an offset it may be a pointer that steps through a table, unless a record has it.
        match function[parts(function, addr).0] {
            Op::Load(_, holder) if function.as_constant(holder).is_none() => Source::Field(part.0),
            Op::Load(..) | Op::Param(_) | Op::Result(..) if part.0 != 0 => Source::Field(part.0),
            _ => Source::Unknown,
        }
    }
}

/// A value and a constant whose sum has the low 16 bits of `value`.
fn parts(function: &Function, mut value: Value) -> (Value, Cell) {
    let mut constant: Cell = 0;
    loop {
        match (&function[value], function.as_immediate(Binary::Add, value)) {
            (&Op::Extend(extension, inner), _) if extension != Extension::BYTE => value = inner,
            (_, Some((inner, more))) => {
                (value, constant) = (inner, constant.wrapping_add(more as Cell))
            }
            _ => return (value, constant),
        }
    }
}

/// What the jumps that have been made so far give for `param`, unless it is the function's own.
fn given_for(function: &Function, param: Value) -> Option<Vec<Value>> {
    let (block, index) = function
        .blocks
        .iter()
        .find_map(|(block, data)| Some((block, data.params.iter().position(|&it| it == param)?)))?;
    let given = function.blocks.values().filter_map(|from| match &from.end {
        End::Jump(to, arguments) if *to == block => Some(arguments[index]),
        _ => None,
    });
    Some(Vec::from_iter(given)).filter(|given| !given.is_empty())
}
