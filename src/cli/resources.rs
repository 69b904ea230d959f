//! Fitting the process into the memory that there is.

use super::Exit;
use super::arguments::{Action, Shared};
use crate::limits::Memory;
use signal_hook::consts::SIGABRT;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// Settles the number of threads: one for each core, unless `--jobs` or the memory asks for another.
pub(super) fn set_threads(action: &Action, shared: &mut Shared) {
    let memory = Memory::of_this_process();
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let wanted = shared.jobs.map_or_else(cores, usize::from);
    let threads = wanted.min(memory.most_threads().unwrap_or(usize::MAX));
    let Action::Grade(command) = action else {
        // With the number given, no task starts a pool just to ask for it.
        shared.jobs = shared.jobs.or(u16::try_from(threads).ok());
        return;
    };
    // Each thread grades a submission, which may use all that its limits allow.
    let options = super::grade::options(shared, command.repair);
    let each = options.submission.limits.max_memory.max(1);
    // It fails only if this process already has a pool, which then serves.
    let _ = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.min(memory.for_tables() / each).max(1))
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
