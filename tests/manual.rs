//! Holds the manual to the product: its examples run, its links lead somewhere, and it has every flag.
//!
//! In a page whose examples are run, a fenced block is one of these:
//!
//! - `sh`: commands that must succeed.
//! - `console`: commands after `$ `, each followed by what it prints on both streams.
//! - `forth`, after a sentence that ends in "`NAME`:": the contents of that file.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// What the README says runs all tests. These are among them, so it is not run from here.
const TEST_COMMAND: &str = "cargo test";

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files under `folder`, at any depth, that have this extension.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension() == Some(extension.as_ref()) {
            found.push(path);
        }
    }
    found
}

/// A Markdown page, as stretches of prose that each end in a fenced block.
struct Page(Vec<Passage>);

struct Passage {
    prose: String,
    language: String,
    code: String,
}

impl Page {
    fn read(path: impl AsRef<Path>) -> Self {
        let text = fs::read_to_string(project().join(path)).unwrap();
        let pieces: Vec<_> = text.split("\n```").collect();
        let passage = |pair: &[&str]| {
            let block = pair.get(1).and_then(|block| block.split_once('\n'));
            let (language, code) = block.unwrap_or_default();
            Passage {
                prose: pair[0].to_owned(),
                language: language.to_owned(),
                code: format!("{code}\n"),
            }
        };
        Self(pieces.chunks(2).map(passage).collect())
    }

    fn prose(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|passage| passage.prose.lines())
    }

    /// The targets of its links and images.
    fn links(&self) -> impl Iterator<Item = &str> {
        let outside_code = self.prose().flat_map(|line| line.split('`').step_by(2));
        let starts = outside_code.flat_map(|text| text.split("](").skip(1));
        starts.filter_map(|rest| Some(rest.split_once(')')?.0))
    }

    fn has_anchor(&self, wanted: &str) -> bool {
        let mut headings = self.prose().filter(|line| line.starts_with('#'));
        headings.any(|heading| anchor(heading) == wanted)
    }
}

/// The name by which a link reaches a heading.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |c: char| c.is_alphanumeric() || "-_".contains(c);
    title.replace(' ', "-").replace(|c| !is_kept(c), "")
}

impl Passage {
    fn file_name(&self) -> Option<&str> {
        self.prose.trim_end().strip_suffix("`:")?.rsplit('`').next()
    }
}

/// A scratch folder that has the examples, and in which `forthc` is the one under test.
struct Reader(TempDir);

impl Reader {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(project().join("examples"), folder.path().join("examples"))
            .unwrap();
        Self(folder)
    }

    /// Whether the command succeeds, and all that it prints.
    fn shell(&self, command: &str) -> (bool, String) {
        let command = command.replace("cargo run --release --", "forthc");
        assert!(!command.contains("cargo"), "cannot try `{command}`");
        let script = format!("forthc() {{ \"$FORTHC\" \"$@\"; }}; exec 2>&1; {command}");
        let done = Command::new("sh")
            .args(["-c", &script])
            .env("FORTHC", env!("CARGO_BIN_EXE_forthc"))
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let printed = String::from_utf8(done.stdout).unwrap();
        (done.status.success(), printed)
    }

    fn output(&self, command: &str) -> String {
        let (succeeded, printed) = self.shell(command);
        assert!(succeeded, "`{command}` failed:\n{printed}");
        printed
    }

    /// Does what a page says, and gives what each command printed.
    fn follow(&self, page: &str) -> Vec<String> {
        let mut outputs = Vec::new();
        for passage in Page::read(page).0 {
            match (passage.language.as_str(), passage.file_name()) {
                ("forth", Some(name)) => {
                    fs::write(self.0.path().join(name), &passage.code).unwrap()
                }
                ("sh", _) => {
                    let commands = passage.code.lines().filter(|&line| line != TEST_COMMAND);
                    outputs.extend(commands.map(|command| self.output(command)));
                }
                ("console", _) => {
                    let transcript = format!("\n{}", passage.code);
                    outputs.extend(transcript.split("\n$ ").skip(1).map(|it| self.replay(it)));
                }
                _ => {}
            }
        }
        assert!(!outputs.is_empty(), "{page} has no commands");
        outputs
    }

    /// Runs the first line of `exchange`, which must print the rest.
    fn replay(&self, exchange: &str) -> String {
        let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let (succeeded, printed) = self.shell(command);
        assert_eq!(untimed(&printed), untimed(shown), "from `{command}`");
        assert_eq!(succeeded, !shown.starts_with("error"), "from `{command}`");
        printed
    }
}

/// The lines of `text`, with only the label left of those that give times.
fn untimed(text: &str) -> Vec<&str> {
    let labels = ["interpreter ", "native ", "speed-up: "];
    let lines = text.lines().map(|line| {
        let label = labels.into_iter().find(|label| line.starts_with(label));
        label.unwrap_or(line).trim_end()
    });
    lines.collect()
}

#[test]
fn the_commands_of_the_readme_work() {
    let outputs = Reader::new().follow("README.md");
    assert!(
        outputs[0].contains("1229 primes below 10000"),
        "{outputs:?}"
    );
    assert!(!outputs.concat().contains("warning"), "{outputs:?}");
}

#[test]
fn ci_runs_the_test_command_of_the_readme() {
    for file in ["README.md", ".ci/run"] {
        let text = fs::read_to_string(project().join(file)).unwrap();
        assert!(text.lines().any(|line| line == TEST_COMMAND), "{file}");
    }
}

#[test]
fn the_transcripts_are_what_the_commands_print() {
    for page in [
        "docs/first-program.md",
        "docs/explain.md",
        "docs/tasks.md",
        "docs/boards.md",
        "docs/architecture.md",
    ] {
        Reader::new().follow(page);
    }
}

#[test]
fn the_knight_visits_every_square_by_its_own_moves() {
    for engine in ["native", "interp"] {
        let command =
            format!("forthc run examples/knight.fth --engine {engine} --entry '2 1 TOUR'");
        let board = Reader::new().output(&command);
        let moves: Vec<usize> = board.split_whitespace().flat_map(str::parse).collect();
        assert_eq!(moves.len(), 64, "{board}");
        let square = |step| {
            let index = moves.iter().position(|&it| it == step).expect(&board);
            (index % 8 + 1, 8 - index / 8)
        };
        assert_eq!(square(1), (2, 1));
        for (from, to) in (1..64).map(|step| (square(step), square(step + 1))) {
            assert_eq!(from.0.abs_diff(to.0) * from.1.abs_diff(to.1), 2, "{board}");
        }
    }
}

#[test]
fn every_link_leads_somewhere() {
    let mut pages = files(&project().join("docs"), "md");
    pages.push(project().join("README.md"));
    let mut broken = Vec::new();
    for path in pages {
        for link in Page::read(&path).links().filter(|it| !it.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.with_file_name(file),
            };
            if !(target.exists() && (anchor.is_empty() || Page::read(target).has_anchor(anchor))) {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = Page::read("README.md");
    let linked: Vec<_> = readme.links().map(|link| project().join(link)).collect();
    for page in files(&project().join("docs"), "md") {
        assert!(linked.contains(&page), "{} is missing", page.display());
    }
}

/// The words of `text` that look like flags.
fn flags(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    let is_flag = |word: &&str| word.starts_with('-') && word.ends_with(char::is_alphabetic);
    words.filter(is_flag).collect()
}

#[test]
fn the_command_line_page_has_every_command_and_flag_and_no_other() {
    let page = fs::read_to_string(project().join("docs/command-line.md")).unwrap();
    let reader = Reader::new();
    reader.output("forthc build examples/primes.fth");
    let mut helps = reader.output("./primes --help");
    let mut commands = vec!["forthc".to_owned()];
    while let Some(command) = commands.pop() {
        assert!(page.contains(&format!("`{command} ")), "`{command}`");
        let help = reader.output(&format!("{command} --help"));
        let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next());
        let names = names.filter(|&name| name != "help");
        commands.extend(names.map(|name| format!("{command} {name}")));
        helps += &help;
    }
    let code: Vec<_> = page.split('`').skip(1).step_by(2).collect();
    let documented: Vec<_> = code.into_iter().flat_map(flags).collect();
    let offered = flags(&helps);
    for flag in &offered {
        assert!(documented.contains(flag), "the page lacks {flag}");
    }
    for flag in &documented {
        assert!(offered.contains(flag), "no command has {flag}");
    }
}
