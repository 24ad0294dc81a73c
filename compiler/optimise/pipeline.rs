//! The passes by name, the order in which they run, and the rules that this order must keep.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use forthc_runtime::Addr;

use super::analysis::Writers;
use super::passes::*;
use crate::graph::{Block, Function};

/// What the passes know besides the function in hand.
pub(super) struct Context<'p> {
    pub writers: Writers<'p>,
    pub has_vectors: bool,
    /// Of the words that have been optimised.
    pub never_deoptimise: HashSet<Addr>,
    /// The blocks of the loops that finish what this function's vector loops leave.
    pub remainders: Vec<Block>,
}

macro_rules! passes {
    ($($pass:ident $name:literal: $run:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Pass {
            $($pass,)*
        }

        impl Pass {
            pub const ALL: &[Self] = &[$(Self::$pass,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$pass => $name,)*
                }
            }

            pub(super) fn action(self) -> fn(&mut Function, &mut Context) {
                match self {
                    $(Self::$pass => $run,)*
                }
            }
        }
    };
}

passes! {
    DropStates "drop-states": |f, cx| drop_states(f, &cx.never_deoptimise),
    Simplify "simplify": |f, _| simplify(f),
    JoinDoubles "join-doubles": |f, _| join_doubles(f),
    WidenIndex "widen-index": |f, _| widen_index(f),
    PropagateRanges "propagate-ranges": |f, cx| propagate_ranges(f, cx.writers.barrier),
    ElidePolls "elide-polls": |f, _| elide_polls(f),
    Hoist "hoist": |f, _| hoist(f),
    Reassociate "reassociate": |f, _| reassociate(f),
    Promote "promote": |f, cx| promote(f, &cx.writers),
    UnrollFully "unroll-fully": |f, _| unroll_fully(f),
    Unswitch "unswitch": |f, _| unswitch(f),
    Carry "carry": |f, _| carry(f),
    LoadUnsigned "load-unsigned": |f, _| load_unsigned(f),
    ReduceDivision "reduce-division": |f, _| reduce_division(f),
    FormSwitches "form-switches": |f, _| form_switches(f),
    IfConvert "if-convert": |f, _| if_convert(f),
    Vectorise "vectorise": |f, cx| if cx.has_vectors { cx.remainders = vectorise(f) },
    SplitConditions "split-conditions": |f, _| split_conditions(f),
    DemandedBits "demanded-bits": |f, _| demanded_bits(f),
    FoldOffsets "fold-offsets": |f, _| fold_offsets(f),
    MergeGuards "merge-guards": |f, _| merge_guards(f),
    Sink "sink": |f, _| sink(f),
    Unroll "unroll": |f, cx| unroll(f, std::mem::take(&mut cx.remainders)),
    StepLast "step-last": |f, _| step_last(f),
    DuplicateLatch "duplicate-latch": |f, _| duplicate_latch(f),
}

use Pass::*;

#[rustfmt::skip]
pub(super) const PIPELINE: &[Pass] = &[
    DropStates, Simplify, JoinDoubles, WidenIndex, Simplify,
    // Variables and short loops become plain values. It is done twice, as ranges tell stores
    // apart, and a variable that has become a value has a range.
    PropagateRanges, Simplify, ElidePolls, Hoist, Reassociate, Simplify, Promote, Simplify, UnrollFully,
    PropagateRanges, Simplify, ElidePolls, Hoist, Reassociate, Simplify, Promote, Simplify, UnrollFully,
    // The last use of what branches show about ranges.
    Hoist, Unswitch, Carry, LoadUnsigned, Simplify, PropagateRanges, Simplify, ReduceDivision, Simplify,
    // Which instructions there are.
    FormSwitches, IfConvert, Hoist, Vectorise, SplitConditions, DemandedBits, Simplify,
    FoldOffsets, Simplify, MergeGuards, Simplify,
    // Where each stands.
    Hoist, Sink, Unroll, Reassociate, Simplify, Hoist, Sink, StepLast, DuplicateLatch,
];

/// For an adapter, which only moves cells and makes one call, and a fallback, which seldom runs.
pub(super) const BRIEF: &[Pass] = &[DropStates, Simplify];

/// Every run of the passes on the left comes before any run of those on the right.
#[cfg(test)]
#[rustfmt::skip]
const RULES: &[(&[Pass], &[Pass], &str)] = &[
    (&[JoinDoubles], &[PropagateRanges, Reassociate], "it knows a join by the lifter's form"),
    (&[WidenIndex], &[PropagateRanges, Reassociate], "it knows a test by the lifter's form"),
    (&[PropagateRanges], &[FormSwitches], "a switch gives no facts"),
    (&[FormSwitches], &[IfConvert, DemandedBits], "it needs the branches, and whole cells"),
    (&[PropagateRanges, ReduceDivision], &[IfConvert], "a choice gives no facts"),
    (&[ElidePolls, IfConvert], &[Vectorise], "a vector loop has no poll, and takes one way"),
    (&[Unswitch], &[IfConvert], "it knows a test by its branch"),
    (&[IfConvert], &[SplitConditions], "an arm that two tests lead to cannot become a choice"),
    (&[PropagateRanges, ReduceDivision, Vectorise], &[DemandedBits], "it leaves high bits unknown"),
    (&[Promote, Carry, Vectorise], &[FoldOffsets], "it gives a byte two addresses"),
    (&[FoldOffsets], &[MergeGuards], "neighbours are known by their common base"),
    (&[Vectorise], &[Unroll], "an unrolled loop's accesses are not consecutive"),
    (&[Promote], &[Carry], "a variable is better off stored after the loop"),
    (&[Unroll, StepLast], &[DuplicateLatch], "it gives a loop many latches"),
    (&[Simplify], &[StepLast], "value numbering would undo it"),
];

/// A point in the pipeline. Its name is `lift`, a pass's, or that and a number: `hoist.2` is just
/// after the second run of `hoist`, and plain `hoist` after the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    /// How many passes have run.
    done: usize,
}

impl Stage {
    pub const LIFTED: Self = Self { done: 0 };

    pub fn all() -> impl Iterator<Item = Self> {
        (0..=PIPELINE.len()).map(|done| Self { done })
    }

    /// The pass that has just run.
    pub fn pass(self) -> Option<Pass> {
        PIPELINE[..self.done].last().copied()
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(pass) = self.pass() else {
            return f.write_str("lift");
        };
        match PIPELINE[..self.done]
            .iter()
            .filter(|&&run| run == pass)
            .count()
        {
            1 => f.write_str(pass.name()),
            runs => write!(f, "{}.{runs}", pass.name()),
        }
    }
}

impl FromStr for Stage {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.strip_suffix(".1").unwrap_or(text);
        let found = Self::all().find(|stage| stage.to_string() == name);
        found.ok_or_else(|| {
            let names = Vec::from_iter(Self::all().map(|stage| stage.to_string()));
            format!("the passes are, in order: {}", names.join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pipeline_keeps_its_rules() {
        for &(earlier, later, reason) in RULES {
            let last = PIPELINE.iter().rposition(|pass| earlier.contains(pass));
            let first = PIPELINE.iter().position(|pass| later.contains(pass));
            assert!(
                last.unwrap() < first.unwrap(),
                "{earlier:?}, {later:?}: {reason}"
            );
        }
    }

    #[test]
    fn every_stage_is_found_by_its_name() {
        for stage in Stage::all() {
            assert_eq!(stage.to_string().parse(), Ok(stage));
        }
        assert_eq!("hoist.1".parse::<Stage>(), "hoist".parse());
        assert!("hoist.99".parse::<Stage>().is_err());
    }
}
