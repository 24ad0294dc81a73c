//! What a machine asks of its storage, and when.

use std::io;
use std::sync::{Arc, Mutex};

use forthc::dialect::Dialect;
use forthc::source::{Document, ReadOptions, Reading};
use forthc_runtime::devices::blocks::{Block, Storage};
use forthc_runtime::source::Screen;
use forthc_runtime::{Fault, Machine, Stop};

use super::image;

#[derive(Default)]
struct Log {
    requests: Vec<String>,
    /// Requests that start with this fail.
    failing: Option<&'static str>,
}

struct Recorder(Arc<Mutex<Log>>);

impl Recorder {
    fn request(&self, request: String) -> io::Result<()> {
        let mut log = self.0.lock().unwrap();
        if log.failing.is_some_and(|start| request.starts_with(start)) {
            return Err(io::ErrorKind::StorageFull.into());
        }
        log.requests.push(request);
        Ok(())
    }
}

impl Storage for Recorder {
    fn name(&self) -> String {
        "the recorder".to_owned()
    }

    fn read(&mut self, _: Screen, _: &mut Block) -> io::Result<()> {
        Ok(())
    }

    fn write(&mut self, block: Screen, bytes: &Block) -> io::Result<()> {
        self.request(format!("write {block} {}", char::from(bytes[0])))
    }

    fn sync(&mut self) -> io::Result<()> {
        self.request("sync".to_owned())
    }
}

fn boot(screens: &[&str]) -> Machine {
    let options = ReadOptions::default();
    let document = Document::parse("p", image(screens), &options).unwrap();
    let source = Reading::of(vec![document], &options).unwrap().source;
    Dialect::Forth79.boot(Arc::new(source))
}

fn run_line(machine: &mut Machine, line: &str) -> Stop {
    machine.restart();
    machine.type_line(line.as_bytes());
    machine.run()
}

#[test]
fn a_failed_write_or_sync_keeps_the_buffer_for_another_try() {
    let evict = "2 BLOCK 3 BLOCK 4 BLOCK 5 BLOCK 6 BLOCK";
    for (failing, words) in [("write", "FLUSH"), ("write", evict), ("sync", "FLUSH")] {
        let (mut machine, log) = (boot(&["", "( nothing )"]), Arc::<Mutex<Log>>::default());
        machine
            .attach_storage(Box::new(Recorder(log.clone())))
            .unwrap();
        log.lock().unwrap().failing = Some(failing);
        let stop = run_line(&mut machine, &format!("65 9 BLOCK C! UPDATE {words}"));
        assert!(matches!(stop, Stop::Fault(Fault::Io(_))), "{stop:?}");

        *log.lock().unwrap() = Log::default();
        assert_eq!(run_line(&mut machine, "FLUSH FLUSH"), Stop::Done);
        assert_eq!(log.lock().unwrap().requests, ["write 9 A", "sync", "sync"]);
    }
}

#[test]
fn a_sealed_machine_stops_at_mass_storage_and_not_at_its_source() {
    for (text, stop) in [
        ("2 LOAD 3 LOAD BLK @ BLOCK C@ FLUSH", Stop::Done),
        ("9 BUFFER 1024 65 FILL UPDATE", Stop::Done),
        ("9 BUFFER UPDATE FLUSH", Stop::Outside),
        ("2 BLOCK", Stop::Outside),
        ("9 LOAD", Stop::Outside),
    ] {
        let mut machine = boot(&["", text, ": A ; -->"]);
        machine.set_sandboxed(true);
        assert_eq!(machine.run(), stop, "{text}");
    }
}
