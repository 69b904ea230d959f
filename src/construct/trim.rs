//! Trimming: only the useful states are kept, which are those on a path from a start state to an
//! accepting state.
//!
//! A useful state keeps its language, and the witness pairs it with its copy. Any other state that
//! can be reached accepts nothing, and is paired with the empty set.

use super::bisimulation::{SetPair, by_copies};
use super::outcome::{Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Graph, State};

pub(super) fn trim(source: &Input, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let mut kept = useful(&nfa.graph);
    let (mut trimmed, images) = nfa.graph.restricted(&kept);

    let mut reachable = nfa.graph.reachable();
    reachable.sort_unstable();
    let mut pairs: Vec<SetPair> = reachable
        .into_iter()
        .map(|state| SetPair::with_image(state, &images))
        .collect();

    // The empty language keeps a start state with no edges, so that a DFA stays a DFA.
    if kept.is_empty()
        && let Some(&start) = nfa.graph.start.first()
    {
        kept.push(start);
        trimmed = Automaton::from_moves(1, vec![State(0)], Vec::new(), &[]);
        pairs.push(SetPair {
            source: Vec::new(),
            result: vec![State(0)],
        });
    }
    by_copies(
        source.term(),
        nfa,
        nfa.with_states(trimmed, kept),
        pairs,
        budget,
    )
}

/// The useful states, in order.
pub(super) fn useful(graph: &Automaton) -> Vec<State> {
    let is_live = graph.live();
    let is_reachable = graph.flags(&graph.reachable());
    graph
        .states()
        .filter(|state| is_live[state.index()] && is_reachable[state.index()])
        .collect()
}
