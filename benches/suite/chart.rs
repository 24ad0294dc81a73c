//! The chart of run times: a row for each program, and a mark for each contestant.
//!
//! It brings its own background, so it reads on any page, and turns dark where the reader's theme is.

use crate::GFORTH_CAVEAT;
use crate::race::{Race, Table};

const WIDTH: f64 = 760.0;
const LEFT: f64 = 140.0;
const RIGHT: f64 = WIDTH - 30.0;
const TOP: f64 = 84.0;
const ROW: f64 = 22.0;
const STYLE: &str = "@media (prefers-color-scheme: dark) { .card { fill: #0d1117; stroke: #3d444d } \
.ink { fill: #e6edf3 } .grid { stroke: #30363d } .c { stroke: #e6edf3 } }";

/// Shapes differ as well as colours.
struct Series {
    name: &'static str,
    colour: &'static str,
    /// A path around the origin.
    shape: &'static str,
    figure: fn(&Race) -> Option<f64>,
}

const SERIES: [Series; 3] = [
    Series {
        name: "forthc, native",
        colour: "#2f81f7",
        shape: "m-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0z",
        figure: |race| Some(race.native),
    },
    Series {
        name: "gforth-fast",
        colour: "#db6d28",
        shape: "m0-6l6 6l-6 6l-6-6z",
        figure: |race| race.gforth,
    },
    Series {
        name: "forthc, interpreter",
        colour: "#848d97",
        shape: "m-4-4h8v8h-8z",
        figure: |race| Some(race.interpreter),
    },
];

impl Series {
    fn mark(&self, x: f64, y: f64) -> String {
        let Self { shape, colour, .. } = self;
        format!(r#"<path d="M{x:.1} {y}{shape}" fill="{colour}"/>"#)
    }
}

/// Text whose middle is at the height `y`.
fn label(x: f64, y: f64, anchor: &str, is_bold: bool, text: &str) -> String {
    let (y, weight) = (y + 4.5, if is_bold { "bold" } else { "normal" });
    format!(
        r##"<text class="ink" x="{x:.1}" y="{y}" text-anchor="{anchor}" font-weight="{weight}" fill="#1f2328">{text}</text>"##
    )
}

fn line(class: &str, colour: &str, [x1, y1, x2, y2]: [f64; 4]) -> String {
    format!(r#"<path class="{class}" d="M{x1:.1} {y1}L{x2:.1} {y2}" stroke="{colour}"/>"#)
}

pub fn draw(group: &str, Table { races, mean }: &Table) -> String {
    let figures = || {
        SERIES
            .iter()
            .flat_map(|it| races.iter().filter_map(it.figure))
    };
    let lowest = figures().fold(1.0, f64::min).log2().floor().min(-1.0);
    let highest = figures().fold(2.0, f64::max).log2().ceil();
    let x = |ratio: f64| LEFT + (RIGHT - LEFT) * (ratio.log2() - lowest) / (highest - lowest);
    let bottom = TOP + ROW * (races.len() as f64 + 1.0);
    let height = bottom + 56.0;
    let title = format!("Run time of the {group} over that of C, by gcc -O2 (less is better)");

    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13">"#
        ),
        format!("<title>{title}</title><style>{STYLE}</style>"),
        format!(
            r##"<rect class="card" x="0.5" y="0.5" width="{}" height="{}" rx="6" fill="#ffffff" stroke="#d1d9e0"/>"##,
            WIDTH - 1.0,
            height - 1.0
        ),
        label(LEFT, 24.0, "start", true, &title),
    ];
    let present = SERIES.iter().filter(|it| (it.figure)(mean).is_some());
    for (index, series) in present.enumerate() {
        let left = LEFT + 6.0 + 150.0 * index as f64;
        parts.push(series.mark(left, 50.0));
        parts.push(label(left + 12.0, 50.0, "start", false, series.name));
    }
    for ratio in (lowest as i32..=highest as i32).map(|power| 2f64.powi(power)) {
        let (class, colour, text) = match ratio == 1.0 {
            true => ("c", "#1f2328", "C".to_owned()),
            false => ("grid", "#e1e6eb", format!("{ratio}×")),
        };
        parts.push(line(
            class,
            colour,
            [x(ratio), TOP - ROW / 2.0, x(ratio), bottom],
        ));
        parts.push(label(
            x(ratio),
            bottom + 14.0,
            "middle",
            ratio == 1.0,
            &text,
        ));
    }
    for (index, race) in races.iter().chain([mean]).enumerate() {
        let is_mean = index == races.len();
        let y = TOP + ROW * index as f64 + if is_mean { 8.0 } else { 0.0 };
        parts.push(line("grid", "#e1e6eb", [LEFT, y, RIGHT, y]));
        parts.push(label(LEFT - 12.0, y, "end", is_mean, &race.name));
        let marks = SERIES
            .iter()
            .rev()
            .filter_map(|it| Some(it.mark(x((it.figure)(race)?), y)));
        parts.extend(marks);
    }
    if mean.gforth.is_some() {
        let caveat = format!("{GFORTH_CAVEAT}.");
        parts.push(label(LEFT, bottom + 38.0, "start", false, &caveat));
    }
    parts.join("\n") + "\n</svg>\n"
}
