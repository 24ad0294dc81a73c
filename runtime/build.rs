//! Tells `forthc`'s build script where this crate's source is, and its one unpublished dependency's.

fn main() {
    let variable = |name: &str| std::env::var(name).expect("Cargo sets this");
    println!("cargo::metadata=root={}", variable("CARGO_MANIFEST_DIR"));
    println!("cargo::metadata=emu1802={}", variable("DEP_EMU1802_ROOT"));
    println!("cargo::rerun-if-changed=build.rs");
    // The interpreter's handlers rely on the optimiser to make their last calls jumps.
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0" && level != "1") {
        println!("cargo::rustc-cfg=optimised");
    }
}
