//! From threaded code to the word graph.
//!
//! The lifter interprets a thread abstractly: its stacks hold SSA values. A call is inlined by
//! making it, with a return address that is a known constant. So `R> DROP`, inline strings and the
//! like need no patterns: they are arithmetic on that constant, and fold away.
//!
//! Nothing here has to be complete. Whatever the lifter cannot or will not follow becomes an exit
//! to the interpreter, and whatever it reads from the image is put on the watch map.

use std::collections::{BTreeMap, BTreeSet};

use forthc_runtime::vm::memory::watch;
use forthc_runtime::{Addr, Machine, Xt};

use crate::graph::Program;

mod arithmetic;
mod branches;
mod calls;
mod code;
mod entries;
mod habits;
mod library;
mod memory;
mod merge;
mod path;
mod recursion;
mod rehearsal;
mod stacks;
mod step;
mod survey;
mod trail;
mod walk;

use code::Code;
use habits::Habits;
use library::Library;
pub use rehearsal::Rehearsal;
use survey::Survey;
pub use survey::{definition_end, name_of, primitive_at, thread_of};
pub use trail::{Footprint, Trail};

/// Each unread word costs a search of the dictionary.
const MOST_UNREAD: usize = 500;

/// What to lift.
#[derive(Clone, Copy)]
pub struct Request<'m> {
    /// The program's own definitions in this machine, and the dialect's that they need.
    pub machine: &'m Machine,
    /// The same machine at some later time, as a hint of what the program does.
    pub ahead: &'m Machine,
    /// The words of text that `machine` has yet to read, as another.
    pub unread: &'m [Vec<u8>],
    pub rehearsal: &'m Rehearsal,
    /// More threads to compile.
    pub roots: &'m [Addr],
    /// Whether the code must be interruptible, whatever the program does.
    pub polls: bool,
    /// Whether the program's own fixed words must be called, and never inlined.
    pub keeps_calls: bool,
}

pub fn lift(request: Request) -> Program {
    let survey = Survey::of(request.machine, request.ahead);
    let mut habits = Habits::at_first_sight(&request, &survey);
    let roots: BTreeSet<Addr> = survey
        .threads
        .iter()
        .chain(request.roots)
        .copied()
        .collect();
    let find = |name: &Vec<u8>| request.machine.find(&String::from_utf8_lossy(name));
    let unread: Vec<Xt> = request
        .unread
        .iter()
        .take(MOST_UNREAD)
        .filter_map(find)
        .collect();
    // A habit that shows in one word changes how all are lifted.
    loop {
        let code = Code {
            machine: request.machine,
            survey: &survey,
            habits: &habits,
        };
        let mut library = Library::new(code);
        for &thread in &roots {
            library.summary(thread);
        }
        for &xt in &unread {
            library.glance_at(xt);
        }
        let Some(more) = habits.with(&library.sightings, library.assumed()) else {
            return assemble(library, &roots);
        };
        habits = more;
    }
}

/// Keeps the words that `roots` need.
fn assemble(mut library: Library, roots: &BTreeSet<Addr>) -> Program {
    let (mut words, mut interpreted) = (BTreeMap::new(), Vec::new());
    let mut wanted: Vec<Addr> = roots.iter().copied().collect();
    while let Some(thread) = wanted.pop() {
        match library.take(thread) {
            Some(Ok((word, needs))) => {
                wanted.extend(needs);
                words.insert(thread, word);
            }
            Some(Err(obstacle)) if roots.contains(&thread) => interpreted.push((thread, obstacle)),
            _ => {}
        }
    }
    interpreted.sort_unstable_by_key(|&(thread, _)| thread);

    let machine = library.code.machine;
    let mut map: Vec<u8> = machine.core.watch.to_vec();
    map.iter_mut().for_each(|bits| *bits &= !watch::CODE);
    // An address has one entry, and the start of a thread has the first claim.
    let mut entered: BTreeSet<Addr> = words.keys().copied().collect();
    for (&thread, word) in &mut words {
        word.resume_points
            .retain(|&entry| entry == thread || entered.insert(entry));
        for &(start, count) in &word.assumes {
            start
                .span(count)
                .for_each(|addr| map[addr.index()] |= watch::CODE);
        }
    }
    library.order.retain(|thread| words.contains_key(thread));
    Program {
        settings: machine.settings,
        words,
        order: library.order,
        interpreted,
        trails: library.trails,
        watch: map,
        polls: library.code.habits.polls,
    }
}
