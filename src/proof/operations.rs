//! The automata that `docs/certificates.md` gives to the operations of format 2.
//!
//! They are no results. Witnesses refer to their states, so the numbering here follows that page,
//! and the checker builds its own. In all but the shuffle, the first operand's states come first.

use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, made_distinct, or_numbers, pair_name};
use crate::model::terms::{all_words, epsilon};
use crate::model::{Automaton, Edge, Graph, Letter, Nfa, State, state};

/// Some letters, strictly increasing, each with the word that is its image.
pub(crate) type Homomorphism = [(Letter, Vec<Letter>)];

/// About how many bytes a move takes while the engine and the checker each hold an automaton.
const BYTES_PER_MOVE: usize = 48;

/// Requires room for an automaton that has a state for each pair of states of `a` and `b`.
pub(crate) fn allow_pairs(a: &Nfa, b: &Nfa, budget: &Budget) -> Result<()> {
    let mut moves_of_b_on = vec![0_usize; b.alphabet.len()];
    for &Edge(letter, _) in b.graph.edges.items() {
        if letter != Letter::EPSILON {
            moves_of_b_on[letter.index()] += 1;
        }
    }
    let of_a = a.graph.edges.items().len().saturating_mul(b.size());
    let of_b = b.graph.edges.items().len().saturating_mul(a.size());
    let mut moves = of_a.saturating_add(of_b);
    for &Edge(letter, _) in a.graph.edges.items() {
        if letter != Letter::EPSILON {
            moves = moves.saturating_add(moves_of_b_on[letter.index()]);
        }
    }
    let states = a.size().saturating_mul(b.size());
    budget.allow(states, moves.saturating_mul(BYTES_PER_MOVE))
}

/// Requires room for an automaton that is as large as this many copies of `a`.
pub(crate) fn allow_copies(a: &Nfa, copies: usize, budget: &Budget) -> Result<()> {
    let moves = copies.saturating_mul(a.size() + a.graph.edges.items().len());
    let states = copies.saturating_mul(a.size());
    budget.allow(states, moves.saturating_mul(BYTES_PER_MOVE))
}

pub(crate) fn prefixes(a: &Nfa) -> Nfa {
    right_quotient(a, &all_words(&a.alphabet))
}

pub(crate) fn suffixes(a: &Nfa) -> Nfa {
    left_quotient(a, &all_words(&a.alphabet))
}

pub(crate) fn factors(a: &Nfa) -> Nfa {
    suffixes(&prefixes(a))
}

/// The states of `a`, which read the word, and then the pairs, which guess a word of `b` after it.
pub(crate) fn right_quotient(a: &Nfa, b: &Nfa) -> Nfa {
    let pairs = Pairs::after(a.size(), a, b);
    let mut moves = pairs.silent_moves();
    moves.extend(a.graph.moves());
    for p in a.graph.states() {
        moves.extend(b.graph.start.iter().map(|&q| epsilon(p, pairs.state(p, q))));
    }
    let accept = pairs.all(&a.graph.accept, &b.graph.accept);
    pairs.automaton(a.graph.start.clone(), accept, &moves)
}

/// The states of `a`, which read the word, and then the pairs, which guess a word of `b` before it.
pub(crate) fn left_quotient(a: &Nfa, b: &Nfa) -> Nfa {
    let pairs = Pairs::after(a.size(), a, b);
    let mut moves = pairs.silent_moves();
    moves.extend(a.graph.moves());
    for &q in &b.graph.accept {
        moves.extend(a.graph.states().map(|p| epsilon(pairs.state(p, q), p)));
    }
    let start = pairs.all(&a.graph.start, &b.graph.start);
    pairs.automaton(start, a.graph.accept.clone(), &moves)
}

/// All pairs, in which either part may move.
pub(crate) fn shuffle(a: &Nfa, b: &Nfa) -> Nfa {
    let pairs = Pairs::after(0, a, b);
    let mut moves = Vec::new();
    for (p, Edge(letter, next)) in a.graph.moves() {
        for q in b.graph.states() {
            moves.push((pairs.state(p, q), Edge(letter, pairs.state(next, q))));
        }
    }
    for (q, Edge(letter, next)) in b.graph.moves() {
        for p in a.graph.states() {
            moves.push((pairs.state(p, q), Edge(letter, pairs.state(p, next))));
        }
    }
    let start = pairs.all(&a.graph.start, &b.graph.start);
    let accept = pairs.all(&a.graph.accept, &b.graph.accept);
    pairs.automaton(start, accept, &moves)
}

/// The image of a letter. It is empty for ε, and for a letter that the map lacks.
pub(crate) fn image_of(map: &Homomorphism, letter: Letter) -> &[Letter] {
    match map.binary_search_by_key(&letter, |(own, _)| *own) {
        Ok(position) => &map[position].1,
        Err(_) => &[],
    }
}

/// The states of `a`, and then for each move a state after each letter of its image.
pub(crate) fn image(a: &Nfa, map: &Homomorphism) -> Nfa {
    let mut moves = Vec::new();
    let mut size = a.size();
    for (mut from, Edge(letter, to)) in a.graph.moves() {
        for &part in image_of(map, letter) {
            moves.push((from, Edge(part, state(size))));
            from = state(size);
            size += 1;
        }
        moves.push(epsilon(from, to));
    }
    with_more_states(a, size, &moves)
}

/// The number of copies of the operand's states in [`preimage`].
pub(crate) fn layers(map: &Homomorphism) -> usize {
    1 + map.iter().map(|(_, word)| word.len() + 1).sum::<usize>()
}

/// The states of `a`, and then a copy of them for each prefix of each image.
pub(crate) fn preimage(a: &Nfa, map: &Homomorphism) -> Nfa {
    let copy = |layer: usize, own: State| state(layer * a.size() + own.index());
    let mut moves = Vec::new();
    for p in a.graph.states() {
        for layer in 0..layers(map) {
            for &Edge(_, to) in a.graph.on(p, Letter::EPSILON) {
                moves.push(epsilon(copy(layer, p), copy(layer, to)));
            }
        }
        let mut layer = 1;
        for (letter, word) in map {
            moves.push(epsilon(p, copy(layer, p)));
            for &part in word {
                for &Edge(_, to) in a.graph.on(p, part) {
                    moves.push(epsilon(copy(layer, p), copy(layer + 1, to)));
                }
                layer += 1;
            }
            moves.push((copy(layer, p), Edge(*letter, p)));
            layer += 1;
        }
    }
    with_more_states(a, layers(map) * a.size(), &moves)
}

/// An automaton that starts and accepts where `a` does. Its further states are named by number.
fn with_more_states(a: &Nfa, size: usize, moves: &[(State, Edge)]) -> Nfa {
    let graph = Automaton::from_moves(size, a.graph.start.clone(), a.graph.accept.clone(), moves);
    let old = a.names.clone();
    let names = Names::later(move || {
        let mut names = old.all().to_vec();
        names.extend((names.len()..size).map(|number| format!("#{number}")));
        made_distinct(names)
    });
    Nfa::new(&a.alphabet, graph, names)
}

/// All pairs of a state of `a` and a state of `b`, numbered after the `first` states of `a`.
struct Pairs<'a> {
    first: usize,
    a: &'a Nfa,
    b: &'a Nfa,
}

impl<'a> Pairs<'a> {
    fn after(first: usize, a: &'a Nfa, b: &'a Nfa) -> Self {
        Self { first, a, b }
    }

    fn state(&self, p: State, q: State) -> State {
        state(self.first + p.index() * self.b.size() + q.index())
    }

    fn all(&self, firsts: &[State], seconds: &[State]) -> Vec<State> {
        let mut states = Vec::new();
        for &p in firsts {
            states.extend(seconds.iter().map(|&q| self.state(p, q)));
        }
        states
    }

    /// The moves of the product, each as an ε-move.
    fn silent_moves(&self) -> Vec<(State, Edge)> {
        let mut moves = Vec::new();
        for q in self.b.graph.states() {
            for (p, Edge(letter, next_p)) in self.a.graph.moves() {
                if letter == Letter::EPSILON {
                    moves.push(epsilon(self.state(p, q), self.state(next_p, q)));
                    continue;
                }
                for &Edge(_, next_q) in self.b.graph.on(q, letter) {
                    moves.push(epsilon(self.state(p, q), self.state(next_p, next_q)));
                }
            }
            for &Edge(_, next_q) in self.b.graph.on(q, Letter::EPSILON) {
                for p in self.a.graph.states() {
                    moves.push(epsilon(self.state(p, q), self.state(p, next_q)));
                }
            }
        }
        moves
    }

    fn automaton(&self, start: Vec<State>, accept: Vec<State>, moves: &[(State, Edge)]) -> Nfa {
        let first = self.first;
        let size = first + self.a.size() * self.b.size();
        let (of_a, of_b) = (self.a.names.clone(), self.b.names.clone());
        let names = Names::later(move || {
            let (of_a, of_b) = (of_a.all(), of_b.all());
            let pairs = of_a
                .iter()
                .flat_map(|p| of_b.iter().map(move |q| pair_name(p, q)));
            let names = of_a[..first].iter().cloned().chain(pairs);
            made_distinct(or_numbers(size, names))
        });
        let graph = Automaton::from_moves(size, start, accept, moves);
        Nfa::new(&self.a.alphabet, graph, names)
    }
}
