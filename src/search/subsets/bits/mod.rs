//! Subsets as bit sets, held in 64-bit words. A row costs some words for every letter, and in
//! return no repeated target costs anything.
//!
//! The worklist is taken in *rounds*. First the threads share the round's rows: they work out the
//! successors, and look them up among the subsets of earlier rounds. Then one thread numbers the
//! others, in the order of the rows. Last, the threads share the storing of what was found. So the
//! table is the same for any number of threads.

mod explore;
mod numbers;
mod sets;

use super::{Found, Source};
use crate::error::Result;
use crate::model::{Edge, Graph, Rows, State};
use crate::search::threads::{self, Task};
use explore::{Explorer, successor_masks};
use numbers::Numbers;
use sets::{bit_set, list_all};

/// Later sets may be far smaller than the first ones. This bounds what is then wasted on each.
const MOST_WORDS: usize = 64;

/// About how many words of successors one thread works out at a time.
const WORDS_PER_SHARE: usize = 1 << 13;

/// The other costs of a row, counted as words.
const WORDS_FOR_ANY_ROW: usize = 6;

/// Threads are started for each round, so a round is long.
const SHARES_PER_ROUND: usize = 32;

/// A round with fewer shares is over before a thread has started.
const FEWEST_SHARES_FOR_THREADS: usize = 8;

fn words_per_set(source: &Source) -> usize {
    source.graph.size().div_ceil(64)
}

/// Whether bits beat lists that follow this many edges for a row.
pub(super) fn suit(source: &Source, edges_per_row: usize) -> bool {
    let words = words_per_set(source);
    words <= MOST_WORDS && words * source.letters.len() <= 3 * edges_per_row
}

/// Finds the remaining rows. The targets of a letter must be a kernel as they stand.
pub(super) fn finish(source: &Source, found: Found) -> Result<Found> {
    let words_per_row = WORDS_FOR_ANY_ROW + words_per_set(source) * source.letters.len();
    finish_in_shares(source, found, WORDS_PER_SHARE.div_ceil(words_per_row))
}

/// The same, with each thread taking this many rows at a time.
pub(super) fn finish_in_shares(source: &Source, found: Found, share: usize) -> Result<Found> {
    if found.edges.len() == found.kernels.len() {
        return Ok(found);
    }
    let mut table = Table::new(source, found);
    let masks = successor_masks(source);
    let mut explorers: Vec<Explorer> = Vec::new();
    loop {
        let first = table.edges.len();
        let waiting = table.numbers.sets.len() - first;
        if waiting == 0 {
            return Ok(table.finish(source));
        }
        let end = first + waiting.min(SHARES_PER_ROUND * share);
        let shares = (first..end).step_by(share);
        // To ask for the number of jobs may start a pool, so a small round never does.
        let is_small = shares.len() < FEWEST_SHARES_FOR_THREADS;
        let jobs = if is_small { 1 } else { source.budget.jobs() };
        while explorers.len() < shares.len() {
            explorers.push(Explorer::new(source, &masks));
        }
        let round = &mut explorers[..shares.len()];

        threads::share(jobs, round.iter_mut().zip(shares), |(explorer, start)| {
            explorer.explore(start..end.min(start + share), &table.numbers);
        });
        for explorer in round.iter_mut() {
            explorer.number_targets(&mut table.numbers);
        }
        let is_full = round.len() == SHARES_PER_ROUND;
        table.store(round, if is_full { jobs } else { 1 });

        source.budget.report(end)?;
        source
            .budget
            .allow(table.numbers.sets.len(), table.bytes())?;
    }
}

/// The subsets that have a number, and the edges of the first of them.
struct Table {
    numbers: Numbers,
    edges: Rows<Edge>,
    /// How many members the kernels of the explored rows have in all.
    members: usize,
}

impl Table {
    fn new(source: &Source, Found { kernels, edges }: Found) -> Self {
        let mut numbers = Numbers::default();
        for kernel in kernels.iter() {
            numbers.number_new(&bit_set(kernel, words_per_set(source)));
        }
        threads::run_all(1, numbers.filing().collect());
        Self {
            numbers,
            members: kernels.iter().take(edges.len()).map(<[State]>::len).sum(),
            edges,
        }
    }

    /// Adds the rows of a round, and files the subsets that it has numbered.
    fn store(&mut self, round: &[Explorer], jobs: usize) {
        self.members += round.iter().map(|own| own.members).sum::<usize>();
        let add_edges = || {
            for explorer in round {
                explorer.append_edges(&mut self.edges);
            }
        };
        let mut tasks: Vec<Task> = vec![Box::new(add_edges)];
        tasks.extend(self.numbers.filing());
        threads::run_all(jobs, tasks);
    }

    fn bytes(&self) -> usize {
        let sets = &self.numbers.sets;
        let rows = 4 * self.members + 8 * self.edges.items().len();
        rows + 24 * sets.len() + 8 * sets.items().len()
    }

    fn finish(self, source: &Source) -> Found {
        let sets = self.numbers.into_sets();
        Found {
            kernels: list_all(&sets, || source.budget.jobs()),
            edges: self.edges,
        }
    }
}
