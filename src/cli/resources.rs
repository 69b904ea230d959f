//! Fitting the process into the memory that there is.

use super::Exit;
use super::arguments::{Action, Shared};
use crate::limits::Memory;
use signal_hook::consts::SIGABRT;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// Sets the number of threads, if `--jobs` or the memory asks for another than one for each core.
pub(super) fn set_threads(action: &Action, shared: &Shared) {
    let memory = Memory::of_this_process();
    let mut most = memory.most_threads().unwrap_or(usize::MAX);
    if let Action::Grade(command) = action {
        // Each thread grades a submission, which may use all that its limits allow.
        let options = super::grade::options(shared, command.repair);
        let each = options.submission.limits.max_memory.max(1);
        most = most.min(memory.for_tables() / each).max(1);
    }
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = match shared.jobs {
        Some(jobs) => most.min(jobs.into()),
        None if most < usize::MAX && most < cores() => most,
        None => return,
    };
    // It fails only if this process already has a pool, which then serves.
    let _ = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build_global();
}

/// Under a cap on the address space, makes an abort exit with the code for a limit.
///
/// The limits end a task long before the cap, unless a flag raised them or many results add up.
/// Then an allocation fails, and Rust says so and aborts.
pub(super) fn treat_exhaustion_as_a_limit() {
    let is_capped = Memory::of_this_process().most_threads().is_some();
    if is_capped {
        let always = Arc::new(AtomicBool::new(true));
        // Without the handler the process still ends, only with another code.
        let _ =
            signal_hook::flag::register_conditional_shutdown(SIGABRT, Exit::Limit as i32, always);
    }
}
