//! Constructions with a classic mistake, for tests to put in place of the real ones. The checker
//! must catch each.

use super::bisimulation::{SetPair, by_pairs};
use super::determinize::LabelledDfa;
use super::outcome::{Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Letter, Nfa};
use std::cell::Cell;
use std::sync::Arc;

type Function = fn(&Input, &Budget) -> Result<Outcome>;

thread_local! {
    /// The function that runs on this thread in place of any construction.
    pub(super) static SUBSTITUTE: Cell<Option<Function>> = const { Cell::new(None) };
}

/// A spec whose automaton `M` brings out each mistake, as does its definition `N`.
pub(crate) const SPEC: &str = "\
define:
  M: {start: p, accept: [s], transitions: {p: {ε: q}, q: {ε: r}, r: {a: s}}}
  N: {remove-epsilon: M}
";

/// A mistaken construction.
pub(crate) struct Mistake {
    function: Function,
    /// What the checker says of its result on the automaton of [`SPEC`].
    pub rejection: &'static str,
}

pub(crate) const MISTAKES: [Mistake; 3] = [
    Mistake {
        function: shallow_closure,
        rejection: "the step obligation fails: from (p, p), a leads to (s, ∅)",
    },
    Mistake {
        function: forgotten_accepting_state,
        rejection: "the accept obligation fails: in row 1",
    },
    UNCHANGED,
];

/// No construction at all. The language is right, so only a promise can catch it.
pub(crate) const UNCHANGED: Mistake = Mistake {
    function: unchanged,
    rejection: "the shape obligation fails: p has an ε-move",
};

impl Mistake {
    /// Runs a test with this mistake in place of every construction on the calling thread.
    pub fn during(&self, test: impl FnOnce()) {
        SUBSTITUTE.set(Some(self.function));
        test();
        SUBSTITUTE.set(None);
    }
}

/// The operand itself, with a true proof that it has the operand's language.
fn unchanged(source: &Input, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let with_itself = |state| SetPair::of_states(state, state);
    let pairs = nfa.graph.states().map(with_itself);
    by_pairs(source.term(), nfa, nfa.clone(), pairs, budget)
}

/// ε-removal whose closure follows only one ε-move.
fn shallow_closure(source: &Input, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let mut moves = Vec::new();
    let mut accept = Vec::new();
    for from in nfa.graph.states() {
        let mut near = nfa.targets(from, Letter::EPSILON);
        near.push(from);
        for &member in &near {
            for &Edge(letter, to) in nfa.graph.row(member) {
                if letter != Letter::EPSILON {
                    moves.push((from, Edge(letter, to)));
                }
            }
        }
        if nfa.any_accepting(&near) {
            accept.push(from);
        }
    }
    let graph = Automaton::from_moves(nfa.size(), nfa.graph.start.clone(), accept, &moves);
    let result = Nfa::new(&nfa.alphabet, graph, nfa.names.clone());
    let pairs = nfa
        .graph
        .states()
        .map(|state| SetPair::of_states(state, state));
    by_pairs(source.term(), nfa, result, pairs, budget)
}

/// The subset construction, with the last accepting subset forgotten.
fn forgotten_accepting_state(source: &Input, budget: &Budget) -> Result<Outcome> {
    let mut subsets = LabelledDfa::of_subsets(&source.nfa, false, budget)?;
    let mut graph = Arc::unwrap_or_clone(subsets.dfa.graph);
    graph.accept.pop();
    subsets.dfa = Nfa::numbered(&source.nfa.alphabet, graph);
    Ok(subsets.equal_to(source.term()))
}
