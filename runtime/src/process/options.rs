//! The flags of a running program, which `forthc run` and every executable share.

use std::ffi::OsString;
use std::path::PathBuf;

use lexopt::Arg::{Long, Short};
use lexopt::ValueExt;

use crate::process::PinOptions;

const USAGE: &str = "\
Options:
      --blocks <FILE>  Keep blocks in this file, which starts as a copy of the source's screens
      --console        Stay in the console afterwards, if the program was built with one
      --tics <N>       End the program after this many tics
      --tic-ms <MS>    The length of a tic; 0 never waits [default: 10]
      --trace-io       Log Q, the EF flags and the ports on standard error, each with its tic
      --panel          Show Q, the port 4 LEDs and the LEDS display on the terminal's last line
      --ef <N[=0|1][@TIC]>
                       Assert the flag EFn, or give it a level, from a tic on; may be repeated
      --port <N=BYTE[@TIC]>
                       Make an input port read a byte, from a tic on; may be repeated
      --printer <FILE> The file that the printer adds to [default: printer.txt]
  -h, --help           Print this help";

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
pub struct Options {
    /// Keep blocks in this file, which starts as a copy of the source's screens
    #[cfg_attr(feature = "clap", arg(long, value_name = "FILE"))]
    pub blocks: Option<PathBuf>,
    /// Stay in the console afterwards
    #[cfg_attr(feature = "clap", arg(long))]
    pub console: bool,
    /// End the program after this many tics
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub tics: Option<u64>,
    /// The length of a tic; 0 never waits [default: 10]
    #[cfg_attr(feature = "clap", arg(long, value_name = "MS"))]
    pub tic_ms: Option<u32>,
    #[cfg_attr(feature = "clap", command(flatten))]
    pub pins: PinOptions,
    /// The file that the printer adds to [default: printer.txt]
    #[cfg_attr(feature = "clap", arg(long, value_name = "FILE"))]
    pub printer: Option<PathBuf>,
}

/// What an executable's command line asks for.
pub enum Request {
    Run(Options),
    Help(&'static str),
}

impl Options {
    /// Reads an executable's arguments, without its name. The compiler's own parser would double
    /// an executable's size.
    pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Request, lexopt::Error> {
        let mut parser = lexopt::Parser::from_args(arguments);
        let mut options = Self::default();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("blocks") => options.blocks = Some(parser.value()?.into()),
                Long("console") => options.console = true,
                Long("tics") => options.tics = Some(parser.value()?.parse()?),
                Long("tic-ms") => options.tic_ms = Some(parser.value()?.parse()?),
                Long("trace-io") => options.pins.trace_io = true,
                Long("panel") => options.pins.panel = true,
                Long("ef") => options.pins.ef.push(parser.value()?.parse()?),
                Long("port") => options.pins.port.push(parser.value()?.parse()?),
                Long("printer") => options.printer = Some(parser.value()?.into()),
                Short('h') | Long("help") => return Ok(Request::Help(USAGE)),
                other => return Err(other.unexpected()),
            }
        }
        Ok(Request::Run(options))
    }
}
