//! Linking an object file with the runtime, through the system's C compiler.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::Command;

use thiserror::Error;

/// The runtime as a static library, which `build.rs` makes. Carrying it lets an installed `forthc`
/// work with no other file.
pub const RUNTIME_LIBRARY: &[u8] = include_bytes!(env!("FORTHC_RUNTIME_LIBRARY"));

#[derive(Debug, Error)]
pub enum LinkError {
    #[error(
        "cannot find `{0}`, the C compiler that forthc links with\n\
         install one (Debian, Ubuntu: `apt install gcc`; Fedora: `dnf install gcc`), or name yours in CC"
    )]
    NoCompiler(String),
    #[error("`{compiler}` could not link the program:\n{messages}")]
    Refused { compiler: String, messages: String },
    #[error("cannot {doing}: {error}")]
    Io { doing: String, error: io::Error },
}

fn failed(doing: impl Into<String>) -> impl FnOnce(io::Error) -> LinkError {
    |error| LinkError::Io {
        doing: doing.into(),
        error,
    }
}

/// Runs the C compiler, which `CC` may name.
pub fn run_cc(arguments: &[OsString]) -> Result<(), LinkError> {
    let command = std::env::var("CC")
        .ok()
        .filter(|cc| !cc.trim().is_empty())
        .unwrap_or_else(|| "cc".to_owned());
    let mut words = command.split_whitespace();
    let compiler = words.next().unwrap_or_default().to_owned();
    match Command::new(&compiler).args(words).args(arguments).output() {
        Ok(done) if done.status.success() => Ok(()),
        Ok(done) => Err(LinkError::Refused {
            compiler,
            messages: String::from_utf8_lossy(&done.stderr).trim().to_owned(),
        }),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(LinkError::NoCompiler(compiler)),
        Err(error) => Err(failed(format!("run `{compiler}`"))(error)),
    }
}

/// Makes the executable `output` from the bytes of an object file that has a `main`.
pub fn executable(object: &[u8], output: &Path) -> Result<(), LinkError> {
    let scratch = tempfile::tempdir().map_err(failed("make a temporary folder"))?;
    let mut arguments: Vec<OsString> = vec!["-o".into(), output.into()];
    for (name, bytes) in [("program.o", object), ("libforthc.a", RUNTIME_LIBRARY)] {
        let path = scratch.path().join(name);
        std::fs::write(&path, bytes).map_err(failed(format!("write {}", path.display())))?;
        arguments.push(path.into());
    }
    arguments.extend(
        [
            "-Wl,--gc-sections",
            "-Wl,--as-needed",
            "-Wl,--strip-debug",
            "-lpthread",
            "-ldl",
            "-lm",
        ]
        .map(OsString::from),
    );
    run_cc(&arguments)
}
