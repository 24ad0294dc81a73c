//! Which lines of a file open screens, and in what base they count them.

use forthc_runtime::source::LINES;

use super::encoding::Line;
use super::header::{Header, Radix};
use super::margin::Vote;

/// The index of each line that opens a screen, and its header. Never empty.
type Headers = Vec<(usize, Header)>;

/// The numbers are hex if one has a letter, and they follow one another no worse for it.
pub fn find(lines: &[Line]) -> Option<(Headers, Radix)> {
    let steps = |headers: &Headers| {
        let follows =
            |pair: &&[(usize, Header)]| pair[1].1.number.checked_sub(1) == Some(pair[0].1.number);
        headers.windows(2).filter(follows).count()
    };
    let decimal = in_radix(lines, Radix::Decimal);
    let decimal_steps = decimal.as_ref().map_or(0, steps);
    let hex = in_radix(lines, Radix::Hex).filter(|hex| {
        let mut lettered = hex
            .iter()
            .map(|&(_, header)| header)
            .filter(|it| it.lettered);
        let is_sure = |header: Header| header.style.signed && !header.titled;
        let gain = steps(hex).cmp(&decimal_steps);
        lettered.any(|header| gain.is_gt() || (gain.is_eq() && is_sure(header)))
    });
    hex.map(|hex| (hex, Radix::Hex))
        .or(decimal.map(|it| (it, Radix::Decimal)))
}

/// A title or a line of a screen may look like a header too. So the first header sets the style,
/// and a line in another style must be sure.
fn in_radix(lines: &[Line], radix: Radix) -> Option<Headers> {
    let parse = |(index, line): (usize, &Line)| Some((index, Header::parse(line.text, radix)?));
    let candidates: Vec<_> = lines.iter().enumerate().filter_map(parse).collect();
    let is_sure = |at: usize| {
        let (index, header) = candidates[at];
        let end = candidates.get(at + 1).map_or(lines.len(), |next| next.0);
        header.is_certain() || Vote::of(&lines[index + 1..end]).is_overwhelming()
    };
    // A remark above a sure header is a title, even if a screen has one like it.
    let opens_run = |at: usize| {
        let (index, header) = candidates[at];
        let mut later = (at + 1..candidates.len()).take(LINES);
        let next = later.find(|&next| {
            candidates[next].1.style == header.style
                || (candidates[next].0 <= index + LINES && is_sure(next))
        });
        next.is_some_and(|next| candidates[next].1.style == header.style)
    };
    let lead = (0..candidates.len())
        .find(|&at| is_sure(at) || opens_run(at))
        .unwrap_or(0);

    let mut headers = vec![*candidates.get(lead)?];
    for (at, &(index, header)) in candidates.iter().enumerate().skip(lead + 1) {
        let ((_, first), (last_index, last)) = (headers[0], headers[headers.len() - 1]);
        let is_title_row = header.style.comment.is_some()
            && header.number == last.number
            && index == last_index + 1;
        let follows = header.number.checked_sub(1) == Some(last.number);
        let is_alike = header.style == first.style
            && (header.style.signed || !header.titled || first.titled || follows);
        if !is_title_row && (is_alike || is_sure(at)) {
            headers.push((index, header));
        }
    }
    Some(headers)
}
