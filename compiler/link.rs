//! Linking an object file with the runtime, through the system's C compiler and binary tools.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::Command;

use cranelift_object::object::{self, Object, ObjectSymbol};
use thiserror::Error;

/// The runtime as a static library, which `build.rs` makes. Carrying it lets an installed `forthc`
/// work with no other file.
pub const RUNTIME_LIBRARY: &[u8] = include_bytes!(env!("FORTHC_RUNTIME_LIBRARY"));

/// What older C libraries keep apart from `libc`.
const SYSTEM_LIBRARIES: [&str; 4] = ["-Wl,--as-needed", "-lpthread", "-ldl", "-lm"];

/// What to make of an object file and the runtime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Executable,
    /// One that has the C library in it too.
    StaticExecutable,
    /// One object file that holds both.
    Object,
    Archive,
    Shared,
}

/// A program that linking needs.
#[derive(Debug)]
pub struct Tool {
    name: &'static str,
    role: &'static str,
    /// The environment variable that may name another, with arguments.
    variable: &'static str,
    package: &'static str,
}

const CC: Tool = Tool {
    name: "cc",
    role: "the C compiler that forthc links with",
    variable: "CC",
    package: "gcc",
};
const OBJCOPY: Tool = Tool {
    name: "objcopy",
    role: "the tool that hides a library's runtime",
    variable: "OBJCOPY",
    package: "binutils",
};
const AR: Tool = Tool {
    name: "ar",
    role: "the tool that makes static libraries",
    variable: "AR",
    package: "binutils",
};

#[derive(Debug, Error)]
pub enum LinkError {
    #[error(
        "cannot find `{0}`, {role}\n\
         install one (Debian, Ubuntu: `apt install {package}`; Fedora: `dnf install {package}`), \
         or name yours in {variable}",
        role = .1.role, package = .1.package, variable = .1.variable
    )]
    Missing(String, &'static Tool),
    #[error("`{tool}` could not link the program:\n{messages}")]
    Refused { tool: String, messages: String },
    #[error("cannot {doing}: {error}")]
    Io { doing: String, error: io::Error },
}

fn failed(doing: impl Into<String>) -> impl FnOnce(io::Error) -> LinkError {
    |error| LinkError::Io {
        doing: doing.into(),
        error,
    }
}

impl Tool {
    fn run(
        &'static self,
        flags: &[impl AsRef<OsStr>],
        paths: &[&Path],
        last: &[&str],
    ) -> Result<(), LinkError> {
        let chosen = std::env::var(self.variable).ok();
        let chosen = chosen.filter(|command| !command.trim().is_empty());
        let mut words = chosen.as_deref().unwrap_or(self.name).split_whitespace();
        let tool = words.next().unwrap_or_default().to_owned();
        let mut command = Command::new(&tool);
        match command
            .args(words)
            .args(flags)
            .args(paths)
            .args(last)
            .output()
        {
            Ok(done) if done.status.success() => Ok(()),
            Ok(done) => Err(LinkError::Refused {
                tool,
                messages: String::from_utf8_lossy(&done.stderr).trim().to_owned(),
            }),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Err(LinkError::Missing(tool, self))
            }
            Err(error) => Err(failed(format!("run `{tool}`"))(error)),
        }
    }
}

/// Links the bytes of an object file. Only a `debug` result keeps its line tables.
///
/// The tools work in a folder of their own. So they leave nothing behind when they fail, and see
/// no name of the user's, which they might take for a flag or for a file of flags.
pub fn link(object: &[u8], kind: Kind, debug: bool) -> Result<Vec<u8>, LinkError> {
    let scratch = tempfile::tempdir().map_err(failed("make a temporary folder"))?;
    let [program, runtime, whole, linked] =
        ["program.o", "libforthc.a", "forth.o", "forth"].map(|name| scratch.path().join(name));
    let result = |path: &Path| fs::read(path).map_err(failed("read what was linked"));
    for (path, bytes) in [(&program, object), (&runtime, RUNTIME_LIBRARY)] {
        fs::write(path, bytes).map_err(failed(format!("write {}", path.display())))?;
    }
    let mut flags = vec!["-Wl,--gc-sections".to_owned()];
    flags.extend((!debug).then(|| "-Wl,--strip-debug".to_owned()));
    flags.extend((kind == Kind::StaticExecutable).then(|| "-static".to_owned()));
    if matches!(kind, Kind::Executable | Kind::StaticExecutable) {
        flags.push("-o".to_owned());
        CC.run(&flags, &[&linked, &program, &runtime], &SYSTEM_LIBRARIES)?;
        return result(&linked);
    }

    // With every other symbol made local, this copy of the runtime can meet no other: not another
    // library's, whatever its version, nor a Rust program's standard library.
    let offered = offered_by(object)?;
    let each = |flag: &'static str| offered.iter().map(move |symbol| format!("{flag}{symbol}"));
    flags.extend(each("-Wl,-u,").chain(["-r", "-nostdlib", "-o"].map(String::from)));
    CC.run(&flags, &[&whole, &program, &runtime], &[])?;
    let tidying = [
        // A linker keeps one of each group by name, and this object can only refer to its own.
        "--remove-section=.group",
        // The parts of the runtime that were dropped have left behind the names that they called.
        "--wildcard",
        "--strip-unneeded-symbol=*",
        "--keep-symbol=forth*",
    ];
    let kept = each("--keep-symbol=").chain(each("--keep-global-symbol="));
    let hiding: Vec<String> = kept.chain(tidying.map(String::from)).collect();
    OBJCOPY.run(&hiding, &[&whole], &[])?;
    match kind {
        Kind::Shared => CC.run(&["-shared", "-o"], &[&linked, &whole], &SYSTEM_LIBRARIES)?,
        Kind::Archive => AR.run(&["rcsD"], &[&linked, &whole], &[])?,
        _ => return result(&whole),
    }
    result(&linked)
}

/// The global symbols that an object file defines.
fn offered_by(object: &[u8]) -> Result<Vec<String>, LinkError> {
    let file = object::File::parse(object).map_err(io::Error::other);
    let file = file.map_err(failed("read the object file"))?;
    let offered = file
        .symbols()
        .filter(|symbol| symbol.is_global() && symbol.is_definition());
    Ok(offered
        .filter_map(|symbol| symbol.name().ok().map(String::from))
        .collect())
}
