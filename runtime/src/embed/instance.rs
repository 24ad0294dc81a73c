//! A machine that runs only when it is called, and is at rest between calls.

use std::sync::Arc;

use super::host::{HostBlocks, Link};
use super::{Error, ErrorKind, Export, Host, Import};
use crate::devices::imports::Imports;
use crate::{Cell, Fault, Machine, Stop, Xt};

/// At rest, the return stack is empty, nothing is being compiled and no text is waiting. After an
/// error the data stack is empty too.
pub struct Instance {
    pub machine: Machine,
    /// The steps that each call may take.
    pub step_limit: Option<u64>,
    link: Link,
    /// The rest of the load waits for the first call, so that the host can connect before it.
    pub(super) is_loading: bool,
    /// The typed lines that definitions were read from, which messages may yet quote.
    lines_kept: usize,
}

impl Instance {
    pub fn new(mut machine: Machine, imports: Vec<Import>, is_loading: bool) -> Self {
        let link = Link::unconnected();
        machine.console.connect(Some(Box::new(link.clone())));
        machine.devices = Some(Box::new(link.clone()));
        machine.printer = Box::new(link.clone());
        machine.files.permission = link.clone().permission();
        machine.imports = Imports::new(imports, link.clone().supply());
        let mut instance = Self {
            lines_kept: machine.input().typed_lines(),
            machine,
            step_limit: None,
            link,
            is_loading,
        };
        if !is_loading {
            instance.come_to_rest();
        }
        instance
    }

    pub fn connect(&mut self, host: Box<dyn Host>) -> Result<(), Error> {
        self.link.connect(host);
        if self.machine.has_storage() {
            return Ok(());
        }
        let attached = self.machine.attach_storage(Box::new(HostBlocks {
            link: self.link.clone(),
            source: Arc::clone(self.machine.source()),
            written: Default::default(),
        }));
        attached.map_err(|stop| self.explain(stop))
    }

    pub fn push(&mut self, cell: i16) -> Result<(), Error> {
        self.attempt(|this| this.push_all(&[cell]))
    }

    pub fn pop(&mut self) -> Result<i16, Error> {
        self.attempt(|this| match this.machine.pop() {
            Ok(cell) => Ok(cell as i16),
            Err(fault) => Err(this.explain(fault.into())),
        })
    }

    /// Reads `text` as if it were typed. It must finish each definition that it starts.
    pub fn evaluate(&mut self, text: &[u8]) -> Result<(), Error> {
        self.attempt(|this| {
            let here = this.machine.here();
            for line in text.split(|&char| char == b'\n') {
                this.machine
                    .type_line(line.strip_suffix(b"\r").unwrap_or(line));
            }
            this.machine.begin_text();
            let outcome = this.run_to(&Stop::Done).and_then(|()| this.all_closed());
            this.machine.discard_open_definition();
            if this.machine.here() != here {
                this.lines_kept = this.machine.input().typed_lines();
            }
            outcome
        })
    }

    /// Runs the word `name` on `inputs`, and pops all that it leaves in their place.
    pub fn call(&mut self, name: &str, inputs: &[i16]) -> Result<Vec<i16>, Error> {
        self.attempt(|this| {
            let found = this.machine.find_or_supply(name);
            let found = found.and_then(|xt| xt.ok_or_else(|| Fault::Undefined(name.to_owned())));
            let xt = found.map_err(|fault| this.explain(fault.into()))?;
            let depth = this.depth();
            this.execute(xt, inputs)?;
            let Some(count) = this.depth().checked_sub(depth) else {
                let message = format!("`{name}` took more than its {} inputs", inputs.len());
                return Err(Error::new(ErrorKind::WrongEffect, message));
            };
            let mut outputs = vec![0; count];
            this.pop_all(&mut outputs);
            Ok(outputs)
        })
    }

    /// Runs `export` on the first of `cells`, which its outputs replace.
    pub(super) fn call_export(&mut self, export: &Export, cells: &mut [i16]) -> Result<(), Error> {
        self.attempt(|this| {
            let definition = this.machine.provenance().definition_at(export.xt.0);
            if definition.is_none_or(|word| word.name != export.name) {
                let message = format!("`{}` has been forgotten", export.name);
                return Err(Error::new(ErrorKind::UndefinedWord, message));
            }
            let depth = this.depth();
            this.execute(export.xt, &cells[..export.inputs])?;
            this.take_outputs(export, depth, cells)
        })
    }

    /// Does the rest of [`Self::call_export`], when the word's native code was called directly and
    /// has deoptimised. The caller has checked that the stacks have room for what it held.
    pub(super) fn finish_export(
        &mut self,
        export: &Export,
        cells: &mut [i16],
    ) -> Result<(), Error> {
        let depth = self.depth();
        let outcome = self.push_all(&cells[..export.untouched]).and_then(|()| {
            let resumed = self.machine.take_over_call();
            resumed.map_err(|stop| self.explain(stop))?;
            self.run_to(&Stop::Returned)?;
            self.take_outputs(export, depth, cells)
        });
        self.conclude(outcome)
    }

    /// Gives each background task that is ready one turn. One that outruns the step limit is halted.
    pub fn run_tasks(&mut self) -> Result<(), Error> {
        self.attempt(|this| {
            let outcome = this.attend(Machine::give_round);
            if let Some(task) = this.machine.tasks.cut_short() {
                this.machine.tasks.halt(task);
            }
            outcome
        })
    }

    pub fn depth(&self) -> usize {
        self.machine.stacks()[0].depth().into()
    }

    /// Reads what is left of the source, if anything is.
    pub fn finish_load(&mut self) -> Result<(), Error> {
        self.attempt(|_| Ok(()))
    }

    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        self.machine.limit_steps(self.step_limit);
        if std::mem::take(&mut self.is_loading) {
            let loaded = self.attend(|machine| match machine.run() {
                Stop::Done | Stop::Bye => Ok(()),
                stop => Err(stop),
            });
            self.conclude(loaded)?;
        }
        let outcome = work(self);
        self.conclude(outcome)
    }

    fn conclude<T>(&mut self, outcome: Result<T, Error>) -> Result<T, Error> {
        if outcome.is_err() {
            self.machine.discard_open_definition();
            self.machine.restart();
        }
        self.come_to_rest();
        outcome
    }

    fn come_to_rest(&mut self) {
        self.machine.close_text(self.lines_kept);
        self.lines_kept = self.machine.input().typed_lines();
    }

    fn execute(&mut self, xt: Xt, inputs: &[i16]) -> Result<(), Error> {
        self.push_all(inputs)?;
        self.machine.begin(xt);
        self.run_to(&Stop::Returned)
    }

    fn run_to(&mut self, end: &Stop) -> Result<(), Error> {
        self.attend(|machine| match machine.run() {
            stop if stop == *end => Ok(()),
            stop => Err(stop),
        })
    }

    /// Does `work` to its end, even if a background task fails on the way, and gives the first error.
    fn attend(&mut self, work: impl Fn(&mut Machine) -> Result<(), Stop>) -> Result<(), Error> {
        let mut first = Ok(());
        while let Err(stop) = work(&mut self.machine) {
            if stop == Stop::OutOfSteps && self.machine.tasks.cut_short().is_none() {
                self.machine.blame_next_word();
            }
            let goes_on = matches!(stop, Stop::TaskFailed(_));
            first = first.and_then(|()| Err(self.explain(stop)));
            if !goes_on {
                break;
            }
        }
        first
    }

    fn all_closed(&self) -> Result<(), Error> {
        match self.machine.provenance().definitions.last() {
            Some(open) if self.machine.is_compiling() => {
                Err(self.explain(Fault::Unfinished(open.name.clone()).into()))
            }
            _ => Ok(()),
        }
    }

    fn push_all(&mut self, cells: &[i16]) -> Result<(), Error> {
        let mut cells = cells.iter();
        let pushed = cells.try_for_each(|&cell| self.machine.push(cell as Cell));
        pushed.map_err(|fault| self.explain(fault.into()))
    }

    /// The caller has seen to the depth.
    fn pop_all(&mut self, cells: &mut [i16]) {
        for cell in cells.iter_mut().rev() {
            *cell = self.machine.pop().unwrap_or_default() as i16;
        }
    }

    fn take_outputs(
        &mut self,
        word: &Export,
        depth: usize,
        cells: &mut [i16],
    ) -> Result<(), Error> {
        let left = self.depth() as isize - depth as isize;
        if left != word.outputs as isize {
            let Export { name, outputs, .. } = word;
            let message = format!("`{name}` left {left} cells, and is declared to leave {outputs}");
            return Err(Error::new(ErrorKind::WrongEffect, message));
        }
        self.pop_all(&mut cells[..word.outputs]);
        Ok(())
    }

    fn explain(&self, stop: Stop) -> Error {
        let plain = |kind, message: &str| (kind, Fault::Abort(message.to_owned()));
        let (kind, fault) = match stop {
            Stop::TaskFailed(report) => return Error::reported(ErrorKind::TaskFailed, &report),
            Stop::Fault(fault) => (ErrorKind::of(&fault), fault),
            Stop::OutOfSteps => match self.machine.tasks.cut_short() {
                Some(task) => {
                    let message = format!("the step limit is spent, in {task}");
                    return Error::new(ErrorKind::StepLimit, message);
                }
                None => plain(ErrorKind::StepLimit, "the step limit is spent"),
            },
            Stop::Bye => plain(ErrorKind::Stopped, "the program ran `BYE`"),
            Stop::Done => plain(ErrorKind::Stopped, "the word ran `QUIT` and did not return"),
            _ => plain(ErrorKind::Stopped, "the program stopped before its end"),
        };
        Error::reported(kind, &self.machine.report(&fault))
    }
}

impl Drop for Instance {
    /// Hands the host the blocks that were changed and not saved. It has seen any failure itself.
    fn drop(&mut self) {
        if self.machine.has_storage() {
            let _ = self.machine.save_buffers();
        }
    }
}
