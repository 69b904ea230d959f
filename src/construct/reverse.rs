//! Reversal: every edge is turned round, and start and accepting states change places.
//!
//! That is also how the checker gives a meaning to a reversed term, so the witness pairs each state
//! with itself.

use super::bisimulation::{SetPair, by_copies};
use super::outcome::{Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Graph, terms};
use workbench_check::Term;

pub(super) fn reverse(source: &Input, budget: &Budget) -> Result<Outcome> {
    let reversed = terms::reverse(&source.nfa);
    let pairs = reversed
        .graph
        .states()
        .map(|state| SetPair::of_states(state, state));
    by_copies(
        Term::Reverse(source.index),
        &reversed,
        reversed.clone(),
        pairs,
        budget,
    )
}
