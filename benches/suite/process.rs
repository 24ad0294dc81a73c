//! Running a command, and asking the kernel what it cost.

use std::io::Read;
use std::process::{Command, Stdio};

/// What a process and its children used.
#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time.
    pub seconds: f64,
    pub peak_bytes: f64,
}

impl Cost {
    pub const UNKNOWN: Self = Self {
        seconds: f64::INFINITY,
        peak_bytes: 0.0,
    };

    /// Keeps the best time and the worst memory.
    pub fn include(&mut self, run: Self) {
        self.seconds = self.seconds.min(run.seconds);
        self.peak_bytes = self.peak_bytes.max(run.peak_bytes);
    }
}

/// Gives the cost and the output of a command, which must succeed.
pub fn run(command: &mut Command) -> (Cost, String) {
    feed(command, Stdio::null())
}

/// The same, with this standard `input`.
#[expect(clippy::zombie_processes, reason = "`wait4` reaps the child")]
pub fn feed(command: &mut Command, input: Stdio) -> (Cost, String) {
    let spawned = command.stdin(input).stdout(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let mut output = String::new();
    let mut pipe = child.stdout.take().unwrap();
    pipe.read_to_string(&mut output).unwrap();
    let mut status = -1;
    // SAFETY: `rusage` is all integers, and both pointers outlive the call.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        usage
    };
    assert!(
        status == 0,
        "{command:?} failed after printing {output:.400}"
    );
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    let cost = Cost {
        seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        peak_bytes: (usage.ru_maxrss * unit) as f64,
    };
    (cost, output)
}

/// Makes a run or a build that would never end fail instead. Each child inherits the limit.
pub fn limit_processor_time() {
    let limit = libc::rlimit {
        rlim_cur: 120,
        rlim_max: 120,
    };
    // SAFETY: the pointer outlives the call.
    unsafe { libc::setrlimit(libc::RLIMIT_CPU, &limit) };
}

/// Runs the commands in turn, so many times over, and gives what each costs.
pub fn compare<const N: usize>(rounds: u32, mut commands: [&mut Command; N]) -> [Cost; N] {
    let mut costs = [Cost::UNKNOWN; N];
    for _ in 0..rounds {
        for (cost, command) in costs.iter_mut().zip(&mut commands) {
            cost.include(run(command).0);
        }
    }
    costs
}

/// The first line that a tool prints about its version, if the tool is installed.
pub fn version(tool: &str, flag: &str) -> Option<String> {
    let output = Command::new(tool).arg(flag).output().ok()?;
    let text = String::from_utf8([output.stdout, output.stderr].concat()).ok()?;
    text.lines().next().map(str::to_owned)
}
