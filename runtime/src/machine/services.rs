//! What each service in the table of primitives does.

use super::Machine;
use crate::devices::terminal::Console;
use crate::engine::abi::MOST_OPERANDS;
use crate::engine::primitives::Effects;
use crate::engine::tasks::Wait;
use crate::sys::time;
use crate::text::{Inner, numeral};
use crate::vm::cell::{CELL, split};
use crate::vm::dictionary;
use crate::vm::layout::user;
use crate::vm::stack::Stack;
use crate::{Addr, Cell, Fault, Primitive, Stop, Xt};

/// A sandboxed machine keeps all that it prints, so beyond this it needs a real terminal.
const MAX_SANDBOXED_OUTPUT: usize = 256 << 10;
/// The bytes that are moved or filled for the price of a step, in a build.
const BYTES_PER_STEP: Cell = 4;

impl Machine {
    /// Runs `service` on its operands, deepest first, and gives its result if it has one.
    #[inline(always)]
    pub(super) fn serve(
        &mut self,
        service: Primitive,
        operands: [Cell; MOST_OPERANDS],
    ) -> Result<Cell, Stop> {
        use Primitive::*;
        let [a, b, c] = operands;
        match service {
            Fill => self.charged(b).core.memory.fill(Addr(a), b, c as u8),
            MoveUp => self.charged(c).core.memory.move_up(Addr(a), Addr(b), c),
            MoveDown => self.charged(c).core.memory.move_down(Addr(a), Addr(b), c),
            Emit => self.print(&[a as u8])?,
            Type => self.type_text(Addr(a), (b as i16).max(0) as Cell)?,
            Block | Buffer => {
                // A slice of steps is a long time when each waits for a disk.
                self.limits.check_interrupt()?;
                return Ok(self.disk().reference(a, service == Block)?.0);
            }
            Update => self.disk().update(),
            _ => return self.serve_seldom(service, operands),
        }
        Ok(0)
    }

    /// The services that native code has no function of its own for.
    #[inline(never)]
    fn serve_seldom(
        &mut self,
        service: Primitive,
        operands: [Cell; MOST_OPERANDS],
    ) -> Result<Cell, Stop> {
        if self.limits.is_sandboxed && service.describe().effects.includes(Effects::OUTSIDE) {
            return Err(Stop::Outside);
        }
        let outcome = self.dispatch(service, operands);
        self.tell_warnings();
        outcome
    }

    pub(super) fn tell_warnings(&mut self) {
        if self.prints_warnings {
            for warning in self.warnings.drain(..) {
                self.console.tell(&warning);
            }
        }
    }

    fn dispatch(
        &mut self,
        service: Primitive,
        [a, b, c]: [Cell; MOST_OPERANDS],
    ) -> Result<Cell, Stop> {
        use Primitive::*;
        let text = || String::from_utf8_lossy(&self.core.memory.bytes(Addr(a), b)).into_owned();
        match service {
            Return => return Err(Stop::Returned),
            Bye => return Err(Stop::Bye),
            Quit => {
                self.exit_status = a as u8;
                return Err(Stop::Bye);
            }
            Throw => return Err(self.thrown(a as i16).into()),
            Raise => return Err(self.numbered_fault(a).into()),
            Abort => return Err(Fault::Abort(text().trim().to_owned()).into()),
            Warn => {
                let message = format!("{} {}", self.input.word(), text());
                self.reader().warn(&message);
            }
            SetDataPointer => {
                self.set_stacks([self.repointed(self.core.data, a)?, self.core.returns])
            }
            SetReturnPointer => {
                self.set_stacks([self.core.data, self.repointed(self.core.returns, a)?])
            }

            Print => self.printer.put(a as u8)?,
            Key => return Ok(self.take_input(Console::read_key)?.into()),
            KeyReady => {
                self.console.flush()?;
                return Ok((!self.tasks.console_has_keyboard() && self.console.has_key()?).into());
            }
            Expect => drop(self.read_line(Addr(a), b as i16, &[0, 0])?),
            Accept => return self.read_line(Addr(a), b as i16, &[]),

            Sleep => self.tasks.sleep(a),
            Start => self.tasks.start(a, Xt::from_cell(b), &self.core.settings)?,
            Run => self.tasks.run(a)?,
            Halt => self.tasks.halt_numbered(a)?,
            Pause => {}
            Tic => self.tasks.wait_tics(a),
            TaskNumber => return Ok(self.tasks.current_number()),
            EnableTasks => self.tasks.enable_all(),
            DisableTasks => self.tasks.disable_others(),

            SetQ => self.wired().0.set_q(a != 0)?,
            Flags => return self.wired().0.flags(),
            PortIn => return Ok(self.wired().0.input(a)?.into()),
            Pins => return Ok(self.wired().0.drive_pins(a as u8, b as u8, c)?.into()),
            PortOut => self.wired().0.output(b, a as u8)?,

            // The text is the main task's, so `QUIT` ends any other.
            Refill if self.tasks.in_background() => return Err(Stop::Returned),
            Refill => return self.reader().refill(),
            Token => return Ok(self.reader().token()?.into()),
            Name => self.reader().name()?,
            Word => return self.reader().word(a),
            Quote => self.reader().quote(a)?,
            Comment => self.reader().skip_comment(a)?,
            SkipLine => self.reader().skip_line()?,
            NextLine => return Ok(self.reader().next_line()?.into()),
            MarkLine => return Ok(self.reader().mark_line()),
            RereadLine => self.reader().reread_line(a)?,
            OnScreen => return Ok(self.reader().is_on_screen().into()),
            BeginLoad => self.reader().nest(Inner::Screen)?,
            EndLoad => self.reader().end_load(),
            Evaluate => self.reader().enter_string(Addr(a), b)?,
            Include => return Ok(self.include(Addr(a), b, c != 0)?.into()),
            IncludeFile => self.include_file(a)?,
            Resume => self.reader().resume(),
            SourceLength => return Ok(self.reader().terminal_length()),
            SourceId => return Ok(self.reader().source_id()),

            Allot => dictionary::allot(&mut self.core.memory, &self.provenance, a)?,
            Header => self.reader().header(a)?,
            Search => {
                let found = self.dictionary().search(Addr(a), Addr(b), c != 0);
                return Ok(found.map_or(0, |name| name.0.0));
            }
            Supply | SupplyNamed => {
                let at = if service == Supply {
                    self.here()
                } else {
                    Addr(a)
                };
                let supplied = self.reader().supply(at, service == Supply && a != 0)?;
                return Ok(supplied.map_or(0, |name| name.0.0));
            }
            Numeral => return Ok(numeral::convert(&mut self.core.memory, Addr(a))),
            See => self.print(self.see(Xt::from_cell(a)).as_bytes())?,

            SaveBuffers => {
                self.limits.check_interrupt()?;
                self.disk().save_buffers()?;
            }
            EmptyBuffers => self.disk().empty_buffers(),
            ReadLabels => self.disk().read_labels(),
            OldestBuffer => return Ok(self.blocks.oldest_label().0),
            Capacity => return Ok((self.source.extent()).map_or(0, |it| it.end().wrapping_add(1))),
            Transfer if c != 0 => self.disk().read_to(Addr(a), b)?,
            Transfer => self.disk().write_from(Addr(a), b)?,

            ToHost => *self.imports.cell(b)? = a as i16,
            Import => self.imports.call(a)?,
            FromHost => return Ok(*self.imports.cell(a)? as Cell),

            Argument => return Ok(self.copy_argument(Addr(a), b, c)),
            Date => self.store_date(Addr(a)),
            FileResult => return Ok(self.files.result() as Cell),
            _ => return self.serve_file(service, [a, b, c]),
        }
        Ok(0)
    }

    /// Makes a load pay for long stretches, so that its step budget bounds its time.
    #[inline(always)]
    fn charged(&mut self, bytes: Cell) -> &mut Self {
        if self.limits.counts_bytes {
            self.core.fuel -= i64::from(bytes / BYTES_PER_STEP);
        }
        self
    }

    /// Counts in `OUT` the characters that are about to be printed.
    #[inline(always)]
    fn count_output(&mut self, count: Cell) -> Result<(), Stop> {
        if self.limits.is_sandboxed && self.console.output().len() > MAX_SANDBOXED_OUTPUT {
            return Err(Stop::Outside);
        }
        let memory = &mut self.core.memory;
        memory.set_cell(user::OUT, memory.cell(user::OUT).wrapping_add(count));
        Ok(())
    }

    #[inline(always)]
    fn print(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.count_output(bytes.len() as Cell)?;
        self.console.print(bytes)
    }

    #[inline(always)]
    fn type_text(&mut self, text: Addr, count: Cell) -> Result<(), Stop> {
        // Text that wraps or includes `OUT` is copied first.
        if text.index() + usize::from(count) > self.core.memory.locate(user::OUT).index() {
            return self.print(&self.core.memory.bytes(text, count));
        }
        self.count_output(count)?;
        self.console.print(self.core.memory.slices(text, count)[0])
    }

    /// Reads for the current task, which waits if the input is not there yet, or is the console's.
    fn take_input<T>(
        &mut self,
        read: impl FnOnce(&mut Console) -> Result<Option<T>, Stop>,
    ) -> Result<T, Stop> {
        let input = match self.tasks.console_has_keyboard() {
            true => Err(Stop::Waiting),
            false => read(&mut self.console),
        };
        if let Err(Stop::Waiting) = input {
            self.tasks.wait_for(Wait::Key);
        }
        Ok(input?.ok_or(Fault::InputEnded)?)
    }

    /// Reads a line to `buffer`, puts `end` after it, and gives its length.
    fn read_line(&mut self, buffer: Addr, most: i16, end: &[u8]) -> Result<Cell, Stop> {
        let Ok(most @ 1..) = usize::try_from(most) else {
            return Ok(0);
        };
        let mut line = self.take_input(|console| console.read_line(most))?;
        line.truncate(most);
        self.core.memory.set_bytes(buffer, &[&line, end].concat());
        Ok(line.len() as Cell)
    }

    /// The fault that a program means by `code`: the one that gave it that code, if any did.
    fn thrown(&self, code: i16) -> Fault {
        let caught = || self.caught.clone().filter(|it| it.exception() == code);
        (self.files.fault_of(code).or_else(caught)).unwrap_or(Fault::Thrown(code))
    }

    fn copy_argument(&mut self, buffer: Addr, most: Cell, number: Cell) -> Cell {
        let name = (self.source.files.first()).map_or(&[][..], |file| file.name.as_bytes());
        let mut arguments = [name]
            .into_iter()
            .chain(self.arguments.iter().map(Vec::as_slice));
        let Some(argument) = arguments.nth(number.into()) else {
            return Cell::MAX;
        };
        let copied = &argument[..argument.len().min(most.into())];
        self.core.memory.set_bytes(buffer, copied);
        argument.len().min(i16::MAX as usize) as Cell
    }

    fn store_date(&mut self, addr: Addr) {
        let ((year, month, day), [hour, minute, second]) = time::local();
        let (lo, hi) = split(time::microseconds() as u32);
        let fields = [second, minute, hour, day, month].map(Cell::from);
        for (index, cell) in (0..).zip(fields.into_iter().chain([year, hi, lo])) {
            self.core.memory.set_cell(addr + index * CELL, cell);
        }
    }

    fn repointed(&self, stack: Stack, top: Cell) -> Result<Stack, Fault> {
        match !stack.holds(Addr(top)) && self.tasks.means_empty(Addr(top)) {
            true => Ok(stack.moved(stack.base)),
            false => stack.repointed(Addr(top)),
        }
    }

    fn set_stacks(&mut self, stacks: [Stack; 2]) {
        let has_moved = stacks.map(|it| it.base) != self.stacks().map(|it| it.base);
        [self.core.data, self.core.returns] = stacks;
        if has_moved {
            self.installed.admit_stacks(&mut self.core, stacks);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::engine::primitives::Sort;
    use crate::vm::barrier::CODE;

    const SETTINGS: Settings = Settings::PLAIN;

    #[test]
    fn every_service_is_bound_and_writes_only_within_its_reach() {
        let is_service = |it: &&Primitive| it.describe().sort == Sort::Service;
        let services = Primitive::ALL.iter().filter(is_service);
        for &service in services.filter(|&&it| it != Primitive::Print) {
            let description = service.describe();
            assert!(description.takes.len() <= MOST_OPERANDS && description.gives.len() <= 1);
            let mut machine = Machine::new(SETTINGS);
            machine.set_cell(user::CURRENT, 0x3000);
            machine.set_bytes(machine.here(), b"\x01A");
            machine.set_bytes(machine.pointer(user::TIB), b"SOME TEXT");
            let operands = [0x2020, 0x40, 7];
            let mut after = machine.freeze().thaw();
            // Some fail on these operands, which is no reason to write elsewhere.
            let _ = after.serve(service, operands);
            let Some(reach) = description.reach else {
                continue;
            };
            let all = (0..=Cell::MAX).map(Addr);
            for addr in Vec::from_iter(all.filter(|&at| machine.byte(at) != after.byte(at))) {
                let memory = &mut machine.core.memory;
                memory.barrier.unmark_all(CODE);
                memory.barrier.mark(addr.index()..addr.index() + 1, CODE);
                let is_clear = reach
                    .iter()
                    .all(|it| it.is_clear(memory, &SETTINGS.layout, &operands));
                assert!(!is_clear, "{service:?} writes {addr}");
            }
        }
    }
}
