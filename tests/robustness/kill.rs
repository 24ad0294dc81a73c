//! An executable that is killed at any moment loses no flushed block, and tears none.

use std::io::{BufRead, BufReader};
use std::time::Duration;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;

const BLOCKS: usize = 12;
/// The cell that two blanks make, which is below every generation.
const NEVER_WRITTEN: u16 = 0x2020;

/// Fills each block with the number of its generation, and prints that number once it is flushed.
/// There are more blocks than buffers, so most are written before the flush.
const WRITER: &str = "
: STAMP ( generation n -- )  BUFFER DUP 1024 + SWAP DO DUP I ! 2 +LOOP DROP UPDATE ;
: ROUND ( generation -- )  12 0 DO DUP I STAMP LOOP FLUSH  U. CR ?TERMINAL DROP ;
: MAIN  0 BLOCK @ BEGIN 1+ DUP ROUND AGAIN ;";

#[test]
fn no_flushed_block_is_lost_and_none_torn() {
    let scratch = Scratch::with(WRITER);
    let mut writer = scratch.build("MAIN");
    writer.args(["--blocks", "d"]).stdout(Stdio::piped());
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let (mut flushed, mut caught_midway) = (NEVER_WRITTEN, 0);
    for kill in 0..100 {
        // Now and then the file is new, and the kill comes while it is made or grows.
        let is_new = kill % 5 == 0;
        if is_new {
            let _ = fs::remove_file(scratch.path("d"));
            flushed = NEVER_WRITTEN;
        }
        let mut child = writer.spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let first = if is_new { None } else { lines.next() };
        assert!(is_new || first.is_some(), "the writer did not start");
        std::thread::sleep(Duration::from_micros(random.random_range(0..5000)));
        child.kill().unwrap();
        assert_eq!(
            child.wait().unwrap().code(),
            None,
            "the writer ended by itself"
        );
        if let Some(last) = first.into_iter().chain(lines).last() {
            flushed = last.unwrap().trim().parse().unwrap();
        }

        let mut file = fs::read(scratch.path("d")).unwrap_or_default();
        assert!(file.len().is_multiple_of(1024) && file.len() <= BLOCKS * 1024);
        file.resize(BLOCKS * 1024, b' ');
        for (number, block) in file.chunks(1024).enumerate() {
            let generation = u16::from_le_bytes([block[0], block[1]]);
            assert!(
                block.chunks(2).all(|cell| *cell == block[..2]),
                "block {number} is torn"
            );
            assert!(generation >= flushed, "block {number} is lost");
        }
        caught_midway += usize::from(file[..2] != flushed.to_le_bytes());
    }
    assert!(
        caught_midway > 0,
        "no kill fell between a write and its flush"
    );
}
