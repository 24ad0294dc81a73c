//! The words of some tokens that nothing will have defined when their turn comes.

use std::collections::{HashMap, HashSet};

use forthc_runtime::text::numeral::Numeral;
use forthc_runtime::vm::dictionary::SMUDGE;
use forthc_runtime::vm::layout::{USER_AREA, user};
use forthc_runtime::vm::lexicon::{Defines, Steers};
use forthc_runtime::{Machine, Primitive};

use super::{Part, Token};

/// A name that is used and not defined.
#[derive(Clone)]
pub struct Unknown {
    /// As it is first spelled.
    pub name: String,
    /// Indices into the tokens.
    pub uses: Vec<usize>,
}

/// What a machine lacks for some tokens. Both lists are in the order of first use.
#[derive(Default)]
pub struct Needs {
    pub unknown: Vec<Unknown>,
    /// The later words and numbers that it can be supplied with, in capitals.
    pub supplied: Vec<String>,
    /// Whether some name has had the benefit of a doubt about the base or the vocabulary.
    pub has_doubts: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Absent,
    Visible,
    /// It sets the base, or is the variable that holds it.
    Base,
    /// It is in a vocabulary that is not searched now, and that the text may yet call up.
    Elsewhere,
    /// It is in one of the dialect's vocabularies that the text never names.
    Remote,
}

fn standing(machine: &Machine, name: &str) -> Standing {
    if let Some(xt) = machine.find(name) {
        let holds_base = machine.cell(xt.0) == Primitive::User.code()
            && USER_AREA + machine.cell(xt.body()) == machine.memory().locate(user::BASE);
        let sets_base = matches!(machine.usage(name).steers, Some(Steers::Base(11..)));
        return match holds_base || sets_base {
            true => Standing::Base,
            false => Standing::Visible,
        };
    }
    // A program that has broken the chain of names has one fault, and not one for each word.
    let mut definitions = machine.provenance().definitions.iter();
    if machine.find(";").is_none() && definitions.any(|it| it.name.eq_ignore_ascii_case(name)) {
        return Standing::Visible;
    }
    let Some((home, _)) = machine.dictionary().find_anywhere(name) else {
        return Standing::Absent;
    };
    let is_named = machine.provenance().definition_at(home).is_none_or(|home| {
        let mut words = machine.source().words();
        words.any(|(_, word)| word.eq_ignore_ascii_case(home.name.as_bytes()))
    });
    match is_named {
        true => Standing::Elsewhere,
        false => Standing::Remote,
    }
}

impl Needs {
    /// The first token `is_undefined` for certain if the machine has stopped at it.
    pub(super) fn of(machine: &Machine, tokens: &[Token], is_undefined: bool) -> Self {
        let (mut needs, mut standings) = (Self::default(), HashMap::new());
        let (mut indices, mut defined) = (HashMap::new(), HashSet::new());
        // A colon definition cannot be found before its end.
        let open = machine.provenance().own_definitions().last();
        let open = open.filter(|it| it.has(SMUDGE, machine.memory()));
        let mut hidden = open.map(|it| it.name.to_ascii_uppercase());
        // An editor's command takes the rest of its line.
        let mut command: Option<&Token> = None;
        let (mut may_be_hex, mut locals) = (false, HashSet::new());
        for (index, token) in tokens.iter().enumerate() {
            let (key, context) = (token.key(), token.context);
            let is_certain = is_undefined && index == 0;
            if !context.is_compiling && !is_certain {
                defined.extend(hidden.take());
            }
            if let Part::NewName(kind) = token.part {
                defined.extend(hidden.replace(key));
                defined.extend(hidden.take_if(|_| kind != Defines::Colon));
                continue;
            }
            if token.part == Part::Local {
                locals.insert(key.clone());
            } else if machine.usage(&key).steers == Some(Steers::EndsColon) {
                locals.clear();
            }
            if token.part == Part::Operand
                || locals.contains(&key)
                || context.choices > 0
                || defined.contains(&key)
                || command.is_some_and(|command| command.shares_line(token))
            {
                continue;
            }

            if !is_certain && Numeral::plain(&key, context.base.min(10)).is_some() {
                continue;
            }
            let is_run = !context.is_compiling && !context.is_assembling;
            let known = standings.entry(key.clone());
            let standing = *known.or_insert_with(|| standing(machine, &key));
            let is_unknown = match standing {
                _ if is_certain => {
                    let is_command =
                        is_run && matches!(standing, Standing::Elsewhere | Standing::Remote);
                    command = is_command.then_some(token);
                    true
                }
                Standing::Visible => false,
                Standing::Base => {
                    may_be_hex |= context.is_compiling || machine.usage(&key).steers.is_none();
                    false
                }
                _ if Numeral::plain(&key, context.base).is_some() => false,
                Standing::Elsewhere | Standing::Remote if context.is_assembling => false,
                Standing::Absent | Standing::Remote
                    if machine.supply().covers(&token.text, context.base) =>
                {
                    if !needs.supplied.contains(&key) && !machine.supply().is_own() {
                        needs.supplied.push(key.clone());
                    }
                    false
                }
                Standing::Remote if !is_run => true,
                Standing::Elsewhere | Standing::Remote => {
                    command = is_run.then_some(token);
                    needs.has_doubts = true;
                    false
                }
                Standing::Absent => {
                    let may_be_number = may_be_hex && Numeral::plain(&key, 16).is_some();
                    needs.has_doubts |= may_be_number;
                    !may_be_number
                }
            };
            if is_unknown {
                let at = *indices.entry(key).or_insert(needs.unknown.len());
                needs.add(at, token, index);
            }
        }
        needs
    }

    fn add(&mut self, at: usize, token: &Token, index: usize) {
        if at == self.unknown.len() {
            self.unknown.push(Unknown {
                name: token.text.clone(),
                uses: Vec::new(),
            });
        }
        self.unknown[at].uses.push(index);
    }
}
