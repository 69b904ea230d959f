//! The textbook search: every pair of sets that some word reaches, breadth first.

use super::trail::{Origin, Trail};
use super::{Finding, Problem, Refutation, Sense};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Closure, Graph, Interner, Post, Rows, State, id};
use workbench_check::{Hint, Relation};

/// Two sets, by their numbers in an [`Interner`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    left: u32,
    right: u32,
}

/// The pairs reached so far, numbered in that order.
struct Reached {
    sets: Interner,
    pairs: Vec<Pair>,
    numbers: foldhash::HashMap<Pair, u32>,
    trail: Trail,
}

impl Reached {
    /// The number of a pair, which is added if it is new.
    fn number(&mut self, left: &[State], right: &[State], origin: Origin) -> u32 {
        let pair = Pair {
            left: self.sets.number(left),
            right: self.sets.number(right),
        };
        let new_number = id(self.pairs.len());
        let number = *self.numbers.entry(pair).or_insert(new_number);
        if number == new_number {
            self.pairs.push(pair);
            self.trail.push(origin);
        }
        number
    }

    fn set(&self, number: u32) -> &[State] {
        self.sets.sets.row(number as usize)
    }

    /// The pairs, with these hints.
    fn relation(&self, start: Vec<u32>, steps: Rows<Hint>) -> Relation {
        let members = |set: u32| self.set(set).iter().copied();
        Relation {
            reversed: false,
            left: self.pairs.iter().map(|pair| members(pair.left)).collect(),
            right: self.pairs.iter().map(|pair| members(pair.right)).collect(),
            start,
            steps,
        }
    }
}

/// Decides a problem that the empty word does not refute.
pub(super) fn search(problem: &Problem, budget: &Budget) -> Result<Finding> {
    let graph = &problem.graph;
    let mut reached = Reached {
        sets: Interner::new(graph.size()),
        pairs: Vec::new(),
        numbers: foldhash::HashMap::default(),
        trail: Trail::default(),
    };
    let (left_start, right_start) = problem.starts();
    let start = vec![reached.number(left_start, right_start, Origin::Start)];

    let mut closure = Closure::new(graph);
    let mut after_left = Post::new(problem.letters);
    let mut after_right = Post::new(problem.letters);
    let mut steps = Rows::default();
    let mut hints = Vec::new();
    while let Some(&sets) = reached.pairs.get(steps.len()) {
        let pair = steps.len();
        let bytes = reached.sets.bytes() + 64 * reached.pairs.len() + 8 * steps.items().len();
        budget.tick(pair)?;
        budget.allow(reached.pairs.len(), bytes)?;
        after_left.of(graph, closure.of(reached.set(sets.left)));
        after_right.of(graph, closure.of(reached.set(sets.right)));

        // A letter on which only the right side moves cannot refute an inclusion.
        let letters_of_both;
        let letters = if problem.sense == Sense::Subset || after_left.letters == after_right.letters
        {
            &after_left.letters
        } else {
            letters_of_both = after_left.letters_with(&after_right);
            &letters_of_both
        };
        for &letter in letters {
            let left = after_left.on(letter);
            let right = after_right.on(letter);
            if problem.is_refuted(left, right) {
                let word = reached.trail.word(pair, letter);
                let shortness = problem.wants_shortest().then(|| {
                    reached
                        .trail
                        .shortness(reached.relation(start, steps), word.len())
                });
                return Ok(Finding::Fails(Refutation { word, shortness }));
            }
            let successor = reached.number(left, right, Origin::Step { pair, letter });
            hints.push(Hint(letter, successor));
        }
        steps.push(hints.drain(..));
    }

    Ok(Finding::Holds(reached.relation(start, steps)))
}
