//! A terminal that gives every run the same keys, and keeps a record of what each prints.

use std::hash::{DefaultHasher, Hasher};
use std::io::{self, IsTerminal, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use forthc_runtime::devices::terminal::Terminal;

const MOST_KEYS: u64 = 64 << 20;
/// Output beyond this is compared by its hash alone.
const KEPT_OUTPUT: usize = 1 << 20;
/// Bytes shown on each side of a difference.
const CONTEXT: usize = 30;

/// All of standard input, which is read when a program first asks for a key. A keyboard gives none.
#[derive(Clone, Default)]
pub(super) struct Keys {
    keys: Arc<OnceLock<Result<Vec<u8>, String>>>,
    wanted: Arc<AtomicBool>,
}

impl Keys {
    fn all(&self) -> io::Result<&[u8]> {
        let Self { keys, wanted } = self;
        wanted.store(true, Ordering::Relaxed);
        let keys = keys.get_or_init(|| read_standard_input().map_err(|error| error.to_string()));
        keys.as_deref()
            .map_err(|error| io::Error::other(error.clone()))
    }

    /// Whether a run is waiting for standard input to end.
    pub fn are_awaited(&self) -> bool {
        let Self { keys, wanted } = self;
        wanted.load(Ordering::Relaxed) && keys.get().is_none()
    }
}

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut keys = Vec::new();
    if !io::stdin().is_terminal() {
        io::stdin().take(MOST_KEYS + 1).read_to_end(&mut keys)?;
    }
    match keys.len() as u64 > MOST_KEYS {
        true => Err(io::Error::other("it is longer than 64 MiB")),
        false => Ok(keys),
    }
}

/// What a run has printed.
#[derive(Default)]
pub(super) struct Transcript {
    pub length: u64,
    start: Vec<u8>,
    rest: DefaultHasher,
}

impl Transcript {
    fn append(&mut self, bytes: &[u8]) {
        let (kept, rest) = bytes.split_at(bytes.len().min(KEPT_OUTPUT - self.start.len()));
        self.start.extend_from_slice(kept);
        // A hasher need not give the same for the same bytes in other pieces.
        rest.iter().for_each(|&byte| self.rest.write_u8(byte));
        self.length += bytes.len() as u64;
    }

    /// What each has where the two first differ, if they do.
    pub fn difference(&self, other: &Self) -> Option<[String; 2]> {
        if self.start == other.start {
            let summary = |it: &Self| format!("{} bytes, hash {:x}", it.length, it.rest.finish());
            return Some([self, other].map(summary)).filter(|[ours, theirs]| ours != theirs);
        }
        let pairs = self.start.iter().zip(&other.start);
        let from = pairs.take_while(|(a, b)| a == b).count();
        let from = from.saturating_sub(CONTEXT);
        Some([self, other].map(|it| {
            let near = &it.start[from..it.start.len().min(from + 2 * CONTEXT)];
            format!("from byte {from}, \"{}\"", near.escape_ascii())
        }))
    }
}

pub(super) struct Recorder {
    keys: Keys,
    keys_read: usize,
    transcript: Arc<Mutex<Transcript>>,
}

impl Recorder {
    pub fn new(keys: Keys) -> (Self, Arc<Mutex<Transcript>>) {
        let transcript = Arc::default();
        let recorder = Self {
            keys,
            keys_read: 0,
            transcript: Arc::clone(&transcript),
        };
        (recorder, transcript)
    }
}

impl Terminal for Recorder {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut transcript = self.transcript.lock().expect("only the run holds it");
        transcript.append(bytes);
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<u8>> {
        let key = self.keys.all()?.get(self.keys_read).copied();
        self.keys_read += usize::from(key.is_some());
        Ok(key)
    }

    fn is_ready(&mut self) -> io::Result<bool> {
        Ok(self.keys_read < self.keys.all()?.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn transcript(pieces: &[&[u8]]) -> Transcript {
        let mut transcript = Transcript::default();
        pieces.iter().for_each(|piece| transcript.append(piece));
        transcript
    }

    #[test]
    fn a_difference_is_shown_with_its_context() {
        let shown = transcript(&[b"1 2\n"]).difference(&transcript(&[b"1 ", b"3\n"]));
        let expected = [r#"from byte 0, "1 2\n""#, r#"from byte 0, "1 3\n""#];
        assert_eq!(shown.unwrap(), expected);
    }

    #[test]
    fn long_output_is_compared_to_its_end() {
        let long = vec![b'.'; KEPT_OUTPUT + 5];
        let model = transcript(&[&long, b"ab"]);
        assert_eq!(model.difference(&transcript(&[&long, b"a", b"b"])), None);
        assert!(model.difference(&transcript(&[&long, b"ac"])).is_some());
    }
}
