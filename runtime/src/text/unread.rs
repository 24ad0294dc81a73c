//! Skimming the text that a load has yet to read.
//!
//! What Forth text means is known only by running it, so this is a forecast. It takes comments,
//! strings and the words that lead from screen to screen at their usual meanings.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::MAX_LOAD_DEPTH;
use super::words::cut;
use crate::Machine;
use crate::source::{Body, COLUMNS, Screen, Step};
use crate::vm::layout::user;
use crate::vm::provenance::{Origin, Place};

struct Skim<'a> {
    machine: &'a Machine,
    words: Vec<Vec<u8>>,
    visited: BTreeSet<Screen>,
    base: u32,
    in_definition: bool,
    /// How many screens are being skimmed inside each other.
    depth: usize,
}

impl Skim<'_> {
    /// Skims `text` from `at` on. It is the text of `screen`, or else one line.
    fn text(&mut self, text: &[u8], at: usize, screen: Option<Screen>) {
        let mut next = self.page(text, at, screen);
        while let Some(screen) = next.filter(|&screen| self.visited.insert(screen)) {
            let text = self.machine.source.screen(screen).unwrap_or_default();
            next = self.page(text, 0, Some(screen));
        }
    }

    /// Skims no further than the end of `text`, and gives the screen on which it goes on.
    fn page(&mut self, text: &[u8], mut at: usize, screen: Option<Screen>) -> Option<Screen> {
        loop {
            let range = cut(text, at, b' ', true);
            if range.is_empty() {
                return None;
            }
            at = range.end;
            let word = &text[range];
            let is_name = self.words.last().is_some_and(|last| {
                let mut quoters = [":", "'", "[COMPILE]", "ASCII"].iter();
                quoters.any(|quoter| quoter.as_bytes().eq_ignore_ascii_case(last))
            });
            match &word.to_ascii_uppercase()[..] {
                _ if is_name => {}
                b"(" => {
                    at = cut(text, at, b')', false).end + 1;
                    continue;
                }
                b"\\" => {
                    at = screen.map(|_| at.next_multiple_of(COLUMNS))?;
                    continue;
                }
                b".\"" | b"ABORT\"" | b"A\"" => at = cut(text, at, b'"', false).end + 1,
                b"-->" => return screen?.checked_add(1),
                b":" => self.in_definition = true,
                b";" | b";CODE" => self.in_definition = false,
                _ if self.in_definition => {}
                b";S" => return None,
                b"CONTINUED" => return self.operands(1).map(|screens| *screens.end()),
                b"DECIMAL" => self.base = 10,
                b"HEX" => self.base = 16,
                b"OCTAL" => self.base = 8,
                b"LOAD" => self.load(self.operands(1).into_iter().flatten()),
                b"THRU" => self.load(self.operands(2).into_iter().flatten()),
                _ => {}
            }
            self.words.push(word.to_vec());
        }
    }

    /// The screens that the last `count` words name, if they are numbers.
    fn operands(&self, count: usize) -> Option<RangeInclusive<Screen>> {
        let first = self.words.get(self.words.len().checked_sub(count)?)?;
        Some(self.screen_named(first)?..=self.screen_named(self.words.last()?)?)
    }

    fn screen_named(&self, word: &[u8]) -> Option<Screen> {
        let number = Screen::from_str_radix(str::from_utf8(word).ok()?, self.base).ok()?;
        Some(number.wrapping_add(self.machine.cell(user::OFFSET)))
    }

    fn load(&mut self, screens: impl Iterator<Item = Screen>) {
        self.depth += 1;
        for screen in screens {
            if let Some(text) = self.machine.source.screen(screen)
                && self.depth <= MAX_LOAD_DEPTH
                && self.visited.insert(screen)
            {
                self.text(text, 0, Some(screen));
            }
        }
        self.depth -= 1;
    }

    fn load_unreached(&mut self, screens: impl Iterator<Item = Screen>) {
        let reached = &self.machine.input.reached;
        self.load(screens.filter(|screen| !reached.contains(screen)));
    }

    /// Goes on after the word at `place`, which is in the middle of loading.
    fn resume(&mut self, place: Place) -> Option<()> {
        let text = self.machine.text_at(place.origin)?;
        let end = usize::from(place.offset + place.length);
        let read = text.get(..end)?.rsplit(|&char| char <= b' ');
        let read: Vec<_> = read.filter(|word| !word.is_empty()).take(3).collect();
        if let [word, last, first] = read[..]
            && word.eq_ignore_ascii_case(b"THRU")
            && let (Some(first), Some(last)) = (self.screen_named(first), self.screen_named(last))
        {
            self.load_unreached(first..=last);
        }
        self.text(text, end, screen_of(place.origin));
        Some(())
    }

    /// Skims what is left of the source's steps.
    fn steps(&mut self) {
        let Machine { source, input, .. } = self.machine;
        for (index, &step) in source.steps.iter().enumerate().skip(input.step) {
            match step {
                Step::Load(screen) => self.load_unreached(screen..=screen),
                Step::Type(file) => {
                    let read = if index == input.step { input.line } else { 0 };
                    if let Body::Text(lines) = &source.files[file].body {
                        let unread = lines.iter().skip(read);
                        unread.for_each(|line| self.text(line, 0, None));
                    }
                }
            }
        }
    }
}

fn screen_of(origin: Origin) -> Option<Screen> {
    match origin {
        Origin::Screen(screen) | Origin::Revision { screen, .. } => Some(screen),
        Origin::Line { .. } | Origin::Typed(_) => None,
    }
}

impl Machine {
    /// The words of the source that seem still to be read, without comments and strings.
    pub fn unread_words(&mut self) -> Vec<Vec<u8>> {
        let stream = self.stream().unwrap_or_default();
        let screen = self.stream_origin().and_then(screen_of);
        let mut skim = Skim {
            machine: self,
            words: Vec::new(),
            visited: BTreeSet::new(),
            base: self.cell(user::BASE).clamp(2, 36).into(),
            in_definition: self.is_compiling(),
            depth: 0,
        };
        skim.text(&stream, self.cell(user::IN).into(), screen);
        for &place in self.input.loads.iter().rev().flatten() {
            skim.resume(place);
        }
        skim.steps();
        skim.words
    }
}
