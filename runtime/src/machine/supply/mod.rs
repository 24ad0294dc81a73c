//! Where a running machine gets new native code: prepared by the build for definitions
//! that come late, or from a [compiler](recompiler) that is at hand.
//!
//! Each is asked only while the interpreter runs, so no native frame is alive when its code takes
//! the place of the old.

use super::Machine;
use crate::Addr;
use crate::engine::native::NativeCode;
use crate::report::{Report, Severity};

#[cfg(target_os = "linux")]
pub mod helper;
pub mod portable;
mod prepared;
pub mod recompiler;

/// New code if there is any, or else why there will be none.
pub(crate) type Supply = Result<Option<NativeCode>, String>;

/// # Safety
/// The code that it gives must be as [`Machine::install`] asks.
pub(crate) unsafe trait Supplier: Send {
    /// The interpreter has spent a slice of steps.
    fn when_hot(&mut self, machine: &Machine) -> Supply;

    /// The text interpreter is about to run a word.
    fn before_word(&mut self, _machine: &Machine) -> Supply {
        Ok(None)
    }
}

impl Machine {
    /// Installs the code of the first supplier that has some to give.
    #[cold]
    pub(super) fn ask_suppliers(&mut self, ask: fn(&mut dyn Supplier, &Self) -> Supply) {
        let mut suppliers = std::mem::take(&mut self.suppliers);
        let supply = (suppliers.iter_mut()).find_map(|it| ask(it.as_mut(), self).transpose());
        self.suppliers = suppliers;
        match supply {
            // SAFETY: a supplier vouches for its code.
            Some(Ok(code)) => unsafe { self.install(code) },
            Some(Err(cause)) => {
                let message =
                    format!("new words will be interpreted, as the compiler cannot run: {cause}");
                self.console.tell(&Report::new(Severity::Warning, message));
            }
            None => {}
        }
    }

    /// The places in the program's own threads that the current task is at, innermost first. A loop's
    /// index may pass for one.
    fn running(&self) -> impl Iterator<Item = Addr> {
        let returns = self.core.return_cells().into_iter().rev().map(Addr);
        let places = [self.core.registers.ip].into_iter().chain(returns);
        places.filter(|&at| self.provenance.is_own(at) && self.provenance.is_threaded(at))
    }
}
