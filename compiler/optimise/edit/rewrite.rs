//! Replacing values with others, which most passes come to.

use cranelift_codegen::entity::SecondaryMap;

use crate::graph::{Block, Function, Op, Value};

/// Values whose uses are to become uses of others.
#[derive(Default)]
pub struct Aliases {
    of: SecondaryMap<Value, Option<Value>>,
    any: bool,
}

impl Aliases {
    pub fn set(&mut self, old: Value, new: Value) {
        self.of[old] = Some(new);
        self.any = true;
    }

    pub fn resolve(&self, mut value: Value) -> Value {
        while let Some(new) = self.of[value] {
            value = new;
        }
        value
    }

    /// Says whether there were any.
    pub fn apply(self, function: &mut Function) -> bool {
        if self.any {
            function.map_uses(|value| self.resolve(value));
        }
        self.any
    }
}

/// Offers `rule` each instruction of the blocks in `order`, which has every block after its
/// dominators. The rule gets the instruction as it was, and its operation on the operands that it
/// has now. It may append to the block, and give a value to take the instruction's place.
///
/// Says whether anything was replaced.
pub fn rewrite(
    function: &mut Function,
    order: &[Block],
    mut rule: impl FnMut(&mut Function, Block, Value, &Op) -> Option<Value>,
) -> bool {
    let mut aliases = Aliases::default();
    for &block in order {
        for value in std::mem::take(&mut function[block].body) {
            let mut op = function[value].clone();
            op.map(|operand| aliases.resolve(operand));
            function.origin = function.origin_of(value);
            match rule(function, block, value, &op) {
                Some(new) => aliases.set(value, new),
                None => {
                    function[value] = op;
                    function[block].body.push(value);
                }
            }
        }
    }
    aliases.apply(function)
}
