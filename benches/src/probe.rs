//! Measures the part of a job that counts.

use std::fs;
use std::hint::black_box;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Probe {
    wants_answer: bool,
    wants_memory: bool,
    is_off_the_clock: bool,
    pub answer: Option<u64>,
    /// The time of the quickest call.
    pub best: Option<Duration>,
    /// How far the first call raised the memory in use, in KiB. Only Linux tells.
    pub peak: Option<u64>,
}

impl Probe {
    pub fn for_answer() -> Self {
        Probe { wants_answer: true, ..Probe::default() }
    }

    pub fn for_memory() -> Self {
        Probe { wants_memory: true, ..Probe::default() }
    }

    pub fn off_the_clock() -> Self {
        Probe { is_off_the_clock: true, ..Probe::default() }
    }

    pub fn measure<T>(&mut self, job: impl FnOnce() -> T) -> T {
        if self.is_off_the_clock {
            return job();
        }
        let before = std::mem::take(&mut self.wants_memory).then(reset_peak).flatten();
        let start = Instant::now();
        let out = on_the_clock(job);
        let time = start.elapsed();
        self.best = Some(self.best.map_or(time, |best| best.min(time)));
        if let Some(before) = before {
            self.peak = peak().map(|after| after.saturating_sub(before));
        }
        out
    }

    pub fn answer(&mut self, digest: impl FnOnce() -> u64) {
        if self.wants_answer {
            self.answer = Some(digest());
        }
    }
}

/// callgrind counts what happens inside the function of this name.
#[inline(never)]
fn on_the_clock<T>(job: impl FnOnce() -> T) -> T {
    black_box(job())
}

/// Resident memory counts stacks, which a counting allocator would miss.
fn peak() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok()
}

fn reset_peak() -> Option<u64> {
    fs::write("/proc/self/clear_refs", "5").ok()?;
    peak()
}
