//! Tells `forthc`'s build script where this crate's source is, and its one unpublished dependency's.

fn main() {
    let variable = |name: &str| std::env::var(name).expect("Cargo sets this");
    println!("cargo::metadata=root={}", variable("CARGO_MANIFEST_DIR"));
    println!("cargo::metadata=emu1802={}", variable("DEP_EMU1802_ROOT"));
    println!("cargo::rerun-if-changed=build.rs");
}
