//! Completion: every missing move goes to a new dead state, which loops on every letter.
//!
//! The witness pairs each old state with itself, and the dead state with the empty set.

use super::bisimulation::{SetPair, by_copies};
use super::outcome::{Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, made_distinct};
use crate::model::{Automaton, Edge, Graph, Nfa, State, state};

pub(super) fn complete(source: &Input, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let result = completed(nfa, budget)?;
    let pair = |state: State| {
        if state.index() < nfa.size() {
            SetPair::of_states(state, state)
        } else {
            SetPair {
                source: Vec::new(),
                result: vec![state],
            }
        }
    };
    let pairs = result.graph.states().map(pair);
    by_copies(source.term(), nfa, result, pairs, budget)
}

/// The automaton with a last state `∅` that takes every missing move, if one is missing.
pub(super) fn completed(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    if nfa.missing_move().is_none() {
        return Ok(nfa.clone());
    }
    budget.allow(0, nfa.size().saturating_mul(20 * nfa.alphabet.len()))?;
    let dead = state(nfa.size());
    let mut moves: Vec<_> = nfa.graph.moves().collect();
    for from in nfa.graph.states().chain([dead]) {
        for letter in nfa.alphabet.letters() {
            if from == dead || nfa.graph.on(from, letter).is_empty() {
                moves.push((from, Edge(letter, dead)));
            }
        }
    }
    let start = nfa.graph.start.clone();
    let accept = nfa.graph.accept.clone();
    let graph = Automaton::from_moves(nfa.size() + 1, start, accept, &moves);

    let old_names = nfa.names.clone();
    let names = Names::later(move || {
        let mut names = old_names.all().to_vec();
        names.push("∅".into());
        made_distinct(names)
    });
    Ok(Nfa::new(&nfa.alphabet, graph, names))
}
