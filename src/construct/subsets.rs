//! The table of the subset construction, which several constructions share.
//!
//! A row is labelled not with a whole Λ-closure but with its kernel: the members that start or
//! that a letter enters. The kernel is often far smaller, and it determines the closure. Letters
//! with the same moves everywhere are twins, and only the first of them is followed.

use crate::decide::search::accepts_by_epsilon;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Closure, Edge, Graph, Interner, Letter, Nfa, Post, Rows, State, state};
use std::borrow::Cow;
use std::sync::Arc;

/// For each letter, the first letter with the same moves; or nothing, if no two are alike.
#[derive(Clone, Default)]
pub(crate) struct Twins(pub Vec<Letter>);

impl Twins {
    /// On so few letters the search for twins costs more than it can save.
    pub const FEW_LETTERS: usize = 4;

    fn of(nfa: &Nfa) -> Self {
        if nfa.alphabet.len() <= Self::FEW_LETTERS {
            return Self::default();
        }
        let moves = nfa.graph.moves().map(|(from, Edge(letter, to))| (letter.index(), (from, to)));
        let columns = Rows::grouped(nfa.alphabet.len(), moves);
        let mut firsts = foldhash::HashMap::default();
        let twins: Vec<_> =
            nfa.alphabet.letters().map(|a| *firsts.entry(columns.row(a.index())).or_insert(a)).collect();
        // Following one letter for several pays only if it spares a good part of the edges.
        let kept: usize = firsts.keys().map(|column| column.len() + 1).sum();
        if 4 * kept > 3 * (columns.items().len() + twins.len()) { Self::default() } else { Self(twins) }
    }

    fn is_first(&self, letter: Letter) -> bool {
        self.0.get(letter.index()).is_none_or(|&twin| twin == letter)
    }

    fn reduced<'a>(&self, graph: &'a Automaton) -> Cow<'a, Automaton> {
        if self.0.is_empty() {
            return Cow::Borrowed(graph);
        }
        let edges = graph.edges.iter().map(|row| row.iter().copied().filter(|edge| self.is_first(edge.0))).collect();
        Cow::Owned(Automaton { start: graph.start.clone(), accept: graph.accept.clone(), edges })
    }

    /// A DFA on the first letters, with every letter given the moves of its twin.
    pub fn expanded(&self, dfa: Automaton, budget: &Budget) -> Result<Automaton> {
        if self.0.is_empty() {
            return Ok(dfa);
        }
        let classes = Rows::grouped(self.0.len(), self.0.iter().zip(0..).map(|(twin, a)| (twin.index(), Letter(a))));
        let width = |row: &[Edge]| row.iter().map(|edge| classes.row(edge.0.index()).len()).sum::<usize>();
        let total = width(dfa.edges.items());
        budget.allow(0, 8 * total)?;
        let (mut edges, mut targets) = (Rows::with_capacity(dfa.size(), total), vec![None; self.0.len()]);
        for row in dfa.edges.iter() {
            if 8 * width(row) < self.0.len() {
                let mut sparse: Vec<_> =
                    row.iter().flat_map(|e| classes.row(e.0.index()).iter().map(|&a| Edge(a, e.1))).collect();
                sparse.sort_unstable();
                edges.push(sparse);
            } else {
                row.iter().for_each(|edge| targets[edge.0.index()] = Some(edge.1));
                edges
                    .push(self.0.iter().zip(0..).filter_map(|(twin, a)| Some(Edge(Letter(a), targets[twin.index()]?))));
                row.iter().for_each(|edge| targets[edge.0.index()] = None);
            }
        }
        Ok(Automaton { edges, ..dfa })
    }
}

/// The reachable subsets, numbered breadth first.
pub(crate) struct SubsetTable {
    /// Its edges are on the first letters only.
    pub dfa: Automaton,
    pub kernels: Arc<Rows<State>>,
    pub twins: Twins,
}

impl SubsetTable {
    /// With `partial`, no move leads to the empty subset.
    pub fn of(nfa: &Nfa, partial: bool, budget: &Budget) -> Result<Self> {
        let twins = Twins::of(nfa);
        let graph = &*twins.reduced(&nfa.graph);
        let letters: Vec<Letter> = nfa.alphabet.letters().filter(|&letter| twins.is_first(letter)).collect();
        let (has_epsilon, accepts) = (graph.has_epsilon(), accepts_by_epsilon(graph));
        let entries = if has_epsilon { graph.entries() } else { Vec::new() };
        // Unless an ε-move leads to an entry, the targets of a letter are a kernel as they stand.
        let must_close = has_epsilon && graph.moves().any(|(_, e)| e.0 == Letter::EPSILON && entries[e.1.index()]);

        let (mut sets, mut closure, mut post) =
            (Interner::new(graph.size()), Closure::new(graph), Post::new(nfa.alphabet.len()));
        let mut kernel = Vec::new();
        let mut number = |sets: &mut Interner, closure: &mut Closure, targets: &[State]| {
            if !must_close {
                return State(sets.number(targets));
            }
            kernel.clear();
            kernel.extend(closure.of(targets).iter().filter(|member| entries[member.index()]));
            State(sets.number(&kernel))
        };
        let start = vec![number(&mut sets, &mut closure, &graph.start)];
        let (mut accept, mut edges) = (Vec::new(), Rows::default());
        while edges.len() < sets.sets.len() {
            let row = edges.len();
            budget.tick(row)?;
            budget.allow(sets.sets.len(), sets.bytes() + 8 * edges.items().len())?;
            let members = sets.sets.row(row);
            if members.iter().any(|member| accepts[member.index()]) {
                accept.push(state(row));
            }
            post.of(graph, if has_epsilon { closure.of(members) } else { members });
            let followed = if partial { &post.letters } else { &letters };
            edges.push(followed.iter().map(|&letter| Edge(letter, number(&mut sets, &mut closure, post.on(letter)))));
        }
        Ok(Self { dfa: Automaton { start, accept, edges }, kernels: Arc::new(sets.sets), twins })
    }
}

/// The whole Λ-closure of each kernel, in state order.
pub(crate) fn closures<'a>(graph: &'a Automaton, kernels: &'a Rows<State>) -> impl Iterator<Item = Vec<State>> + 'a {
    let mut closure = Closure::new(graph);
    kernels.iter().map(move |kernel| closure.sorted(kernel))
}
