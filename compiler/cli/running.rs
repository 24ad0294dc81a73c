//! The flags of a running program, which the runtime declares, as part of our command line.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use forthc_runtime::process::options::{FLAGS, Flag, Options};

#[derive(Default)]
pub struct RunningArgs(pub Options);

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
        command.args(FLAGS.iter().map(argument))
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
        for flag in FLAGS.iter().filter(given) {
            for value in matches.get_raw(flag.name).into_iter().flatten() {
                let set = (flag.set)(&mut self.0, value);
                set.map_err(|cause| {
                    clap::Error::raw(clap::error::ErrorKind::ValueValidation, cause)
                })?;
            }
        }
        Ok(())
    }
}
