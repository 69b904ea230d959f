//! A shortcut for running many words through a large DFA.
//!
//! The plain certificate has a claim for each word, and the checker prepares the whole DFA for each
//! claim. Here the accepted words become one automaton and the rejected words another. The checker
//! confirms that the DFA's language includes the first, and has no word in common with the second.

use super::Claim;
use crate::construct::Construction;
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Automaton, Edge, Graph, Label, Language, Letter, Nfa, State, Word, state};
use crate::proof::Proof;
use foldhash::HashMap;
use std::collections::BTreeSet;

/// Whether each word is accepted, with the proofs of all those answers.
pub(crate) struct Answers {
    pub is_accepted: Vec<bool>,
    pub proofs: Vec<Proof>,
}

/// The answers, unless this way does not apply or would be slower than a claim for each word.
pub(crate) fn run_together(
    language: &Language,
    words: &[Word],
    limits: &Limits,
) -> Result<Option<Answers>> {
    let Some(nfa) = language.as_automaton() else {
        return Ok(None);
    };
    if nfa.alphabet.has_classes() || !nfa.is_deterministic() || !pays(nfa, words, limits) {
        return Ok(None);
    }
    // A symbol that the DFA lacks becomes a letter on which it has no move.
    let symbols: BTreeSet<&String> = words.iter().flatten().collect();
    let labels: Vec<Label> = symbols.into_iter().map(|own| Label::symbol(own)).collect();
    let alphabet = nfa.alphabet.extended(&labels, &limits.start())?;
    let dfa = nfa.require_dfa(language.name())?;

    let mut accepted = PrefixTree::default();
    let mut rejected = PrefixTree::default();
    let mut is_accepted = Vec::new();
    for word in words {
        let letter = |symbol: &String| alphabet.letter(symbol).expect("it has been added");
        let letters: Vec<Letter> = word.iter().map(letter).collect();
        let step = |from, &letter| dfa.next(from, letter);
        let end = letters.iter().try_fold(dfa.initial(), step);
        let accepts = end.is_some_and(|end| dfa.is_accepting(end));
        is_accepted.push(accepts);
        if accepts {
            accepted.add(&letters);
        } else {
            rejected.add(&letters);
        }
    }
    let as_language = |tree: PrefixTree| Language::from(Nfa::numbered(&alphabet, tree.automaton()));
    let proofs = certify(
        language,
        as_language(accepted),
        &as_language(rejected),
        limits,
    )?;
    Ok(Some(Answers {
        is_accepted,
        proofs,
    }))
}

/// Whether the shortcut saves time, and its automata stay well within the limits.
fn pays(dfa: &Nfa, words: &[Word], limits: &Limits) -> bool {
    /// A state of the shortcut costs as much as preparing this many states for one word.
    const COST_OF_STATE: usize = 500;
    const BYTES_OF_STATE: usize = 200;
    let states = dfa.size() + words.iter().map(Vec::len).sum::<usize>();
    let fits = states < limits.max_states && states < limits.max_memory / BYTES_OF_STATE;
    fits && words.len().saturating_mul(dfa.size()) > COST_OF_STATE.saturating_mul(states)
}

/// The proofs that the language has all of `accepted`, and nothing of `rejected`.
fn certify(
    language: &Language,
    accepted: Language,
    rejected: &Language,
    limits: &Limits,
) -> Result<Vec<Proof>> {
    let common = Construction::Intersect.apply(&[rejected, language], "common", limits)?;
    let claim = Claim::All(vec![
        Claim::Subset(accepted, language.clone()),
        Claim::Empty(common.result().clone()),
    ]);
    let verdict = claim.decide(limits)?;
    if !verdict.holds() {
        return Err(Error::rejected("the engine ran a word wrongly"));
    }
    Ok([std::slice::from_ref(common.proof()), verdict.proofs()].concat())
}

/// A DFA for a list of words, with a state for each of their prefixes. State 0 is the empty one.
#[derive(Default)]
struct PrefixTree {
    children: HashMap<(State, Letter), State>,
    moves: Vec<(State, Edge)>,
    accept: Vec<State>,
}

impl PrefixTree {
    fn add(&mut self, word: &[Letter]) {
        let mut prefix = State(0);
        for &letter in word {
            let new = state(self.moves.len() + 1);
            let child = *self.children.entry((prefix, letter)).or_insert(new);
            if child == new {
                self.moves.push((prefix, Edge(letter, child)));
            }
            prefix = child;
        }
        self.accept.push(prefix);
    }

    fn automaton(self) -> Automaton {
        let size = self.moves.len() + 1;
        Automaton::from_moves(size, vec![State(0)], self.accept, &self.moves)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;
    use crate::model::Regex;

    #[test]
    fn a_word_on_the_wrong_side_is_not_certified() {
        let regex = |text: &str| Language::from(text.parse::<Regex>().unwrap());
        let certified = |accepted, rejected| {
            let limits = Limits::default();
            certify(&regex("a*b"), regex(accepted), &regex(rejected), &limits)
        };
        assert!(certified("b+aab", "a+ba").is_ok());
        for (accepted, rejected) in [("b+aab+a", "ba"), ("b", "a+ba+aab")] {
            let error = certified(accepted, rejected).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Rejected);
        }
    }
}
