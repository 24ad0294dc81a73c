//! Ways of writing that suit some dialects and not others, though all have the words.

use forthc_runtime::Machine;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::source::Place;
use forthc_runtime::vm::lexicon::{Defines, Steers};

use crate::dialect::Dialect;
use crate::skim::{Part, Token};

const FIG_HELP: &str =
    "give --dialect fig, or --dialect forth79 to keep the program as it is read now";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Idiom {
    /// `5 VARIABLE X`
    FirstValue,
    /// `VARIABLE X`, where nothing can have left a value.
    NoFirstValue,
    /// `BL WORD HERE COUNT`
    WordAtHere,
    /// `0 PICK`
    PickFromZero,
    /// `>R R . R>`, in which `R` can be no slip for either of the others.
    ReturnFetch,
    /// `CREATE X 1 , SMUDGE`, which hides `X` unless `CREATE` has.
    SmudgeAfterCreate,
}

impl Idiom {
    pub fn clue(self) -> &'static str {
        match self {
            Self::FirstValue => "a number before `VARIABLE`",
            Self::NoFirstValue => "`VARIABLE` without a number",
            Self::WordAtHere => "`WORD HERE`",
            Self::PickFromZero => "`0 PICK`",
            Self::ReturnFetch => "`R`",
            Self::SmudgeAfterCreate => "`SMUDGE` after `CREATE`",
        }
    }

    /// The idiom that the word at `index` is the heart of, and whether it suits the dialect.
    fn at(
        tokens: &[Token],
        index: usize,
        dialect: Dialect,
        machine: &Machine,
    ) -> Option<(Self, bool)> {
        let is = |offset: usize, names: &[&str]| {
            let token = tokens.get(index + offset).filter(|it| it.part == Part::Use);
            token.is_some_and(|it| names.iter().any(|name| it.text.eq_ignore_ascii_case(name)))
        };
        if is(0, &["SMUDGE"]) && !tokens[index].context.is_compiling {
            let name = tokens[..index]
                .iter()
                .rposition(|it| matches!(it.part, Part::NewName(_)))?;
            let is_created = tokens[name.checked_sub(1)?].key() == "CREATE";
            return is_created.then(|| (Self::SmudgeAfterCreate, dialect.names().create_hides));
        }
        let (before, next) = (
            index.checked_sub(1).map(|it| &tokens[it]),
            tokens.get(index + 1)?,
        );
        if next.part == Part::NewName(Defines::Variable) && is(0, &["VARIABLE"]) {
            let takes_value = machine.usage("VARIABLE").takes_value;
            let ends_phrase = |it: &Token| {
                let steers = machine.usage(&it.text).steers;
                matches!(it.part, Part::NewName(_)) || steers == Some(Steers::EndsColon)
            };
            // `5 VARIABLE X  X !` leaves its number for the store, and `4 VARIABLE X ALLOT` too.
            let is_kept = is(2, &["ALLOT", ","]) || is(2, &[&next.text]) && is(3, &["!", "C!"]);
            return match before {
                Some(it) if it.is_number() && !is_kept => Some((Self::FirstValue, takes_value)),
                _ => (before.is_none_or(ends_phrase)).then_some((Self::NoFirstValue, !takes_value)),
            };
        }
        if is(0, &["WORD"]) && is(1, &["HERE"]) && is(2, &["COUNT", "NUMBER"]) {
            return Some((Self::WordAtHere, !dialect.names().word_leaves_address));
        }
        if is(0, &["R"]) && is_among_balanced_returns(tokens, index) {
            return Some((Self::ReturnFetch, dialect.names().has("R")));
        }
        let is_from_zero = is(0, &["0"]) && is(1, &["PICK", "ROLL"]);
        is_from_zero.then(|| (Self::PickFromZero, dialect.family().is_standard()))
    }
}

/// Whether the definition around `index` has as many `>R` as `R>`, and has some.
fn is_among_balanced_returns(tokens: &[Token], index: usize) -> bool {
    let is_inside = |it: &&Token| it.context.is_compiling;
    let before = tokens[..index].iter().rev().take_while(is_inside);
    let definition = before.chain(tokens[index..].iter().take_while(is_inside));
    let count = |name| definition.clone().filter(|it| it.key() == name).count();
    count(">R") > 0 && count(">R") == count("R>")
}

/// Each use of an idiom in a program, as one dialect reads it.
pub(super) struct Habits {
    uses: Vec<(Idiom, Place, bool)>,
    pub is_in_small_letters: bool,
    pub is_on_screens: bool,
}

impl Habits {
    pub fn of(dialect: Dialect, machine: &Machine, tokens: &[Token]) -> Self {
        // A program that defines one of the words for itself has its own idea of it.
        let words = ["VARIABLE", "WORD", "PICK", "ROLL", "R"];
        let redefines =
            |it: &&Token| matches!(it.part, Part::NewName(_)) && words.contains(&&*it.key());
        let own = Vec::from_iter(tokens.iter().filter(redefines).map(Token::key));
        let uses = (0..tokens.len()).filter_map(|index| {
            let (idiom, suits) = Idiom::at(tokens, index, dialect, machine)?;
            let is_own = tokens[index..]
                .iter()
                .take(2)
                .any(|it| own.contains(&it.key()));
            (!is_own).then_some((idiom, tokens[index].place, suits))
        });
        let count = |test: fn(&Token) -> bool| tokens.iter().filter(|it| test(it)).count();
        Self {
            uses: uses.collect(),
            is_in_small_letters: count(|it| it.text.contains(char::is_lowercase))
                > 2 * count(|it| it.text.contains(char::is_uppercase)),
            is_on_screens: 2 * count(|it| it.place.origin.screen().is_some()) > tokens.len(),
        }
    }

    /// The uses that the dialect would get wrong.
    pub fn misfits(&self) -> impl Iterator<Item = (Idiom, Place)> {
        let misfits = self.uses.iter().filter(|&&(.., suits)| !suits);
        misfits.map(|&(idiom, place, _)| (idiom, place))
    }

    pub fn suits(&self, idiom: Idiom) -> bool {
        self.uses.iter().any(|&(it, _, suits)| it == idiom && suits)
    }

    /// For a program that loads as FORTH-79 and looks like something else. The load itself speaks
    /// of a number that `VARIABLE` leaves behind.
    pub fn warning(&self, machine: &Machine) -> Option<Report> {
        let (place, message, help) = self.misfits().find_map(|(idiom, place)| match idiom {
            Idiom::FirstValue | Idiom::NoFirstValue | Idiom::ReturnFetch => None,
            Idiom::WordAtHere => Some((
                place,
                "this looks like fig-FORTH, whose `WORD` leaves no address",
                FIG_HELP,
            )),
            Idiom::SmudgeAfterCreate => Some((
                place,
                "this looks like fig-FORTH, whose `CREATE` hides a word until `SMUDGE`",
                FIG_HELP,
            )),
            Idiom::PickFromZero => Some((
                place,
                "this looks like a later Forth, whose `PICK` and `ROLL` count from 0",
                "in forth79 they count from 1: name the program's dialect with --dialect",
            )),
        })?;
        let mut report = Report::new(Severity::Warning, message);
        report.quote(machine, Some(place), "");
        report.helps.push(help.into());
        Some(report)
    }
}
