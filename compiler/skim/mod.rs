//! Reading the text that a load has yet to read, without running it.
//!
//! What Forth text means is known only by running it, so this is a forecast. It takes each word at
//! the usage that the dialect declares for it, or that the program's own definition suggests.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsStr;
use std::ops::RangeInclusive;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use forthc_runtime::source::{Body, COLUMNS, Screen, Source, Step};
use forthc_runtime::source::{Origin, Place};
use forthc_runtime::text::Inner;
use forthc_runtime::text::numeral::Numeral;
use forthc_runtime::vm::layout::MAX_LOAD_DEPTH;
use forthc_runtime::vm::layout::user;
use forthc_runtime::vm::lexicon::{Defines, Steers, Usage};
use forthc_runtime::{Fault, Machine, Stop};

mod needs;
mod reader;
mod survey;

pub use needs::{Needs, Unknown};
use reader::Reader;
pub use survey::Survey;

/// A word of the text, outside comments and strings.
#[derive(Clone, Debug)]
pub struct Token {
    pub text: String,
    pub place: Place,
    pub part: Part,
    pub context: Context,
}

impl Token {
    /// Its text in capitals, by which words are compared.
    pub fn key(&self) -> String {
        self.text.to_ascii_uppercase()
    }

    pub fn is_number(&self) -> bool {
        let (text, base) = (&self.text, self.context.base);
        self.part == Part::Use
            && Numeral::plain(text, base)
                .or(Numeral::later(text, base))
                .is_some()
    }

    pub fn shares_line(&self, other: &Self) -> bool {
        let row =
            |it: &Self| (it.place.origin.screen()).map(|_| usize::from(it.place.offset) / COLUMNS);
        self.place.origin == other.place.origin && row(self) == row(other)
    }
}

/// Where skimming starts and ends.
#[derive(Clone, Copy, Default)]
pub struct Start<'s> {
    /// The word that the machine has just read, and not found. It is then the first token.
    pub undefined: Option<&'s str>,
    /// Whether the lines that are queued after the source count too.
    pub reads_typed: bool,
}

impl<'s> Start<'s> {
    /// For a machine that has come to this `stop`.
    pub fn after(stop: &'s Stop) -> Self {
        let undefined = match stop {
            Stop::Fault(Fault::Undefined(name)) => Some(name.as_str()),
            _ => None,
        };
        Self {
            undefined,
            reads_typed: false,
        }
    }
}

/// The part that a token plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// It must be a word or a number: it is run, compiled or named.
    Use,
    /// It is the name of a new word.
    NewName(Defines),
    /// It is in a list of locals.
    Local,
    /// Another word reads it, and need not find it.
    Operand,
}

/// The state in which a token is read.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub base: u32,
    pub is_compiling: bool,
    pub is_assembling: bool,
    /// How many stretches of text that may be skipped enclose it.
    pub choices: usize,
}

/// The tokens that `machine` seems still to have to read, in their order.
pub fn unread(machine: &mut Machine) -> Vec<Token> {
    tokens(machine, Start::default(), &HashMap::new())
}

/// The same from `start`, with `guesses` at the usage of words that are not defined.
fn tokens(machine: &mut Machine, start: Start, guesses: &HashMap<String, Usage>) -> Vec<Token> {
    read_on(machine, start, guesses).tokens
}

/// The paths at which each file is sought that the rest of the text seems to include.
pub fn includes(machine: &mut Machine) -> Vec<Vec<PathBuf>> {
    let start = Start {
        reads_typed: true,
        ..Start::default()
    };
    let includes = read_on(machine, start, &HashMap::new()).includes;
    Vec::from_iter(includes.iter().map(|it| paths_of(machine.source(), it)))
}

fn paths_of(source: &Source, (name, origin): &(Vec<u8>, Origin)) -> Vec<PathBuf> {
    source.paths_of(OsStr::from_bytes(name).as_ref(), source.file_of(*origin))
}

fn read_on(machine: &mut Machine, start: Start, guesses: &HashMap<String, Usage>) -> Reader {
    let position = machine.position();
    let mut skim = Skim {
        machine,
        reader: Reader::after(machine, guesses),
        visited: BTreeSet::new(),
        included: BTreeSet::new(),
        depth: 0,
    };
    if let Some((origin, text)) = &position.stream {
        let stopped = start
            .undefined
            .and_then(|name| place_of(name, machine, text));
        skim.text(
            *origin,
            text,
            stopped.unwrap_or(machine.cell(user::IN).into()),
        );
    }
    let mut inner = position.stream.map(|(origin, _)| origin);
    for nest in machine.input().nests().iter().rev() {
        if let (Inner::File, Some(Origin::Line { file, line })) = (nest.inner, inner) {
            skim.lines(file as usize, line as usize + 1);
        }
        inner = nest.place.map(|place| place.origin);
        nest.place.and_then(|place| skim.resume(place));
    }
    skim.steps(position.step, position.line);
    for origin in (0..).map(Origin::Typed).take_while(|_| start.reads_typed) {
        let Some(text) = machine.text_at(origin) else {
            break;
        };
        skim.text(origin, text, 0);
    }
    skim.reader
}

/// Where the word just read starts in `stream`, if it is `name`.
fn place_of(name: &str, machine: &Machine, stream: &[u8]) -> Option<usize> {
    let start = usize::from(machine.input().place()?.offset);
    let word = stream.get(start..start + name.len())?;
    word.eq_ignore_ascii_case(name.as_bytes()).then_some(start)
}

/// The same tokens, as they are spelled.
pub fn unread_words(machine: &mut Machine) -> Vec<Vec<u8>> {
    let tokens = unread(machine).into_iter();
    tokens.map(|token| token.text.into_bytes()).collect()
}

/// Those that name a colon definition. A `CODE` word has no code but in its callers.
pub fn unread_definitions(machine: &mut Machine) -> Vec<Token> {
    let mut tokens = unread(machine);
    tokens.retain(|token| token.part == Part::NewName(Defines::Colon));
    tokens
}

/// Follows the text from screen to screen.
struct Skim<'m> {
    machine: &'m Machine,
    reader: Reader,
    visited: BTreeSet<Screen>,
    included: BTreeSet<usize>,
    /// How many screens are being skimmed inside each other.
    depth: usize,
}

impl Skim<'_> {
    /// Skims `text` from `at` on, and then the screens on which it goes on.
    fn text(&mut self, origin: Origin, text: &[u8], at: usize) {
        let mut next = self.page(origin, text, at);
        while let Some(screen) = next.filter(|&screen| self.visited.insert(screen)) {
            let text = self.machine.source().screen(screen).unwrap_or_default();
            next = self.page(Origin::Screen(screen), text, 0);
        }
    }

    /// Skims no further than the end of `text`, and gives the screen on which it goes on.
    fn page(&mut self, origin: Origin, text: &[u8], mut at: usize) -> Option<Screen> {
        loop {
            match self.reader.read(origin, text, &mut at)? {
                Steers::NextScreen => return origin.screen()?.checked_add(1),
                Steers::Continues => return self.operands(1).map(|screens| *screens.end()),
                Steers::Loads => self.load(self.operands(1).into_iter().flatten()),
                Steers::LoadsRange => self.load(self.operands(2).into_iter().flatten()),
                Steers::Includes => drop(self.include()),
                _ => return None,
            }
        }
    }

    /// Skims the file that has just been named, if the source has it and it is new.
    fn include(&mut self) -> Option<()> {
        let source = self.machine.source();
        let file = source.file_at(&paths_of(source, self.reader.includes.last()?))?;
        let is_read = self.machine.input().has_included(file as u32);
        if !is_read && self.depth < MAX_LOAD_DEPTH && self.included.insert(file) {
            self.depth += 1;
            self.lines(file, 0);
            self.depth -= 1;
        }
        Some(())
    }

    /// Skims the lines of a text `file` from the `first` on.
    fn lines(&mut self, file: usize, first: usize) {
        if let Body::Text(lines) = &self.machine.source().files[file].body {
            for (line, text) in (0..).zip(lines).skip(first) {
                let file = file as u32;
                self.text(Origin::Line { file, line }, text, 0);
            }
        }
        self.reader.open = None;
    }

    /// The screens that the `count` words before the last one name, if they are numbers.
    fn operands(&self, count: usize) -> Option<RangeInclusive<Screen>> {
        let (_, before) = self.reader.tokens.split_last()?;
        let first = before.get(before.len().checked_sub(count)?)?;
        Some(self.screen_named(&first.text)?..=self.screen_named(&before.last()?.text)?)
    }

    fn screen_named(&self, word: &str) -> Option<Screen> {
        let number = Screen::from_str_radix(word, self.reader.context.base).ok()?;
        Some(number.wrapping_add(self.machine.cell(user::OFFSET)))
    }

    fn load(&mut self, screens: impl Iterator<Item = Screen>) {
        self.depth += 1;
        for screen in screens {
            if let Some(text) = self.machine.source().screen(screen)
                && self.depth <= MAX_LOAD_DEPTH
                && self.visited.insert(screen)
            {
                self.text(Origin::Screen(screen), text, 0);
            }
        }
        self.depth -= 1;
    }

    fn load_unreached(&mut self, screens: impl Iterator<Item = Screen>) {
        let (source, input) = (self.machine.source(), self.machine.input());
        self.load(screens.filter(|&screen| !input.has_read(source, Origin::Screen(screen))));
    }

    /// Goes on after the word at `place`, which is in the middle of loading.
    fn resume(&mut self, place: Place) -> Option<()> {
        let text = self.machine.text_at(place.origin)?;
        let end = usize::from(place.offset + place.length);
        let read = String::from_utf8_lossy(text.get(..end)?);
        let read = Vec::from_iter(read.split_ascii_whitespace().rev().take(3));
        if let [word, last, first] = read[..]
            && self.machine.usage(word).steers == Some(Steers::LoadsRange)
            && let (Some(first), Some(last)) = (self.screen_named(first), self.screen_named(last))
        {
            self.load_unreached(first..=last);
        }
        self.text(place.origin, text, end);
        Some(())
    }

    /// Skims the source's steps from `first` on, of which so many lines have been `read`.
    fn steps(&mut self, first: usize, read: usize) {
        let source = &self.machine.source();
        for (index, &step) in source.steps.iter().enumerate().skip(first) {
            match step {
                Step::Load(screen) => self.load_unreached(screen..=screen),
                Step::Type(file) => self.lines(file, if index == first { read } else { 0 }),
            }
        }
    }
}
