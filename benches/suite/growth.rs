//! How the time of a build grows with the size of each of the hard shapes.

use crate::programs::{self, HELLO};
use crate::shapes::SHAPES;
use crate::{Bench, process};

const FACTOR: usize = 10;
/// The most that [`FACTOR`] times the size may multiply a build's time by.
const LIMIT: f64 = 15.0;

pub fn table(bench: &Bench) -> String {
    let mut table = format!(
        "| Shape | Size | Build, in ms | {FACTOR} times the size, in ms | Growth | Without the fixed cost | At most {LIMIT}? |\n\
         |---|--:|--:|--:|--:|--:|---|\n"
    );
    for (shape, size, program) in SHAPES {
        let sources = [
            bench.source("hello", HELLO),
            bench.source("small", &program(size)),
            bench.source("large", &program(size * FACTOR)),
        ];
        let mut builds = sources.map(|source| programs::build(&source, &source.with_extension("")));
        let costs = process::compare(bench.builds(), builds.each_mut());
        let [fixed, small, large] = costs.map(|cost| cost.seconds * 1e3);
        let (growth, net) = (large / small, (large - fixed) / (small - fixed));
        let verdict = if growth <= LIMIT { "yes" } else { "**no**" };
        table += &format!(
            "| {shape} | {size} | {small:.0} | {large:.0} | {growth:.1} | {net:.1} | {verdict} |\n"
        );
    }
    table
}
