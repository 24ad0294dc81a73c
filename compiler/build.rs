//! Gathers what `forthc` carries inside itself: the dialects' sources, and the runtime as a library.
//!
//! Stable Cargo cannot depend on a crate's static library, so this writes a one-line crate around
//! the runtime and runs Cargo on that. The library is optimised whatever `forthc`'s own profile is.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("Cargo sets {name}"))
}

fn write_if_changed(path: &Path, text: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::write(path, text).expect("the build folder is writable");
    }
}

fn manifest(runtime: &str, emu1802: &str) -> String {
    format!(
        r#"[workspace]

[package]
name = "forthc-static"
edition = "2024"

[lib]
path = "lib.rs"
crate-type = ["staticlib"]

[dependencies]
forthc-runtime = {{ path = {runtime:?} }}

[patch.crates-io]
emu1802 = {{ path = {emu1802:?} }}

[profile.release]
opt-level = "s"
lto = true
panic = "abort"
codegen-units = 1

[profile.release.package.forthc-runtime]
opt-level = 3

[profile.release.package.emu1802]
opt-level = 3
"#
    )
}

fn build(folder: &Path, target: &str) -> bool {
    let mut cargo = Command::new(variable("CARGO"));
    cargo.args(["build", "--release", "--offline", "--target", target]);
    cargo.args(["--target-dir", "target"]).current_dir(folder);
    for inherited in [
        "RUSTC_WORKSPACE_WRAPPER",
        "CARGO_ENCODED_RUSTFLAGS",
        "RUSTFLAGS",
        "CARGO_BUILD_BUILD_DIR",
    ] {
        cargo.env_remove(inherited);
    }
    cargo.status().expect("Cargo runs").success()
}

/// Copies the library without its own symbols, which would be a seventh of a small executable, and
/// without the debugging data and bitcode that every link would have to read past.
fn strip(from: &Path, to: &Path) -> bool {
    let mut objcopy = Command::new(env::var("OBJCOPY").as_deref().unwrap_or("objcopy"));
    objcopy.args(["--strip-unneeded", "--remove-section=.llvm*"]);
    let status = objcopy.arg(from).arg(to).status();
    status.is_ok_and(|status| status.success())
}

/// Every file under `folder`, in order.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("the folder is readable");
    let mut paths = Vec::from_iter(entries.flatten().map(|entry| entry.path()));
    paths.sort();
    let files = |path: PathBuf| match path.is_dir() {
        true => files_in(&path),
        false => vec![path],
    };
    paths.into_iter().flat_map(files).collect()
}

fn list_dialect_sources(out: &Path) {
    let root = Path::new(&variable("CARGO_MANIFEST_DIR")).join("compiler/dialect/forth");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut list = String::new();
    for path in files_in(&root) {
        let name = path.strip_prefix(&root).expect("it was found there");
        if name.extension().is_some_and(|it| it == "fth") {
            list += &format!("({name:?}, include_str!({path:?})),\n");
        }
    }
    write_if_changed(&out.join("sources.rs"), &format!("&[{list}]"));
}

fn main() {
    let (runtime, emu1802) = (
        variable("DEP_FORTHC_RUNTIME_ROOT"),
        variable("DEP_FORTHC_RUNTIME_EMU1802"),
    );
    let (out, target) = (PathBuf::from(variable("OUT_DIR")), variable("TARGET"));
    list_dialect_sources(&out);
    for root in [&runtime, &emu1802] {
        println!("cargo::rerun-if-changed={root}/src");
        println!("cargo::rerun-if-changed={root}/Cargo.toml");
    }

    // One copy in the target folder serves every profile, and `cargo check` too.
    let shared = out
        .ancestors()
        .find(|folder| folder.join("CACHEDIR.TAG").exists());
    let folder = shared.unwrap_or(&out).join("static-runtime");
    fs::create_dir_all(&folder).expect("the build folder is writable");
    write_if_changed(&folder.join("Cargo.toml"), &manifest(&runtime, &emu1802));
    write_if_changed(&folder.join("lib.rs"), "pub use forthc_runtime::*;\n");
    // An outer build in this workspace has fetched the versions in its lock file. Any other, such
    // as `cargo install`, has chosen its own, and Cargo finds those again when there is no lock.
    let lock = folder.join("Cargo.lock");
    let ours = Path::new(&variable("CARGO_MANIFEST_DIR")).join("Cargo.lock");
    if let Ok(text) = fs::read_to_string(ours) {
        write_if_changed(&lock, &text);
    }
    let is_built =
        build(&folder, &target) || (fs::remove_file(&lock).is_ok() && build(&folder, &target));
    assert!(is_built, "the runtime library did not build");

    let built = folder.join(format!("target/{target}/release/libforthc_static.a"));
    let library = out.join("runtime.a");
    if !strip(&built, &library) {
        println!(
            "cargo::warning=objcopy could not strip the runtime, so executables will be larger"
        );
        fs::copy(built, &library).expect("Cargo made the library");
    }
    println!(
        "cargo::rustc-env=FORTHC_RUNTIME_LIBRARY={}",
        library.display()
    );
}
