//! `--cert` and `--timings`, which the commands on operands share.

use super::arguments::Evidence;
use super::{Console, files, places};
use crate::error::Result;
use crate::proof::Proof;
use crate::text::escape;
use serde_json::json;
use std::time::{Duration, Instant};

/// The wall time of a command's phases: reading, the work, and writing. A phase may come round again.
pub(super) struct Stopwatch {
    phase_began: Instant,
    reading: Duration,
    /// The constructions and the searches, and the checks of their certificates.
    work: Duration,
    /// The part of the work that the checker did.
    checking: Duration,
    writing: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self {
            phase_began: Instant::now(),
            reading: Duration::ZERO,
            work: Duration::ZERO,
            checking: Duration::ZERO,
            writing: Duration::ZERO,
        }
    }

    /// Begins a phase, and returns how long the last one took.
    fn lap(&mut self) -> Duration {
        let now = Instant::now();
        now - std::mem::replace(&mut self.phase_began, now)
    }

    pub fn end_reading(&mut self) {
        let lap = self.lap();
        self.reading += lap;
    }

    /// Ends the work that gave these proofs.
    pub fn end_work<'a>(&mut self, proofs: impl IntoIterator<Item = &'a Proof>) {
        let lap = self.lap();
        self.work += lap;
        for proof in proofs {
            self.checking += proof.check_time;
        }
    }

    pub fn end_writing(&mut self) {
        let lap = self.lap();
        self.writing += lap;
    }

    /// Ends the writing, and prints the time of each phase.
    pub fn report(mut self, console: &mut Console) {
        self.end_writing();
        console.note(json!({
            "read": self.reading.as_secs_f64(),
            "construct": self.work.saturating_sub(self.checking).as_secs_f64(),
            "check": self.checking.as_secs_f64(),
            "write": self.writing.as_secs_f64(),
        }));
    }
}

impl Evidence {
    /// Saves the first certificate, if `--cert` asks for it.
    pub fn save(&self, proofs: &[Proof]) -> Result<()> {
        if let Some(path) = &self.cert
            && let Some(proof) = proofs.first()
        {
            files::write_with(path, |file| {
                if !places::is_shown(Some(path)) {
                    return proof.write(file);
                }
                let mut json = Vec::new();
                proof.write(&mut json)?;
                file.write_all(escape::json(&String::from_utf8_lossy(&json)).as_bytes())
            })?;
        }
        Ok(())
    }

    /// Prints the time of each phase, if `--timings` asks for it.
    pub fn report_times(&self, stopwatch: Stopwatch, console: &mut Console) {
        if self.timings {
            stopwatch.report(console);
        }
    }
}
