//! One share of a round: the successors of some consecutive rows.

use super::numbers::{Numbers, UNNUMBERED};
use super::sets::{is_empty, list_members};
use super::{Source, words_per_set};
use crate::model::{Closure, Edge, Letter, Rows, State};
use std::ops::Range;

/// Some bits of one word among the successors of a row.
#[derive(Clone, Copy)]
pub(super) struct Mask {
    word: usize,
    bits: u64,
}

/// For each state, the bits that it sets among the successors of a row.
pub(super) fn successor_masks(source: &Source) -> Rows<Mask> {
    let mut first_word_of = vec![0; source.width()];
    for (position, letter) in source.letters.iter().enumerate() {
        first_word_of[letter.index()] = position * words_per_set(source);
    }
    let masks_of = |row: &[Edge]| {
        let mut masks: Vec<Mask> = Vec::new();
        for &Edge(letter, to) in row.iter().filter(|edge| edge.0 != Letter::EPSILON) {
            let word = first_word_of[letter.index()] + to.index() / 64;
            let bits = 1 << (to.index() % 64);
            match masks.last_mut() {
                Some(last) if last.word == word => last.bits |= bits,
                _ => masks.push(Mask { word, bits }),
            }
        }
        masks
    };
    source.graph.edges.iter().map(masks_of).collect()
}

/// Works out the successors of some consecutive rows of the table.
pub(super) struct Explorer<'a> {
    source: &'a Source<'a>,
    masks: &'a Rows<Mask>,
    closure: Closure<'a>,
    /// How many members the kernels of the rows that were last explored have in all.
    pub members: usize,
    /// The edges of each of those rows. A subset that was not known is [`UNNUMBERED`].
    edges: Rows<Edge>,
    /// The subsets that were not known, in the order of their edges and end to end.
    unnumbered: Vec<u64>,
    /// The numbers that those subsets were then given.
    numbers: Vec<State>,
}

impl<'a> Explorer<'a> {
    pub fn new(source: &'a Source<'a>, masks: &'a Rows<Mask>) -> Self {
        Self {
            source,
            masks,
            closure: Closure::new(source.graph),
            members: 0,
            edges: Rows::default(),
            unnumbered: Vec::new(),
            numbers: Vec::new(),
        }
    }

    /// This changes nothing that is shared, so it may run on any thread.
    pub fn explore(&mut self, rows: Range<usize>, known: &Numbers) {
        let source = self.source;
        let words = words_per_set(source);
        let successors = self.successors(rows.clone(), known);

        let mut letters = Rows::with_capacity(rows.len(), rows.len() * source.letters.len());
        let mut sets = Vec::with_capacity(rows.len() * source.letters.len());
        let mut all_sets = successors.chunks_exact(words);
        for _ in rows {
            let moves = source.letters.iter().zip(&mut all_sets);
            let kept = moves.filter(|(_, set)| !(source.partial && is_empty(set)));
            letters.push(kept.map(|(&letter, set)| {
                sets.push(set);
                letter
            }));
        }

        let targets = known.find_all(&sets);
        self.unnumbered.clear();
        for (set, _) in sets
            .iter()
            .zip(&targets)
            .filter(|(_, to)| **to == UNNUMBERED)
        {
            self.unnumbered.extend(set.iter().copied());
        }
        self.edges = Rows::with_capacity(letters.len(), targets.len());
        let mut remaining = targets.as_slice();
        for row in letters.iter() {
            let (own, rest) = remaining.split_at(row.len());
            let edge = |(&letter, &to)| Edge(letter, to);
            self.edges.push(row.iter().zip(own).map(edge));
            remaining = rest;
        }
    }

    /// Has the subsets that were not known numbered. Explorers must do so in the order of their rows.
    pub fn number_targets(&mut self, known: &mut Numbers) {
        let sets = self.unnumbered.chunks_exact(words_per_set(self.source));
        self.numbers.clear();
        self.numbers.extend(sets.map(|set| known.number_new(set)));
    }

    /// Appends the edges of the explored rows, once their targets are numbered.
    pub fn append_edges(&self, edges: &mut Rows<Edge>) {
        let mut numbers = self.numbers.iter();
        for row in self.edges.iter() {
            edges.push(row.iter().map(|&Edge(letter, to)| match to {
                UNNUMBERED => Edge(letter, *numbers.next().expect("each has been numbered")),
                _ => Edge(letter, to),
            }));
        }
    }

    /// A bit set for each row and letter, end to end.
    fn successors(&mut self, rows: Range<usize>, known: &Numbers) -> Vec<u64> {
        let words_per_row = words_per_set(self.source) * self.source.letters.len();
        let mut successors = vec![0; rows.len() * words_per_row];
        self.members = 0;
        let mut kernel = Vec::new();
        for (place, row) in rows.enumerate() {
            list_members(known.sets.row(row), &mut kernel);
            self.members += kernel.len();
            let subset = if self.closure.has_epsilon() {
                self.closure.of(&kernel)
            } else {
                &kernel
            };
            let own = &mut successors[place * words_per_row..][..words_per_row];
            for member in subset {
                for mask in self.masks.row(member.index()) {
                    own[mask.word] |= mask.bits;
                }
            }
        }
        successors
    }
}
