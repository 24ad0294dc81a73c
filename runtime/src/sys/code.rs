//! Running bytes: as machine code in this process, or as a program in another.

use std::ffi::c_void;
use std::io;

/// Executable memory that is never written again.
pub(crate) struct Mapping {
    start: *mut c_void,
    bytes: usize,
}

// SAFETY: the memory belongs to no thread.
unsafe impl Send for Mapping {}

impl Mapping {
    pub fn of(code: &[u8]) -> io::Result<Self> {
        let (bytes, flags) = (code.len().max(1), libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: it asks for new memory, anywhere.
        let start = unsafe { libc::mmap(std::ptr::null_mut(), bytes, access, flags, -1, 0) };
        if start == libc::MAP_FAILED {
            return Err(io::Error::last_os_error());
        }
        let mapping = Self { start, bytes };
        // SAFETY: the memory is this value's, and large enough.
        let protected = unsafe {
            std::ptr::copy_nonoverlapping(code.as_ptr(), start.cast(), code.len());
            #[cfg(not(target_arch = "x86_64"))]
            __clear_cache(start, start.byte_add(bytes));
            libc::mprotect(start, bytes, libc::PROT_READ | libc::PROT_EXEC)
        };
        match protected {
            0 => Ok(mapping),
            _ => Err(io::Error::last_os_error()),
        }
    }

    pub fn at(&self, offset: usize) -> *const u8 {
        assert!(offset < self.bytes, "a function lies in its code");
        self.start.cast::<u8>().wrapping_add(offset)
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: whoever held the pointers into it has let go.
        unsafe { libc::munmap(self.start, self.bytes) };
    }
}

#[cfg(not(target_arch = "x86_64"))]
unsafe extern "C" {
    /// The C compiler's own way to make the instruction cache see new code.
    fn __clear_cache(start: *mut c_void, end: *mut c_void);
}

#[cfg(target_os = "linux")]
pub(crate) use executable::Executable;

#[cfg(target_os = "linux")]
mod executable {
    use std::fs::File;
    use std::io::{self, Read, Seek, Write};
    use std::os::fd::{AsRawFd, FromRawFd};
    use std::os::unix::process::CommandExt;
    use std::process::{Command, Stdio};

    /// A program that is in memory, and in no folder.
    pub(crate) struct Executable(File);

    fn file_of(bytes: &[u8]) -> io::Result<File> {
        // SAFETY: the name is a C string, and the descriptor is new.
        let mut file = unsafe {
            match libc::memfd_create(c"forthc".as_ptr(), libc::MFD_CLOEXEC) {
                -1 => return Err(io::Error::last_os_error()),
                descriptor => File::from_raw_fd(descriptor),
            }
        };
        file.write_all(bytes)?;
        file.rewind().map(|()| file)
    }

    impl Executable {
        pub fn of(bytes: &[u8]) -> io::Result<Self> {
            file_of(bytes).map(Self)
        }

        /// Runs it on `input`, and gives its output. It has a process group of its own, so Ctrl-C
        /// passes it by.
        pub fn ask(&self, argument: &str, input: &[u8]) -> io::Result<Vec<u8>> {
            let mut child = Command::new(format!("/proc/self/fd/{}", self.0.as_raw_fd()))
                .arg(argument)
                .process_group(0)
                .stdin(file_of(input)?)
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()?;
            let mut output = Vec::new();
            let read = (child.stdout.take()).map(|mut pipe| pipe.read_to_end(&mut output));
            // A host may reap its children itself, so only the output counts.
            let _ = child.wait();
            read.transpose().map(|_| output)
        }
    }
}
