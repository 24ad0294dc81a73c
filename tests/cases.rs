//! Runs every file under `tests/cases` interpreted, compiled in memory, and as an executable.
//!
//! A case lies in `DIALECT[+DIALECT...]/`, at any depth. Files with its stem say more:
//!
//! | File | Meaning |
//! |---|---|
//! | `.out` | What it must print. Without one: nothing if it must fail, and else its folder's `expected.out`. |
//! | `.err` | It must exit with status 1, and each line must occur in its messages. |
//! | `.in` | Its standard input. |
//! | `.args` | Its flags, in place of `--entry MAIN`. |
//!
//! `cargo test --test cases -- fig: --skip :executable` picks cases by their names.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use libtest_mimic::{Arguments, Failed, Trial};

const FORTHC: &str = env!("CARGO_BIN_EXE_forthc");
const SIDE_FILES: [&str; 4] = ["out", "err", "in", "args"];

#[derive(Clone)]
struct Case {
    path: PathBuf,
    dialect: String,
}

impl Case {
    fn side(&self, extension: &str) -> Option<String> {
        let bytes = fs::read(self.path.with_extension(extension)).ok()?;
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn forthc(&self, command: &str) -> Command {
        let mut forthc = Command::new(FORTHC);
        forthc
            .arg(command)
            .arg(&self.path)
            .args(["--dialect", &self.dialect]);
        forthc.args(
            self.side("args")
                .as_deref()
                .unwrap_or("--entry MAIN")
                .split_whitespace(),
        );
        forthc
    }

    fn feed(&self, command: &mut Command) -> Result<Output, Failed> {
        let input = File::open(self.path.with_extension("in"));
        Ok(command
            .stdin(input.map_or_else(|_| Stdio::null(), Stdio::from))
            .output()?)
    }

    /// How it ends, and whether it ran at all: a build may find the error first.
    fn run(&self, way: &str) -> Result<(Output, bool), Failed> {
        if way != "executable" {
            return Ok((self.feed(self.forthc("run").args(["--engine", way]))?, true));
        }
        let scratch = tempfile::tempdir()?;
        let (executable, mut build) = (scratch.path().join("case"), self.forthc("build"));
        let built = build
            .args(["--require-native", "-o"])
            .arg(&executable)
            .output()?;
        match built.status.success() {
            true => {
                let mut ran = self.feed(&mut Command::new(executable))?;
                ran.stderr.extend(&built.stderr);
                Ok((ran, true))
            }
            false if executable.exists() => Err("the failed build left a file".into()),
            false => Ok((built, false)),
        }
    }

    fn check(&self, way: &str) -> Result<(), Failed> {
        let (done, has_run) = self.run(way)?;
        let messages = String::from_utf8_lossy(&done.stderr);
        let needles = self.side("err");
        if done.status.code() != Some(needles.is_some().into()) {
            return Err(format!("{}:\n{messages}", done.status).into());
        }
        if let Some(needles) = &needles {
            // Only a needle that names the file may be met by the file's name.
            let name = self.path.file_name().unwrap().to_string_lossy();
            let without_path = messages.replace(&*self.path.to_string_lossy(), "");
            let missing = needles.lines().find(|needle| {
                let text = if needle.contains(&*name) {
                    &*messages
                } else {
                    &without_path
                };
                !text.to_lowercase().contains(&needle.to_lowercase())
            });
            if let Some(needle) = missing {
                return Err(format!("the messages lack {needle:?}:\n{messages}").into());
            }
        }
        let expected = match fs::read(self.path.with_extension("out")) {
            Ok(own) if has_run => own,
            _ if needles.is_some() => Vec::new(),
            _ => fs::read(self.path.with_file_name("expected.out"))?,
        };
        if done.stdout != expected {
            let [printed, expected] =
                [&done.stdout, &expected].map(|bytes| String::from_utf8_lossy(bytes));
            return Err(format!("it printed\n{printed}\nand not\n{expected}").into());
        }
        Ok(())
    }
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut files = files_under(&root);
    files.retain(|path| {
        !SIDE_FILES
            .iter()
            .any(|side| path.extension().is_some_and(|extension| extension == *side))
    });
    files.sort();
    let mut trials = Vec::new();
    for path in files {
        let relative = path
            .strip_prefix(&root)
            .unwrap()
            .to_string_lossy()
            .into_owned();
        let (dialects, name) = relative
            .split_once('/')
            .expect("a case lies in a dialect's folder");
        for dialect in dialects.split('+') {
            for way in ["interp", "native", "executable"] {
                let case = Case {
                    path: path.clone(),
                    dialect: dialect.to_owned(),
                };
                trials.push(Trial::test(format!("{dialect}:{name}:{way}"), move || {
                    case.check(way)
                }));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
