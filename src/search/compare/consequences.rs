//! Which pairs of sets follow from a relation, by the same hints that its witness would have.

use super::congruence::Congruence;
use super::{Problem, Sense, WordChoice};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Nfa, State, id};

/// A set of states of the left automaton, and one of the right.
pub(crate) type SetPair = (Vec<State>, Vec<State>);

/// For each wanted pair, the positions of the pairs from which it follows, if it does.
pub(crate) fn consequences<'a>(
    a: &Nfa,
    b: &Nfa,
    sense: Sense,
    pairs: &[SetPair],
    wanted: impl Iterator<Item = &'a SetPair>,
    budget: &Budget,
) -> Result<Vec<Option<Vec<u32>>>> {
    let problem = Problem::new(a, b, sense, WordChoice::Any);
    let after_left = |states: &[State]| -> Vec<State> {
        states
            .iter()
            .map(|own| State(own.0 + id(a.size())))
            .collect()
    };
    let mut congruence = Congruence::new(&problem);
    for (left, right) in pairs {
        congruence.add(left, &after_left(right));
    }
    let mut reasons = Vec::new();
    for (left, right) in wanted {
        budget.in_time()?;
        reasons.push(congruence.follows(left, &after_left(right)));
    }
    Ok(reasons)
}
