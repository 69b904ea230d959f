//! Union, concatenation and star, with ε-moves or directly as a DFA (see `z_table`).
//!
//! With ε-moves, copies of the operands stand between a new start state `s` and a new accepting
//! state `f`. The three constructions differ only in the ε-moves that join them.
//!
//! Each old state accepts in the result what it accepts in the checker's automaton for the term.
//! So the witness pairs each state with its copy, and the term's start states with `s`.

use super::KleeneMethod;
use super::bisimulation::{SetPair, by_copies};
use super::outcome::{Input, Outcome};
use super::z_table::z_table;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, made_distinct};
use crate::model::terms::{self, epsilon};
use crate::model::{Automaton, Edge, Graph, Nfa, State, id, state};
use workbench_check::Term;

/// A word of A or a word of B: `s` leads into both, and both lead to `f`.
pub(super) fn union(
    a: &Input,
    b: &Input,
    method: KleeneMethod,
    budget: &Budget,
) -> Result<Outcome> {
    let goal = Goal {
        term: Term::Union(a.index, b.index),
        meaning: terms::union(&a.nfa, &b.nfa),
        operand_states: a.nfa.size() + b.nfa.size(),
    };
    match method {
        KleeneMethod::Direct => goal.by_z_table(budget),
        KleeneMethod::Epsilon => {
            let mut frame = Frame::new(goal);
            let a = frame.copy(&a.nfa);
            let b = frame.copy(&b.nfa);
            frame.enter(&a);
            frame.enter(&b);
            frame.leave(&a);
            frame.leave(&b);
            frame.finish(budget)
        }
    }
}

/// A word of A and then a word of B: `s` leads into A, A into B, and B to `f`.
pub(super) fn concat(
    a: &Input,
    b: &Input,
    method: KleeneMethod,
    budget: &Budget,
) -> Result<Outcome> {
    let goal = Goal {
        term: Term::Concat(a.index, b.index),
        meaning: terms::concat(&a.nfa, &b.nfa),
        operand_states: a.nfa.size() + b.nfa.size(),
    };
    match method {
        KleeneMethod::Direct => goal.by_z_table(budget),
        KleeneMethod::Epsilon => {
            let mut frame = Frame::new(goal);
            let a = frame.copy(&a.nfa);
            let b = frame.copy(&b.nfa);
            frame.enter(&a);
            frame.link(&a, &b, budget)?;
            frame.leave(&b);
            frame.finish(budget)
        }
    }
}

/// Any number of words of A: `s` leads into A and straight to `f`, and A into itself and to `f`.
pub(super) fn star(a: &Input, method: KleeneMethod, budget: &Budget) -> Result<Outcome> {
    let goal = Goal {
        term: Term::Star(a.index),
        meaning: terms::star(&a.nfa),
        operand_states: a.nfa.size(),
    };
    match method {
        KleeneMethod::Direct => goal.by_z_table(budget),
        KleeneMethod::Epsilon => {
            let mut frame = Frame::new(goal);
            let a = frame.copy(&a.nfa);
            frame.enter(&a);
            frame.link(&a, &a, budget)?;
            frame.leave(&a);
            frame.accept_empty_word();
            frame.finish(budget)
        }
    }
}

/// The term that the result must equal.
struct Goal {
    term: Term,
    /// The checker's automaton for the term. It begins with the states of the operands.
    meaning: Nfa,
    /// How many states the operands have in all.
    operand_states: usize,
}

impl Goal {
    fn by_z_table(self, budget: &Budget) -> Result<Outcome> {
        let table = z_table(&self.meaning, self.operand_states, budget)?;
        Ok(table.equal_to(self.term))
    }
}

/// The new start state `s`, which comes first.
const START: State = State(0);

/// A result in the making: `s`, then the copies of the operands, then `f`.
struct Frame {
    goal: Goal,
    /// The new accepting state `f`.
    end: State,
    /// The number that the first state of the next copy will have.
    next_state: u32,
    moves: Vec<(State, Edge)>,
}

/// The states at which the copy of an operand used to start and to accept.
struct Part {
    start: Vec<State>,
    accept: Vec<State>,
}

impl Frame {
    fn new(goal: Goal) -> Self {
        Self {
            end: state(goal.operand_states + 1),
            goal,
            next_state: 1,
            moves: Vec::new(),
        }
    }

    /// Adds a copy of an operand, which nothing leads into or out of yet.
    fn copy(&mut self, operand: &Nfa) -> Part {
        let offset = self.next_state;
        self.next_state += id(operand.size());
        let copied = |old: State| State(old.0 + offset);
        for (from, Edge(letter, to)) in operand.graph.moves() {
            self.moves.push((copied(from), Edge(letter, copied(to))));
        }
        Part {
            start: operand.graph.start.iter().copied().map(copied).collect(),
            accept: operand.graph.accept.iter().copied().map(copied).collect(),
        }
    }

    /// Adds ε-moves from `s` to the part's start states.
    fn enter(&mut self, part: &Part) {
        self.moves
            .extend(part.start.iter().map(|&to| epsilon(START, to)));
    }

    /// Adds ε-moves from the part's accepting states to `f`.
    fn leave(&mut self, part: &Part) {
        self.moves
            .extend(part.accept.iter().map(|&from| epsilon(from, self.end)));
    }

    /// Adds ε-moves from each accepting state of `first` to each start state of `second`.
    fn link(&mut self, first: &Part, second: &Part, budget: &Budget) -> Result<()> {
        budget.allow(
            0,
            first.accept.len().saturating_mul(32 * second.start.len()),
        )?;
        for &from in &first.accept {
            self.moves
                .extend(second.start.iter().map(|&to| epsilon(from, to)));
        }
        Ok(())
    }

    /// Adds an ε-move from `s` to `f`.
    fn accept_empty_word(&mut self) {
        self.moves.push(epsilon(START, self.end));
    }

    fn finish(self, budget: &Budget) -> Result<Outcome> {
        let Goal {
            term,
            meaning,
            operand_states,
        } = self.goal;
        let graph =
            Automaton::from_moves(operand_states + 2, vec![START], vec![self.end], &self.moves);
        let old_names = meaning.names.clone();
        let names = Names::later(move || framed_names(&old_names.all()[..operand_states]));
        let result = Nfa::new(&meaning.alphabet, graph, names);

        let starts = SetPair {
            source: meaning.graph.start.clone(),
            result: vec![START],
        };
        let copies = (0..operand_states).map(|old| SetPair::of_states(state(old), state(old + 1)));
        by_copies(
            term,
            &meaning,
            result,
            [starts].into_iter().chain(copies),
            budget,
        )
    }
}

/// `s`, the old names, and `f`. If an old state is called `s` or `f`, the new one gets a prime.
fn framed_names(old: &[String]) -> Vec<String> {
    let mut names = made_distinct([old, &["s".into(), "f".into()]].concat());
    let start = names.remove(old.len());
    names.insert(0, start);
    names
}
