//! Sharing independent tasks among threads.

use std::sync::{Mutex, PoisonError};
use std::thread;

/// Does every task, on at most `jobs` threads, of which the caller's is one. Each thread takes the
/// next task as soon as it is free. All of them have ended when this returns.
pub(crate) fn share<Item>(
    jobs: usize,
    tasks: impl ExactSizeIterator<Item = Item> + Send,
    work: impl Fn(Item) + Sync,
) {
    let helpers = jobs.min(tasks.len()).saturating_sub(1);
    if helpers == 0 {
        return tasks.for_each(work);
    }
    let tasks = Mutex::new(tasks);
    let next_task = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work_on = || {
        while let Some(task) = next_task() {
            work(task);
        }
    };
    thread::scope(|scope| {
        for _ in 0..helpers {
            if thread::Builder::new().spawn_scoped(scope, work_on).is_err() {
                // Fewer threads do the same tasks.
                break;
            }
        }
        work_on();
    });
}

/// Work that any thread can do.
pub(crate) type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Like [`share`], for tasks of different kinds.
pub(crate) fn run_all(jobs: usize, tasks: Vec<Task>) {
    share(jobs, tasks.into_iter(), |task| task());
}
