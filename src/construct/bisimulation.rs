//! The commonest evidence that a result has the language of its source: a bisimulation.
//!
//! A bisimulation is a list of pairs. Each pair has a set of states of the source and a set of
//! states of the result, and says that the two accept the same words. Most constructions know their
//! pairs. The others leave them to a search.

use super::outcome::{Assertion, Evidence, Outcome};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::terms::reverse;
use crate::model::{Language, Nfa, State};
use crate::search::{Finding, Sense, WordChoice, compare, with_hints};
use workbench_check::{Term, Witness};

/// A set of states of a source, and a set of states of a result, that accept the same words.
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

/// Like [`by_pairs`], for pairs that accept the same words when both automata are reversed.
pub(super) fn by_reversed_pairs(
    term: Term,
    source: &Nfa,
    result: Nfa,
    pairs: impl IntoIterator<Item = SetPair>,
    budget: &Budget,
) -> Result<Outcome> {
    budget.allow(result.size(), 0)?;
    let pairs = pairs.into_iter().map(|pair| (pair.source, pair.result));
    let (mut relation, _gap) = with_hints(
        &reverse(source),
        &reverse(&result),
        Sense::Equal,
        pairs,
        budget,
    )?;
    relation.reversed = true;
    let evidence = Evidence {
        assertion: Assertion::EqualsResult(term),
        witness: Witness::Relation(relation),
    };
    Ok(Outcome::new(result, evidence))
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
