//! A signal that ends the program waits until every temporary file is gone.
//!
//! No thread watches for signals. While there is no temporary file, a signal ends the program at
//! once. While there is one, the signal is noted, the writing fails, and the signal is raised again.

use signal_hook::consts::signal;
use signal_hook::{flag, low_level};
use std::ffi::c_int;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

const ENDING: &[c_int] = &[
    signal::SIGINT,
    signal::SIGTERM,
    #[cfg(unix)]
    signal::SIGHUP,
];

struct Watch {
    /// How many values of [`Delay`] there are.
    delays: Mutex<usize>,
    is_idle: Arc<AtomicBool>,
    /// The number of the signal that has come, or 0.
    pending: Arc<AtomicUsize>,
}

static WATCH: LazyLock<Watch> = LazyLock::new(|| {
    let watch = Watch {
        delays: Mutex::new(0),
        is_idle: Arc::new(AtomicBool::new(true)),
        pending: Arc::default(),
    };
    let ignored = ignored_signals();
    let is_ignored = |signal: c_int| ignored & (1 << (signal - 1)) != 0;
    for &signal in ENDING.iter().filter(|&&signal| !is_ignored(signal)) {
        // If the system takes no handler, the signal ends the program at once.
        let _ = flag::register_usize(signal, Arc::clone(&watch.pending), signal as usize);
        let _ = flag::register_conditional_default(signal, Arc::clone(&watch.is_idle));
    }
    watch
});

/// A bit for each signal that was ignored from the start, as under `nohup`. Only Linux tells.
fn ignored_signals() -> u128 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|digits| u128::from_str_radix(digits.trim(), 16).ok());
    mask.unwrap_or_default()
}

/// Holds signals back while it lives. It must outlive the temporary file.
pub(super) struct Delay(());

impl Delay {
    pub fn begin() -> Self {
        let mut delays = WATCH.delays.lock().unwrap_or_else(PoisonError::into_inner);
        *delays += 1;
        WATCH.is_idle.store(false, Ordering::SeqCst);
        Self(())
    }
}

impl Drop for Delay {
    fn drop(&mut self) {
        let mut delays = WATCH.delays.lock().unwrap_or_else(PoisonError::into_inner);
        *delays -= 1;
        if *delays > 0 {
            return;
        }
        WATCH.is_idle.store(true, Ordering::SeqCst);
        let pending = WATCH.pending.load(Ordering::SeqCst);
        if pending != 0 {
            let _ = low_level::emulate_default_handler(pending as c_int);
        }
    }
}

/// A writer that fails once a signal has come.
pub(super) struct Interruptible<W>(pub W);

impl<W: Write> Write for Interruptible<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if WATCH.pending.load(Ordering::SeqCst) != 0 {
            return Err(io::Error::other("the command was interrupted"));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
