//! Collapsing ε-cycles: each cycle of ε-moves becomes its first state.
//!
//! The states of an ε-cycle have one Λ-closure, and so one language. The witness therefore pairs
//! each state with the state that its cycle has become.

use super::bisimulation::{SetPair, by_pairs, by_pairs_for, is_large};
use super::outcome::{Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Letter, Nfa, Rows, State, state};

pub(super) fn collapse_epsilon_cycles(source: &Input, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let first = first_of_cycle(&nfa.graph);
    let merged = Merged::new(nfa, &first);
    let graph = without_epsilon_loops(&merged.nfa.graph);
    let result = Nfa::new(&nfa.alphabet, graph, merged.nfa.names.clone());

    let with_image = |state| SetPair::with_image(state, &merged.images);
    let pairs = nfa.graph.states().map(with_image);
    if is_large(nfa) {
        let is_needed = first_entries(&nfa.graph, &first);
        return by_pairs_for(&is_needed, source.term(), nfa, result, pairs, budget);
    }
    by_pairs(source.term(), nfa, result, pairs, budget)
}

/// For each state, whether it is the first entry of its cycle. As a shortcut, the witness needs no
/// other pair: a step leads only to entries, and the closure of one holds the rest of its cycle.
fn first_entries(graph: &Automaton, first_of_cycle: &[State]) -> Vec<bool> {
    let mut is_first_entry = graph.entries();
    let mut is_entered = vec![false; graph.size()];
    for (is_entry, cycle) in is_first_entry.iter_mut().zip(first_of_cycle) {
        if is_entered[cycle.index()] {
            *is_entry = false;
        } else {
            is_entered[cycle.index()] = *is_entry;
        }
    }
    is_first_entry
}

/// For each state, the first of its strongly connected component of ε-moves.
fn first_of_cycle(graph: &Automaton) -> Vec<State> {
    let mut first: Vec<State> = graph.states().collect();
    for members in graph.components(|letter| letter == Letter::EPSILON).iter() {
        let least = members.iter().copied().min().unwrap_or_default();
        for member in members {
            first[member.index()] = least;
        }
    }
    first
}

fn without_epsilon_loops(graph: &Automaton) -> Automaton {
    let mut edges = Rows::default();
    for from in graph.states() {
        let epsilon_loop = Edge(Letter::EPSILON, from);
        edges.push(
            graph
                .row(from)
                .iter()
                .copied()
                .filter(|&edge| edge != epsilon_loop),
        );
    }
    Automaton {
        start: graph.start.clone(),
        accept: graph.accept.clone(),
        edges,
    }
}

/// An automaton in which some states have been merged into earlier ones.
pub(super) struct Merged {
    pub nfa: Nfa,
    /// For each old state, the new state that it has become.
    pub images: Vec<Option<State>>,
}

impl Merged {
    /// Merges each state into `first[state]`, which is that state itself or an earlier one.
    pub fn new(nfa: &Nfa, first: &[State]) -> Self {
        let mut kept = Vec::new();
        let mut images = Vec::new();
        for old in nfa.graph.states() {
            let target = first[old.index()];
            if target == old {
                images.push(Some(state(kept.len())));
                kept.push(old);
            } else {
                images.push(images[target.index()]);
            }
        }
        let graph = nfa.graph.mapped(kept.len(), &images);
        Self {
            nfa: nfa.with_states(graph, kept),
            images,
        }
    }
}
