//! Limits on size, time and threads, so that a blow-up ends in a message.
//!
//! This is the only file of the library that reads the system's clock or asks how many threads
//! there are.

mod memory;

pub(crate) use memory::Memory;

use crate::error::{Error, Limit, Result};
use std::num::NonZeroUsize;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// Limits for one construction, one claim or one file. The defaults are far above textbook use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most states in an automaton, or pairs in a relation.
    pub max_states: usize,
    /// The most bytes in the tables of one construction or search.
    pub max_memory: usize,
    /// The most bytes in an input file.
    pub max_file_size: usize,
    /// The deepest nesting of brackets or elements in a file.
    pub max_nesting: usize,
    /// The most letters and operators in a regex, with its powers and classes written out.
    pub max_regex_size: usize,
    /// The most time.
    pub timeout: Duration,
    /// The most threads at work at once. With one job, no thread is started. With `None`, there
    /// are as many jobs as the current [rayon](https://docs.rs/rayon) pool has threads. No result
    /// depends on the number.
    pub jobs: Option<NonZeroUsize>,
    /// The clock that measures the timeout.
    pub clock: Clock,
}

impl Default for Limits {
    /// The sizes are those of [`Limits::portable`], lowered to fit the memory that the process may
    /// use. On Linux that is read once from `/proc` and `/sys`.
    ///
    /// On WebAssembly with no operating system, the defaults are those of [`Limits::portable`].
    fn default() -> Self {
        if cfg!(all(target_family = "wasm", target_os = "unknown")) {
            return Self::portable();
        }
        let fixed = Self::portable();
        let tables = Memory::of_this_process().for_tables();
        Self {
            max_states: fixed.max_states.min(tables / BYTES_FOR_A_STATE),
            max_memory: fixed.max_memory.min(tables),
            max_file_size: fixed.max_file_size.min(tables / GROWTH_OF_A_FILE),
            jobs: None,
            clock: Clock::System,
            ..fixed
        }
    }
}

/// Where the time comes from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Clock {
    /// The operating system's monotonic clock.
    System,
    /// A function that gives the time since any fixed moment, such as a browser's
    /// `performance.now()`.
    Custom(fn() -> Duration),
    /// Time stands still, so only the limits on size end a long task.
    Stopped,
}

impl Clock {
    fn now(self) -> Duration {
        static FIRST_READING: LazyLock<Instant> = LazyLock::new(Instant::now);
        match self {
            Self::System => FIRST_READING.elapsed(),
            Self::Custom(now) => now(),
            Self::Stopped => Duration::ZERO,
        }
    }
}

impl PartialEq for Clock {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Custom(own), Self::Custom(other)) => std::ptr::fn_addr_eq(*own, *other),
            (Self::System, Self::System) | (Self::Stopped, Self::Stopped) => true,
            (Self::System | Self::Custom(_) | Self::Stopped, _) => false,
        }
    }
}

impl Eq for Clock {}

/// The memory that the default limits set aside for a state, with its name and its witness.
const BYTES_FOR_A_STATE: usize = 200;

/// How many times its own size the default limits set aside for a file that is being read.
const GROWTH_OF_A_FILE: usize = 4;

/// No setting lifts a limit above this, so that states and tokens always fit their `u32` ids.
const CEILING: usize = 1 << 27;

/// The parsers of YAML, JSON and XML recurse, and the first two stop at 128 levels.
const DEEPEST_NESTING: usize = 120;

/// The number of states or pairs that a task last reported, for a progress display.
pub(crate) static PROGRESS: AtomicUsize = AtomicUsize::new(0);

impl Limits {
    /// Limits that are the same on every machine, with one job and a stopped clock. Under these
    /// the library starts no thread and reads no clock, so it runs where there is neither. The one
    /// exception is `simplify`: egg reads the platform's clock for its statistics.
    pub fn portable() -> Self {
        Self {
            max_states: 10_000_000,
            max_memory: 2 << 30,
            max_file_size: 1 << 30,
            max_nesting: 64,
            max_regex_size: 1_000_000,
            timeout: Duration::from_secs(600),
            jobs: Some(NonZeroUsize::MIN),
            clock: Clock::Stopped,
        }
    }

    /// No limit at all, for work on values that the caller has put together in memory.
    pub(crate) fn lifted() -> Self {
        Self {
            max_states: usize::MAX,
            max_memory: usize::MAX,
            max_regex_size: usize::MAX,
            ..Self::portable()
        }
    }

    /// Starts the clock.
    pub(crate) fn start(&self) -> Budget {
        Budget {
            limits: *self,
            began: self.clock.now(),
        }
    }

    pub(crate) fn allow_regex(&self, size: usize) -> Result<()> {
        let most = self.max_regex_size.min(CEILING);
        if size <= most {
            return Ok(());
        }
        let cause = format!("the regex has more than {most} letters and operators");
        Err(Error::over_limit(cause, Limit::RegexSize))
    }

    pub(crate) fn allow_nesting(&self, depth: usize) -> Result<()> {
        let most = self.max_nesting.min(DEEPEST_NESTING);
        if depth <= most {
            return Ok(());
        }
        let cause = format!("the nesting is more than {most} deep");
        Err(Error::over_limit(cause, Limit::Nesting)
            .and_help(format!(", to at most {DEEPEST_NESTING}")))
    }
}

/// The limits of a task that has started.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub limits: Limits,
    /// What the clock showed at the start.
    began: Duration,
}

impl Budget {
    /// Allows `states` states that take `bytes` bytes. It is cheap enough to call for each state.
    #[inline]
    pub fn allow(&self, states: usize, bytes: usize) -> Result<()> {
        if states > self.limits.max_states.min(CEILING) || bytes > self.limits.max_memory {
            return Err(self.too_large(states));
        }
        Ok(())
    }

    #[cold]
    fn too_large(&self, states: usize) -> Error {
        let most_states = self.limits.max_states.min(CEILING);
        if states > most_states {
            let cause = format!("more than {most_states} states are needed");
            return Error::over_limit(cause, Limit::States);
        }
        let cause = format!("more than {} bytes are needed", self.limits.max_memory);
        Error::over_limit(cause, Limit::Memory)
    }

    /// Looks at the clock on one round of a loop in 64.
    #[inline]
    pub fn tick(&self, round: usize) -> Result<()> {
        if round % 64 != 63 {
            return Ok(());
        }
        self.report(round)
    }

    /// Tells the progress display how many rounds are done, and looks at the clock.
    pub fn report(&self, rounds: usize) -> Result<()> {
        PROGRESS.store(rounds, Ordering::Relaxed);
        self.in_time()
    }

    /// Fails once the time is up.
    pub fn in_time(&self) -> Result<()> {
        if self.remaining().is_zero() {
            return Err(self.out_of_time());
        }
        Ok(())
    }

    pub fn remaining(&self) -> Duration {
        self.limits.timeout.saturating_sub(self.spent())
    }

    pub fn spent(&self) -> Duration {
        self.limits.clock.now().saturating_sub(self.began)
    }

    pub fn out_of_time(&self) -> Error {
        let cause = format!("no answer within {} s", self.limits.timeout.as_secs_f64());
        Error::over_limit(cause, Limit::Timeout)
    }

    /// How many threads may work at once. With one, the caller must start none.
    pub fn jobs(&self) -> usize {
        match self.limits.jobs {
            Some(jobs) => jobs.get(),
            None => rayon::current_num_threads(),
        }
    }

    /// The same deadline, with room for at most `states` states.
    pub fn capped(&self, states: usize) -> Self {
        let mut capped = *self;
        capped.limits.max_states = states.min(self.limits.max_states);
        capped
    }
}
