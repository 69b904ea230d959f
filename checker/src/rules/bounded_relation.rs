//! The rule `bounded-relation`: a word refutes a comparison, and no shorter word does.
//!
//! The witness is a relation in which each pair has a *bound*, and is asserted only of the words that
//! are shorter than its bound. With n the length of the word, the obligations are:
//!
//! - **word**: the word refutes the comparison;
//! - **start**, as in the rule `relation`, unless n is 0;
//! - **accept**, as in that rule, for every pair;
//! - **step**, as in that rule, for the pairs whose bound is 2 or more;
//! - **bound**: the hints for the start have bounds of at least n, and the hints of a pair with the
//!   bound b have bounds of at least b − 1.
//!
//! By induction on k, each pair whose bound exceeds k is true of the words of length k. Accept says so
//! for 0. A pair whose bound exceeds k + 1 has the step obligation, and the bounds of its hints exceed
//! k. Start then gives the comparison for every length below n. Reversal keeps the length of a word,
//! so the relation may be a reversed one.

use super::relation::{Scope, check_obligations};
use super::words;
use crate::graph::Graph;
use crate::parallel::Workers;
use crate::rejection::{Obligation, Outcome, at, fits, require};
use crate::stop::Stop;
use crate::{Hint, Letter, Relation, Sense};

/// Proves that `word` is a shortest word that refutes the comparison of `a` with `b`.
pub(crate) fn bounded_relation(
    [a, b]: [Graph; 2],
    sense: Sense,
    word: &[Letter],
    relation: &Relation,
    bounds: &[u32],
    workers: &Workers,
) -> Outcome {
    require_refutes(&a, &b, sense, word, &workers.stop)?;
    let one_for_each = bounds.len() == relation.left.len();
    fits(one_for_each, "there is not one bound for each pair")?;
    let length = word.len();
    let scope = Scope::Bounded { length, bounds };
    check_obligations(a, b, sense, relation, scope, workers)?;
    require_bounds(relation, bounds, length)
}

/// The word obligation.
fn require_refutes(a: &Graph, b: &Graph, sense: Sense, word: &[Letter], stop: &Stop) -> Outcome {
    match sense {
        Sense::Subset => {
            words::require_accepted(a, word, stop)?;
            words::require_rejected(b, word, stop)
        }
        Sense::Equal if words::accepts(a, word, stop)? => words::require_rejected(b, word, stop),
        Sense::Equal => words::require_accepted(b, word, stop),
    }
}

/// The bound obligation, for a word of this length.
fn require_bounds(relation: &Relation, bounds: &[u32], length: usize) -> Outcome {
    let require_at_least = |pair: u32, needed: usize| {
        let bound = *at(bounds, pair as usize)?;
        require(bound as usize >= needed, Obligation::Bound, || {
            format!("pair {pair} has the bound {bound}, and a hint needs it to be {needed} or more")
        })
    };
    for &pair in &relation.start {
        require_at_least(pair, length)?;
    }
    for (hints, &bound) in relation.steps.iter().zip(bounds) {
        for &Hint(_, pair) in hints {
            require_at_least(pair, bound.saturating_sub(1) as usize)?;
        }
    }
    Ok(())
}
