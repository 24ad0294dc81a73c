//! The measures of a listing's page, judged from the lines under all its headers.

use forthc_runtime::source::{COLUMNS, LINES};

use super::encoding::Line;
use super::margin::TALL;
use super::section::is_empty;
use super::sheet::Row;

/// The lines of a screen without margins: 16, unless most have many more and no gap between them.
pub fn common_height(bodies: &[&[Line]]) -> usize {
    let mut heights: Vec<_> = bodies.iter().map(|body| body.len()).collect();
    heights.sort_unstable();
    let is_dense = |body: &&[Line]| {
        let below = body.get(LINES + 1..).unwrap_or_default();
        below.windows(2).any(|pair| !pair.iter().any(is_empty))
    };
    let lines = || bodies.iter().copied().flatten();
    let is_narrow = || lines().filter(|line| line.width() > 48).count() * 50 <= lines().count();
    match heights.get(heights.len() / 2) {
        Some(&height @ TALL..=36) if bodies.iter().any(is_dense) && is_narrow() => height,
        _ => LINES,
    }
}

/// The width of the display that tall screens were made for: an Atari's or a Commodore's.
pub fn narrow_width<'r>(rows: impl Iterator<Item = &'r Row> + Clone) -> Option<usize> {
    let over = |width: usize| rows.clone().filter(|row| row.text.len() > width).count();
    [32, 40, 41]
        .into_iter()
        .find(|&width| over(width) * 200 <= over(0))
}

/// The indentation that the page adds to screens without margins: the header's, or all that the
/// lines share if they would not fit otherwise.
pub fn common_indent(bodies: &[&[Line]], header: usize) -> usize {
    let rows = || {
        bodies
            .iter()
            .flat_map(|body| body.iter().take(LINES))
            .filter(|line| !is_empty(line) && !line.new_page)
    };
    let shared = rows().map(|line| line.indent()).min().unwrap_or(0);
    let page = header.min(shared);
    if rows().all(|line| line.width() <= page + COLUMNS) {
        page
    } else {
        shared
    }
}
