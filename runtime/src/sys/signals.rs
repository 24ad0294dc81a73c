//! Ctrl-C, and the other signals that end or suspend a process whose terminal must be restored.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use libc::{SIG_DFL, SIG_IGN, SIGABRT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, sighandler_t};

use super::modes;
use crate::Machine;
use crate::process::panel;

/// The interrupt flag of the machine that the process runs, if that machine heeds it.
static INTERRUPT: OnceLock<Arc<AtomicBool>> = OnceLock::new();
/// Whether there has been a Ctrl-C that the process has not recovered from.
static UNANSWERED: AtomicBool = AtomicBool::new(false);

/// Makes Ctrl-C stop `machine`, or end the process if the machine would not notice.
pub fn install(machine: &Machine) {
    if machine.is_interruptible() {
        INTERRUPT.get_or_init(|| Arc::clone(&machine.interrupt));
    }
    for signal in [SIGINT, SIGHUP, SIGQUIT, SIGABRT, SIGTERM, SIGTSTP] {
        // `nohup` has its way, but a program can always be interrupted.
        if catch(signal) == SIG_IGN && signal != SIGINT {
            set_action(signal, SIG_IGN);
        }
    }
}

/// Says that the last Ctrl-C has been dealt with, so that the next is not a second.
pub fn acknowledge() {
    UNANSWERED.store(false, Ordering::Relaxed);
}

/// Leaves Ctrl-Z to the threads that this one has started so far.
pub(crate) fn delegate_suspension() {
    // SAFETY: `set` is initialised before it is used, and outlives the calls.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, SIGTSTP);
        libc::pthread_sigmask(libc::SIG_BLOCK, &set, std::ptr::null_mut());
    }
}

fn catch(signal: c_int) -> sighandler_t {
    set_action(signal, handle as extern "C" fn(c_int) as sighandler_t)
}

/// Gives the action that it replaces.
fn set_action(signal: c_int, handler: sighandler_t) -> sighandler_t {
    // SAFETY: all zeros is a valid `sigaction`, and `handle` is async-signal-safe.
    unsafe {
        let [mut new, mut old]: [libc::sigaction; 2] = std::mem::zeroed();
        new.sa_sigaction = handler;
        // Without `SA_NODEFER` the handler could not raise its own signal.
        new.sa_flags = libc::SA_RESTART | libc::SA_NODEFER;
        libc::sigaction(signal, &new, &mut old);
        old.sa_sigaction
    }
}

extern "C" fn handle(signal: c_int) {
    match INTERRUPT.get() {
        Some(interrupt) if signal == SIGINT && !UNANSWERED.swap(true, Ordering::Relaxed) => {
            interrupt.store(true, Ordering::Relaxed);
        }
        _ => modes::while_restored(|| {
            panel::while_released(|| {
                set_action(signal, SIG_DFL);
                // SAFETY: `raise` has no preconditions. It returns when a suspended process goes on.
                unsafe { libc::raise(signal) };
                catch(signal);
            })
        }),
    }
}
