//! Deriving random programs from the grammar, and shrinking them.

use std::fmt;
use std::rc::Rc;

use forthc::dialect::Dialect;
use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::{TestRng, TestRunner};

use crate::dialects::SPEAKERS;
use crate::engines::Way;
use crate::grammar::{Grammar, Production, Tags, is_phrase};
use crate::writer::{self, Text};

/// The most phrases in a program.
const LARGEST: u64 = 90;
/// The most topics in a program.
const TOPICS: u64 = 3;
/// The dialects that lack words for many of the productions get half as many programs.
const SHARES: [usize; 11] = [0, 0, 1, 1, 2, 2, 3, 4, 5, 6, 6];

/// One use of a production.
#[derive(Clone)]
pub struct Node {
    pub production: &'static Production,
    /// Decides the numbers in its text. Zero gives the first of each range.
    pub dice: u64,
    /// One for each hole.
    pub children: Vec<Node>,
}

#[derive(Clone)]
pub struct Case {
    pub dialect: Dialect,
    pub polls: bool,
    pub surprises: bool,
    pub way: Way,
    /// Whether the session is part of the source, so that the load runs it and learns from it.
    pub is_all_source: bool,
    pub root: Node,
    grammar: Rc<Grammar>,
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", Text::of(self))
    }
}

fn below(rng: &mut TestRng, bound: u64) -> u64 {
    rng.next_u64() % bound
}

impl Node {
    /// A derivation with about `size` phrases below it.
    fn random(rule: &str, size: u64, grammar: &Grammar, rng: &mut TestRng) -> Self {
        let drawable = grammar.productions(rule).filter(|it| it.weight > 0);
        let fewest = drawable.map(Production::phrases).min().unwrap();
        let weight = |production: &Production| match production.phrases() {
            phrases if phrases > size.max(fewest) => 0,
            // With much still to fill, a production that ends the branch is a waste.
            phrases => production.weight * (1 + phrases.min(2) * size / 4),
        };
        let mut lot = below(rng, grammar.productions(rule).map(weight).sum());
        let is_drawn = |&production: &&Production| {
            let is_drawn = lot < weight(production);
            lot = lot.wrapping_sub(weight(production));
            is_drawn
        };
        let production = grammar.productions(rule).find(is_drawn).unwrap();

        let share = |hole| u64::from(is_phrase(hole)) * (1 + below(rng, 4)).pow(2);
        let shares: Vec<u64> = production.holes().map(share).collect();
        let total = shares.iter().sum::<u64>().max(1);
        let spare = size.saturating_sub(production.phrases());
        let child = |(hole, share)| Self::random(hole, spare * share / total, grammar, rng);
        Self {
            production,
            children: production.holes().zip(shares).map(child).collect(),
            dice: rng.next_u64(),
        }
    }

    /// Makes each `echo` one of `numbers` or a neighbour, as code tends to go wrong at its own bounds.
    fn load_echoes(&mut self, numbers: &[i16], rng: &mut TestRng) {
        if self.production.rule == "echo" && !numbers.is_empty() {
            let number = numbers[below(rng, numbers.len() as u64) as usize];
            let near = number.wrapping_add([0, 0, 1, -1][below(rng, 4) as usize]);
            self.dice = near.abs_diff(i16::MIN).into();
        }
        for child in &mut self.children {
            child.load_echoes(numbers, rng);
        }
    }

    fn plainest(rule: &str, grammar: &Grammar) -> Self {
        let production = grammar.productions(rule).next().unwrap();
        let child = |hole| Self::plainest(hole, grammar);
        Self {
            production,
            dice: 0,
            children: production.holes().map(child).collect(),
        }
    }

    /// Itself and all below it, parents first.
    fn nodes(&self) -> Vec<&Self> {
        let below = self.children.iter().flat_map(Self::nodes);
        [self].into_iter().chain(below).collect()
    }

    fn nth_mut(&mut self, mut place: usize) -> &mut Self {
        if place == 0 {
            return self;
        }
        place -= 1;
        for child in &mut self.children {
            match place.checked_sub(child.nodes().len()) {
                Some(further) => place = further,
                None => return child.nth_mut(place),
            }
        }
        unreachable!("the place is among the nodes")
    }

    /// What might stand in its place, the smallest first.
    fn substitutes(&self, grammar: &Grammar) -> Vec<Self> {
        let (rule, nodes) = (self.production.rule, self.nodes());
        let alike = nodes[1..]
            .iter()
            .filter(|node| node.production.rule == rule);
        let mut substitutes: Vec<Self> = alike.map(|&node| node.clone()).collect();
        substitutes.sort_by_key(|node| node.nodes().len());
        if nodes.iter().any(|node| node.dice != 0) {
            substitutes.insert(0, Self::plainest(rule, grammar));
        }
        substitutes
    }
}

/// Random programs, each on a few of these topics.
#[derive(Debug)]
pub struct Programs(pub Vec<&'static str>);

impl Strategy for Programs {
    type Tree = Shrinker;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let rng = runner.rng();
        let speaker = &SPEAKERS[SHARES[below(rng, SHARES.len() as u64) as usize]];
        let mut topics = Tags::new();
        for _ in 0..=below(rng, TOPICS) {
            topics.insert(self.0[below(rng, self.0.len() as u64) as usize]);
        }
        let grammar = Rc::new(Grammar::new(speaker, &topics));
        let size = 6 + below(rng, LARGEST).min(below(rng, LARGEST));
        let mut case = Case {
            dialect: speaker.dialect,
            polls: below(rng, 4) == 0,
            surprises: below(rng, 2) == 0,
            way: Way::ALL[below(rng, 4) as usize],
            is_all_source: below(rng, 4) == 0,
            root: Node::random("program", size, &grammar, rng),
            grammar,
        };
        let main = case.root.children.last().unwrap();
        case.root.load_echoes(&writer::numbers(main), rng);
        Ok(Shrinker {
            failing: case.clone(),
            trial: case,
            place: 0,
            tried: 0,
            has_shrunk: false,
        })
    }
}

/// Tries each substitute for each node, over and over until none keeps the failure.
pub struct Shrinker {
    failing: Case,
    trial: Case,
    place: usize,
    /// How many substitutes have been tried at that place.
    tried: usize,
    has_shrunk: bool,
}

impl ValueTree for Shrinker {
    type Value = Case;

    fn current(&self) -> Case {
        self.trial.clone()
    }

    fn simplify(&mut self) -> bool {
        (self.failing, self.tried, self.has_shrunk) = (self.trial.clone(), 0, true);
        self.complicate()
    }

    fn complicate(&mut self) -> bool {
        self.trial = self.failing.clone();
        let nodes = self.failing.root.nodes();
        while self.place < nodes.len() || std::mem::take(&mut self.has_shrunk) {
            self.place %= nodes.len();
            let substitutes = nodes[self.place].substitutes(&self.failing.grammar);
            if let Some(substitute) = substitutes.into_iter().nth(self.tried) {
                *self.trial.root.nth_mut(self.place) = substitute;
                self.tried += 1;
                return true;
            }
            (self.place, self.tried) = (self.place + 1, 0);
        }
        false
    }
}
