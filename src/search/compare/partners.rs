//! A shortcut for finding hints, where the pairs match states one to one.
//!
//! In Thompson's construction and many others, each pair is one state of each automaton, which are
//! *partners*. If a letter leads to two sets whose members are each other's partners, then the
//! members' own pairs are the hints. That needs no search, and no closure of the two sets.

use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Closure, Graph, Marks, Nfa, Post, Rows, State, id};
use workbench_check::{Hint, Relation};

/// With more hints than this for each pair and letter, a search may well find far fewer.
const MOST_HINTS_ON_AVERAGE: usize = 8;

/// The pairs as a witness for equality or inclusion, unless the shortcut does not suit them. The
/// states of `rights` are numbered after those of `a`.
pub(super) fn relation(
    a: &Nfa,
    b: &Nfa,
    lefts: &Rows<State>,
    rights: &Rows<State>,
    budget: &Budget,
) -> Result<Option<Relation>> {
    let Some(mut partners) = Partners::new(a, b, lefts, rights) else {
        return Ok(None);
    };
    let Some(start) = partners.hints(&a.graph.start, &b.graph.start) else {
        return Ok(None);
    };
    let start = start.to_vec();

    let letters = a.alphabet.len();
    let most_hints = MOST_HINTS_ON_AVERAGE * letters * lefts.len();
    let (mut left_closure, mut right_closure) = (Closure::new(&a.graph), Closure::new(&b.graph));
    let (mut after_left, mut after_right) = (Post::new(letters), Post::new(letters));
    let mut steps = Rows::default();
    let mut row = Vec::new();
    for pair in 0..lefts.len() {
        budget.tick(pair)?;
        budget.allow(0, 8 * steps.items().len())?;
        after_left.of(&a.graph, left_closure.of(lefts.row(pair)));
        after_right.of(&b.graph, right_closure.of(&[partners.rights[pair]]));
        if after_left.letters != after_right.letters || steps.items().len() > most_hints {
            return Ok(None);
        }
        for &letter in &after_left.letters {
            let Some(hints) = partners.hints(after_left.on(letter), after_right.on(letter)) else {
                return Ok(None);
            };
            row.extend(hints.iter().map(|&pair| Hint(letter, pair)));
        }
        steps.push(row.drain(..));
    }
    Ok(Some(Relation {
        reversed: false,
        left: lefts.clone(),
        right: rights.clone(),
        start,
        steps,
    }))
}

struct Partners {
    /// For each state of the left automaton, a pair that has it.
    pair_of: Vec<Option<u32>>,
    /// The right state of each pair, numbered as in its own automaton.
    rights: Vec<State>,
    reached: Marks,
    matched: Marks,
    hints: Vec<u32>,
}

impl Partners {
    /// There are no partners unless each side of each pair is one state.
    fn new(a: &Nfa, b: &Nfa, lefts: &Rows<State>, rights: &Rows<State>) -> Option<Self> {
        let mut pair_of = vec![None; a.graph.size()];
        let mut right_states = Vec::with_capacity(rights.len());
        for (left, right) in lefts.iter().zip(rights.iter()) {
            let (&[left], &[right]) = (left, right) else {
                return None;
            };
            pair_of[left.index()] = Some(id(right_states.len()));
            right_states.push(State(right.0 - id(a.size())));
        }
        Some(Self {
            pair_of,
            rights: right_states,
            reached: Marks::new(b.size()),
            matched: Marks::new(b.size()),
            hints: Vec::new(),
        })
    }

    /// The pairs of the states of `left`, if the partners of those states are exactly `right`.
    fn hints(&mut self, left: &[State], right: &[State]) -> Option<&[u32]> {
        self.reached.clear();
        for &state in right {
            self.reached.insert(state);
        }
        self.matched.clear();
        self.hints.clear();
        for state in left {
            let pair = self.pair_of[state.index()]?;
            let partner = self.rights[pair as usize];
            if !self.reached.contains(partner) {
                return None;
            }
            self.matched.insert(partner);
            self.hints.push(pair);
        }
        self.hints.sort_unstable();
        self.hints.dedup();
        self.matched.contains_all(right).then_some(&self.hints)
    }
}
