//! What prefixes, suffixes, factors and quotients share. Each keeps the states and moves of its
//! operand, and changes only where a run may begin or end.

use super::bisimulation::{SetPair, by_copies, by_reversed_pairs, is_large};
use super::outcome::Outcome;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Graph, Nfa, State};
use workbench_check::Term;

/// The start and accepting states of a result, in any order.
pub(super) struct Ends {
    pub start: Vec<State>,
    pub accept: Vec<State>,
}

/// The outcome that `source` with these ends equals `term`, whose automaton is `meaning`.
///
/// That automaton begins with the states of `source`, and the witness pairs each with itself. If
/// it starts in other states than the result, a last pair holds the two sets of start states.
///
/// If only the accepting states change, the closure of each state holds all that may be guessed
/// after it. A large automaton then gets the mirror image of that witness, in which only the last
/// pair has such a closure.
pub(super) fn with_ends(
    source: &Nfa,
    ends: Ends,
    term: Term,
    meaning: &Nfa,
    budget: &Budget,
) -> Result<Outcome> {
    let moves: Vec<_> = source.graph.moves().collect();
    let graph = Automaton::from_moves(source.size(), ends.start, ends.accept, &moves);
    let with_itself = |state| SetPair::of_states(state, state);
    let mut pairs: Vec<SetPair> = graph.states().map(with_itself).collect();
    let result = Nfa::new(&source.alphabet, graph, source.names.clone());
    if meaning.graph.start != result.graph.start {
        pairs.push(SetPair {
            source: meaning.graph.start.clone(),
            result: result.graph.start.clone(),
        });
    } else if is_large(source) {
        pairs.push(SetPair {
            source: meaning.graph.accept.clone(),
            result: result.graph.accept.clone(),
        });
        return by_reversed_pairs(term, meaning, result, pairs, budget);
    }
    by_copies(term, meaning, result, pairs, budget)
}
