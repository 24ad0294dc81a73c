//! The interactive system: reading lines from the user, and recovering from what they do.
//!
//! The console stands outside the machine. It runs the machine until its text is done, and then
//! types one more line. Nothing else in the runtime refers to this module, so an executable that
//! has no console carries neither it nor the line editor.

use std::time::Duration;

use crate::diagnose::Topic;
use crate::process::options::Options;
use crate::process::program::{Process, Status};
use crate::report::{Report, Severity};
use crate::sys::signals;
use crate::sys::stream::Stream;
use crate::{Fault, Machine, Stop};

mod completion;
mod editor;
mod help;
mod screen;

use editor::Editor;

const GREETING: &str = "Type HELP for help, and BYE to leave.\n";
const PROMPT: &str = "> ";
/// The prompt inside a definition.
const CONTINUATION: &str = "| ";
/// A file that is piped in may start with a byte-order mark.
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const UTF16_MARKS: [&[u8]; 2] = [b"\xFF\xFE", b"\xFE\xFF"];
const UTF16_INPUT: &str =
    "the input is UTF-16: convert it to UTF-8, or name the file as an argument";
/// After Ctrl-C, the steps in which a background task must give up its turn.
const GRACE: u64 = 10_000_000;

/// Runs the rest of `machine`'s text, and then whatever the user types.
pub fn run(machine: &mut Machine, options: &Options, glossary: &[Topic]) -> Status {
    // Before any other thread starts, as it decides which threads get signals.
    let editor = Editor::start(machine.interrupt());
    let Some(process) = Process::start(machine, options) else {
        return Status::Failure;
    };
    let mut session = Session {
        editor,
        process,
        glossary,
        by_hand: Stream::Input.is_terminal(),
        has_erred: false,
    };
    let stop = session.converse();
    // A person has seen each error. A script has only the status to go by.
    session.process.has_failed |= session.has_erred && !session.by_hand && stop == Stop::Done;
    session.process.end(stop)
}

struct Session<'m> {
    process: Process<'m>,
    glossary: &'m [Topic],
    editor: Option<Editor>,
    /// Whether the input is a keyboard, and so wants prompts.
    by_hand: bool,
    has_erred: bool,
}

impl Session<'_> {
    fn converse(&mut self) -> Stop {
        self.say(GREETING);
        let mut outcome = self.run_text();
        self.process.machine.files.are_live = true;
        loop {
            if let Err(stop) = outcome.or_else(|stop| self.recover(stop)) {
                return stop;
            }
            outcome = match self.next_line() {
                Ok(Some(line)) if UTF16_MARKS.iter().any(|mark| line.starts_with(mark)) => {
                    return Fault::Io(UTF16_INPUT.to_owned()).into();
                }
                Ok(Some(line)) => self.obey(line.strip_prefix(UTF8_MARK).unwrap_or(&line)),
                Ok(None) if self.by_hand => return Stop::Done,
                Ok(None) => return self.process.finish_tasks(),
                Err(stop) => return stop,
            };
        }
    }

    /// Shows text to a person at the keyboard. It is no part of the program's output.
    fn say(&mut self, text: &str) {
        self.process.machine.console.echo(text.as_bytes());
    }

    fn warn(&mut self, message: String) -> Result<(), Stop> {
        self.process.tell(&Report::new(Severity::Warning, message))
    }

    fn run_text(&mut self) -> Result<(), Stop> {
        match self.process.run_text() {
            Stop::Done => {}
            stop => return Err(stop),
        }
        if self.by_hand
            && let Some(note) = self.process.machine.supply_mut().note()
        {
            self.process.tell(&note)?;
        }
        let here = self.process.machine.here();
        for task in self.process.machine.tasks.forget_from(here) {
            self.warn(format!("{task} is halted, as its word is forgotten"))?;
        }
        Ok(())
    }

    fn obey(&mut self, line: &[u8]) -> Result<(), Stop> {
        let machine = &mut *self.process.machine;
        let rest = help::answer(machine, self.glossary, line)?;
        machine.type_line(rest);
        self.run_text()?;
        let machine = &mut *self.process.machine;
        machine.console.flush()?;
        if !machine.is_compiling() {
            let is_mid_line = machine.console.is_mid_line();
            self.say(if is_mid_line { " ok\n" } else { "ok\n" });
        }
        Ok(())
    }

    /// Goes back to the prompt after a fault or Ctrl-C, and hands on any other stop.
    fn recover(&mut self, stop: Stop) -> Result<(), Stop> {
        match stop {
            stop if signals::is_ending() => return Err(stop),
            Stop::Fault(fault) => {
                self.has_erred = true;
                let mut report = self.process.machine.report(&fault);
                help::advise(&mut report, &fault);
                self.process.tell(&report)?;
            }
            Stop::Interrupted => {
                self.process.machine.console.drop_typeahead();
                if !self.halt_runaway_task()? {
                    self.warn("interrupted".to_owned())?;
                }
                signals::acknowledge();
            }
            stop => return Err(stop),
        }
        if let Err(Stop::Fault(fault)) = self.process.machine.save_buffers() {
            self.warn(format!("changed blocks are not saved yet: {fault}"))?;
        }
        let machine = &mut *self.process.machine;
        machine.discard_open_definition();
        machine.skip_text();
        machine.restart();
        Ok(())
    }

    /// Halts the task that Ctrl-C cut short, if it will not give up its turn, and says if it did.
    fn halt_runaway_task(&mut self) -> Result<bool, Stop> {
        let Some(task) = self.process.machine.tasks.cut_short() else {
            return Ok(false);
        };
        self.process.machine.limit_steps(Some(GRACE));
        let round = self.process.attend(Machine::give_round);
        let machine = &mut *self.process.machine;
        machine.limit_steps(None);
        match round {
            Ok(()) => Ok(false),
            Err(stop) if signals::is_ending() => Err(stop),
            Err(Stop::OutOfSteps | Stop::Interrupted) => {
                let task = machine.tasks.cut_short().unwrap_or(task);
                machine.tasks.halt(task);
                self.warn(format!("{task} is halted, as it does not pause"))?;
                Ok(true)
            }
            Err(stop) => Err(stop),
        }
    }

    /// Prompts for a line, and runs the background tasks until it comes.
    fn next_line(&mut self) -> Result<Option<Vec<u8>>, Stop> {
        self.process.make_way()?;
        let machine = &mut *self.process.machine;
        let prompt = match machine.is_compiling() {
            true => CONTINUATION,
            false => PROMPT,
        };
        if machine.console.has_typeahead() {
            return self.await_line();
        }
        // The first look at a keyboard stops it from echoing by itself, for the whole session.
        machine.console.wait_for_input(Duration::ZERO)?;
        let Some(editor) = &self.editor else {
            self.say(prompt);
            let line = self.await_line();
            self.process.machine.console.end_screen_line();
            return line;
        };
        let editing = editor.ask(prompt, completion::names(machine));
        let streams = machine.console.connect(Some(Box::new(editing)));
        let line = self.await_line();
        let console = &mut self.process.machine.console;
        // A paste brings many lines, of which the later ones may be meant for `KEY`.
        console.read_ahead()?;
        console.connect(streams);
        console.note_fresh_line();
        line
    }

    fn await_line(&mut self) -> Result<Option<Vec<u8>>, Stop> {
        loop {
            let ready = self.process.attend(Machine::await_command);
            match ready.and_then(|()| self.process.machine.console.read_line(usize::MAX)) {
                Err(Stop::Waiting) => {}
                Err(Stop::Interrupted) if !signals::is_ending() => self.drop_line()?,
                line => return line,
            }
        }
    }

    /// Answers Ctrl-C at the prompt. The editor prompts again by itself.
    fn drop_line(&mut self) -> Result<(), Stop> {
        self.halt_runaway_task()?;
        signals::acknowledge();
        let machine = &mut *self.process.machine;
        if machine.is_compiling() {
            machine.discard_open_definition();
            machine.restart();
        }
        machine.console.abandon_line();
        machine.tasks.recall_main();
        if self.editor.is_none() {
            self.say(&format!("\n{PROMPT}"));
        }
        Ok(())
    }
}
