//! Letters with the same moves everywhere are *twins*, and only the first of them need be followed.

use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Letter, Nfa, Rows, id};
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::Arc;

/// For each letter, the first letter with the same moves. It is empty if twins are not used.
#[derive(Clone, Default)]
pub(crate) struct Twins(pub Vec<Letter>);

/// A summary of all the moves on one letter, each taken as a source and a target.
///
/// The hash has a random seed, so two letters with other moves have the same summary about once in
/// 2⁶⁴ tries. The checker compares the moves themselves, and would then reject the certificate.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Column {
    moves: usize,
    hash: u64,
}

impl Twins {
    /// On so few letters the search for twins costs more than it can save.
    pub const FEW_LETTERS: usize = 4;

    pub(super) fn of(nfa: &Nfa) -> Self {
        if nfa.alphabet.len() <= Self::FEW_LETTERS {
            return Self::default();
        }
        let hasher = foldhash::quality::RandomState::default();
        let mut columns = vec![Column::default(); nfa.alphabet.len()];
        for from in nfa.graph.states() {
            for &Edge(letter, to) in nfa.graph.row(from) {
                // An ε-move has no column.
                if let Some(column) = columns.get_mut(letter.index()) {
                    column.moves += 1;
                    column.hash = column.hash.wrapping_add(hasher.hash_one((from, to)));
                }
            }
        }
        let mut first_with_column = foldhash::HashMap::default();
        let mut firsts = Vec::with_capacity(nfa.alphabet.len());
        for (letter, column) in nfa.alphabet.letters().zip(&columns) {
            firsts.push(*first_with_column.entry(column).or_insert(letter));
        }
        // Following one letter for several pays only if it spares a quarter of the work.
        let work = |column: &Column| column.moves + 1;
        let full_work: usize = columns.iter().map(work).sum();
        let reduced_work: usize = first_with_column.into_keys().map(work).sum();
        if 4 * reduced_work > 3 * full_work {
            return Self::default();
        }
        Self(firsts)
    }

    /// Whether a letter is followed: it is ε, or it has no earlier twin.
    pub(super) fn is_first(&self, letter: Letter) -> bool {
        let first = self.0.get(letter.index());
        first.is_none_or(|&first| first == letter)
    }

    /// The automaton with only the moves that are followed.
    pub(super) fn reduced<'a>(&self, graph: &'a Automaton) -> Cow<'a, Automaton> {
        if self.0.is_empty() {
            return Cow::Borrowed(graph);
        }
        let rows = graph.edges.iter();
        let edges = rows.map(|row| row.iter().copied().filter(|edge| self.is_first(edge.0)));
        Cow::Owned(Automaton {
            start: graph.start.clone(),
            accept: graph.accept.clone(),
            edges: edges.collect(),
        })
    }

    /// Each letter, with its first twin.
    fn letters_and_firsts(&self) -> impl Iterator<Item = (Letter, Letter)> + Clone {
        let firsts = self.0.iter().zip(0..);
        firsts.map(|(&first, letter)| (Letter(letter), first))
    }

    /// For each letter, how many first letters come before its first twin; and how many there are.
    fn places(&self) -> (Vec<usize>, usize) {
        let mut places = Vec::with_capacity(self.0.len());
        let mut first_letters = 0;
        for (letter, first) in self.letters_and_firsts() {
            if letter == first {
                places.push(first_letters);
                first_letters += 1;
            } else {
                places.push(places[first.index()]);
            }
        }
        (places, first_letters)
    }

    /// A DFA on the first letters, with every letter given the moves of its first twin.
    pub fn expanded(
        &self,
        dfa: impl Into<Arc<Automaton>>,
        budget: &Budget,
    ) -> Result<Arc<Automaton>> {
        let dfa = dfa.into();
        if self.0.is_empty() {
            return Ok(dfa);
        }
        let letters = self.0.len();
        let by_first = self
            .letters_and_firsts()
            .map(|(letter, first)| (first.index(), letter));
        let twins_of = Rows::grouped(letters, by_first);
        let expanded_len = |edges: &[Edge]| -> usize {
            let edges = edges.iter();
            edges.map(|edge| twins_of.row(edge.0.index()).len()).sum()
        };
        let total = expanded_len(dfa.edges.items());
        budget.allow(0, 8 * total)?;

        let mut edges = Rows::with_capacity(dfa.size(), total);
        let mut target_on = vec![None; letters];
        let (places, first_letters) = self.places();
        for row in dfa.edges.iter() {
            // A row with a move on every letter has each first letter at a fixed place.
            if row.len() == first_letters {
                let edge_on = |(&place, letter): (&usize, u32)| Edge(Letter(letter), row[place].1);
                edges.push(places.iter().zip(0..id(letters)).map(edge_on));
                continue;
            }
            // A row must be in letter order. Sorting suits a sparse row, and a pass over the whole
            // alphabet suits a dense one.
            let is_sparse = 8 * expanded_len(row) < letters;
            if is_sparse {
                let mut expanded = Vec::new();
                for &Edge(first, to) in row {
                    let twins = twins_of.row(first.index());
                    expanded.extend(twins.iter().map(|&letter| Edge(letter, to)));
                }
                expanded.sort_unstable();
                edges.push(expanded);
                continue;
            }
            for &Edge(first, to) in row {
                target_on[first.index()] = Some(to);
            }
            edges.push(self.letters_and_firsts().filter_map(|(letter, first)| {
                let to = target_on[first.index()]?;
                Some(Edge(letter, to))
            }));
            for &Edge(first, _) in row {
                target_on[first.index()] = None;
            }
        }
        Ok(Arc::new(Automaton {
            start: dfa.start.clone(),
            accept: dfa.accept.clone(),
            edges,
        }))
    }
}
