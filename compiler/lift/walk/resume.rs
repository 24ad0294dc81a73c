//! What only a general word has: resume points, and calls that may come back anywhere.
//!
//! At a resume point both stacks are wholly in memory, so it does not matter how control got there.
//! There is one after each call of a general word, one after each word that the interpreter has to
//! run, and one for each return address that is written to memory. A call that comes back to the
//! wrong address looks for it among them, and else returns it to the caller, who does the same.
//! That is all that early exits, coroutines and backtracking need.

use std::collections::{BTreeMap, HashSet};

use forthc_runtime::Addr;

use super::polls::drop_needless_polls;
use super::{Lifter, Next};
use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Block, Call, End, Extension, Function, Obstacle, Target, Value};
use crate::lift::builder::Path;
use crate::lift::plan::{Lift, Role};

#[derive(Default)]
pub(super) struct ResumePoints {
    /// Each takes the two stack pointers.
    blocks: BTreeMap<Addr, Block>,
    /// Takes an address and the two stack pointers, and finds the resume point or returns.
    dispatch: Option<Block>,
    /// The cells that have been lifted.
    covered: HashSet<Addr>,
    /// The interpreter may be left to run any part of the word.
    is_needed_in_loops: bool,
}

impl ResumePoints {
    pub fn cover(&mut self, cell: Addr) {
        self.covered.insert(cell);
    }
}

impl Lifter<'_, '_> {
    pub(super) fn walk_general(&mut self) -> Lift {
        let params = self.build.start_general();
        let start = self.build.function.add_block(false);
        self.build.path.block = start;
        self.build.poll();
        if let Role::LoopEntry(held) = self.plan.role {
            self.build.check_room();
            self.build.reshape(held)?;
        }
        self.park(self.build.path.clone());
        self.walk()?;
        self.lift_uncovered()?;
        let is_fallback = self.plan.role == Role::Fallback;
        if self.summary.is_erratic || self.resume.is_needed_in_loops || is_fallback {
            self.resume_in_loops()?;
        }

        let thread = self.plan.thread;
        (self.build.path.block, self.build.function.origin) = (Function::ENTRY, thread);
        self.enter_sites(params);
        if self.resume.blocks.is_empty() {
            self.build.end(End::Jump(start, Vec::new()));
        } else {
            let is_start = self
                .build
                .immediate(Binary::Equal, params[0], thread.0.into());
            let later = self.build.function.add_block(false);
            self.build.end(End::Branch(is_start, start, later));
            self.build.function[later].end = End::Jump(self.dispatch(), params.to_vec());
        }
        self.fill_dispatch();
        if self.summary.suspends {
            drop_needless_polls(&mut self.build.function, start);
        }
        Ok(())
    }

    /// Where a call may come back anywhere, is ready for the source's words that no path met.
    fn lift_uncovered(&mut self) -> Lift {
        let (spans, extent) = (&self.image.machine.provenance().spans, self.extent.clone());
        let later = &spans[spans.partition_point(|span| span.start < extent.start)..];
        for span in later.iter().take_while(|span| span.start < extent.end) {
            let is_met = self.resume.covered.contains(&span.start);
            if span.threaded && !is_met && self.resume.dispatch.is_some() {
                self.resume_point(span.start, false);
                self.walk()?;
            }
        }
        Ok(())
    }

    /// Ends a loop entry's path if it has come to the head of a loop around its own, and says so.
    pub(super) fn leave_for_outer_loop(&mut self) -> bool {
        let (ip, build) = (self.build.path.ip, &mut self.build);
        let is_outer = ip < self.plan.thread && build.path.callers().next().is_none();
        let leaves = is_outer && matches!(self.plan.role, Role::LoopEntry(_));
        if leaves {
            build.flush_all();
            let ip = build.function.constant(ip.0.into());
            build.end(End::Return([vec![ip], build.path.values()].concat()));
        }
        leaves
    }

    /// Notes a call of a word that may hand the interpreter any part of this one.
    pub fn note_erratic_callee(&mut self) {
        self.resume.is_needed_in_loops = true;
    }

    /// Makes each loop's head a resume point, so that the interpreter never runs all the passes that
    /// remain. Not every word has these, as nothing is known of the cells at such a point.
    fn resume_in_loops(&mut self) -> Lift {
        for head in self.frontier.backward.clone() {
            if self.extent.contains(&head) {
                self.resume_point(head, true);
            }
        }
        self.walk()
    }

    fn dispatch(&mut self) -> Block {
        *(self.resume.dispatch).get_or_insert_with(|| self.build.function.add_block(true))
    }

    fn fill_dispatch(&mut self) {
        let (Some(dispatch), function) = (self.resume.dispatch, &mut self.build.function) else {
            return;
        };
        let params = [(); 3].map(|()| function.add_param(dispatch));
        let mut ending = |end| {
            let block = function.add_block(true);
            function[block].end = end;
            block
        };
        let case = |(addr, &block): (&Addr, &Block)| {
            (addr.0, ending(End::Jump(block, params[1..].to_vec())))
        };
        let cases = self.resume.blocks.iter().map(case).collect();
        let elsewhere = ending(End::Return(params.to_vec()));
        function[dispatch].end = End::Switch(params[0], cases, elsewhere);
    }

    /// Those that are this word's to offer. One in an inlined thread is left to that word.
    pub(super) fn own_resume_points(&mut self) -> Vec<Addr> {
        let points = self.resume.blocks.keys();
        let (own, foreign): (Vec<Addr>, Vec<Addr>) =
            points.partition(|it| self.extent.contains(it));
        let owner = |point: Addr| self.found.inlined.iter().rfind(|&&thread| thread <= point);
        self.notes
            .needs
            .extend(foreign.into_iter().filter_map(owner));
        let later = own.into_iter().filter(|&point| point != self.plan.thread);
        [self.plan.thread].into_iter().chain(later).collect()
    }

    /// The block that goes on at `ip`. It takes the two stack pointers.
    pub fn resume_point(&mut self, ip: Addr, cold: bool) -> Block {
        if let Some(&block) = self.resume.blocks.get(&ip) {
            return block;
        }
        let block = self.build.function.add_block(cold);
        self.resume.blocks.insert(ip, block);
        let pointers = [(); 2].map(|()| self.build.function.add_param(block));
        let path = Path {
            cold,
            ..Path::new(ip, block, Some(pointers))
        };
        let interrupted = std::mem::replace(&mut self.build.path, path);
        self.build.poll();
        let path = std::mem::replace(&mut self.build.path, interrupted);
        self.park(path);
        block
    }

    pub(super) fn resume_at_flushed_returns(&mut self) {
        for (ip, cold) in std::mem::take(&mut self.build.flushed_returns) {
            self.resume_point(ip, cold);
        }
    }

    /// Leaves the running word to the interpreter, and is ready to go on after it.
    pub fn interpret_word(&mut self, obstacle: Obstacle) -> Lift<Next> {
        self.be_general(obstacle)?;
        let path = &self.build.path;
        for ip in Vec::from_iter(path.callers().chain([path.ip])) {
            self.resume_point(ip, self.build.path.cold);
        }
        Ok(self.abandon())
    }

    /// Leaves the running word, and all that follows it, to the interpreter.
    pub fn abandon(&mut self) -> Next {
        self.build.deoptimise();
        Next::Ended
    }

    /// Calls the thread at an address, as the interpreter would.
    pub fn call_general(&mut self, thread: Value) -> Next {
        let build = &mut self.build;
        let (after, cold) = (build.path.ip, build.path.cold);
        let return_address = build.return_address(after);
        build.push_slot(Return, return_address);
        build.flush_all();
        // A call that does not deepen the return stack is a jump, or it could fill the host's stack.
        let at_start = build.function[Function::ENTRY].params[2];
        let deepens = build.binary(Binary::Less, build.pointer(Return), at_start);
        let call = Call {
            target: Target::ResumePoint,
            arguments: vec![thread, build.pointer(Data), build.pointer(Return), deepens],
            state: None,
        };
        let results = build.call(call, 3);
        let returned = build.immediate(Binary::Equal, results[0], after.0.into());
        let [here, elsewhere] = build.fork(returned);
        let ways = [self.resume_point(after, cold), self.dispatch()];
        let function = &mut self.build.function;
        function[here].end = End::Jump(ways[0], results[1..].to_vec());
        function[elsewhere].end = End::Jump(ways[1], results);
        function[elsewhere].cold = true;
        Next::Ended
    }

    /// `EXIT` to an address that is not known.
    pub fn exit_general(&mut self) -> Lift<Next> {
        let [target] = self.build.pop(Return)?;
        let target = self.build.extend(Extension::UNSIGNED, target.value);
        self.build.flush_all();
        let results = [vec![target], self.build.path.values()].concat();
        let end = match self.extent.contains(&self.build.path.at) {
            true => End::Return(results),
            false => End::Jump(self.dispatch(), results),
        };
        self.build.end(end);
        Ok(Next::Ended)
    }
}
