//! Turns what a builder has gathered into an automaton.

use super::{BYTES_FOR_A_MOVE, Builder, WordEdge};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::directory::Directory;
use crate::model::graph::relabelled;
use crate::model::names::{Names, made_distinct};
use crate::model::{Alphabet, Automaton, Edge, Graph, Letter, Nfa, id};
use crate::text::shortened;

impl Builder {
    pub fn finish(mut self, budget: &Budget) -> Result<Nfa> {
        if self.known("").is_some() || self.has_symbol("") {
            return Err(
                Error::input("a state or a symbol has an empty name").help("give it a name")
            );
        }
        let named = self.size();
        self.spell_out_words(budget)?;
        let size = self.size();

        let states = std::mem::take(&mut self.states);
        self.renumber_edges(|ticket| states.redeem(ticket));
        let Directory {
            names, has_repeats, ..
        } = states;
        let names = Names::later(move || {
            let names = names.iter().map(String::from).collect();
            if has_repeats {
                made_distinct(names)
            } else {
                names
            }
        });
        let mut nfa = self.finish_with_states(size, names, budget)?;
        nfa.interior = size - named;
        Ok(nfa)
    }

    /// Like [`finish`](Self::finish), for a reader that has numbered the states itself.
    pub fn finish_with_states(mut self, size: usize, names: Names, budget: &Budget) -> Result<Nfa> {
        budget.allow(size, BYTES_FOR_A_MOVE * self.moves.len())?;
        let alphabet = self.alphabet(budget)?;
        self.relabel(&alphabet, budget)?;
        let graph = Automaton::from_moves(size, self.start, self.accept, &self.moves);
        let mut nfa = Nfa::new(&alphabet, graph, names);
        nfa.is_alphabet_declared = self.declared.is_some();
        Ok(nfa)
    }

    /// The letters that the labels tell apart.
    fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        match &self.declared {
            Some(declared) => declared.split_by(&self.labels, budget),
            None if self.classes.is_empty() => Ok(Alphabet::sorted(self.symbols.keys())),
            None => Alphabet::covering(&self.labels, budget),
        }
    }

    /// Replaces the label of each move by the letters of the alphabet that it holds.
    fn relabel(&mut self, alphabet: &Alphabet, budget: &Budget) -> Result<()> {
        let mut parts = Vec::new();
        for (round, label) in self.labels.iter().enumerate() {
            budget.tick(round)?;
            parts.push(alphabet.letters_in(label));
        }
        let stays = |(position, letters): (usize, &Vec<Letter>)| *letters == [Letter(id(position))];
        if parts.iter().enumerate().all(stays) {
            return Ok(());
        }
        let is_lettered = |edge: &Edge| edge.0 != Letter::EPSILON;
        if parts.iter().all(|letters| letters.len() == 1) {
            // A large file has no classes, and its moves are not worth a copy.
            for (_, edge) in &mut self.moves {
                if is_lettered(edge) {
                    edge.0 = parts[edge.0.index()][0];
                }
            }
            return Ok(());
        }
        let edges = self
            .moves
            .iter()
            .map(|(_, edge)| edge)
            .filter(|edge| is_lettered(edge));
        let count: usize = edges.map(|edge| parts[edge.0.index()].len()).sum();
        budget.allow(0, count.saturating_mul(BYTES_FOR_A_MOVE))?;
        self.moves = relabelled(self.moves.iter().copied(), &parts);
        Ok(())
    }

    /// Turns each edge that carries a word into a path. A state on it is named for the source and
    /// the letters so far, as in `p·ab`.
    fn spell_out_words(&mut self, budget: &Budget) -> Result<()> {
        const MOST_LETTERS_IN_A_NAME: usize = 12;
        const MOST_OF_THE_SOURCE: usize = 200;
        let mut seen = foldhash::HashSet::default();
        for edge in std::mem::take(&mut self.words) {
            let is_new = seen.insert(edge.clone());
            if !is_new {
                continue;
            }
            let WordEdge { from, word, to } = edge;
            let mut at = from;
            for length in 1..word.len() {
                let so_far = &word[..length.min(MOST_LETTERS_IN_A_NAME)];
                let so_far: String = so_far
                    .iter()
                    .map(|letter| self.labels[letter.index()].name())
                    .collect();
                let source = shortened(self.name(from), MOST_OF_THE_SOURCE);
                let name = format!("{source}·{so_far}");
                let inner = self.another_state(&name);
                self.edge(at, word[length - 1], inner);
                at = inner;
                self.within(budget)?;
            }
            self.edge(at, word[word.len() - 1], to);
        }
        Ok(())
    }
}
