//! Code that a build has compiled for definitions that the real load is yet to make.

use super::{Supplier, Supply};
use crate::Machine;
use crate::engine::native::NativeCode;

/// Each is for one dictionary that the build has foreseen.
struct Prepared(Vec<NativeCode>);

impl Machine {
    /// Installs the first of `codes`, and keeps the others for when their definitions are made.
    ///
    /// # Safety
    /// As for [`Machine::install`], for each.
    pub unsafe fn install_in_turn(&mut self, codes: Vec<NativeCode>) {
        let mut codes = codes.into_iter();
        if let Some(code) = codes.next() {
            // SAFETY: the caller vouches for it.
            unsafe { self.install(code) };
        }
        if codes.len() > 0 {
            self.suppliers.push(Box::new(Prepared(codes.collect())));
        }
    }
}

// SAFETY: `install_in_turn` was promised that.
unsafe impl Supplier for Prepared {
    fn before_word(&mut self, machine: &Machine) -> Supply {
        let fits = |code: &NativeCode| code.manifest.matches(machine.memory());
        let place = self.0.iter().position(fits);
        Ok(place.map(|place| self.0.remove(place)))
    }

    /// Where no dictionary has been foreseen exactly, a part of one may have been.
    fn when_hot(&mut self, machine: &Machine) -> Supply {
        let definition = |addr| Some(machine.provenance().definition_at(addr)?.start);
        let hot = machine.running().next().and_then(definition);
        if hot.is_none()
            || machine
                .installed
                .valid_starts()
                .any(|it| definition(it) == hot)
        {
            return Ok(None);
        }
        let helps = |code: &&NativeCode| {
            let mut starts = code.manifest.usable(machine.memory());
            starts.any(|start| definition(start) == hot)
        };
        Ok(self.0.iter().find(helps).map(|code| NativeCode {
            functions: code.functions.clone(),
            manifest: code.manifest.clone(),
            mapping: None,
            ..*code
        }))
    }
}
