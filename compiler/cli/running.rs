//! The flags of a running program, which the runtime declares, as part of our command line.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use forthc_runtime::process::options::{FLAGS, Flag, Options};
use forthc_runtime::process::outfit::forthc_offer_boards;

/// The commands have this flag among those that name a program.
const BOARD: &str = "board";

#[derive(Default)]
pub struct RunningArgs(pub Options);

fn flags() -> impl Iterator<Item = &'static Flag> {
    FLAGS.iter().filter(|flag| flag.name != BOARD)
}

fn invalid(cause: String) -> clap::Error {
    clap::Error::raw(clap::error::ErrorKind::ValueValidation, cause)
}

fn argument(flag: &'static Flag) -> Arg {
    let argument = Arg::new(flag.name).long(flag.name).help(flag.help);
    let Some(value) = flag.value else {
        return argument.action(ArgAction::SetTrue);
    };
    let check = |value: OsString| (flag.set)(&mut Options::default(), &value).map(|()| value);
    argument
        .value_name(value)
        .value_parser(OsStringValueParser::new().try_map(check))
        .action(if flag.repeats {
            ArgAction::Append
        } else {
            ArgAction::Set
        })
}

impl clap::Args for RunningArgs {
    fn augment_args(command: Command) -> Command {
        command.args(flags().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for RunningArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut this = Self::default();
        this.update_from_arg_matches(matches).map(|()| this)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let given = |flag: &&Flag| flag.value.is_some() || matches.get_flag(flag.name);
        for flag in flags().filter(given) {
            for value in matches.get_raw(flag.name).into_iter().flatten() {
                (flag.set)(&mut self.0, value).map_err(invalid)?;
            }
        }
        forthc_offer_boards(&mut self.0);
        Ok(())
    }
}
