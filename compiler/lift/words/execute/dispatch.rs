//! Getting from an `EXECUTE` to the case for its token.
//!
//! Where the token comes from a table, the jump goes by the index, and so need not wait for the
//! fetch. If nothing writes the table, the token is not even fetched. Otherwise each case checks it,
//! and a token that is not where it was is searched for among the cases.

use std::collections::BTreeMap;

use forthc_runtime::{Cell, Xt};

use crate::graph::{Binary, Block, End, Extension, Function, Value};
use crate::lift::builder::Builder;
use crate::lift::walk::Lifter;

/// Up to so many cases, comparing a fetched token with each is quickest.
const FEW_CASES: usize = 4;

struct Table {
    index: Value,
    /// The token that each index is expected to give.
    tokens: BTreeMap<Cell, Xt>,
    is_constant: bool,
}

pub(super) struct Dispatch {
    token: Value,
    table: Option<Table>,
    cases: Vec<(Xt, Block)>,
}

impl Lifter<'_, '_> {
    /// Drops from `cases` those that cannot come up.
    pub(super) fn plan_dispatch(&mut self, xt: Value, cases: &mut Vec<Xt>) -> Dispatch {
        let table = self.table_of(xt, cases);
        if let Some(table) = table.as_ref().filter(|table| table.is_constant) {
            cases.retain(|case| table.tokens.values().any(|token| token == case));
        }
        Dispatch {
            token: xt,
            table: table.filter(|table| table.is_constant || cases.len() > FEW_CASES),
            cases: Vec::new(),
        }
    }

    fn table_of(&mut self, xt: Value, cases: &[Xt]) -> Option<Table> {
        let (element, image) = (self.build.element(xt)?, self.image);
        let data = image.prescan.tokens.table_near(element.base)?;
        let is_constant = element.addend.is_some()
            && (image.assume_table(data.clone(), &mut self.found.assumptions)).is_some();
        let mut tokens = BTreeMap::new();
        for (cell, held) in image.prescan.tokens.held_by(data) {
            let given = element
                .addend
                .map(|addend| image.machine.cell(cell).wrapping_add(addend));
            let offset = cell.0.checked_sub(element.base.0);
            if let Some(offset) = offset.filter(|it| it.checked_rem(element.stride) == Some(0))
                && cases.contains(&held)
                && (!is_constant || given == Some(held.cell()))
            {
                tokens.entry(offset / element.stride).or_insert(held);
            }
        }
        (!tokens.is_empty()).then(|| Table {
            index: self.build.extend(Extension::UNSIGNED, element.index),
            tokens,
            is_constant,
        })
    }
}

/// A block that only leads to another.
fn edge(function: &mut Function, to: Block, cold: bool) -> Block {
    let block = function.add_block(cold);
    function[block].end = End::Jump(to, Vec::new());
    block
}

impl Dispatch {
    pub fn add(&mut self, token: Xt, body: Block) {
        self.cases.push((token, body));
    }

    /// Ends the path's block, and leaves the path where any other token goes.
    pub fn finish(mut self, build: &mut Builder) {
        let otherwise = build.function.add_block(true);
        let end = match self.table.take() {
            Some(table) if table.is_constant => {
                let keyed =
                    |&(token, body): &(Xt, Block)| table.indices(token).map(move |it| (it, body));
                End::Switch(
                    table.index,
                    self.cases.iter().flat_map(keyed).collect(),
                    otherwise,
                )
            }
            table => {
                let token = build.extend(Extension::UNSIGNED, self.token);
                if let Some(table) = table {
                    self.try_index(build, &table, token);
                }
                let keyed = self.cases.iter().map(|&(token, body)| (token.cell(), body));
                End::Switch(token, keyed.collect(), otherwise)
            }
        };
        build.end(end);
        build.path.block = otherwise;
    }

    /// Jumps by the index and checks the token. Leaves the path, and the cases, ready for a search.
    fn try_index(&mut self, build: &mut Builder, table: &Table, token: Value) {
        let (from, search) = (build.path.block, build.function.add_block(true));
        let (cold, mut checks) = (build.function[from].cold, Vec::new());
        for (expected, body) in &mut self.cases {
            if table.indices(*expected).next().is_some() {
                build.path.block = build.function.add_block(cold);
                checks.extend(
                    table
                        .indices(*expected)
                        .map(|index| (index, build.path.block)),
                );
                let is_right = build.immediate(Binary::Equal, token, expected.cell().into());
                let right = edge(&mut build.function, *body, cold);
                let wrong = edge(&mut build.function, search, true);
                build.end(End::Branch(is_right, right, wrong));
            }
            *body = edge(&mut build.function, *body, true);
        }
        let beyond = edge(&mut build.function, search, true);
        build.function[from].end = End::Switch(table.index, checks, beyond);
        build.path.block = search;
    }
}

impl Table {
    fn indices(&self, token: Xt) -> impl Iterator<Item = Cell> {
        let alike = self.tokens.iter().filter(move |&(_, &held)| held == token);
        alike.map(|(&index, _)| index)
    }
}
