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
//! | `code` | The same for a CODE word, instruction by instruction |
//! | `stand_ins` | More functions for a word: for after a patch, and for a loop that is running |
//! | `builder` | The function in the making, and the abstract stacks |

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use forthc_runtime::vm::barrier;
use forthc_runtime::{Addr, Machine};

use crate::graph::{Feature, Form, Program};

mod builder;
mod cache;
mod code;
mod declarations;
mod facts;
mod image;
mod inlining;
mod plan;
mod stand_ins;
mod trail;
mod walk;
mod words;

use cache::{LiftCache, Liveness};
pub use facts::ProfilingRun;
use facts::{Facts, Prescan, private_variables};
use image::Image;
use stand_ins::LiftedStandIn;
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
    /// If the machine is in the middle of its program: the places in its threads that matter, such
    /// as those that it is at. No other thread of its own is compiled, unless one of these needs it.
    pub wanted: Option<Wanted<'m>>,
    /// Whether the program's words need fallbacks, as no compiler will be there after a patch.
    pub has_fallbacks: bool,
    /// Whether a user or a host may go on to run any word, and to change any data.
    pub is_open: bool,
    /// Whether the code must be interruptible, whatever the program does.
    pub polls: bool,
    /// Whether it must also keep to a step limit.
    pub counts_steps: bool,
    /// Whether the program's own fixed words must be called, and never inlined.
    pub keeps_calls: bool,
    /// Whether a word's form may rest on a guess at what its `EXECUTE`s run, or at what data holds.
    pub speculates: bool,
}

#[derive(Clone, Copy)]
pub struct Wanted<'m> {
    /// The interpreter is there, so any loop around one needs an entry.
    pub running: &'m [Addr],
    pub others: &'m [Addr],
}

pub struct Lifted {
    pub program: Program,
    /// For every thread that was lifted, kept or not.
    pub trails: HashMap<Addr, Trail>,
}

pub fn lift(input: Input) -> Lifted {
    let prescan = Prescan::of(&input);
    let mut facts = Facts::at_first_sight(&input, &prescan);
    let mut asked = input.roots.to_vec();
    if let Some(Wanted { running, others }) = input.wanted {
        let places = running.iter().chain(others);
        asked.extend(places.filter_map(|&place| prescan.thread_at(input.machine, place)));
    }
    let own = prescan.threads.iter().filter(|_| input.wanted.is_none());
    let roots = BTreeSet::from_iter(own.chain(&asked).copied());
    // What shows in one word changes how all are lifted.
    loop {
        let mut cache = LiftCache::new(Image {
            machine: input.machine,
            input: &input,
            prescan: &prescan,
            facts: &facts,
        });
        cache.lift_all(roots.iter().chain(&prescan.called).copied());
        let first = roots.iter().filter(|_| facts.is_open).chain(&asked);
        let liveness = cache.liveness(&Vec::from_iter(first.chain(&prescan.called).copied()));
        if let Some(revised) = facts.revised(cache.evidence(&liveness)) {
            facts = revised;
            continue;
        }
        let stand_ins = cache.stand_ins(&roots, &liveness);
        let mut evidence = cache.evidence(&liveness);
        for lifted in &stand_ins {
            evidence.stored.extend(&lifted.stored);
            evidence
                .assumed
                .extend(lifted.stand_in.word.assumed_bytes());
        }
        match facts.revised(evidence) {
            Some(revised) => facts = revised,
            None => return assemble(cache, &roots, stand_ins, &liveness),
        }
    }
}

/// Keeps the words that `roots` and the `stand_ins` need.
fn assemble(
    mut cache: LiftCache,
    roots: &BTreeSet<Addr>,
    stand_ins: Vec<LiftedStandIn>,
    liveness: &Liveness,
) -> Lifted {
    let (mut words, mut interpreted) = (BTreeMap::new(), Vec::new());
    let needed = stand_ins.iter().flat_map(|lifted| &lifted.needs);
    let mut wanted = Vec::from_iter(roots.iter().chain(needed).copied());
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
        word.is_live = liveness.alone.contains(&thread);
        if let Form::Fixed(signature) = word.form {
            word.adapter = Some(walk::adapter(image, thread, signature));
        }
    }
    // A suspension finds its function by its first resume point, so a loop entry must own that.
    let mut stand_ins = Vec::from_iter(stand_ins.into_iter().map(|lifted| lifted.stand_in));
    stand_ins.retain(|it| it.is_fallback || claimed.insert(it.word.resume_points[0]));
    for entry in stand_ins.iter_mut().filter(|it| !it.is_fallback) {
        let (head, points) = (entry.word.resume_points[0], &mut entry.word.resume_points);
        points.retain(|&point| point == head || claimed.insert(point));
    }
    let units = words.values().chain(stand_ins.iter().map(|it| &it.word));
    for addr in units.flat_map(|word| word.assumed_bytes()) {
        map[addr.index()] |= barrier::CODE;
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
    let bytes = |run: Range<usize>| {
        (
            Addr(run.start as u16),
            image.machine.memory().all()[run].to_vec(),
        )
    };
    cache.order.retain(|thread| words.contains_key(thread));
    let program = Program {
        settings: *image.machine.settings(),
        is_freestanding: false,
        is_open: image.input.is_open,
        words,
        order: cache.order,
        stand_ins,
        code_words: code::own_words(image),
        compiled_from: barrier::areas(&map, barrier::CODE)
            .into_iter()
            .map(bytes)
            .collect(),
        here: image.machine.here(),
        interpreted,
        barrier: map,
        polls: image.facts.polls,
        counts_steps: image.input.counts_steps || image.facts.features.has(Feature::StartsTasks),
        features: image.facts.features.clone(),
        patched: image.facts.patched_code().collect(),
    };
    Lifted {
        program,
        trails: cache.trails,
    }
}
