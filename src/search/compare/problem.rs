//! The question that every search answers.

use super::{Sense, WordChoice};
use crate::model::{Automaton, Graph, Nfa, State};
use crate::search::accepts_by_epsilon;

/// Two automata side by side in one graph, and what is asked of them.
pub(super) struct Problem<'a> {
    pub graph: Automaton,
    /// The number of states of the left automaton. Those of the right one come after them.
    left_size: usize,
    /// The size of the alphabet.
    pub letters: usize,
    pub sense: Sense,
    pub choice: WordChoice,
    /// For each state, whether its Λ-closure accepts.
    pub accepts: Vec<bool>,
    /// The problem of which this is the reversal, if it is one.
    pub forward: Option<&'a Problem<'a>>,
}

impl<'a> Problem<'a> {
    pub fn new(left: &Nfa, right: &Nfa, sense: Sense, choice: WordChoice) -> Self {
        let graph = left.graph.beside(&right.graph);
        Self {
            accepts: accepts_by_epsilon(&graph),
            graph,
            left_size: left.size(),
            letters: left.alphabet.len(),
            sense,
            choice,
            forward: None,
        }
    }

    /// The same question about the reversed languages, which has the same answer.
    pub fn reversed(&'a self) -> Self {
        let graph = self.graph.reversed();
        Self {
            accepts: accepts_by_epsilon(&graph),
            graph,
            forward: Some(self),
            ..*self
        }
    }

    pub fn wants_shortest(&self) -> bool {
        self.choice == WordChoice::Shortest
    }

    pub fn is_reversed(&self) -> bool {
        self.forward.is_some()
    }

    /// Whether there are at most two start states, no ε-moves and no choice of move.
    pub fn is_deterministic(&self) -> bool {
        let graph = &self.graph;
        let mut rows = graph.edges.iter();
        graph.start.len() <= 2
            && !graph.has_epsilon()
            && rows.all(|row| row.is_sorted_by(|edge, next| edge.0 < next.0))
    }

    /// The start states of the left automaton, and those of the right.
    pub fn starts(&self) -> (&[State], &[State]) {
        let start = &self.graph.start;
        let on_left = start.partition_point(|state| state.index() < self.left_size);
        start.split_at(on_left)
    }

    #[inline]
    pub fn any_accepts(&self, states: &[State]) -> bool {
        states.iter().any(|state| self.accepts[state.index()])
    }

    /// Whether the empty word refutes the pair.
    pub fn is_refuted(&self, left: &[State], right: &[State]) -> bool {
        self.sense
            .is_refuted_by(self.any_accepts(left), self.any_accepts(right))
    }

    /// Whether the empty word refutes the claim itself.
    pub fn is_refuted_at_start(&self) -> bool {
        let (left, right) = self.starts();
        self.is_refuted(left, right)
    }
}
