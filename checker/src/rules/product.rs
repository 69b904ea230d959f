//! The rule `product`: an automaton whose states stand for pairs of states.
//!
//! The *product* of two automata has their pairs of states as its states. On a letter both parts of
//! a pair move, and on ε either moves alone. It accepts the intersection of the two languages.
//!
//! The witness gives the pair that each state of the result stands for. The obligations are:
//!
//! - **start**: the start states stand for exactly the pairs of start states;
//! - **accept**: a state accepts exactly if both parts of its pair do;
//! - **step**: the moves of a state, with each target read as its pair, are exactly the moves of
//!   its pair in the product.
//!
//! These make "stands for" a bisimulation between the result and the product, so the two accept the
//! same words.

use crate::graph::{Graph, state_number, targets};
use crate::parallel::Workers;
use crate::rejection::{Obligation, Outcome, at, at_mut, fits, reject, require};
use crate::stop::INTERVAL;
use crate::{Edge, Letter, State};

/// A state of the first operand, and a state of the second.
type Pair = (State, State);

/// Proves that the language of `result` is the intersection of those of `a` and `b`.
pub(crate) fn product(
    result: &Graph,
    a: &Graph,
    b: &Graph,
    pairs: &[Pair],
    workers: &Workers,
) -> Outcome {
    let one_each = pairs.len() == result.size();
    fits(one_each, "there is not one pair for each state")?;
    for &(p, q) in pairs {
        a.require_states(&[p])?;
        b.require_states(&[q])?;
    }
    let pair_of = |state: State| at(pairs, state.index()).copied();
    let show_pair = |(p, q): Pair| format!("({}, {})", a.show(&[p]), b.show(&[q]));

    let mut starts = Found::default();
    for &state in &result.start {
        starts.items.push(pair_of(state)?);
    }
    let with_each_start_of_b = |&p| b.start.iter().map(move |&q| (p, q));
    let expected = a.start.iter().flat_map(with_each_start_of_b);
    let starts_agree = starts.in_only_one(expected)?.is_none();
    require(starts_agree, Obligation::Start, || {
        "the start states do not stand for exactly the pairs of start states".into()
    })?;

    workers.for_all(result.size(), INTERVAL, Found::default, |moves, state| {
        let state = state_number(state)?;
        let pair @ (p, q) = pair_of(state)?;
        let pair_accepts = a.is_accepting(p)? && b.is_accepting(q)?;
        let agrees = result.is_accepting(state)? == pair_accepts;
        require(agrees, Obligation::Accept, || {
            let state = result.show(&[state]);
            format!("{state} and its pair {} disagree", show_pair(pair))
        })?;

        moves.items.clear();
        for &Edge(letter, to) in result.row(state)? {
            moves.items.push((letter, pair_of(to)?));
        }
        let expected = moves_of_pair(pair, a.row(p)?, b.row(q)?);
        if let Some((letter, to)) = moves.in_only_one(expected)? {
            let state = result.show(&[state]);
            let pair = show_pair(pair);
            let letter = result.spell(&[letter]);
            let to = show_pair(to);
            let detail =
                format!("only one of {state} and its pair {pair} moves on {letter} to {to}");
            return Err(reject(Obligation::Step, detail));
        }
        Ok(())
    })
}

/// The moves of (`p`, `q`) in the product, given the edges that leave `p` and `q`.
fn moves_of_pair(
    (p, q): Pair,
    row_of_p: &[Edge],
    row_of_q: &[Edge],
) -> impl Iterator<Item = (Letter, Pair)> {
    const EPSILON: Letter = Letter::EPSILON;
    let on_letters = row_of_p.iter().filter(|&&Edge(a, _)| a != EPSILON);
    let both_move = on_letters.flat_map(move |&Edge(letter, next_p)| {
        targets(row_of_q, letter).map(move |next_q| (letter, (next_p, next_q)))
    });
    let p_moves = targets(row_of_p, EPSILON).map(move |next_p| (EPSILON, (next_p, q)));
    let q_moves = targets(row_of_q, EPSILON).map(move |next_q| (EPSILON, (p, next_q)));
    both_move.chain(p_moves).chain(q_moves)
}

/// The starts or the moves that the result has. A thread uses one list for all its states.
#[derive(Default)]
struct Found<T> {
    items: Vec<T>,
    /// For each item, whether the product has it too.
    is_expected: Vec<bool>,
}

impl<T: Ord + Copy> Found<T> {
    /// An item that is only found or only expected, or `None` if the two sets are equal.
    ///
    /// `expected` may be far larger than the certificate, so it is never stored, and it is read only
    /// up to its first item that was not found.
    fn in_only_one(&mut self, expected: impl Iterator<Item = T>) -> Outcome<Option<T>> {
        self.items.sort_unstable();
        self.items.dedup();
        self.is_expected.clear();
        self.is_expected.resize(self.items.len(), false);
        for item in expected {
            match self.items.binary_search(&item) {
                Ok(position) => *at_mut(&mut self.is_expected, position)? = true,
                Err(_) => return Ok(Some(item)),
            }
        }
        match self.is_expected.iter().position(|&expected| !expected) {
            Some(position) => Ok(Some(*at(&self.items, position)?)),
            None => Ok(None),
        }
    }
}
