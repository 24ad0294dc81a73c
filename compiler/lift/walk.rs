//! Following every path through a thread.
//!
//! Paths wait in order of [`Position`], and the one that is furthest behind moves. So when a path
//! moves on from an address, every forward branch to it has arrived, and only a loop's head needs
//! parameters for values that are yet to come.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use forthc_runtime::Addr;

use super::code::{Assumptions, Code};
use super::entries::Entries;
use super::library::{Library, Lifted, Plan, Setback, Summary};
use super::path::{Path, Position, Shape};
use super::survey::name_of;
use crate::graph::{
    Block, End, Form, Function, Obstacle, Op, Signature, StackEffect, Type, Value, Word,
};

/// Steps allowed for one attempt, beyond a few for each of the thread's own bytes.
const SPARE_STEPS: usize = 6000;

pub(super) type Lift<T = ()> = Result<T, Setback>;

/// What has become of the path after a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    GoOn,
    Ended,
}

/// The start of a loop, for paths of one shape.
struct Head {
    shape: Shape,
    block: Block,
    depths: [usize; 2],
}

pub(super) struct Lifter<'l, 'm> {
    pub library: &'l mut Library<'m>,
    pub code: Code<'m>,
    pub plan: Plan,
    pub extent: Range<Addr>,
    pub function: Function,
    /// The path that is moving.
    pub path: Path,
    /// The cell of the word that it is running, at which an exit makes the interpreter go on.
    pub at: Addr,
    /// Cells that the word has popped, and that such an exit must put back. Topmost first.
    pub taken: Vec<Value>,
    waiting: BTreeMap<Position, Vec<Path>>,
    heads: HashMap<Position, Vec<Head>>,
    /// Addresses that a branch has been seen to go back to.
    pub backward: HashSet<Addr>,
    pub entries: Entries,
    /// The most cells held so far, as in [`Signature::reach`].
    pub reach: [usize; 2],
    /// Stand for what `reach` will be in the end.
    pub final_reach: [Value; 2],
    /// A recursive word's last parameter.
    pub room: Option<Value>,
    /// The double number that each pair of halves was split from.
    pub doubles: HashMap<[Value; 2], Value>,
    /// Whether some path has stored by a constant address.
    pub has_set_variable: bool,
    pub outputs: Option<usize>,
    pub summary: Summary,
    pub assumptions: Assumptions,
    pub inlined: Vec<Addr>,
    pub needs: Vec<Addr>,
}

impl<'l, 'm> Lifter<'l, 'm> {
    pub fn new(library: &'l mut Library<'m>, plan: Plan) -> Self {
        let mut function = Function::new(plan.thread);
        let code = library.code;
        Self {
            extent: code.survey.extent(code.machine, plan.thread),
            final_reach: [(); 2].map(|()| function.make(Op::Param(Type::Integer))),
            path: Path::new(plan.thread, Function::ENTRY, None),
            summary: Summary {
                form: Form::General(Obstacle::NoThread),
                steps: 0,
                has_loop: false,
                is_slow: false,
                returns: false,
                strays: false,
                calls_to_itself: 0,
                tail: None,
            },
            at: plan.thread,
            taken: Vec::new(),
            waiting: BTreeMap::new(),
            heads: HashMap::new(),
            backward: HashSet::new(),
            entries: Entries::default(),
            reach: [0; 2],
            room: None,
            doubles: HashMap::new(),
            has_set_variable: false,
            outputs: None,
            assumptions: Assumptions::default(),
            inlined: Vec::new(),
            needs: Vec::new(),
            library,
            code,
            plan,
            function,
        }
    }

    pub fn attempt(library: &'l mut Library<'m>, plan: Plan) -> Lift<Lifted> {
        let mut lifter = Self::new(library, plan);
        match plan.general {
            Some(_) => lifter.walk_general()?,
            None => lifter.walk_fixed()?,
        }
        Ok(lifter.finish())
    }

    fn walk_fixed(&mut self) -> Lift {
        self.start_trail();
        self.function.cell_params = self.plan.inputs;
        for _ in 0..self.plan.inputs {
            let input = self.function.add_param(Function::ENTRY);
            self.push(input);
        }
        if self.plan.recurses {
            self.take_room();
        }
        self.park(self.path.clone());
        self.walk()
    }

    pub fn finish(mut self) -> Lifted {
        let reach = self.reach.map(|cells| self.function.constant(cells as i64));
        let placeholders = self.final_reach;
        self.function.map_uses(|value| {
            let side = placeholders.iter().position(|&stand_in| stand_in == value);
            side.map_or(value, |side| reach[side])
        });
        let signature = Signature {
            effect: StackEffect {
                inputs: self.plan.inputs,
                outputs: self.outputs,
            },
            max_depth: self.reach,
            recurses: self.plan.recurses,
        };
        let form = self
            .plan
            .general
            .map_or(Form::Fixed(signature), Form::General);
        self.inlined.sort_unstable();
        self.inlined.dedup();
        let entries = self.published_entries();
        Lifted {
            word: Word {
                name: name_of(self.code.machine, self.plan.thread),
                form,
                function: self.function,
                adapter: None,
                resume_points: entries,
                assumes: self.assumptions.runs(),
                inlined: self.inlined,
            },
            summary: Summary {
                form,
                ..self.summary
            },
            needs: self.needs,
        }
    }

    pub fn park(&mut self, path: Path) {
        self.waiting.entry(path.position()).or_default().push(path);
    }

    /// Moves paths until none is left.
    pub fn walk(&mut self) -> Lift {
        while let Some((_, paths)) = self.waiting.pop_first() {
            self.note_arrivals(&paths);
            let paths = self.merge(paths)?;
            let alone = paths.len() == 1;
            for path in paths {
                self.path = path;
                self.follow(alone)?;
            }
        }
        Ok(())
    }

    /// Moves the path until it ends or another should move first.
    fn follow(&mut self, alone: bool) -> Lift {
        if self.is_loop_head(self.path.ip) && self.enter_loop()? == Next::Ended {
            return Ok(());
        }
        let most_steps = SPARE_STEPS + 8 * usize::from(self.extent.end - self.extent.start);
        if self.summary.steps > most_steps {
            return Err(Obstacle::TooLarge.into());
        }
        while self.step()? == Next::GoOn {
            let is_ahead = |(first, _): (&Position, _)| *first <= self.path.position();
            let must_wait = !alone || self.waiting.first_key_value().is_some_and(is_ahead);
            if must_wait || self.is_loop_head(self.path.ip) || self.summary.steps > most_steps {
                self.park(self.path.clone());
                break;
            }
        }
        Ok(())
    }

    pub fn is_loop_head(&self, ip: Addr) -> bool {
        self.code.survey.is_loop_head(ip) || self.backward.contains(&ip)
    }

    /// Whether the path is in a loop, of its own thread or of a caller's.
    pub fn in_loop(&self, path: &Path) -> bool {
        let mut addresses = path.pins().map(|pin| pin - 1).chain([path.ip]);
        addresses.any(|addr| self.code.survey.in_loop(addr))
    }

    /// Jumps to the head of the loop that starts here, which is new or has been lifted already.
    fn enter_loop(&mut self) -> Lift<Next> {
        self.path.unpin_data();
        self.begin_word();
        let (position, shape) = (self.path.position(), self.path.shape());
        let heads = self.heads.get(&position).map_or(&[][..], Vec::as_slice);
        if let Some(&Head { block, depths, .. }) = heads.iter().find(|head| head.shape == shape) {
            self.reshape(depths)?;
            self.end(End::Jump(block, self.path.values()));
            return Ok(Next::Ended);
        }
        if heads.len() == 2 {
            self.be_general(Obstacle::UnevenLoop)?;
        }
        self.check_room();
        let (block, values) = (self.function.add_block(false), self.path.values());
        for index in 0..values.len() {
            let param = self.function.add_param(block);
            self.path.replace(index, param);
        }
        self.end(End::Jump(block, values));
        (self.path.block, self.path.cold) = (block, false);
        let depths = self.path.depths();
        self.heads.entry(position).or_default().push(Head {
            shape,
            block,
            depths,
        });
        self.summary.has_loop = true;
        self.poll();
        Ok(Next::GoOn)
    }
}
