//! The signals that end or suspend a process.
//!
//! Ctrl-C, `SIGTERM` and `SIGHUP` are a *request to stop*, where somebody will heed one. The handler
//! raises a flag, and the process saves its work and calls [`obey`]. From then on an alarm rings
//! every second, which breaks any system call that began to wait just after the flag was tested.
//!
//! The same signal again, once the alarm has rung, ends the process at once. Sooner than that it is
//! the same request: `timeout` and a hang-up each send theirs twice.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use libc::{SIG_DFL, SIG_IGN, sighandler_t};
use libc::{SIGABRT, SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};

use super::terminal;

const REQUESTS: [c_int; 3] = [SIGINT, SIGTERM, SIGHUP];

/// The flag that a request raises, if the process has anybody who looks at one.
static INTERRUPT: OnceLock<Arc<AtomicBool>> = OnceLock::new();
/// The signal that has asked the process to stop and has had no answer, or 0.
static REQUEST: AtomicI32 = AtomicI32::new(0);
static HAS_RUNG: AtomicBool = AtomicBool::new(false);
static IS_DEFERRING: AtomicBool = AtomicBool::new(false);

/// Makes a request to stop raise `interrupt`. Without one it ends the process, as `SIGQUIT` always
/// does, once the terminal is restored.
pub fn install(interrupt: Option<&Arc<AtomicBool>>) {
    if let Some(interrupt) = interrupt {
        INTERRUPT.get_or_init(|| Arc::clone(interrupt));
    }
    // `nohup` has its way, but a program can always be interrupted.
    catch(SIGINT);
    catch_unless_ignored(&[SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGTSTP]);
}

/// Holds a request to stop back, for a second at most, until it is dropped.
#[must_use]
pub struct Deferral(());

/// For work that leaves temporary files if it is cut short.
pub fn defer() -> Deferral {
    IS_DEFERRING.store(true, Relaxed);
    catch_unless_ignored(&REQUESTS);
    Deferral(())
}

impl Drop for Deferral {
    fn drop(&mut self) {
        IS_DEFERRING.store(false, Relaxed);
        if is_stopping() {
            act_by_default(REQUEST.load(Relaxed));
        }
    }
}

/// Whether a request to stop is waiting for its answer.
pub fn is_stopping() -> bool {
    REQUEST.load(Relaxed) != 0
}

/// Whether that request is more than Ctrl-C, from which a console would recover.
pub fn is_ending() -> bool {
    ![0, SIGINT].contains(&REQUEST.load(Relaxed))
}

/// Lowers the flag, for a caller that will report the interruption itself, and says if there is one.
pub(super) fn take_interrupt() -> bool {
    if let Some(interrupt) = INTERRUPT.get().filter(|_| is_stopping()) {
        interrupt.store(false, Relaxed);
    }
    is_stopping()
}

/// Says that Ctrl-C has been dealt with, so that the next is a new request.
pub fn acknowledge() {
    let _ = REQUEST.compare_exchange(SIGINT, 0, Relaxed, Relaxed);
}

/// Ends the process by the signal that asked for its end, if one did, so that its parent can tell.
pub fn obey() {
    if is_ending() {
        act_by_default(REQUEST.load(Relaxed));
    }
}

/// A closed pipe and a limit on the size of files are to be errors from `write`, as a full disk is.
pub(super) fn make_failed_writes_errors() {
    set_action(libc::SIGPIPE, SIG_IGN);
    set_action(libc::SIGXFSZ, SIG_IGN);
}

/// Leaves Ctrl-Z to the threads that this one has started so far.
pub(crate) fn delegate_suspension() {
    set_blocked(SIGTSTP, libc::SIG_BLOCK);
}

fn set_blocked(signal: c_int, how: c_int) {
    // SAFETY: `set` is initialised before it is used, and outlives the calls.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, signal);
        libc::pthread_sigmask(how, &set, std::ptr::null_mut());
    }
}

fn catch_unless_ignored(signals: &[c_int]) {
    for &signal in signals {
        if catch(signal) == SIG_IGN {
            set_action(signal, SIG_IGN);
        }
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
        // Without `SA_NODEFER` the handler could not raise its own signal. Any but Ctrl-Z must
        // break a write that is blocked.
        new.sa_flags = libc::SA_NODEFER
            | if signal == SIGTSTP {
                libc::SA_RESTART
            } else {
                0
            };
        libc::sigaction(signal, &new, &mut old);
        old.sa_sigaction
    }
}

fn set_alarm() {
    catch(SIGALRM);
    // SAFETY: `alarm` has no preconditions.
    unsafe { libc::alarm(1) };
}

/// Returns only when a suspended process goes on.
fn act_by_default(signal: c_int) {
    terminal::while_restored(|| {
        set_action(signal, SIG_DFL);
        // SAFETY: `raise` has no preconditions.
        unsafe { libc::raise(signal) };
        catch(signal);
    });
}

extern "C" fn handle(signal: c_int) {
    // SAFETY: the C library gives each thread's `errno` an address that lasts as long as the thread.
    let (errno, saved) = unsafe { (libc::__errno_location(), *libc::__errno_location()) };
    let (request, is_deferring) = (REQUEST.load(Relaxed), IS_DEFERRING.load(Relaxed));
    let is_heeded = REQUESTS.contains(&signal) && (is_deferring || INTERRUPT.get().is_some());
    match signal {
        SIGALRM if request == 0 => {}
        SIGALRM if is_deferring => act_by_default(request),
        SIGALRM => {
            HAS_RUNG.store(true, Relaxed);
            set_alarm();
        }
        _ if !is_heeded || (signal == request && HAS_RUNG.load(Relaxed)) => act_by_default(signal),
        _ if signal == request || is_ending() => {}
        _ => {
            HAS_RUNG.store(false, Relaxed);
            REQUEST.store(signal, Relaxed);
            INTERRUPT.get().inspect(|flag| flag.store(true, Relaxed));
            set_alarm();
        }
    }
    // SAFETY: as above. The code that was interrupted may be about to read it.
    unsafe { *errno = saved };
}
