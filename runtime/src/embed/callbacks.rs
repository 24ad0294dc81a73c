//! A host that is a table of C functions.

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;

use super::{Host, HostResult, MAX_CELLS};
use crate::devices::files::Permission;

type Context = *mut c_void;

/// The start of a generated header's table of callbacks. A function for each import follows it.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Callbacks {
    context: Context,
    output: Option<unsafe extern "C" fn(Context, *const u8, usize) -> c_int>,
    printer: Option<unsafe extern "C" fn(Context, u8) -> c_int>,
    key: Option<unsafe extern "C" fn(Context) -> c_int>,
    key_ready: Option<unsafe extern "C" fn(Context) -> c_int>,
    read_block: Option<unsafe extern "C" fn(Context, u16, *mut u8) -> c_int>,
    write_block: Option<unsafe extern "C" fn(Context, u16, *const u8) -> c_int>,
    set_q: Option<unsafe extern "C" fn(Context, c_int) -> c_int>,
    flag: Option<unsafe extern "C" fn(Context, c_int) -> c_int>,
    port_in: Option<unsafe extern "C" fn(Context, c_int) -> c_int>,
    port_out: Option<unsafe extern "C" fn(Context, c_int, u8) -> c_int>,
}

/// A host's function for an imported word. Only that word's [`Relay`] knows its parameters.
pub type Supplier = unsafe extern "C" fn();
/// Generated code that calls a [`Supplier`] on the first of `cells`, and lets it write over them.
pub type Relay = unsafe extern "C" fn(Supplier, Context, cells: *mut i16) -> c_int;

/// A host's function that gives the path of a file that the program names, or null to refuse.
pub type Locator = unsafe extern "C" fn(Context, *const c_char, c_int) -> *const c_char;

/// The permission that `locator` gives.
///
/// # Safety
/// It must be as the header describes it, and so must `context`, for as long as that lasts.
pub(super) unsafe fn permission(locator: Locator, context: Context) -> Permission {
    let context = context.expose_provenance();
    Permission::Ask(Box::new(move |name, changes| {
        let name = CString::new(name.as_os_str().as_bytes()).ok()?;
        let context = std::ptr::with_exposed_provenance_mut(context);
        // SAFETY: the caller vouches for the function. Its path is copied before another call.
        unsafe {
            let path = locator(context, name.as_ptr(), changes.into());
            (!path.is_null()).then(|| OsStr::from_bytes(CStr::from_ptr(path).to_bytes()).into())
        }
    }))
}

#[derive(Default)]
pub(super) struct CHost {
    pub callbacks: Callbacks,
    pub suppliers: Vec<(String, Relay, Supplier)>,
}

// SAFETY: the header says that callbacks run on whichever thread is using the instance.
unsafe impl Send for CHost {}

/// Calls a callback, if the host has set it, and else gives `$otherwise`.
macro_rules! call {
    ($host:ident.$callback:ident($($argument:expr),*) or $otherwise:expr) => {
        match $host.callbacks.$callback {
            // SAFETY: the host vouched for its functions and their context when it set them, and
            // each pointer that is passed has as many bytes as the header says.
            Some(function) => unsafe { function($host.callbacks.context, $($argument),*) },
            None => $otherwise,
        }
    };
}

fn refusal<T>(answer: c_int) -> HostResult<T> {
    Err(format!("its callback returned {answer}").into())
}

fn status(answer: c_int) -> HostResult {
    if answer == 0 { Ok(()) } else { refusal(answer) }
}

fn value(answer: c_int) -> HostResult<c_int> {
    if answer < 0 {
        refusal(answer)
    } else {
        Ok(answer)
    }
}

impl Host for CHost {
    fn output(&mut self, text: &[u8]) -> HostResult {
        status(call!(self.output(text.as_ptr(), text.len()) or 0))
    }

    fn printer(&mut self, byte: u8) -> HostResult {
        status(call!(self.printer(byte) or 0))
    }

    fn key(&mut self) -> HostResult<Option<u8>> {
        let key = call!(self.key() or -1);
        Ok((key >= 0).then_some(key as u8))
    }

    fn key_ready(&mut self) -> HostResult<bool> {
        Ok(value(call!(self.key_ready() or 0))? != 0)
    }

    fn read_block(&mut self, block: u16, bytes: &mut [u8; 1024]) -> HostResult {
        status(call!(self.read_block(block, bytes.as_mut_ptr()) or 0))
    }

    fn write_block(&mut self, block: u16, bytes: &[u8; 1024]) -> HostResult {
        status(call!(self.write_block(block, bytes.as_ptr()) or 0))
    }

    fn set_q(&mut self, level: bool) -> HostResult {
        status(call!(self.set_q(level.into()) or 0))
    }

    fn flag(&mut self, number: u8) -> HostResult<bool> {
        Ok(value(call!(self.flag(number.into()) or 0))? != 0)
    }

    fn port_in(&mut self, port: u8) -> HostResult<u8> {
        Ok(value(call!(self.port_in(port.into()) or 0))? as u8)
    }

    fn port_out(&mut self, port: u8, byte: u8) -> HostResult {
        status(call!(self.port_out(port.into(), byte) or 0))
    }

    fn import(&mut self, word: &str, inputs: &[i16], outputs: &mut [i16]) -> HostResult {
        let supplied = self.suppliers.iter().find(|(name, ..)| name == word);
        let &(_, relay, supplier) = supplied.ok_or("its callback is not set")?;
        let mut cells = [0; MAX_CELLS];
        cells[..inputs.len()].copy_from_slice(inputs);
        // SAFETY: the relay was generated from the same declaration as the supplier's prototype.
        status(unsafe { relay(supplier, self.callbacks.context, cells.as_mut_ptr()) })?;
        outputs.copy_from_slice(&cells[..outputs.len()]);
        Ok(())
    }
}
