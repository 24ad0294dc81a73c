//! The flags of a running program, which `forthc run` and every executable share.

use std::ffi::OsString;

const USAGE: &str = "\
Options:
  -h, --help  Print this help";

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
pub struct Options {}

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
        match parser.next()? {
            Some(lexopt::Arg::Short('h') | lexopt::Arg::Long("help")) => Ok(Request::Help(USAGE)),
            Some(other) => Err(other.unexpected()),
            None => Ok(Request::Run(Self::default())),
        }
    }
}
