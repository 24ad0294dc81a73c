//! The stack of the thread that is running.

use std::ops::Range;

thread_local! {
    static STACK: Range<usize> = stack().unwrap_or_default();
}

/// The bytes of stack that are left to the caller. `None` if the system cannot say, as on a
/// coroutine's stack.
#[inline]
pub fn free_stack() -> Option<usize> {
    let marker = 0_u8;
    let here = std::ptr::from_ref(&marker).addr();
    STACK.with(|stack| stack.contains(&here).then(|| here - stack.start))
}

#[cfg(target_os = "linux")]
fn stack() -> Option<Range<usize>> {
    let mut attributes = std::mem::MaybeUninit::uninit();
    let (mut start, mut bytes) = (std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read only after the first call has filled them in.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let status = libc::pthread_attr_getstack(attributes.as_ptr(), &mut start, &mut bytes);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        (status == 0).then(|| start.addr()..start.addr() + bytes)
    }
}

#[cfg(not(target_os = "linux"))]
fn stack() -> Option<Range<usize>> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn a_small_thread_is_known_to_be_small() {
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        let free = thread.spawn(super::free_stack).unwrap().join().unwrap();
        assert!((64 << 10..256 << 10).contains(&free.unwrap()), "{free:?}");
    }
}
