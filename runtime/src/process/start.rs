//! How an executable starts.

use std::ffi::{c_char, c_int};

use crate::Machine;
use crate::diagnose::Topic;
use crate::machine::compiled::Compiled;
use crate::process::console;
use crate::process::options::{Options, Request};
use crate::process::program::{self, Status};
use crate::report::{Report, Severity};
use crate::sys::{self, stream::Stream};

/// What an executable's `main` calls.
///
/// # Safety
/// `argc` and `argv` must be `main`'s own, and `compiled` a table that `forthc` wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_main(
    argc: c_int,
    argv: *const *const c_char,
    compiled: &Compiled,
) -> c_int {
    let run = |machine: &mut Machine, options: &Options, _: &[Topic]| {
        if options.console {
            let message = "this program has no console: build it with `forthc build --console`";
            Report::new(Severity::Error, message).print();
            return Status::Usage;
        }
        program::run(machine, options)
    };
    // SAFETY: the caller vouches for all three.
    unsafe { start(argc, argv, compiled, run) }
}

/// What `main` calls in an executable that has a console. Only this brings in the line editor.
///
/// # Safety
/// As for [`forthc_main`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_main_console(
    argc: c_int,
    argv: *const *const c_char,
    compiled: &Compiled,
) -> c_int {
    // SAFETY: the caller vouches for all three.
    unsafe { start(argc, argv, compiled, console::run) }
}

/// # Safety
/// As for [`forthc_main`].
unsafe fn start(
    argc: c_int,
    argv: *const *const c_char,
    compiled: &Compiled,
    run: fn(&mut Machine, &Options, &[Topic]) -> Status,
) -> c_int {
    sys::prepare_process();
    // SAFETY: the caller vouches for both.
    let arguments = unsafe { sys::arguments(argc, argv) };
    // SAFETY: the caller vouches for the table.
    let (mut machine, glossary) = unsafe { compiled.instantiate(false) };
    let status = match Options::parse(arguments, machine.names_arguments()) {
        Ok(Request::Run(mut options)) => {
            if let Some(offer_boards) = compiled.offer_boards {
                // SAFETY: that is `forthc_offer_boards`, which takes these.
                unsafe { offer_boards((&raw mut options).cast()) };
            }
            match options.suit(machine.board().model())
                && options.suit_ports(machine.settings().z80.is_some())
            {
                true => run(&mut machine, &options, &glossary),
                false => Status::Usage,
            }
        }
        Ok(Request::Help) => {
            let help = "A Forth program, compiled by forthc.\n\n".to_owned() + &Options::usage();
            // Help that nobody reads is no failure.
            let _ = Stream::Output.write(help.as_bytes());
            Status::Success
        }
        Err(error) => {
            Report::new(Severity::Error, format!("{error}; try --help")).print();
            Status::Usage
        }
    };
    status.code().into()
}
