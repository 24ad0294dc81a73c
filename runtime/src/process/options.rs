//! The flags of a running program, which `forthc run` and every executable share.
//!
//! Each is declared once, below. An executable reads [`FLAGS`] with a small parser, as the
//! compiler's would double its size, and the compiler adds them to its own command line.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use lexopt::Arg::{Long, Short};

use super::inputs::{self, Setting, Time};
use super::outfit::Outfit;
use crate::devices::board::Model;
use crate::report::{Report, Severity};

pub struct Flag {
    /// Without its dashes.
    pub name: &'static str,
    /// What help calls its value, if it takes one.
    pub value: Option<&'static str>,
    pub help: &'static str,
    pub repeats: bool,
    /// Notes one use of the flag, or says what is wrong with its value.
    pub set: fn(&mut Options, &OsStr) -> Result<(), String>,
}

macro_rules! flags {
    ($(#[doc = $help:literal] $name:literal $(<$value:literal>)? $field:ident: $type:ty,)*) => {
        #[derive(Clone, Debug, Default)]
        pub struct Options {
            $(#[doc = $help] pub $field: $type,)*
            /// What follows the flags, for a program that reads its arguments.
            pub arguments: Vec<OsString>,
            /// What sets up a board, if the process carries that.
            pub outfit: Option<Outfit>,
        }

        pub const FLAGS: &[Flag] = &[$(Flag {
            name: $name,
            value: [$(Some($value),)? None][0],
            help: $help.trim_ascii(),
            repeats: <$type as Field>::REPEATS,
            set: |options, value| options.$field.set(value),
        },)*];
    };
}

flags! {
    /// Keep blocks in this file, which starts as a copy of the source's screens
    "blocks" <"FILE"> blocks: Option<PathBuf>,
    /// Stay in the console afterwards; an executable must have been built with one
    "console" console: bool,
    /// End the program after this many tics
    "tics" <"N"> tics: Option<u64>,
    /// The length of a tic; 0 never waits [default: the board's, else 10]
    "tic-ms" <"MS"> tic_ms: Option<u32>,
    /// Log Q, the EF flags and the ports on standard error, each with its tic
    "trace-io" trace_io: bool,
    /// Show the board's lights at the foot of the terminal, with keys for its inputs
    "panel" panel: bool,
    /// Assert the flag EFn, or give it a level, from a tic on; may be repeated
    "ef" <"N[=0|1][@TIC]"> ef: Vec<Setting<{ inputs::FLAG }>>,
    /// Make an input port read a byte, from a tic on; may be repeated
    "port" <"N=BYTE[@TIC]"> port: Vec<Setting<{ inputs::PORT }>>,
    /// The board that the program was built for: elf, membership or card
    "board" <"NAME"> board: Option<Model>,
    /// Make a channel of the card's converter measure a byte, from a tic on; may be repeated
    "adc" <"N=BYTE[@TIC]"> adc: Vec<Setting<{ inputs::CHANNEL }>>,
    /// Set the card's clock to HH:MM[:SS], to YYYY-MM-DDTHH:MM[:SS], or to `now`
    "time" <"TIME"> time: Option<Time>,
    /// The file that the printer adds to [default: printer.txt]
    "printer" <"FILE"> printer: Option<PathBuf>,
}

/// A type in which a flag's uses can be gathered.
trait Field {
    const REPEATS: bool = false;

    fn set(&mut self, value: &OsStr) -> Result<(), String>;
}

impl Field for bool {
    fn set(&mut self, _: &OsStr) -> Result<(), String> {
        *self = true;
        Ok(())
    }
}

impl<T: Value> Field for Option<T> {
    fn set(&mut self, value: &OsStr) -> Result<(), String> {
        T::read(value).map(|value| *self = Some(value))
    }
}

impl<T: FromStr<Err: Display>> Field for Vec<T> {
    const REPEATS: bool = true;

    fn set(&mut self, value: &OsStr) -> Result<(), String> {
        parsed(value).map(|value| self.push(value))
    }
}

trait Value: FromStr<Err: Display> {
    fn read(value: &OsStr) -> Result<Self, String> {
        parsed(value)
    }
}

impl Value for u32 {}
impl Value for u64 {}
impl Value for Model {}
impl Value for Time {}

impl Value for PathBuf {
    fn read(value: &OsStr) -> Result<Self, String> {
        match value.is_empty() {
            true => Err("a file's name cannot be empty".to_owned()),
            false => Ok(value.into()),
        }
    }
}

fn parsed<T: FromStr<Err: Display>>(value: &OsStr) -> Result<T, String> {
    let parsed = value.to_string_lossy().parse();
    parsed.map_err(|error: T::Err| error.to_string())
}

/// What an executable's command line asks for.
pub enum Request {
    Run(Options),
    Help,
}

/// Whether `argument` is one of the runtime's own flags, with or without a value attached.
fn is_flag(argument: &OsStr) -> bool {
    let bytes = argument.as_encoded_bytes();
    let name = bytes.split(|&byte| byte == b'=').next();
    let name = name.and_then(|name| name.strip_prefix(b"--"));
    matches!(bytes, b"-h" | b"--help")
        || FLAGS.iter().any(|flag| name == Some(flag.name.as_bytes()))
}

impl Options {
    /// Reads an executable's arguments, without its name.
    ///
    /// If the program `takes_arguments`, the flags end at `--` or at the first argument that is none
    /// of them, and the rest are the program's.
    pub fn parse(
        arguments: Vec<OsString>,
        takes_arguments: bool,
    ) -> Result<Request, lexopt::Error> {
        let mut parser = lexopt::Parser::from_args(arguments);
        let mut options = Self::default();
        loop {
            let rest = parser.try_raw_args().filter(|_| takes_arguments);
            if let Some(mut rest) = rest.filter(|rest| !rest.peek().is_some_and(is_flag)) {
                rest.next_if(|first| first == "--");
                options.arguments = rest.collect();
                break;
            }
            let Some(argument) = parser.next()? else {
                break;
            };
            if matches!(argument, Short('h') | Long("help")) {
                return Ok(Request::Help);
            }
            let flag = FLAGS.iter().find(|flag| argument == Long(flag.name));
            let flag = flag.ok_or_else(|| argument.unexpected())?;
            let value = flag
                .value
                .map(|_| parser.value())
                .transpose()?
                .unwrap_or_default();
            (flag.set)(&mut options, &value).map_err(|cause| {
                format!(
                    "invalid value '{}' for --{}: {cause}",
                    value.display(),
                    flag.name
                )
            })?;
        }
        Ok(Request::Run(options))
    }

    /// Whether they are right for a program that is for this `board`. If not, it has said why.
    pub fn suit(&self, board: Option<Model>) -> bool {
        let built = board.map_or("no board", Model::name);
        let error = match self.board.filter(|&asked| Some(asked) != board) {
            Some(asked) => format!(
                "this program was built for {built}: build it with `forthc build --board {}`",
                asked.name()
            ),
            None if board == Some(Model::Card) => return true,
            None if self.adc.is_empty() && self.time.is_none() => return true,
            None => "--adc and --time set the card's chips, and need `--board card`".to_owned(),
        };
        Report::new(Severity::Error, error).print();
        false
    }

    /// Whether the machine, which `has_z80` or else an 1802, has the ports that they set. If not, it has said so.
    pub fn suit_ports(&self, has_z80: bool) -> bool {
        let mut ports = self.port.iter().map(Setting::pin);
        let stray = ports.find(|port| !has_z80 && !(1..=7).contains(port));
        let error = |port| {
            format!(
                "invalid value for --port: the ports are numbered 1 to 7, so there is no port {port}"
            )
        };
        stray
            .inspect(|&port| Report::new(Severity::Error, error(port)).print())
            .is_none()
    }

    /// The flags, as an executable's `--help` lists them.
    pub fn usage() -> String {
        const COLUMN: usize = 22;
        let line = |flag: &Flag| {
            let value = flag.value.map(|value| format!(" <{value}>"));
            let form = format!("      --{}{}", flag.name, value.unwrap_or_default());
            match form.len() {
                ..=COLUMN => format!("{form:COLUMN$} {}\n", flag.help),
                _ => format!("{form}\n{:COLUMN$} {}\n", "", flag.help),
            }
        };
        let flags: String = FLAGS.iter().map(line).collect();
        format!(
            "Options:\n{flags}{:COLUMN$} Print this help\n",
            "  -h, --help"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str, takes_arguments: bool) -> Option<(Option<u64>, String)> {
        let arguments = line.split_whitespace().map(OsString::from).collect();
        match Options::parse(arguments, takes_arguments).ok()? {
            Request::Run(it) => {
                Some((it.tics, it.arguments.join(" ".as_ref()).into_string().ok()?))
            }
            Request::Help => Some((None, "help".to_owned())),
        }
    }

    #[test]
    fn flags_end_at_the_first_argument_that_is_the_programs() {
        for (line, tics, rest) in [
            ("", None, ""),
            ("--tics 3 a --tics 4", Some(3), "a --tics 4"),
            ("--tics=3 --panel -vx -- b", Some(3), "-vx -- b"),
            ("--ticsy=3 --help", None, "--ticsy=3 --help"),
            ("--tics 3 -- --tics -- -", Some(3), "--tics -- -"),
            ("--tics 3 -h a", None, "help"),
        ] {
            assert_eq!(parse(line, true), Some((tics, rest.to_owned())), "{line}");
        }
        assert_eq!(parse("--tics x a", true), None);
        assert_eq!(parse("--tics 3 a", false), None);
    }
}
