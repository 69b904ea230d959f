//! The commonest evidence that a result has the language of its source: a bisimulation.
//!
//! A bisimulation is a list of pairs. Each pair has a set of states of the source and a set of
//! states of the result, and says that the two accept the same words. Most constructions know their
//! pairs. The others leave them to a search.

use super::outcome::{Assertion, Evidence, Outcome, Trace};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::terms::reverse;
use crate::model::{Graph, Language, Nfa, State};
use crate::search::{Finding, Sense, WordChoice, compare, with_hints};
use workbench_check::{Term, Witness};

/// A set of states of a source, and a set of states of a result, that accept the same words.
#[derive(Clone, Debug)]
pub(crate) struct SetPair {
    pub source: Vec<State>,
    pub result: Vec<State>,
}

impl SetPair {
    /// One state of the source, and one of the result.
    pub fn of_states(source: State, result: State) -> Self {
        Self {
            source: vec![source],
            result: vec![result],
        }
    }

    /// A state of the source, and its image in the result. A state with no image is dead, and so
    /// is paired with the empty set.
    pub fn with_image(source: State, images: &[Option<State>]) -> Self {
        Self {
            source: vec![source],
            result: images[source.index()].into_iter().collect(),
        }
    }
}

/// Whether an automaton is too large for a reader to go through its witness. That witness may then
/// be the one that is quickest to check, and need not be the textbook's.
pub(super) fn is_large(nfa: &Nfa) -> bool {
    nfa.size() > 500
}

/// The pairs as a witness, with the hints that spare the checker a search.
pub(super) fn witness(
    source: &Nfa,
    result: &Nfa,
    pairs: impl IntoIterator<Item = SetPair>,
    budget: &Budget,
) -> Result<Witness> {
    let pairs = pairs.into_iter().map(|pair| (pair.source, pair.result));
    // If the pairs leave a gap, it is for the checker to say so.
    let (relation, _gap) = with_hints(source, result, Sense::Equal, pairs, budget)?;
    Ok(Witness::Relation(relation))
}

/// The outcome that `result` equals `term`, whose automaton is `source`, by these pairs.
pub(super) fn by_pairs(
    term: Term,
    source: &Nfa,
    result: Nfa,
    pairs: impl IntoIterator<Item = SetPair>,
    budget: &Budget,
) -> Result<Outcome> {
    budget.allow(result.size(), 0)?;
    let evidence = Evidence {
        assertion: Assertion::EqualsResult(term),
        witness: witness(source, &result, pairs, budget)?,
    };
    Ok(Outcome::new(result, evidence))
}

/// Like [`by_pairs`], for a result whose moves on letters are copies of those of the source.
///
/// Each pair costs the checker a closure, which on a chain of ε-moves takes quadratic time in all.
/// But a step leads only to *entries*: start states and targets of moves on letters. So as a
/// shortcut, the witness for a large automaton has no pair for any other state.
pub(super) fn by_copies(
    term: Term,
    source: &Nfa,
    result: Nfa,
    pairs: impl IntoIterator<Item = SetPair>,
    budget: &Budget,
) -> Result<Outcome> {
    if is_large(source) && source.graph.has_epsilon() {
        let is_entry = source.graph.entries();
        return by_pairs_for(&is_entry, term, source, result, pairs, budget);
    }
    by_pairs(term, source, result, pairs, budget)
}

/// Like [`by_pairs`], but a single state of the source keeps its pair only if it `is_needed`.
pub(super) fn by_pairs_for(
    is_needed: &[bool],
    term: Term,
    source: &Nfa,
    result: Nfa,
    pairs: impl IntoIterator<Item = SetPair>,
    budget: &Budget,
) -> Result<Outcome> {
    let all: Vec<SetPair> = pairs.into_iter().collect();
    let needed = all.iter().filter(|pair| match pair.source[..] {
        [state] => is_needed[state.index()],
        _ => true,
    });
    let outcome = by_pairs(term, source, result, needed.cloned(), budget)?;
    let trace = Trace::Pairs(all);
    Ok(Outcome { trace, ..outcome })
}

/// Like [`by_copies`], for pairs that accept the same words when both automata are reversed.
pub(super) fn by_reversed_pairs(
    term: Term,
    source: &Nfa,
    result: Nfa,
    pairs: impl IntoIterator<Item = SetPair>,
    budget: &Budget,
) -> Result<Outcome> {
    let mut outcome = by_copies(term, &reverse(source), reverse(&result), pairs, budget)?;
    for evidence in &mut outcome.evidence {
        if let Witness::Relation(relation) = &mut evidence.witness {
            relation.reversed = true;
        }
    }
    outcome.result = result.into();
    Ok(outcome)
}

/// The outcome that `result` equals `term`, whose automaton is `source`, by pairs that a search finds.
pub(super) fn by_search(
    term: Term,
    source: &Nfa,
    result: impl Into<Language>,
    budget: &Budget,
) -> Result<Outcome> {
    let result = result.into();
    match compare(
        source,
        &result.meaning(),
        Sense::Equal,
        WordChoice::Any,
        budget,
    )? {
        Finding::Holds(relation) => {
            let evidence = Evidence {
                assertion: Assertion::EqualsResult(term),
                witness: Witness::Relation(relation),
            };
            Ok(Outcome::new(result, evidence))
        }
        Finding::Fails(refutation) => {
            let word = source.alphabet.spell(&refutation.word);
            Err(Error::rejected(format!(
                "the result is wrong on the word {word}"
            )))
        }
    }
}
