//! Independent obligations on several threads.

use crate::rejection::{Obligation, Outcome, Rejection};
use std::{sync::atomic::AtomicUsize, sync::atomic::Ordering, thread};

const BATCH: usize = 256;

/// Checks the obligations `0..count`, and returns the failure with the lowest number.
/// Each thread makes its own working memory with `scratch`.
pub(crate) fn for_all<S>(
    threads: usize, count: usize, scratch: impl Fn() -> S + Sync, obligation: impl Fn(&mut S, usize) -> Outcome + Sync,
) -> Outcome {
    let next = AtomicUsize::new(0);
    let work = || {
        let mut scratch = scratch();
        loop {
            let from = next.fetch_add(BATCH, Ordering::Relaxed);
            if from >= count {
                return None;
            }
            let mut batch = (from..count).take(BATCH);
            if let Err(rejection) = batch.try_for_each(|index| obligation(&mut scratch, index)) {
                return Some((from, rejection));
            }
        }
    };
    let crashed = |_| Some((0, Rejection::new(Obligation::Witness, "a checking thread failed")));
    let failure = thread::scope(|scope| {
        // If a thread cannot start, the others take its batches.
        let others: Vec<_> = (1..threads.min(count / BATCH))
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, work).ok())
            .collect();
        let own = work();
        let theirs = others.into_iter().filter_map(|other| other.join().unwrap_or_else(crashed));
        theirs.chain(own).min_by_key(|(from, _)| *from)
    });
    failure.map_or(Ok(()), |(_, rejection)| Err(rejection))
}
