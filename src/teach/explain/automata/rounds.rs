//! Minimisation as it is taught: rounds of splitting, and a word for each pair of states.
//!
//! The engine splits in another order, which is faster, and ends in the same blocks.

use crate::model::{Graph, Letter, State};
use crate::teach::document::{Block, Table};
use crate::teach::explain::computation::Machine;
use crate::teach::explain::tables::MOST_ROWS;
use crate::teach::partitions::{Partition, blocks, partitions};
use crate::text::shortened;

/// The table of words is square, so it has less room.
const MOST_COLUMNS: usize = 13;

/// The refinement of a complete DFA.
pub(super) struct Rounds<'a> {
    pub dfa: Machine<'a>,
    /// The reachable states, in order.
    pub states: Vec<State>,
    /// The partition after each round, up to the last round that splits a block.
    partitions: Vec<Partition>,
}

impl<'a> Rounds<'a> {
    pub fn new(dfa: Machine<'a>) -> Self {
        let mut states = dfa.nfa.graph.reachable();
        states.sort_unstable();
        let partitions = partitions(dfa.nfa, &states);
        Self {
            dfa,
            states,
            partitions,
        }
    }

    pub fn next(&self, from: State, letter: Letter) -> State {
        self.dfa.nfa.graph.on(from, letter)[0].1
    }

    /// The block of a state after the last round.
    pub fn block(&self, state: State) -> Vec<State> {
        let last = &self.partitions[self.partitions.len() - 1];
        let mut members = self.states.clone();
        members.retain(|member| last[member] == last[&state]);
        members
    }

    /// Two states that are first parted in round n have a word of length n that tells them apart: its
    /// first letter leads them to states that round n - 1 parts, and so on.
    fn distinguishing(&self, mut p: State, mut q: State) -> Option<Vec<Letter>> {
        let length = self
            .partitions
            .iter()
            .position(|round| round[&p] != round[&q])?;
        let mut word = Vec::new();
        for round in self.partitions[..length].iter().rev() {
            let keeps_apart =
                |&letter: &Letter| round[&self.next(p, letter)] != round[&self.next(q, letter)];
            let letter = self.dfa.nfa.alphabet.letters().find(keeps_apart)?;
            word.push(letter);
            p = self.next(p, letter);
            q = self.next(q, letter);
        }
        Some(word)
    }

    pub fn table(&self) -> Vec<Block> {
        let mut table = Table::new(["round", "blocks"]);
        for (number, partition) in self.partitions.iter().enumerate().take(MOST_ROWS) {
            let blocks = blocks(partition);
            let texts: Vec<String> = blocks.iter().map(|block| self.dfa.set(block)).collect();
            table.row([number.to_string(), shortened(&texts.join("  "), 400)]);
        }
        let count = self.partitions.len();
        let mut end = format!("Round {count} splits nothing, so the blocks are final.");
        if count > MOST_ROWS {
            end += &format!(" The table is cut short: it shows {MOST_ROWS} of {count} rounds.");
        }
        vec![Block::Table(table), Block::Text(end)]
    }

    /// The triangular table with a cell for each two states. Its rows light the named figure.
    pub fn words(&self, figure: &str) -> Vec<Block> {
        let Machine { style, nfa, .. } = self.dfa;
        let states = &self.states[..self.states.len().min(MOST_COLUMNS)];
        if states.len() < 2 {
            return Vec::new();
        }
        let columns = &states[..states.len() - 1];
        let mut table =
            Table::new(["state"]).with_columns(columns.iter().map(|&own| self.dfa.state(own)));
        for (row, &p) in states.iter().enumerate().skip(1) {
            let mut cells = vec![self.dfa.state(p)];
            for &q in &columns[..row] {
                cells.push(match self.distinguishing(p, q) {
                    Some(word) => style.word(&nfa.alphabet.word(&word)),
                    None => "≡".into(),
                });
            }
            cells.resize(table.header.len(), " ".into());
            table.row(cells).light(figure, &[p]);
        }
        let mut text = String::from(
            "For two states in different blocks, here is a shortest word that is accepted from only one of them. States in one block have ≡.",
        );
        if states.len() < self.states.len() {
            text += &format!(
                " The table is cut short: it shows {MOST_COLUMNS} of {} states.",
                self.states.len()
            );
        }
        vec![Block::Text(text), Block::Table(table)]
    }
}
