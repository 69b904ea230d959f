//! Intersection, by the product construction: both automata run at once, so a state is a pair. Both
//! move on a letter, and either may take an ε-move alone. A pair accepts if both of its states do.
//!
//! The witness is the pair that each state stands for. From it the checker confirms that the runs of
//! the result are exactly the pairs of runs of the operands on one word.

use super::outcome::{Assertion, Evidence, Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, or_numbers, pair_name};
use crate::model::{Automaton, Edge, Graph, Letter, Nfa, Rows, State, state};
use foldhash::HashMap;
use workbench_check::Witness;

pub(super) fn intersect(a: &Input, b: &Input, budget: &Budget) -> Result<Outcome> {
    let Product { graph, pairs } = product(&a.nfa, &b.nfa, budget)?;
    let names = pair_names(a.nfa.clone(), b.nfa.clone(), pairs.clone());
    let evidence = Evidence {
        assertion: Assertion::ResultIsIntersection(a.term(), b.term()),
        witness: Witness::Product(pairs),
    };
    Ok(Outcome::new(
        Nfa::new(&a.nfa.alphabet, graph, names),
        evidence,
    ))
}

/// The reachable part of a product, and the pair that each of its states stands for.
pub(super) struct Product {
    graph: Automaton,
    pub pairs: Vec<(State, State)>,
}

/// The pairs of states met so far, numbered as they came.
struct Numbering {
    pairs: Vec<(State, State)>,
    numbers: Numbers,
}

/// Where the number of a pair is looked up.
enum Numbers {
    /// A table with a row for each p and a column for each q. It is faster than hashing.
    Table { cells: Vec<State>, columns: usize },
    /// Only the pairs that have been met, for operands whose table would be too large.
    Hashed(HashMap<(State, State), State>),
}

/// The most cells in a table of all pairs.
const MOST_CELLS: usize = 1 << 21;

/// The content of a cell whose pair has not been met.
const NOT_MET: State = State(u32::MAX);

impl Numbering {
    fn new(a: &Nfa, b: &Nfa) -> Self {
        let cells = a.size().saturating_mul(b.size());
        let numbers = if cells <= MOST_CELLS {
            Numbers::Table {
                cells: vec![NOT_MET; cells],
                columns: b.size(),
            }
        } else {
            Numbers::Hashed(HashMap::default())
        };
        Self {
            pairs: Vec::new(),
            numbers,
        }
    }

    /// The state for the pair (p, q), which is added if it is new.
    #[inline]
    fn state_for(&mut self, p: State, q: State) -> State {
        let number = match &mut self.numbers {
            Numbers::Table { cells, columns } => &mut cells[p.index() * *columns + q.index()],
            Numbers::Hashed(numbers) => numbers.entry((p, q)).or_insert(NOT_MET),
        };
        if *number == NOT_MET {
            *number = state(self.pairs.len());
            self.pairs.push((p, q));
        }
        *number
    }
}

pub(super) fn product(a: &Nfa, b: &Nfa, budget: &Budget) -> Result<Product> {
    budget.allow(a.graph.start.len().saturating_mul(b.graph.start.len()), 0)?;
    let mut met = Numbering::new(a, b);
    let mut start = Vec::new();
    for &p in &a.graph.start {
        for &q in &b.graph.start {
            start.push(met.state_for(p, q));
        }
    }

    let accepts_in_a = a.graph.flags(&a.graph.accept);
    let accepts_in_b = b.graph.flags(&b.graph.accept);
    let mut accept = Vec::new();
    let mut edges = Rows::default();
    let mut row = Vec::new();
    while let Some(&(p, q)) = met.pairs.get(edges.len()) {
        budget.tick(edges.len())?;
        if accepts_in_a[p.index()] && accepts_in_b[q.index()] {
            accept.push(state(edges.len()));
        }
        // Both rows are in the order of their letters, so one pass along each finds the common ones.
        let mut rest_of_q = b.graph.row(q);
        for &Edge(letter, next_p) in a.graph.row(p) {
            if letter == Letter::EPSILON {
                row.push(Edge(letter, met.state_for(next_p, q)));
            } else {
                rest_of_q = from_letter(rest_of_q, letter);
                for &Edge(_, next_q) in rest_of_q.iter().take_while(|edge| edge.0 == letter) {
                    row.push(Edge(letter, met.state_for(next_p, next_q)));
                }
            }
            let states = met.pairs.len();
            budget.allow(states, 40 * states + 8 * (edges.items().len() + row.len()))?;
        }
        for &Edge(_, next_q) in from_letter(rest_of_q, Letter::EPSILON) {
            row.push(Edge(Letter::EPSILON, met.state_for(p, next_q)));
        }
        row.sort_unstable();
        row.dedup();
        edges.push(row.drain(..));
    }
    Ok(Product {
        graph: Automaton {
            start,
            accept,
            edges,
        },
        pairs: met.pairs,
    })
}

/// A row without its edges on the letters before this one.
#[inline]
fn from_letter(row: &[Edge], letter: Letter) -> &[Edge] {
    // The next letter is mostly at the front already, or just behind it.
    match row {
        [first, ..] if first.0 >= letter => row,
        [_, second, ..] if second.0 >= letter => &row[1..],
        _ => &row[row.partition_point(|edge| edge.0 < letter)..],
    }
}

/// The name of each pair: `(p,q)`.
fn pair_names(a: Nfa, b: Nfa, pairs: Vec<(State, State)>) -> Names {
    Names::later(move || {
        let name = |&(p, q): &(State, State)| pair_name(a.name(p), b.name(q));
        or_numbers(pairs.len(), pairs.iter().map(name))
    })
}
