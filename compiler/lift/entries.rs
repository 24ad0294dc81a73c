//! What only a general word has: entries, and calls that may come back anywhere.
//!
//! At an *entry* both stacks are wholly in memory, so it does not matter how control got there.
//! There is one after each call of a general word, one after each word that the interpreter has to
//! run, and one for each return address that is written to memory. A call that comes back to the
//! wrong address looks for it among the entries, and else returns it to the caller, who does the
//! same. That is all that early exits, coroutines and backtracking need.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use forthc_runtime::Addr;

use super::library::{Library, Plan};
use super::path::{Path, Pile};
use super::walk::{Lift, Lifter, Next};
use crate::graph::Side::{Data, Return};
use crate::graph::{
    Binary, Block, Call, End, Extension, FrameState, Function, Obstacle, Signature, Target, Value,
};

#[derive(Default)]
pub(super) struct Entries {
    /// Each takes the two stack pointers.
    blocks: BTreeMap<Addr, Block>,
    /// Takes an address and the two stack pointers, and finds the entry or returns.
    dispatch: Option<Block>,
    /// The cells that have been lifted.
    covered: HashSet<Addr>,
    pub has_stray_callee: bool,
}

impl Entries {
    pub fn cover(&mut self, cell: Addr) {
        self.covered.insert(cell);
    }
}

impl<'l, 'm> Lifter<'l, 'm> {
    /// The general function that runs a fixed word on the stacks in memory.
    pub fn adapter(library: &'l mut Library<'m>, thread: Addr, signature: Signature) -> Function {
        let plan = Plan {
            general: Some(Obstacle::Calls(thread)),
            ..Plan::first(thread)
        };
        let mut lifter = Self::new(library, plan);
        let lifted = lifter.adapt(signature);
        assert!(lifted.is_ok(), "a general word meets no setback in a call");
        lifter.finish().word.function
    }

    fn adapt(&mut self, signature: Signature) -> Lift {
        self.start_general();
        self.check_room();
        // The return address is fetched before the call, as an exit after it would repeat the word.
        let in_memory = self.path[Return].clone();
        self.need(Return, 1)?;
        self.need(Data, signature.effect.inputs)?;
        let arguments = self.drop(Data, signature.effect.inputs);
        let held: Pile = std::mem::replace(&mut self.path[Return], in_memory);
        let exit = FrameState {
            pointers: self.path.values(),
            ..FrameState::default()
        };
        if self.call_fixed(self.plan.thread, signature, &arguments, exit)? == Next::GoOn {
            self.path[Return] = held;
            self.exit_general()?;
        }
        Ok(())
    }

    /// Gives the function its parameters.
    fn start_general(&mut self) -> [Value; 3] {
        let params @ [_, data, returns] =
            [(); 3].map(|()| self.function.add_param(Function::ENTRY));
        self.path = Path::new(self.plan.thread, Function::ENTRY, Some([data, returns]));
        params
    }

    pub fn walk_general(&mut self) -> Lift {
        let params = self.start_general();
        let start = self.function.add_block(false);
        self.path.block = start;
        self.poll();
        self.park(self.path.clone());
        self.walk()?;
        self.lift_uncovered()?;
        if self.summary.strays || self.entries.has_stray_callee {
            self.enter_loops()?;
        }

        (self.path.block, self.function.origin) = (Function::ENTRY, self.plan.thread);
        if self.entries.blocks.is_empty() {
            self.end(End::Jump(start, Vec::new()));
        } else {
            let is_start = self.immediate(Binary::Equal, params[0], self.plan.thread.0.into());
            let later = self.function.add_block(false);
            self.end(End::Branch(is_start, start, later));
            self.function[later].end = End::Jump(self.dispatch(), params.to_vec());
        }
        self.fill_dispatch();
        Ok(())
    }

    /// Where a call may come back anywhere, makes entries of the source's words that no path met.
    fn lift_uncovered(&mut self) -> Lift {
        let (spans, extent) = (&self.code.machine.provenance.spans, self.extent.clone());
        let first = spans.partition_point(|span| span.start < extent.start);
        for span in spans[first..]
            .iter()
            .take_while(|span| span.start < extent.end)
        {
            let is_met = self.entries.covered.contains(&span.start);
            if span.threaded && !is_met && self.entries.dispatch.is_some() {
                self.path.cold = false;
                self.entry(span.start);
                self.walk()?;
            }
        }
        Ok(())
    }

    /// Makes each loop's head an entry, so that the interpreter never runs all the passes that
    /// remain. Not every word has these, as nothing is known of the cells at an entry.
    fn enter_loops(&mut self) -> Lift {
        let is_own = |head: &Addr| self.extent.contains(head);
        for head in BTreeSet::from_iter(self.backward.iter().copied().filter(is_own)) {
            self.path.cold = true;
            self.entry(head);
        }
        self.walk()
    }

    fn dispatch(&mut self) -> Block {
        *self
            .entries
            .dispatch
            .get_or_insert_with(|| self.function.add_block(true))
    }

    fn fill_dispatch(&mut self) {
        let Some(dispatch) = self.entries.dispatch else {
            return;
        };
        let params = [(); 3].map(|()| self.function.add_param(dispatch));
        let mut ending = |end| {
            let block = self.function.add_block(true);
            self.function[block].end = end;
            block
        };
        let case = |(addr, &entry): (&Addr, &Block)| {
            (addr.0, ending(End::Jump(entry, params[1..].to_vec())))
        };
        let cases = self.entries.blocks.iter().map(case).collect();
        let elsewhere = ending(End::Return(params.to_vec()));
        self.function[dispatch].end = End::Switch(params[0], cases, elsewhere);
    }

    /// The entries that are this word's to offer. One in an inlined thread is left to that word.
    pub fn published_entries(&mut self) -> Vec<Addr> {
        let (own, foreign): (Vec<Addr>, Vec<Addr>) = self
            .entries
            .blocks
            .keys()
            .partition(|addr| self.extent.contains(addr));
        let owner = |entry: Addr| self.inlined.iter().rfind(|&&thread| thread <= entry);
        self.needs.extend(foreign.into_iter().filter_map(owner));
        let later = own.into_iter().filter(|&entry| entry != self.plan.thread);
        [self.plan.thread].into_iter().chain(later).collect()
    }

    /// The block that goes on at `ip`. It takes the two stack pointers.
    pub fn entry(&mut self, ip: Addr) -> Block {
        if let Some(&block) = self.entries.blocks.get(&ip) {
            return block;
        }
        let block = self.function.add_block(self.path.cold);
        self.entries.blocks.insert(ip, block);
        let pointers = [(); 2].map(|()| self.function.add_param(block));
        let path = Path {
            cold: self.path.cold,
            ..Path::new(ip, block, Some(pointers))
        };
        let taken = std::mem::take(&mut self.taken);
        let interrupted = (std::mem::replace(&mut self.path, path), self.at, taken);
        self.at = ip;
        self.poll();
        self.park(self.path.clone());
        (self.path, self.at, self.taken) = interrupted;
        block
    }

    /// Leaves the running word to the interpreter, and is ready to go on after it.
    pub fn suspend(&mut self, obstacle: Obstacle) -> Lift<Next> {
        self.be_general(obstacle)?;
        for ip in Vec::from_iter(self.path.pins().chain([self.path.ip])) {
            self.entry(ip);
        }
        Ok(self.abandon())
    }

    /// Calls the thread at an address, as the interpreter would.
    pub fn call_general(&mut self, thread: Value) -> Next {
        let after = self.path.ip;
        let pin = self.pin(after);
        self.push_slot(Return, pin);
        self.flush_all();
        // A call that does not deepen the return stack is a jump, or it could fill the host's stack.
        let at_entry = self.function[Function::ENTRY].params[2];
        let deepens = self.binary(Binary::Less, self.pointer(Return), at_entry);
        let call = Call {
            target: Target::ResumePoint,
            arguments: vec![thread, self.pointer(Data), self.pointer(Return), deepens],
            state: None,
        };
        let results = self.call(call, 3);
        let returned = self.immediate(Binary::Equal, results[0], after.0.into());
        let [here, elsewhere] = self.fork(returned);
        self.function[here].end = End::Jump(self.entry(after), results[1..].to_vec());
        self.function[elsewhere].end = End::Jump(self.dispatch(), results);
        self.function[elsewhere].cold = true;
        Next::Ended
    }

    /// `EXIT` to an address that is not known.
    pub fn exit_general(&mut self) -> Lift<Next> {
        let [target] = self.pop(Return)?;
        let target = self.extend(Extension::UNSIGNED, target.value);
        self.flush_all();
        let results = [vec![target], self.path.values()].concat();
        let end = match self.extent.contains(&self.at) {
            true => End::Return(results),
            false => End::Jump(self.dispatch(), results),
        };
        self.end(end);
        Ok(Next::Ended)
    }
}
