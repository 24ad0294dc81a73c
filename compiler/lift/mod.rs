//! From threaded code to the word graph, by abstract interpretation.
//!
//! The lifter runs a thread on stacks that hold SSA values. A call is inlined by making it, with a
//! constant return address. So `R> DROP`, inline strings and the like need no patterns: they are
//! arithmetic on that constant, and fold away.
//!
//! Nothing here has to be complete. Whatever the lifter cannot or will not follow deoptimises, and
//! whatever it reads from the image is put behind the write barrier.
//!
//! | Part | Job |
//! |---|---|
//! | `facts` | What is guessed of the whole program |
//! | `image` | Reading the dictionary as code |
//! | `cache`, `plan`, `declarations` | Lifting each thread once, and finding its form by trial |
//! | `walk` | Following and merging the paths through one thread |
//! | `words`, `inlining` | What each word does to a path |
//! | `builder` | The function in the making, and the abstract stacks |

use std::collections::{BTreeMap, BTreeSet, HashMap};

use forthc_runtime::vm::barrier;
use forthc_runtime::{Addr, Machine};

use crate::graph::{Form, Program};

mod builder;
mod cache;
mod declarations;
mod facts;
mod image;
mod inlining;
mod plan;
mod trail;
mod walk;
mod words;

use cache::{LiftCache, Liveness};
pub use facts::ProfilingRun;
use facts::{Facts, Prescan, private_variables};
use image::Image;
pub use trail::{Footprint, Trail};

/// What to lift.
#[derive(Clone, Copy)]
pub struct Input<'m> {
    /// The program's own definitions in this machine, and the dialect's that they need.
    pub machine: &'m Machine,
    /// The words of text that `machine` has yet to read, as a hint of what the program does.
    pub unread: &'m [Vec<u8>],
    /// Another such hint.
    pub profile: &'m ProfilingRun,
    /// More threads to compile.
    pub roots: &'m [Addr],
    /// Whether a user or a host may go on to run any word, and to change any data.
    pub is_open: bool,
    /// Whether the code must be interruptible, whatever the program does.
    pub polls: bool,
    /// Whether the program's own fixed words must be called, and never inlined.
    pub keeps_calls: bool,
    /// Whether a word's form may rest on a guess at what its `EXECUTE`s run, or at what data holds.
    pub speculates: bool,
}

pub struct Lifted {
    pub program: Program,
    /// For every thread that was lifted, kept or not.
    pub trails: HashMap<Addr, Trail>,
}

pub fn lift(input: Input) -> Lifted {
    let prescan = Prescan::of(&input);
    let mut facts = Facts::at_first_sight(&input, &prescan);
    let roots = BTreeSet::from_iter(prescan.threads.iter().chain(input.roots).copied());
    // What shows in one word changes how all are lifted.
    loop {
        let mut cache = LiftCache::new(Image {
            machine: input.machine,
            input: &input,
            prescan: &prescan,
            facts: &facts,
        });
        cache.lift_all(roots.iter().chain(&prescan.called).copied());
        let first = roots.iter().filter(|_| facts.is_open).chain(input.roots);
        let liveness = cache.liveness(&Vec::from_iter(first.chain(&prescan.called).copied()));
        match facts.revised(cache.evidence(&liveness)) {
            Some(revised) => facts = revised,
            None => return assemble(cache, &roots, &liveness),
        }
    }
}

/// Keeps the words that `roots` need.
fn assemble(mut cache: LiftCache, roots: &BTreeSet<Addr>, liveness: &Liveness) -> Lifted {
    let (mut words, mut interpreted) = (BTreeMap::new(), Vec::new());
    let mut wanted = Vec::from_iter(roots.iter().copied());
    while let Some(thread) = wanted.pop() {
        match cache.take(thread) {
            Some(Ok(lifted)) => {
                wanted.extend(lifted.notes.needs);
                words.insert(thread, lifted.word);
            }
            Some(Err(obstacle)) if roots.contains(&thread) => interpreted.push((thread, obstacle)),
            _ => {}
        }
    }
    interpreted.sort_unstable_by_key(|&(thread, _)| thread);

    let image = cache.image;
    let mut map: Vec<u8> = image.machine.memory().barrier().all().to_vec();
    map.iter_mut()
        .for_each(|marks| *marks &= !barrier::OF_NATIVE_CODE);
    // An address has one resume point, and the start of a thread has the first claim.
    let mut claimed = BTreeSet::from_iter(words.keys().copied());
    for (&thread, word) in &mut words {
        (word.resume_points).retain(|&point| point == thread || claimed.insert(point));
        for addr in word.assumed_bytes() {
            map[addr.index()] |= barrier::CODE;
        }
        word.is_live = liveness.alone.contains(&thread);
        if let Form::Fixed(signature) = word.form {
            word.adapter = Some(walk::adapter(image, thread, signature));
        }
    }
    if image.input.speculates {
        let live = words.values().filter(|word| word.is_live);
        for variable in private_variables(image, live.map(|word| &word.function)) {
            let marks = &mut map[variable.start.index()..variable.end.index()];
            marks
                .iter_mut()
                .for_each(|marks| *marks |= barrier::PRIVATE);
        }
    }
    cache.order.retain(|thread| words.contains_key(thread));
    let program = Program {
        settings: *image.machine.settings(),
        is_freestanding: false,
        is_open: image.input.is_open,
        words,
        order: cache.order,
        interpreted,
        barrier: map,
        polls: image.facts.polls,
        features: image.facts.features.clone(),
        patched: image.facts.patched_code().collect(),
    };
    Lifted {
        program,
        trails: cache.trails,
    }
}
