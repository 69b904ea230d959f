//! Listing words in order, after Ackerman and Shallit (2009).
//!
//! *Layer* k is the set of states that accept some word of exactly k letters. The words of one length
//! are found depth first, and a symbol is taken only if it leads into the layer for the letters that
//! are left. So the search meets no dead end, and the automaton is never determinised.

use super::after_any_letter;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Alphabet, Automaton, ClosureMemory, Graph, Members, Nfa, Post, State, Word};
use crate::model::{Letter, symbol_order};
use std::fmt;
use std::iter::{FusedIterator, Peekable};

/// The words of a language in order, from [`Language::words`](crate::Language::words).
///
/// Each word is a list of symbols. If a limit is reached, the last item is the error.
pub struct Words {
    alphabet: Alphabet,
    /// Whether the members of different letters are merged into one order, so that the letter `m`
    /// comes in the middle of the class `[a-ln-z]`. Otherwise they come letter by letter.
    merges_letters: bool,
    /// The reachable part of the automaton. So the language has ended once a layer is empty.
    graph: Automaton,
    reversed: Automaton,
    /// The layers from 0 to the length that is being listed. Each is sorted.
    layers: Vec<Vec<State>>,
    bytes_of_layers: usize,
    /// The symbols that have been chosen so far.
    prefix: Word,
    /// For each of those symbols, and for the next, the choices that remain.
    choices: Vec<Vec<Choice>>,
    closure: ClosureMemory,
    post: Post,
    is_finished: bool,
    budget: Budget,
}

/// A letter with which the prefix can go on.
struct Choice {
    /// The symbols of the letter that have not been taken yet.
    symbols: Peekable<Members>,
    targets: Vec<State>,
}

impl Words {
    pub(super) fn new(nfa: &Nfa, budget: Budget) -> Self {
        let (graph, _) = nfa.graph.restricted(&nfa.graph.reachable());
        Self {
            alphabet: nfa.alphabet.clone(),
            merges_letters: nfa.alphabet.has_classes() && is_in_unicode_order(&nfa.alphabet),
            reversed: graph.reversed(),
            closure: ClosureMemory::new(&graph),
            post: Post::new(nfa.alphabet.len()),
            graph,
            layers: Vec::new(),
            bytes_of_layers: 0,
            prefix: Word::new(),
            choices: Vec::new(),
            is_finished: false,
            budget,
        }
    }

    fn next_word(&mut self) -> Result<Option<Word>> {
        loop {
            self.budget.in_time()?;

            // Start on the next length, or else take the next symbol, or else step back.
            let reached = if let Some(choices) = self.choices.last_mut() {
                let Some((symbol, targets)) = take_first(choices, self.merges_letters) else {
                    self.choices.pop();
                    continue;
                };
                self.prefix.truncate(self.choices.len() - 1);
                self.prefix.push(symbol);
                targets
            } else {
                let sources = match self.layers.last() {
                    Some(last) => after_any_letter(&self.reversed, last),
                    None => self.graph.accept.clone(),
                };
                let layer = self.closure.sorted(&self.reversed, &sources);
                if layer.is_empty() {
                    return Ok(None);
                }
                self.bytes_of_layers += size_of::<Vec<State>>() + size_of_val(&layer[..]);
                self.budget.allow(0, self.bytes_of_layers)?;
                let starts = within(&self.graph.start, &layer);
                self.layers.push(layer);
                self.prefix.clear();
                starts
            };
            if reached.is_empty() {
                continue;
            }

            let length = self.layers.len() - 1;
            let letters_left = length - self.prefix.len();
            if letters_left == 0 {
                return Ok(Some(self.prefix.clone()));
            }
            let closed = self.closure.sorted(&self.graph, &reached);
            self.post.of(&self.graph, &closed);
            let post = &self.post;
            let layer = &self.layers[letters_left - 1];
            let choice = |&letter: &Letter| self.choice(letter, within(post.on(letter), layer));
            let choices = post.letters.iter().filter_map(choice).collect();
            self.choices.push(choices);
        }
    }

    fn choice(&self, letter: Letter, targets: Vec<State>) -> Option<Choice> {
        if targets.is_empty() {
            return None;
        }
        let symbols = self.alphabet.label(letter).members().peekable();
        Some(Choice { symbols, targets })
    }
}

/// Whether the letters are all of characters, and no other order was declared for them.
fn is_in_unicode_order(alphabet: &Alphabet) -> bool {
    let examples = alphabet.labels().map(|label| label.example());
    alphabet.is_of_characters() && examples.is_sorted_by_key(symbol_order)
}

/// Those of `states` that lie in the sorted `layer`, each once.
fn within(states: &[State], layer: &[State]) -> Vec<State> {
    let mut kept = states.to_vec();
    kept.retain(|state| layer.binary_search(state).is_ok());
    kept.sort_unstable();
    kept.dedup();
    kept
}

/// Removes the first symbol that remains, and gives it with the states that it leads to.
fn take_first(choices: &mut [Choice], merges_letters: bool) -> Option<(String, Vec<State>)> {
    let mut remaining = choices.iter_mut().filter_map(|choice| {
        let symbol = choice.symbols.peek()?.clone();
        Some((symbol, choice))
    });
    let (symbol, choice) = if merges_letters {
        remaining.min_by_key(|(symbol, _)| symbol_order(symbol.clone()))?
    } else {
        remaining.next()?
    };
    choice.symbols.next();
    Some((symbol, choice.targets.clone()))
}

impl Iterator for Words {
    type Item = Result<Vec<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_finished {
            return None;
        }
        let item = self.next_word().transpose();
        self.is_finished = !matches!(item, Some(Ok(_)));
        item
    }
}

impl FusedIterator for Words {}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Words")
            .field("prefix", &self.prefix)
            .finish_non_exhaustive()
    }
}
