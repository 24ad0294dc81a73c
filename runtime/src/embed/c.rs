//! The functions behind a generated C header. A library's `demo_push` is a jump to `forthc_push`.
//!
//! An exported word's function calls the word's native code itself if the [`Doorway`] allows that.
//! It comes here to [`forthc_call`] if not, and to [`forthc_finish`] if the code has deoptimised or has
//! made the machine busy by asking for a service.
//!
//! # Safety
//! Every function takes a handle that is null, or that [`forthc_new`] gave and only the calling
//! thread is using. Its other pointers are as the header describes them.
#![allow(clippy::missing_safety_doc)]

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr;
use std::time::Duration;

use super::callbacks::{self, CHost, Callbacks, Locator, Relay, Supplier};
use super::{Contract, Error, ErrorKind, Instance, MAX_CELLS};
use crate::engine::abi;
use crate::engine::core::Core;
use crate::machine::compiled::Compiled;
use crate::{Addr, Cell};

/// The functions that a library offers under its own name as they stand, with their parameter counts.
pub const FORWARDED: &[(&str, usize)] = &[
    ("free", 1),
    ("error", 1),
    ("memory", 1),
    ("read_cell", 2),
    ("write_cell", 3),
    ("push", 2),
    ("pop", 2),
    ("depth", 1),
    ("evaluate", 2),
    ("run_tasks", 1),
    ("set_callbacks", 2),
    ("set_files", 3),
    ("set_step_limit", 2),
    ("set_tic_ms", 2),
];

/// The start of a handle, which generated code reads.
#[repr(C)]
pub struct Doorway {
    pub core: *mut Core,
    /// The cells that a word may use on each stack, as a [headroom](abi::headroom). There are none
    /// until the load is over.
    pub headroom: i64,
    /// What `Core::fuel` is at the start of a call.
    pub fuel: i64,
}

/// While a callback runs, `inner` is borrowed, and only the other fields may be touched.
#[repr(C)]
pub struct Handle {
    doorway: Doorway,
    message: CString,
    inner: Inner,
}

struct Inner {
    instance: Instance,
    contract: Contract,
    relays: *const Relay,
}

impl Inner {
    /// Readies the machine for a call that goes straight to native code.
    fn open_door(&mut self) -> Doorway {
        let Instance {
            machine,
            step_limit,
            is_loading,
            ..
        } = &mut self.instance;
        let (core, room, fuel) = machine.await_call(*step_limit);
        Doorway {
            core,
            headroom: if *is_loading {
                -1
            } else {
                abi::headroom::of(room)
            },
            fuel,
        }
    }
}

unsafe fn fail(handle: *mut Handle, error: &Error) -> c_int {
    let message = CString::new(error.to_string().replace('\0', " "));
    // SAFETY: the handle is live, and nothing holds a reference to this field.
    unsafe { (*handle).message = message.unwrap_or_default() };
    error.kind() as c_int
}

/// Does `work` on a machine that is this call's to use, and gives the error code.
unsafe fn work_on(
    handle: *mut Handle,
    work: impl FnOnce(&mut Inner) -> Result<(), Error>,
) -> c_int {
    // SAFETY: `is_busy` turns away any other call until the door is open again.
    unsafe {
        (*(*handle).doorway.core).is_busy = true;
        let outcome = work(&mut (*handle).inner);
        (*handle).doorway = (*handle).inner.open_door();
        outcome.map_or_else(|error| fail(handle, &error), |()| 0)
    }
}

/// Does `work`, unless the handle is null or its machine is in the middle of a call.
unsafe fn enter(handle: *mut Handle, work: impl FnOnce(&mut Inner) -> Result<(), Error>) -> c_int {
    if handle.is_null() {
        return ErrorKind::NullPointer as c_int;
    }
    // SAFETY: the handle is live.
    unsafe {
        if (*(*handle).doorway.core).is_busy {
            let message = "a callback cannot call the instance that is calling it";
            return fail(handle, &Error::new(ErrorKind::Busy, message));
        }
        work_on(handle, work)
    }
}

/// The memory and registers of a machine, which a callback may look at too.
unsafe fn core_of(handle: *const Handle) -> Option<*mut Core> {
    // SAFETY: the handle is live.
    (!handle.is_null()).then(|| unsafe { (*handle).doorway.core })
}

/// Takes what `forthc` wrote: a table, an encoded [`Contract`], and a relay for each import.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_new(
    compiled: &Compiled,
    contract: *const u8,
    contract_bytes: usize,
    relays: *const Relay,
) -> *mut Handle {
    // SAFETY: the compiler wrote all of these together, and the handle is new.
    unsafe {
        let contract: Contract =
            postcard::from_bytes(std::slice::from_raw_parts(contract, contract_bytes))
                .expect("the compiler encoded this contract");
        let imports = contract.imports.clone();
        let mut inner = Inner {
            instance: Instance::new(compiled.instantiate(true).0, imports, contract.is_loading),
            contract,
            relays,
        };
        let handle = Box::into_raw(Box::new(Handle {
            doorway: inner.open_door(),
            message: CString::default(),
            inner,
        }));
        // The machine has moved, and native code must know where to.
        (*handle).doorway = (*handle).inner.open_door();
        handle
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_free(handle: *mut Handle) {
    // SAFETY: no call is in progress, and the callbacks that save blocks cannot start one.
    unsafe {
        if enter(handle, |_| Ok(())) == 0 {
            (*(*handle).doorway.core).is_busy = true;
            ptr::drop_in_place(&raw mut (*handle).inner);
            ptr::drop_in_place(&raw mut (*handle).message);
            drop(Box::from_raw(
                handle.cast::<std::mem::MaybeUninit<Handle>>(),
            ));
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_call(
    handle: *mut Handle,
    export: usize,
    cells: &mut [i16; MAX_CELLS],
) -> c_int {
    // SAFETY: the handle is null or live, which is all that `enter` needs.
    unsafe {
        enter(handle, |inner| {
            let export = &inner.contract.exports[export];
            inner.instance.call_export(export, cells)
        })
    }
}

/// `cells` holds the inputs if the code `has_deoptimised`, and else the outputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_finish(
    handle: *mut Handle,
    export: usize,
    cells: &mut [i16; MAX_CELLS],
    has_deoptimised: u64,
) -> c_int {
    // SAFETY: the caller found the door open, so the call in progress is its own.
    unsafe {
        work_on(handle, |inner| match has_deoptimised {
            0 => Ok(()),
            _ => (inner.instance).finish_export(&inner.contract.exports[export], cells),
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_error(handle: *const Handle) -> *const c_char {
    match handle.is_null() {
        true => c"the instance is a null pointer".as_ptr(),
        // SAFETY: the handle is live.
        false => unsafe { (*handle).message.as_ptr() },
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_memory(handle: *mut Handle) -> *mut u8 {
    // SAFETY: the handle is null or live, and only its core is looked at.
    unsafe { core_of(handle).map_or(ptr::null_mut(), |core| core.cast::<u8>().add(abi::MEMORY)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_depth(handle: *const Handle) -> usize {
    // SAFETY: the handle is null or live, and only its core is looked at.
    unsafe { core_of(handle).map_or(0, |core| (*core).data.depth().into()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_read_cell(handle: *const Handle, addr: u16) -> i16 {
    // SAFETY: the core is live, and lies outside `inner`, so a callback may read it.
    unsafe { core_of(handle).map_or(0, |core| (*core).memory.cell(Addr(addr)) as i16) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_write_cell(handle: *mut Handle, addr: u16, cell: i16) -> c_int {
    // SAFETY: the handle is null or live, which is all that `enter` needs.
    unsafe {
        enter(handle, |Inner { instance, .. }| {
            instance.finish_load()?;
            instance.machine.set_cell(Addr(addr), cell as Cell);
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_push(handle: *mut Handle, cell: i16) -> c_int {
    // SAFETY: the handle is null or live, which is all that `enter` needs.
    unsafe { enter(handle, |inner| inner.instance.push(cell)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_pop(handle: *mut Handle, cell: *mut i16) -> c_int {
    // SAFETY: the handle is null or live, and `cell` is null or may be written.
    unsafe {
        enter(handle, |inner| {
            let popped = inner.instance.pop()?;
            if !cell.is_null() {
                cell.write(popped);
            }
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_evaluate(handle: *mut Handle, text: *const c_char) -> c_int {
    // SAFETY: the text is copied first, as it may lie in the machine's own memory.
    unsafe {
        let text = (!text.is_null()).then(|| CStr::from_ptr(text).to_bytes().to_vec());
        enter(handle, |inner| match text {
            Some(text) => inner.instance.evaluate(&text),
            None => Err(Error::new(
                ErrorKind::NullPointer,
                "the text is a null pointer",
            )),
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_run_tasks(handle: *mut Handle) -> c_int {
    // SAFETY: the handle is null or live, which is all that `enter` needs.
    unsafe { enter(handle, |inner| inner.instance.run_tasks()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_set_callbacks(
    handle: *mut Handle,
    table: *const Callbacks,
) -> c_int {
    // SAFETY: the header's table has a field after these for each import, as the relays have.
    unsafe {
        enter(handle, |inner| {
            let mut host = CHost::default();
            if !table.is_null() {
                host.callbacks = *table;
                let suppliers = table.add(1).cast::<Option<Supplier>>();
                for (index, import) in inner.contract.imports.iter().enumerate() {
                    if let Some(supplier) = *suppliers.add(index) {
                        let relay = *inner.relays.add(index);
                        host.suppliers.push((import.name.clone(), relay, supplier));
                    }
                }
            }
            inner.instance.connect(Box::new(host))
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_set_files(
    handle: *mut Handle,
    locator: Option<Locator>,
    context: *mut c_void,
) -> c_int {
    // SAFETY: the handle is null or live, and the host vouches for its function.
    unsafe {
        enter(handle, |inner| {
            let permission = locator.map(|locator| callbacks::permission(locator, context));
            inner.instance.machine.files.permission = permission.unwrap_or_default();
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_set_step_limit(handle: *mut Handle, steps: u64) -> c_int {
    let set = |inner: &mut Inner| {
        inner.instance.step_limit = (steps != 0).then_some(steps);
        Ok(())
    };
    // SAFETY: the handle is null or live, which is all that `enter` needs.
    unsafe { enter(handle, set) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_set_tic_ms(handle: *mut Handle, milliseconds: u32) -> c_int {
    let set = |inner: &mut Inner| {
        let period = Duration::from_millis(milliseconds.into());
        inner.instance.machine.tasks.set_clock(period, None);
        Ok(())
    };
    // SAFETY: the handle is null or live, which is all that `enter` needs.
    unsafe { enter(handle, set) }
}
