//! Cutting one screen or line into tokens, and learning what the program's own words parse.

use std::collections::{HashMap, HashSet};

use forthc_runtime::Machine;
use forthc_runtime::source::COLUMNS;
use forthc_runtime::source::{Origin, Place};
use forthc_runtime::text::cut;
use forthc_runtime::vm::layout::user;
use forthc_runtime::vm::lexicon::{Defines, Lexicon, Parses, Steers, Usage};

use super::{Context, Part, Token};

pub(super) struct Reader {
    pub tokens: Vec<Token>,
    pub context: Context,
    lexicon: Lexicon,
    /// The names whose usage is a guess, as they are not defined.
    guessed: HashSet<String>,
    /// The name of the newest word.
    newest: String,
    /// Whether that word will run what is being compiled, and so parse what that parses.
    is_learning: bool,
    /// What the last line has left open: a comment, or a list of locals.
    pub open: Option<Parses>,
    /// The last string, or the last word that another has read.
    operand: Vec<u8>,
    /// The names of the files that are included, each with the text that names it.
    pub includes: Vec<(Vec<u8>, Origin)>,
}

impl Reader {
    /// A reader in the state of `machine`, which has learnt from the text that has been read.
    pub fn after(machine: &Machine, guesses: &HashMap<String, Usage>) -> Self {
        let context = Context {
            base: machine.cell(user::BASE).clamp(2, 36).into(),
            is_compiling: machine.is_compiling(),
            is_assembling: false,
            choices: 0,
        };
        let mut reader = Self {
            tokens: Vec::new(),
            context,
            lexicon: Lexicon::clone(&machine.provenance().lexicon),
            guessed: guesses.keys().cloned().collect(),
            newest: String::new(),
            is_learning: false,
            open: None,
            operand: Vec::new(),
            includes: Vec::new(),
        };
        reader.context.is_compiling = false;
        let (source, now) = (&machine.source(), machine.input().place());
        for origin in source.origins() {
            let text = source.text_at(origin).unwrap_or_default();
            let text = match now.filter(|now| now.origin == origin) {
                Some(now) => &text[..now.offset.into()],
                None if machine.input().has_read(source, origin) => text,
                None => continue,
            };
            let mut at = 0;
            let goes_on = |jump| jump != Steers::EndsText;
            while reader.read(origin, text, &mut at).is_some_and(goes_on) {}
        }
        (reader.tokens, reader.includes, reader.open) = Default::default();
        (guesses.iter()).for_each(|(name, &usage)| reader.lexicon.declare(name, usage));
        reader.context = Context {
            is_assembling: reader.context.is_assembling,
            ..context
        };
        reader
    }

    /// Reads on from `at` to the end of `text`, or to a word that leads to other text.
    pub fn read(&mut self, origin: Origin, text: &[u8], at: &mut usize) -> Option<Steers> {
        match self.open.take() {
            Some(Parses::Comment(closer)) => self.go_on_with_comment(closer, text, at),
            Some(Parses::Locals) => self.read_locals(origin, text, at),
            _ => {}
        }
        loop {
            let word = self.token(origin, text, at, Part::Use)?;
            let usage = self.lexicon.usage(&word);
            let includes = usage.steers == Some(Steers::Includes);
            if self.context.is_compiling && !usage.is_immediate {
                if includes && usage.parses.is_none() {
                    self.includes.push((self.operand.clone(), origin));
                }
                self.learn(usage);
                if usage.steers == Some(Steers::StartsChild) {
                    self.start_child();
                }
                continue;
            }
            if let Some(parses) = usage.parses {
                self.parse(parses, origin, text, at);
                let is_open = usage.spans_lines && *at > text.len() && origin.screen().is_none();
                self.open = self.open.or(is_open.then_some(parses));
            }
            if includes {
                self.includes.push((self.operand.clone(), origin));
            }
            if let Some(jump) = usage.steers.and_then(|steers| self.steer(steers)) {
                return Some(jump);
            }
        }
    }

    fn token(&mut self, origin: Origin, text: &[u8], at: &mut usize, part: Part) -> Option<String> {
        let range = Some(cut(text, *at, b' ', true)).filter(|range| !range.is_empty())?;
        *at = range.end;
        let word = String::from_utf8_lossy(&text[range.clone()]).into_owned();
        self.tokens.push(Token {
            text: word.clone(),
            place: Place::new(origin, range.start, range.len()),
            part,
            context: self.context,
        });
        Some(word)
    }

    fn parse(&mut self, parses: Parses, origin: Origin, text: &[u8], at: &mut usize) -> Option<()> {
        match parses {
            // A comment's opener is no word to speak of, unless the dialect lacks it.
            Parses::Comment(_) | Parses::Line if !self.is_guessed() => drop(self.tokens.pop()),
            _ => {}
        }
        match parses {
            Parses::Comment(closer) => *at = cut(text, *at + 1, closer, false).end + 1,
            Parses::Text(closer) => {
                let string = cut(text, *at + 1, closer, false);
                (*at, self.operand) = (string.end + 1, text[string].to_vec());
            }
            Parses::Escaped => {
                while text.get(*at).is_some_and(|&char| char != b'"') {
                    *at += 1 + usize::from(text[*at] == b'\\');
                }
                *at += 1;
            }
            Parses::Locals => self.read_locals(origin, text, at),
            Parses::Line if origin.screen().is_some() => *at = at.next_multiple_of(COLUMNS),
            Parses::Line => *at = text.len(),
            Parses::Delimited => self.parse(self.delimited(), origin, text, at)?,
            Parses::Word => self.operand = self.token(origin, text, at, Part::Operand)?.into(),
            Parses::Name => drop(self.token(origin, text, at, Part::Use)),
            Parses::CompiledName => {
                let name = self.token(origin, text, at, Part::Use)?;
                self.learn(self.lexicon.usage(name));
            }
            Parses::NewName(kind) => {
                let name = self.token(origin, text, at, Part::NewName(kind))?;
                self.define(name, kind);
            }
        }
        Some(())
    }

    fn go_on_with_comment(&mut self, closer: u8, text: &[u8], at: &mut usize) {
        *at = cut(text, *at, closer, false).end + 1;
        self.open = (*at > text.len()).then_some(Parses::Comment(closer));
    }

    fn read_locals(&mut self, origin: Origin, text: &[u8], at: &mut usize) {
        self.open = Some(Parses::Locals);
        while let Some(name) = self.token(origin, text, at, Part::Local) {
            match self.lexicon.usage(&name).parses {
                Some(Parses::Line) => *at = text.len(),
                Some(comment @ Parses::Comment(_)) => drop(self.parse(comment, origin, text, at)),
                _ if name.ends_with('}') => return self.open = None,
                _ if name == "|" && !self.is_in_braces() => return self.open = None,
                _ => {}
            }
        }
    }

    fn is_in_braces(&self) -> bool {
        let opener = self.tokens.iter().rfind(|it| it.part != Part::Local);
        opener.is_some_and(|it| it.text.starts_with('{'))
    }

    fn is_guessed(&self) -> bool {
        self.tokens
            .last()
            .is_some_and(|it| self.guessed.contains(&it.key()))
    }

    /// What the last token parses, given the delimiter that the one before it seems to leave.
    fn delimited(&self) -> Parses {
        let delimiter = match &self.tokens[..] {
            [.., char, _] if char.part == Part::Operand => char.text.bytes().next(),
            [.., number, _] => u8::from_str_radix(&number.text, number.context.base).ok(),
            _ => None,
        };
        // A word that reads a string is often named for what ends it.
        let by_name = || match self.newest.bytes().last() {
            Some(b'"') => b'"',
            Some(b'(') => b')',
            _ => b' ',
        };
        match delimiter.unwrap_or_else(by_name) {
            b' ' => Parses::Word,
            closer => Parses::Text(closer),
        }
    }

    /// A program that defines `\` or `THRU` means the usual thing, and one that defines `SET` may not.
    fn define(&mut self, name: String, kind: Defines) {
        let usual = self.lexicon.usage(&name);
        if !usual.takes_text() && usual.steers.is_none() {
            self.lexicon.declare(&name, Usage::default());
        }
        self.newest = name;
        self.is_learning = kind == Defines::Colon;
        self.context.is_compiling = kind == Defines::Colon;
        self.context.is_assembling = kind == Defines::Code;
    }

    /// Notes that the word being defined runs a word that has this usage.
    fn learn(&mut self, callee: Usage) {
        use Steers::{EndsColon, Resumes, StartsCode, StartsColon};
        let mut usage = self.lexicon.usage(&self.newest);
        if !self.is_learning || usage.takes_text() {
            return;
        }
        let parses = match callee.parses {
            Some(Parses::Delimited) => Some(self.delimited()),
            Some(Parses::Name | Parses::CompiledName) => Some(Parses::Word),
            parses => parses,
        };
        if usage.defines().is_none() && parses.is_some() {
            (usage.parses, usage.takes_value) = (parses, callee.takes_value);
        }
        if matches!(callee.steers, Some(EndsColon | StartsColon | StartsCode)) {
            usage.steers = callee.steers;
        }
        if callee.steers == Some(Resumes) && usage.defines().is_some() {
            usage.parses = Some(Parses::NewName(Defines::Colon));
        }
        self.lexicon.declare(&self.newest, usage);
    }

    /// A word with a `DOES>` part defines words, though an unknown word may do that for it.
    fn start_child(&mut self) {
        let mut usage = self.lexicon.usage(&self.newest);
        if std::mem::take(&mut self.is_learning) && !self.guessed.is_empty() {
            usage.parses.get_or_insert(Parses::NewName(Defines::Other));
            self.lexicon.declare(&self.newest, usage);
        }
    }

    /// Obeys a word, or gives it back if it leads to other text.
    fn steer(&mut self, steers: Steers) -> Option<Steers> {
        let context = &mut self.context;
        match steers {
            Steers::StartsColon => (context.is_compiling, self.is_learning) = (true, false),
            Steers::EndsColon => (context.is_compiling, context.is_assembling) = (false, false),
            Steers::Suspends => context.is_compiling = false,
            Steers::Resumes => context.is_compiling = true,
            Steers::StartsChild => self.start_child(),
            Steers::StartsCode => (context.is_compiling, context.is_assembling) = (false, true),
            Steers::EndsCode => context.is_assembling = false,
            Steers::Base(base) => context.base = base.into(),
            Steers::OpensChoice => context.choices += 1,
            Steers::ClosesChoice => context.choices = context.choices.saturating_sub(1),
            Steers::MakesImmediate => {
                let usage = Usage {
                    is_immediate: true,
                    ..self.lexicon.usage(&self.newest)
                };
                self.lexicon.declare(&self.newest, usage);
            }
            Steers::Loads
            | Steers::LoadsRange
            | Steers::Continues
            | Steers::NextScreen
            | Steers::Includes
            | Steers::EndsText => return Some(steers),
        }
        None
    }
}
