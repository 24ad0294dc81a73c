//! The builder for build scripts, and the interface at run time.

use std::sync::mpsc::{Sender, channel};

use forthc::{Build, Dialect, ErrorKind, Host, HostResult};

use super::*;

/// Cargo would compile Cranelift again for a real build script, so the example's runs from here.
mod example {
    include!("../../examples/rust/build.rs");

    pub fn run_build_script() {
        main();
    }
}

/// Compiles and runs `main.rs`, with the flags that a build script's `output` asks of Cargo.
fn run_crate(bench: &Bench, output: &str) -> String {
    let flag = |line: &str| {
        let (key, value) = line.strip_prefix("cargo:rustc-link-")?.split_once('=')?;
        Some(format!(
            " -{} {value}",
            if key == "lib" { 'l' } else { 'L' }
        ))
    };
    let flags = String::from_iter(output.lines().filter_map(flag));
    let rustc = Path::new(env!("CARGO")).with_file_name("rustc");
    let rustc = rustc.display();
    bench.run(&format!(
        "OUT_DIR=$PWD '{rustc}' --edition 2024 -D warnings main.rs {flags} && ./main"
    ))
}

#[test]
fn the_example_builds_and_runs() {
    if std::env::var_os("AS_BUILD_SCRIPT").is_some() {
        return example::run_build_script();
    }
    let bench = Bench::with(&["examples/rust/thermostat.fth", "examples/rust/src/main.rs"]);
    let this = std::env::current_exe().unwrap();
    let test = "--exact rust::the_example_builds_and_runs --nocapture --format terse";
    let output = bench.run(&format!(
        "AS_BUILD_SCRIPT=1 OUT_DIR=$PWD '{}' {test}",
        this.display()
    ));
    assert_has(&output, &["cargo:rerun-if-changed=thermostat.fth\n"]);
    assert_eq!(
        run_crate(&bench, &output),
        "19 degrees\nheater on\n17 degrees\nheater off\n\
         Host: thermostat.fth:4:47: the host failed at `SENSOR`: no such sensor, in `MEAN`\n3 remainder 2\n"
    );
}

#[test]
fn names_and_comments_cannot_break_out_of_the_wrapper() {
    let bench = Bench::with(&[]);
    let text = ": MOVE ( self fn -- */\u{202e} type ) SWAP ;  : `\"} ( -- ) ;  : ASK MATCH - ;";
    let mut build = Build::new();
    build
        .text("odd", text)
        .export("MOVE")
        .export("`\"}=odd")
        .export("ASK");
    build
        .import("MATCH ( host -- loop context )")
        .import("\"]=nothing ( -- )");
    build.out_dir(bench.path("")).try_compile("odd").unwrap();
    bench.write(
        "main.rs",
        r#"mod odd { include!("odd.rs"); }
        struct Host;
        impl odd::Host for Host {
            fn match_(&mut self, n: i16) -> odd::HostResult<(i16, i16)> { Ok((100 / n, 1)) }
            fn nothing(&mut self) -> odd::HostResult { Ok(()) }
        }
        fn main() {
            std::panic::set_hook(Box::new(|_| ()));
            let mut forth = odd::Forth::new();
            forth.set_host(Host).unwrap();
            let panicked = forth.ask(0).map_err(|error| error.kind());
            print!("{:?}", (forth.move_(1, 2), forth.odd(), panicked, forth.ask(5)));
        }"#,
    );
    let output = run_crate(
        &bench,
        "cargo:rustc-link-search=.\ncargo:rustc-link-lib=static=odd",
    );
    assert_eq!(output, "(Ok((2, 1)), Ok(()), Err(Host), Ok(19))");
}

struct Recorder(Sender<String>);

impl Host for Recorder {
    fn output(&mut self, text: &[u8]) -> HostResult {
        Ok(self.0.send(String::from_utf8_lossy(text).into_owned())?)
    }

    fn printer(&mut self, byte: u8) -> HostResult {
        Ok(self.0.send(format!("<{}>", char::from(byte)))?)
    }

    fn import(&mut self, word: &str, inputs: &[i16], outputs: &mut [i16]) -> HostResult {
        assert_eq!(word, "HALVES");
        outputs.copy_from_slice(&[inputs[0] / 2, inputs[0] - inputs[0] / 2]);
        Ok(())
    }
}

#[test]
fn words_are_loaded_compiled_and_called_at_run_time() {
    let mut build = Build::new();
    build.dialect(Dialect::Fig).import("HALVES ( n -- a b )");
    let mut forth = build
        .text("t", ": SHOW HALVES . . ;  0 VARIABLE V")
        .load()
        .unwrap();
    let (sender, printed) = channel();
    forth.set_host(Recorder(sender)).unwrap();
    assert_eq!(forth.call("SHOW", &[7]), Ok(vec![]));
    assert_eq!(String::from_iter(printed.try_iter()), "4 3 ");

    forth
        .evaluate(": COUNTS 0 DO I V @ + LOOP ;  : SPIN BEGIN AGAIN ;")
        .unwrap();
    assert!(forth.is_native("SHOW") && !forth.is_native("COUNTS"));
    forth.compile().unwrap();
    assert!(forth.is_native("COUNTS"));
    let address = forth.call("V", &[]).unwrap()[0] as u16;
    forth.write_cell(address, 10).unwrap();
    forth.set_step_limit(Some(10_000));
    for (word, kind) in [
        ("SPIN", ErrorKind::StepLimit),
        ("MISSING", ErrorKind::UndefinedWord),
        ("SHOW", ErrorKind::StackUnderflow),
        ("QUIT", ErrorKind::Stopped),
    ] {
        assert_eq!(
            forth.call(word, &[]).map_err(|error| error.kind()),
            Err(kind)
        );
    }
    let elsewhere = std::thread::spawn(move || forth.call("COUNTS", &[3]));
    assert_eq!(elsewhere.join().unwrap(), Ok(vec![10, 11, 12]));
}

#[test]
fn the_printer_is_the_hosts() {
    let mut forth = Build::new().dialect(Dialect::Terse).load().unwrap();
    let (sender, printed) = channel();
    forth.set_host(Recorder(sender)).unwrap();
    forth.evaluate(".LIST .\" A\" .NLIST").unwrap();
    assert_has(&String::from_iter(printed.try_iter()), &["<A>"]);
}

#[test]
fn a_bad_source_is_an_error_that_quotes_it() {
    let error = Build::new()
        .text("bad.fth", ": A DUPP ;")
        .load()
        .err()
        .unwrap();
    assert_has(
        &error.to_string(),
        &["undefined word `DUPP`", "bad.fth:1:5"],
    );
}

#[test]
fn an_evaluated_word_becomes_native_once_it_is_hot() {
    let mut forth = Build::new().text("t", ": A 1+ ;").load().unwrap();
    forth.evaluate(": HOT 0 30000 0 DO A LOOP ;").unwrap();
    assert!(!forth.is_native("HOT"));
    let is_native = (0..100_000).any(|_| {
        assert_eq!(forth.call("HOT", &[]), Ok(vec![30000]));
        forth.is_native("HOT")
    });
    assert!(is_native && forth.is_native("A"));
    assert_eq!(forth.call("HOT", &[]), Ok(vec![30000]));
}

/// Lets a program read and write one file, by the name `log`.
struct OneFile(std::path::PathBuf);

impl Host for OneFile {
    fn locate_file(&mut self, name: &std::path::Path, _: bool) -> Option<std::path::PathBuf> {
        (name.as_os_str() == "log").then(|| self.0.clone())
    }
}

#[test]
fn the_files_are_the_hosts() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("real");
    let create = |name: &str| format!("s\" {name}\" w/o create-file throw");
    let mut forth = Build::new().dialect(Dialect::Forth2012).load().unwrap();
    assert!(forth.evaluate(&create(path.to_str().unwrap())).is_err());
    forth.set_host(OneFile(path.clone())).unwrap();
    assert!(forth.evaluate(&create(path.to_str().unwrap())).is_err());
    assert!(!path.exists());
    let write = "dup s\" text\" rot write-file throw close-file throw";
    forth
        .evaluate(&format!("{} {write}", create("log")))
        .unwrap();
    assert_eq!(std::fs::read(path).unwrap(), b"text");
}
