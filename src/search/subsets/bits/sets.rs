//! Sets of states as bits in 64-bit words.

use crate::model::{Rows, State};
use crate::search::threads;

pub(super) fn bit_set(states: &[State], words: usize) -> Vec<u64> {
    let mut set = vec![0; words];
    for state in states {
        set[state.index() / 64] |= 1 << (state.index() % 64);
    }
    set
}

/// Replaces the content of `members` by the members of the set, in order.
#[inline]
pub(super) fn list_members(set: &[u64], members: &mut Vec<State>) {
    members.clear();
    for (first, &word) in (0..).step_by(64).zip(set) {
        let mut rest = word;
        members.extend((0..word.count_ones()).map(|_| {
            let lowest = rest.trailing_zeros();
            rest &= rest - 1;
            State(first + lowest)
        }));
    }
}

/// The members of each set, in order.
///
/// This is the largest part of a table. It is made last and at its final size, so that it is never
/// copied to grow, and so that each thread can fill a stretch of its own.
pub(super) fn list_all(sets: &Rows<u64>, jobs: impl FnOnce() -> usize) -> Rows<State> {
    const ROWS_PER_STRETCH: usize = 1 << 15;
    let mut bounds = Vec::with_capacity(sets.len() + 1);
    let mut total = 0;
    bounds.push(total);
    for set in sets.iter() {
        total += set
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum::<usize>();
        bounds.push(total);
    }

    // A vector of plain zeros is not written to when it is made, which leaves that to the threads.
    let mut members = vec![0_u32; total];
    let mut stretches = Vec::new();
    let mut rest = members.as_mut_slice();
    for first in (0..sets.len()).step_by(ROWS_PER_STRETCH) {
        let end = sets.len().min(first + ROWS_PER_STRETCH);
        let (stretch, later) = rest.split_at_mut(bounds[end] - bounds[first]);
        stretches.push((first..end, stretch));
        rest = later;
    }
    let jobs = if stretches.len() > 1 { jobs() } else { 1 };
    threads::share(jobs, stretches.into_iter(), |(rows, stretch)| {
        let mut places = stretch.iter_mut();
        let mut listed = Vec::new();
        for row in rows {
            list_members(sets.row(row), &mut listed);
            for (member, place) in listed.iter().zip(&mut places) {
                *place = member.0;
            }
        }
    });
    let members = members.into_iter().map(State).collect();
    Rows::cut(members, bounds).expect("the bounds are the running totals")
}

/// A set has few words, so reading them all is faster than branching on each.
#[inline]
pub(super) fn is_empty(set: &[u64]) -> bool {
    set.iter().fold(0, |bits, word| bits | word) == 0
}

/// Like [`is_empty`], this reads every word.
#[inline]
pub(super) fn are_equal(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |bits, (a, b)| bits | (a ^ b)) == 0
}
