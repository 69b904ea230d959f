//! What the formats whose states are numbers have in common.

use super::Reading;
use super::lines::count_line_ends;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::names::Names;
use crate::model::{Builder, Letter, Nfa, State, state};
use crate::text::shortened;
use std::collections::BTreeMap;

#[inline]
pub(super) fn state_number(field: &str, help: &str) -> Result<u64> {
    field.parse().map_err(|_| {
        let field = shortened(field, 40);
        Error::input(format!("`{field}` is not a state number")).help(help)
    })
}

pub(super) struct Move<'a> {
    pub from: u64,
    /// An ε-move has no symbol.
    pub symbol: Option<&'a str>,
    pub to: u64,
}

/// An automaton whose states will be put in the order of their numbers.
///
/// Until then a *near* number, which is not far beyond the count of lines, is its own state. So a
/// file that uses all of 0, 1, 2 and so on needs no search and no renumbering. The *far* numbers get
/// the states after those, in the order in which they are met.
pub(super) struct Numbered {
    builder: Builder,
    /// For each near number, whether the file has mentioned it.
    is_mentioned: Vec<bool>,
    far: BTreeMap<u64, State>,
    /// Whether each state accepts, as the file says it. The last entry about a state decides.
    acceptance: Vec<(State, bool)>,
}

/// This leaves most ids for the far numbers.
const MOST_NEAR: usize = 1 << 28;

impl Numbered {
    pub fn new(reading: &Reading) -> Self {
        let lines = count_line_ends(reading.text) + 1;
        let mut builder = Builder::new(None);
        builder.expect_moves(lines, &reading.budget);
        Self {
            builder,
            is_mentioned: vec![false; lines.saturating_mul(2).min(MOST_NEAR)],
            far: BTreeMap::new(),
            acceptance: Vec::new(),
        }
    }

    /// The state of this number, which exists from now on even if nothing else mentions it.
    #[inline]
    pub fn mention(&mut self, number: u64) -> State {
        if let Ok(near) = usize::try_from(number)
            && let Some(is_mentioned) = self.is_mentioned.get_mut(near)
        {
            *is_mentioned = true;
            return state(near);
        }
        self.mention_far(number)
    }

    fn mention_far(&mut self, number: u64) -> State {
        let next = state(self.is_mentioned.len() + self.far.len());
        *self.far.entry(number).or_insert(next)
    }

    pub fn set_accepting(&mut self, number: u64, accepts: bool) {
        let state = self.mention(number);
        self.acceptance.push((state, accepts));
    }

    #[inline]
    pub fn add_move(&mut self, Move { from, symbol, to }: Move) -> Result<()> {
        let from = self.mention(from);
        let to = self.mention(to);
        let letter = match symbol {
            Some(symbol) => self.builder.letter(symbol)?,
            None => Letter::EPSILON,
        };
        self.builder.edge(from, letter, to);
        Ok(())
    }

    pub fn finish(mut self, start: u64, budget: &Budget) -> Result<Nfa> {
        let start = self.mention(start);
        self.builder.start = vec![start];
        self.builder.accept = self.accepting_states();

        let size = self.far.len() + self.is_mentioned.iter().filter(|&&is| is).count();
        let has_no_gap = self.far.is_empty() && !self.is_mentioned[..size].contains(&false);
        let names = if has_no_gap {
            Names::numbers(size)
        } else {
            let numbers = self.close_gaps();
            Names::later(move || numbers.iter().map(u64::to_string).collect())
        };
        self.builder.finish_with_states(size, names, budget)
    }

    fn accepting_states(&self) -> Vec<State> {
        let mut accepts = vec![false; self.is_mentioned.len() + self.far.len()];
        for &(state, verdict) in &self.acceptance {
            accepts[state.index()] = verdict;
        }
        let listed = self.acceptance.iter().map(|&(state, _)| state);
        listed.filter(|state| accepts[state.index()]).collect()
    }

    /// Replaces each state by the rank of its number, and gives the numbers in order.
    fn close_gaps(&mut self) -> Vec<u64> {
        let near = (0..self.is_mentioned.len()).filter(|&number| self.is_mentioned[number]);
        let near = near.map(|number| (number as u64, state(number)));
        let far = self.far.iter().map(|(&number, &state)| (number, state));

        let mut ranks = vec![State(0); self.is_mentioned.len() + self.far.len()];
        let mut numbers = Vec::new();
        for (number, old) in near.chain(far) {
            ranks[old.index()] = state(numbers.len());
            numbers.push(number);
        }
        let builder = &mut self.builder;
        builder.renumber_edges(|old| ranks[old.index()]);
        for marked in builder.start.iter_mut().chain(&mut builder.accept) {
            *marked = ranks[marked.index()];
        }
        numbers
    }
}
