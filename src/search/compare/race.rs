//! Races several searches, with a winner that does not depend on the threads or the clock.
//!
//! Each search counts its own work. The one that finishes on the least work wins, and of two that
//! tie, the earlier entrant. A search is dropped once it has done more work than one that finished.
//!
//! The searches advance in turns. A worker takes the waiting search that has done the least work,
//! gives it a turn, and puts it back. The caller's thread is the first worker, so with one job no
//! thread is started.

use super::Finding;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::search::threads;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A turn adds an eighth to the work that a search has done, within these bounds.
const SHORTEST_TURN: u64 = 100_000;
const LONGEST_TURN: u64 = 20_000_000;

/// A search that can be put aside between its steps.
pub(super) trait Search: Send {
    /// Does a small piece of the search, and returns the finding if that was the last piece.
    fn step(&mut self, meter: &mut Meter) -> Result<Option<Finding>>;

    /// Takes steps until there is a finding, the turn is over or the race is lost. It is a method
    /// so that only a turn, and not each step, is a call through `dyn Search`.
    fn take_turn(&mut self, meter: &mut Meter, least_work: &AtomicU64) -> Result<Option<Finding>> {
        while meter.work < meter.turn_end && meter.work <= least_work.load(Ordering::Relaxed) {
            if let Some(finding) = self.step(meter)? {
                return Ok(Some(finding));
            }
        }
        Ok(None)
    }
}

/// One search's count of its work, and its share of the limits.
pub(super) struct Meter {
    work: u64,
    /// The factor by which this search's work counts.
    weight: u64,
    /// The amount of work at which the current turn is over.
    turn_end: u64,
    /// The number of searches that share the memory.
    entrants: usize,
    budget: Budget,
}

impl Meter {
    /// Counts work, in units of about one edge or one member of a set. A step that outlasts its
    /// turn looks at the clock here.
    #[inline]
    pub fn count(&mut self, work: usize) -> Result<()> {
        self.work += self.weight * work as u64;
        if self.work >= self.turn_end {
            self.budget.in_time()?;
        }
        Ok(())
    }

    /// Allows this many pairs, and this many bytes if they are within the search's share.
    pub fn allow(&self, pairs: usize, bytes: usize) -> Result<()> {
        self.budget.tick(pairs)?;
        self.budget
            .allow(pairs, bytes.saturating_mul(self.entrants))
    }
}

/// A search that has yet to be set up, and the terms on which it races.
pub(super) struct Entrant<'a> {
    set_up: Box<dyn Fn() -> Box<dyn Search + 'a> + Send + 'a>,
    weight: u64,
    setup_work: u64,
}

impl<'a> Entrant<'a> {
    /// `set_up` is called at the search's first turn, which may never come.
    pub fn new<S: Search + 'a>(set_up: impl Fn() -> S + Send + 'a) -> Self {
        Self {
            set_up: Box::new(move || Box::new(set_up())),
            weight: 1,
            setup_work: 0,
        }
    }

    /// Makes each unit of this search's work count as `weight` units.
    pub fn weighted(self, weight: u64) -> Self {
        Self { weight, ..self }
    }

    /// Counts the work of setting up in advance, so that a search that has lost is not set up.
    pub fn charged(self, setup_work: usize) -> Self {
        Self {
            setup_work: setup_work as u64,
            ..self
        }
    }
}

/// An entrant in the course of the race.
struct Lane<'a> {
    number: usize,
    entrant: Entrant<'a>,
    search: Option<Box<dyn Search + 'a>>,
    meter: Meter,
}

/// How well a lane is doing. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    work: u64,
    lane: usize,
}

impl Lane<'_> {
    fn score(&self) -> Score {
        Score {
            work: self.meter.work,
            lane: self.number,
        }
    }

    fn take_turn(&mut self, least_work: &AtomicU64) -> Result<Option<Finding>> {
        let meter = &mut self.meter;
        meter.budget.in_time()?;
        meter.turn_end = meter.work + (meter.work / 8).clamp(SHORTEST_TURN, LONGEST_TURN);
        let search = self.search.get_or_insert_with(&self.entrant.set_up);
        search.take_turn(meter, least_work)
    }
}

/// What the workers share.
struct Race<'a> {
    standings: Mutex<Standings<'a>>,
    /// The least work on which a search has finished.
    least_work: AtomicU64,
}

struct Standings<'a> {
    /// The unfinished lanes that no worker holds.
    waiting: Vec<Lane<'a>>,
    finished: Vec<(Score, Finding)>,
    /// The lanes that reached a limit, by number.
    failed: Vec<(usize, Error)>,
}

impl<'a> Race<'a> {
    fn standings(&self) -> MutexGuard<'_, Standings<'a>> {
        self.standings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the waiting lane that has done the least work.
    fn next_lane(&self) -> Option<Lane<'a>> {
        let waiting = &mut self.standings().waiting;
        let best = (0..waiting.len()).min_by_key(|&at| waiting[at].score())?;
        Some(waiting.swap_remove(best))
    }

    /// Gives turns until no lane waits. Each lane that is left then has a worker of its own.
    fn work(&self) {
        while let Some(mut lane) = self.next_lane() {
            let has_lost = lane.meter.work > self.least_work.load(Ordering::Relaxed);
            if has_lost {
                continue;
            }
            match lane.take_turn(&self.least_work) {
                Ok(None) => self.standings().waiting.push(lane),
                Ok(Some(finding)) => {
                    self.least_work
                        .fetch_min(lane.meter.work, Ordering::Relaxed);
                    self.standings().finished.push((lane.score(), finding));
                }
                Err(error) => self.standings().failed.push((lane.number, error)),
            }
        }
    }
}

/// The winner's finding or, if every search reaches a limit, the first entrant's error.
pub(super) fn run(entrants: Vec<Entrant>, budget: &Budget) -> Result<Finding> {
    let count = entrants.len();
    let lanes = entrants.into_iter().enumerate();
    let lanes = lanes.map(|(number, entrant)| Lane {
        number,
        meter: Meter {
            work: entrant.weight * entrant.setup_work,
            weight: entrant.weight,
            turn_end: 0,
            entrants: count,
            budget: *budget,
        },
        entrant,
        search: None,
    });
    let race = Race {
        standings: Mutex::new(Standings {
            waiting: lanes.collect(),
            finished: Vec::new(),
            failed: Vec::new(),
        }),
        least_work: AtomicU64::new(u64::MAX),
    };

    let workers = budget.jobs().min(count);
    threads::share(workers, 0..workers, |_| race.work());

    let mut standings = race.standings();
    let winner = standings.finished.drain(..).min_by_key(|(score, _)| *score);
    if let Some((_, finding)) = winner {
        return Ok(finding);
    }
    let failure = standings.failed.drain(..).min_by_key(|(lane, _)| *lane);
    let (_, error) = failure.expect("a lane loses only to one that finished");
    Err(error)
}
