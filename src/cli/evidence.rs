//! `--cert` and `--timings`, which the commands on operands share.

use super::arguments::Evidence;
use super::{Console, files, places};
use crate::error::Result;
use crate::proof::Proof;
use crate::text::escape;
use serde_json::json;
use std::time::{Duration, Instant};

/// The wall time of a command's phases: reading, the work, and writing.
pub(super) struct Stopwatch {
    phase_began: Instant,
    reading: Duration,
    /// The construction or the search, and the check of its certificate.
    work: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self {
            phase_began: Instant::now(),
            reading: Duration::ZERO,
            work: Duration::ZERO,
        }
    }

    pub fn end_reading(&mut self) {
        self.reading = self.phase_began.elapsed();
        self.phase_began = Instant::now();
    }

    pub fn end_work(&mut self) {
        self.work = self.phase_began.elapsed();
        self.phase_began = Instant::now();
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
    pub fn report_times(&self, stopwatch: &Stopwatch, proofs: &[Proof], console: &mut Console) {
        if !self.timings {
            return;
        }
        let check: Duration = proofs.iter().map(|proof| proof.check_time).sum();
        console.note(json!({
            "read": stopwatch.reading.as_secs_f64(),
            "construct": stopwatch.work.saturating_sub(check).as_secs_f64(),
            "check": check.as_secs_f64(),
            "write": stopwatch.phase_began.elapsed().as_secs_f64(),
        }));
    }
}
