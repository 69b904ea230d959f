//! The one kind of automaton that the rules see.

use crate::rejection::{Obligation, Outcome, at, at_mut, bad_index, fits, reject, require};
use crate::{Automaton, Edge, Letter, Rows, State};
use std::borrow::Cow;

/// An automaton over the statement's alphabet, which may have ε-moves and many start states.
///
/// Every state and letter in a graph is in range. Every state has a *row* of edges, which is sorted
/// by letter and then by target, so that the ε-moves come last.
pub(crate) struct Graph<'a> {
    pub alphabet: &'a [String],
    pub start: Vec<State>,
    /// For each state, whether it accepts.
    pub accepting: Vec<bool>,
    pub edges: Cow<'a, Rows<Edge>>,
    /// The state names of each operand that is a part of the graph. They serve only for messages.
    pub names: Vec<StateNames<'a>>,
}

/// The names of consecutive states, of which the lowest has the number `first`.
pub(crate) struct StateNames<'a> {
    pub first: usize,
    pub names: &'a [String],
}

/// An edge together with the state that it leaves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Move {
    pub from: State,
    pub letter: Letter,
    pub to: State,
}

impl Move {
    pub fn epsilon(from: State, to: State) -> Self {
        let letter = Letter::EPSILON;
        Self { from, letter, to }
    }
}

impl<'a> Graph<'a> {
    /// A graph of `size` states, from moves in any order. A move that is given twice is kept once.
    pub fn new(
        alphabet: &'a [String],
        size: usize,
        start: Vec<State>,
        accept: &[State],
        mut moves: Vec<Move>,
    ) -> Outcome<Self> {
        // Grouping keeps this order within each row.
        moves.sort_unstable_by_key(|step| (step.letter, step.to, step.from));
        moves.dedup();
        let entries = moves
            .iter()
            .map(|step| (step.from.index(), Edge(step.letter, step.to)));
        Ok(Self {
            alphabet,
            start,
            accepting: flags(size, accept)?,
            edges: Cow::Owned(Rows::all_grouped(size, entries)?),
            names: Vec::new(),
        })
    }

    /// A well-formed automaton whose letters are positions in `alphabet`. Its edges are not copied.
    pub fn borrowing(alphabet: &'a [String], automaton: &'a Automaton) -> Outcome<Self> {
        Ok(Self {
            alphabet,
            start: automaton.start.clone(),
            accepting: flags(automaton.edges.len(), &automaton.accept)?,
            edges: Cow::Borrowed(&automaton.edges),
            names: Vec::new(),
        })
    }

    /// The number of states.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// The edges that leave a state.
    #[inline]
    pub fn row(&self, state: State) -> Outcome<&[Edge]> {
        self.edges.at(state.index())
    }

    /// Every state with its row, in order.
    pub fn rows(&self) -> impl Iterator<Item = (State, &[Edge])> {
        (0..).map(State).zip(self.edges.iter())
    }

    /// Every move, in the order of the rows.
    pub fn moves(&self) -> Vec<Move> {
        let mut moves = Vec::with_capacity(self.edges.items().len());
        for (from, row) in self.rows() {
            for &Edge(letter, to) in row {
                moves.push(Move { from, letter, to });
            }
        }
        moves
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> Outcome<bool> {
        at(&self.accepting, state.index()).copied()
    }

    #[inline]
    pub fn any_accepting(&self, states: &[State]) -> Outcome<bool> {
        for &state in states {
            if self.is_accepting(state)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The accepting states, in order.
    pub fn accepting_states(&self) -> Vec<State> {
        let states = (0..).map(State).zip(&self.accepting);
        states
            .filter_map(|(state, accepts)| accepts.then_some(state))
            .collect()
    }

    /// The same states with every move turned round, and start and accepting states swapped.
    /// Its language holds the reverse of each word.
    pub fn reversed(self) -> Outcome<Self> {
        let mut moves = self.moves();
        for step in &mut moves {
            std::mem::swap(&mut step.from, &mut step.to);
        }
        let start = self.accepting_states();
        let mut reversed = Self::new(self.alphabet, self.size(), start, &self.start, moves)?;
        reversed.names = self.names;
        Ok(reversed)
    }

    /// Both graphs side by side, with the states of `other` numbered after those of `self`.
    /// Its language is the union of theirs.
    pub fn beside(mut self, other: &Self) -> Outcome<Self> {
        let first = state_number(self.size())?;
        // A term has little more than 4 × `MOST` states, so the sum fits.
        let shifted = |state: State| State(first.0 + state.0);

        let edges = self.edges.to_mut();
        for row in other.edges.iter() {
            edges.push(row.iter().map(|&Edge(a, to)| Edge(a, shifted(to))));
        }
        self.start.extend(other.start.iter().copied().map(shifted));
        self.accepting.extend(&other.accepting);
        for operand in &other.names {
            self.names.push(StateNames {
                first: first.index() + operand.first,
                names: operand.names,
            });
        }
        Ok(self)
    }

    /// Requires that a witness mentions only states of this graph.
    pub fn require_states(&self, states: &[State]) -> Outcome {
        let size = self.size();
        let in_range = states.iter().all(|state| state.index() < size);
        fits(in_range, "a state is out of range")
    }

    /// Requires that a witness or claim mentions only letters of the alphabet. ε is not a letter.
    #[inline]
    pub fn require_letters(&self, letters: &[Letter]) -> Outcome {
        let size = self.alphabet.len();
        let in_range = letters.iter().all(|letter| letter.index() < size);
        fits(in_range, "a letter is out of range")
    }

    /// Requires a DFA: one start state, no ε-move, and no two moves from one state on one letter.
    /// Returns the start state.
    pub fn require_deterministic(&self) -> Outcome<State> {
        let &[start] = self.start.as_slice() else {
            let starts = self.start.len();
            let detail = format!("a DFA has one start state, and this has {starts}");
            return Err(reject(Obligation::Shape, detail));
        };
        for (state, row) in self.rows() {
            let no_epsilon = row.last().is_none_or(|&Edge(a, _)| a != Letter::EPSILON);
            let letters_differ = row.is_sorted_by(|Edge(a, _), Edge(b, _)| a < b);
            require(no_epsilon && letters_differ, Obligation::Shape, || {
                let state = self.show(&[state]);
                format!("{state} has an ε-move or two moves on one letter")
            })?;
        }
        Ok(start)
    }
}

/// The targets of a sorted row's moves on one letter, or on ε.
#[inline]
pub(crate) fn targets(row: &[Edge], letter: Letter) -> impl Iterator<Item = State> {
    let earlier = row.partition_point(|&Edge(a, _)| a < letter);
    row.iter()
        .skip(earlier)
        .take_while(move |&&Edge(a, _)| a == letter)
        .map(|&Edge(_, to)| to)
}

/// The state with this number.
#[inline]
pub(crate) fn state_number(number: usize) -> Outcome<State> {
    u32::try_from(number).map(State).map_err(|_| bad_index())
}

/// For each of `size` states, whether it is one of `states`.
pub(crate) fn flags(size: usize, states: &[State]) -> Outcome<Vec<bool>> {
    let mut flags = vec![false; size];
    for state in states {
        *at_mut(&mut flags, state.index())? = true;
    }
    Ok(flags)
}
