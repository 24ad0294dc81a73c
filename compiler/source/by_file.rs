//! Listings by file: `FILE = name`, and then blocks that count from 0, each under a ruler.
//!
//! A file is loaded from its first block. All of a program's screens form one disk, so a file whose
//! numbers are taken moves up behind the others.

use forthc_runtime::source::{LINES, SCREEN_BYTES, Screen, Screens};

use super::clues::{is_any, loaded_screens};
use super::encoding::Line;
use super::error::{Fault, Flaw, Warnings};
use super::header::{Header, Radix};
use super::listing::Listing;
use super::sheet::Pages;
use super::write::rows;

fn file_name<'a>(line: &Line<'a>) -> Option<&'a str> {
    let (key, name) = line.text.split_once('=')?;
    Some(name.trim()).filter(|name| is_any(key.trim(), &["FILE"]) && !name.is_empty())
}

/// The names of the files that open at `starts`.
pub fn names(lines: &[Line], starts: &[usize]) -> Vec<String> {
    let names = starts.iter().filter_map(|&start| file_name(&lines[start]));
    names.map(str::to_owned).collect()
}

/// Writes the comment by which `FLOAD` finds the file that starts at screen `first`, on the blank
/// screen before it.
pub fn signpost(screens: &mut Screens, first: Screen, name: &str) {
    let name = name.split([' ', ')']).next().unwrap_or_default();
    let comment = format!("( FILE = {name:.40} )");
    if let Some(index) = screens
        .numbers
        .iter()
        .position(|&it| Some(it) == first.checked_sub(1))
    {
        let screen = &mut screens.bytes[index * SCREEN_BYTES..][..SCREEN_BYTES];
        if screen.iter().all(|&byte| byte == b' ') {
            screen[..comment.len()].copy_from_slice(comment.as_bytes());
        }
    }
}

/// The index of each line that names a file and has a header under it.
pub fn starts(lines: &[Line]) -> Vec<usize> {
    let opens = |&index: &usize| {
        let mut below = lines[index + 1..].iter().filter(|line| !line.is_blank());
        let header = |line: &Line| Header::parse(line.text, Radix::Decimal);
        file_name(&lines[index]).is_some()
            && below
                .next()
                .and_then(header)
                .is_some_and(Header::is_certain)
    };
    (0..lines.len()).filter(opens).collect()
}

/// The files that open at `starts` as one disk, and the first screen of each.
pub fn read(
    lines: &[Line],
    starts: &[usize],
    warnings: &mut Warnings,
) -> Result<(Pages, Vec<Screen>), Flaw> {
    let (mut disk, mut firsts) = (Pages::default(), Vec::new());
    for (index, &start) in starts.iter().enumerate() {
        let mut file = &lines[start + 1..starts.get(index + 1).map_or(lines.len(), |&next| next)];
        // The next file's size stands above its name.
        if let Some(size) = file.iter().rposition(|line| !line.is_blank())
            && index + 1 < starts.len()
            && !file[size].text.contains('|')
            && size > 0
        {
            file = &file[..size];
        }
        let is_ruler = |line: &&Line| line.text.trim_start().starts_with('+');
        let file: Vec<_> = file.iter().filter(|it| !is_ruler(it)).copied().collect();
        let mut pages = Listing::find(&file)
            .ok_or(Fault::NoHeader)?
            .read(warnings)?;
        if let Some(&last) = disk.screens.numbers.last() {
            let name = file_name(&lines[start]).unwrap_or_default();
            let (distance, remark) = move_behind(&mut pages.screens, last)?;
            warnings.add_lines(&[lines[start].number], &format!("{name}: {remark}"));
            pages.order.iter_mut().for_each(|it| *it += distance);
            pages.damaged.iter_mut().for_each(|it| it.0 += distance);
        }
        firsts.push(pages.order[0]);
        disk.screens.numbers.extend(pages.screens.numbers);
        disk.screens.bytes.extend(pages.screens.bytes);
        disk.screens.origins.extend(pages.screens.origins);
        disk.order.extend(pages.order);
        disk.damaged.extend(pages.damaged);
    }
    Ok((disk, firsts))
}

/// Renumbers `screens` to follow screen `last`, and tells by how much, and what to warn of. A blank
/// screen goes between, where a `-->` at the end of the file before comes to rest.
pub fn move_behind(screens: &mut Screens, last: Screen) -> Result<(Screen, String), Fault> {
    let distance = last.checked_add(2).ok_or(Fault::NumberTooHigh)?;
    for number in &mut screens.numbers {
        *number = number.checked_add(distance).ok_or(Fault::NumberTooHigh)?;
    }
    let mut remark =
        format!("every file counts from 0, so this one's block 0 is screen {distance}");
    if rows(&screens.bytes).any(|row| loaded_screens(&row).next().is_some()) {
        remark += "; the numbers that it gives to LOAD are not changed";
    }
    screens.numbers.insert(0, last + 1);
    screens.bytes.splice(..0, [b' '; SCREEN_BYTES]);
    screens.origins.insert(0, [Default::default(); LINES]);
    Ok((distance, remark))
}
