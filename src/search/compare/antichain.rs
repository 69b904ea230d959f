//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin, CAV 2006), breadth first.
//!
//! L(p) ⊆ L(Y) follows from L(p) ⊆ L(Y′) for any Y′ ⊆ Y. An earlier pair that has p on its left and
//! such a Y′ on its right is said to *cover* p. Of the states X that a word reaches on the left,
//! only those that no pair covers go on. They go on together, so that the successors of Y are
//! computed once. Only earlier words ever stand in for later ones, which keeps the first
//! refutation the least. Equality is both inclusions in one worklist.

use super::race::{Meter, Search};
use super::trail::{Origin, Trail};
use super::{Finding, Problem, Refutation, Sense};
use crate::error::Result;
use crate::model::{Closure, Graph, Interner, Letter, Marks, Post, Rows, State, id};
use workbench_check::{Hint, Relation};

/// The search, for a problem that the empty word does not refute.
pub(super) struct Antichains<'a> {
    problem: &'a Problem<'a>,
    pairs: Pairs<'a>,
    /// The hints for the start states.
    start: Vec<u32>,
    /// The hints of each explored pair. The later pairs are the worklist.
    steps: Rows<Hint>,
    /// The least refuting word so far, in the direction of the search.
    refuted_by: Option<Vec<Letter>>,
    after_left: Post,
    after_right: Post,
    /// The hints of the pair that is being explored.
    row: Vec<Hint>,
}

impl Search for Antichains<'_> {
    fn step(&mut self, meter: &mut Meter) -> Result<Option<Finding>> {
        if !self.is_decided() {
            self.explore_next(meter)?;
            return Ok(None);
        }
        let finding = match self.refuted_by.take() {
            Some(word) => Finding::Fails(self.refutation(word)),
            None => Finding::Holds(self.take_relation()),
        };
        Ok(Some(finding))
    }
}

impl<'a> Antichains<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let mut pairs = Pairs::new(problem);
        let (left, right) = problem.starts();
        let mut start = pairs.cover(left, right, Origin::Start).to_vec();
        if problem.sense == Sense::Equal {
            start.extend(pairs.cover(right, left, Origin::Start));
        }
        Self {
            problem,
            pairs,
            start,
            steps: Rows::default(),
            refuted_by: None,
            after_left: Post::new(problem.letters),
            after_right: Post::new(problem.letters),
            row: Vec::new(),
        }
    }

    fn is_decided(&self) -> bool {
        let next = self.steps.len();
        if next == self.pairs.len() {
            return true;
        }
        let Some(word) = &self.refuted_by else {
            return false;
        };
        // The other inclusion may yet be refuted by an earlier word of the same length.
        let may_improve = self.problem.sense == Sense::Equal
            && self.problem.wants_shortest()
            && !self.problem.is_reversed()
            && self.pairs.trail.depth(next) < word.len();
        !may_improve
    }

    /// Follows every letter from the next pair, until one leads to a refutation.
    fn explore_next(&mut self, meter: &mut Meter) -> Result<()> {
        let problem = self.problem;
        let pairs = &mut self.pairs;
        let bytes =
            pairs.sets.bytes() + 24 * pairs.left.items().len() + 8 * self.steps.items().len();
        meter.count(std::mem::take(&mut pairs.work))?;
        meter.allow(pairs.len(), bytes)?;

        let pair = self.steps.len();
        let left = pairs.left.row(pair);
        let right = pairs.sets.sets.row(pairs.right[pair] as usize);
        pairs.work += self.after_left.of(&problem.graph, pairs.closure.of(left));
        pairs.work += self.after_right.of(&problem.graph, pairs.closure.of(right));
        for &letter in &self.after_left.letters {
            let left = self.after_left.on(letter);
            let right = self.after_right.on(letter);
            if problem.any_accepts(left) && !problem.any_accepts(right) {
                let word = pairs.trail.word(pair, letter);
                if self.refuted_by.as_ref().is_none_or(|least| word < *least) {
                    self.refuted_by = Some(word);
                }
                break;
            }
            let hints = pairs.cover(left, right, Origin::Step { pair, letter });
            self.row
                .extend(hints.iter().map(|&hinted| Hint(letter, hinted)));
        }
        self.steps.push(self.row.drain(..));
        Ok(())
    }

    fn refutation(&mut self, word: Vec<Letter>) -> Refutation {
        let sides_of = |pair| self.pairs.sides(pair);
        let trail = &self.pairs.trail;
        let word = trail.refutation(self.problem, word, Sense::Subset, sides_of);
        let shortness = self.problem.wants_shortest().then(|| {
            let so_far = self.take_relation();
            self.pairs.trail.shortness(so_far, word.len())
        });
        Refutation { word, shortness }
    }

    fn take_relation(&mut self) -> Relation {
        let mut left_sets = Rows::default();
        let mut right_sets = Rows::default();
        for pair in 0..self.pairs.len() {
            let (left, right) = self.pairs.sides(pair);
            match self.problem.sense {
                Sense::Subset => left_sets.push(left.iter().copied()),
                // As an equality, L(X) ⊆ L(Y) reads L(X ∪ Y) = L(Y).
                Sense::Equal => left_sets.push(left.iter().chain(right).copied()),
            };
            right_sets.push(right.iter().copied());
        }
        Relation {
            reversed: self.problem.is_reversed(),
            left: left_sets,
            right: right_sets,
            start: std::mem::take(&mut self.start),
            steps: std::mem::take(&mut self.steps),
        }
    }
}

/// A pair that has a given state on its left, and so may cover it.
#[derive(Clone, Copy)]
struct Candidate {
    /// The signature of its right set. Most sets that are no subset fail on this alone.
    signature: u64,
    right_set: u32,
    pair: u32,
}

/// One of 64 bits for each member, chosen by a hash. A subset sets no bit that its superset lacks.
fn signature(states: &[State]) -> u64 {
    let mut bits = 0;
    for state in states {
        let bit = state.0.wrapping_mul(0x9E37_79B9) >> 26;
        bits |= 1 << bit;
    }
    bits
}

/// The last subset test of a stored right set. Many states share a set, so the answer is kept.
#[derive(Clone, Copy, Default)]
struct SubsetTest {
    /// The call of [`Pairs::cover`] for which the answer holds.
    query: u64,
    is_subset: bool,
}

/// The pairs found so far, arranged for finding one that covers a state.
struct Pairs<'a> {
    left: Rows<State>,
    /// The right set of each pair, by its number in `sets`.
    right: Vec<u32>,
    sets: Interner,
    trail: Trail,
    /// For each state, the pairs that have it on their left.
    candidates: Vec<Vec<Candidate>>,
    /// For each set in `sets`, its last test.
    tests: Vec<SubsetTest>,
    /// The work that the meter has yet to count.
    work: usize,

    // The rest describes the current call of `cover`.
    query: u64,
    /// The Λ-closure of the right set.
    closure: Closure<'a>,
    seen: Marks,
    uncovered: Vec<State>,
    hints: Vec<u32>,
}

impl<'a> Pairs<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let size = problem.graph.size();
        Self {
            left: Rows::default(),
            right: Vec::new(),
            sets: Interner::new(size),
            trail: Trail::default(),
            candidates: vec![Vec::new(); size],
            tests: Vec::new(),
            work: 0,
            query: 0,
            closure: Closure::new(&problem.graph),
            seen: Marks::new(size),
            uncovered: Vec::new(),
            hints: Vec::new(),
        }
    }

    fn len(&self) -> usize {
        self.right.len()
    }

    fn sides(&self, pair: usize) -> (&[State], &[State]) {
        let right = self.sets.sets.row(self.right[pair] as usize);
        (self.left.row(pair), right)
    }

    /// Covers every state of `left` by earlier pairs and at most one new one, and returns them.
    fn cover(&mut self, left: &[State], right: &[State], origin: Origin) -> &[u32] {
        self.query += 1;
        self.hints.clear();
        self.seen.clear();
        let absent_bits = !signature(self.closure.of(right));
        self.work += 16 + left.len() + 2 * self.closure.members.len();
        for &state in left {
            if !self.seen.insert(state) {
                continue;
            }
            match self.covering_pair(state, absent_bits) {
                Some(pair) => self.hints.push(pair),
                None => self.uncovered.push(state),
            }
        }
        if !self.uncovered.is_empty() {
            let pair = self.add_uncovered(right, origin);
            self.hints.push(pair);
        }
        self.hints.sort_unstable();
        self.hints.dedup();
        &self.hints
    }

    /// The first pair that has `state` on its left and a subset of the closure on its right.
    /// `absent_bits` are the bits that the closure's signature lacks.
    #[inline]
    fn covering_pair(&mut self, state: State, absent_bits: u64) -> Option<u32> {
        let candidates = &self.candidates[state.index()];
        for (position, candidate) in candidates.iter().enumerate() {
            if candidate.signature & absent_bits != 0 {
                continue;
            }
            let test = &mut self.tests[candidate.right_set as usize];
            if test.query != self.query {
                let set = self.sets.sets.row(candidate.right_set as usize);
                let is_outside = |&member: &State| !self.closure.marks.contains(member);
                let first_outside = set.iter().position(is_outside);
                self.work += 4 + first_outside.unwrap_or(set.len());
                test.query = self.query;
                test.is_subset = first_outside.is_none();
            }
            if test.is_subset {
                self.work += 2 + position / 2;
                return Some(candidate.pair);
            }
        }
        self.work += 2 + candidates.len() / 2;
        None
    }

    /// Adds the pair of the uncovered states and `right`, and returns its number.
    fn add_uncovered(&mut self, right: &[State], origin: Origin) -> u32 {
        let candidate = Candidate {
            signature: signature(right),
            right_set: self.sets.number(right),
            pair: id(self.len()),
        };
        self.tests
            .resize(self.sets.sets.len(), SubsetTest::default());
        for state in &self.uncovered {
            self.candidates[state.index()].push(candidate);
        }
        self.work += 32 + 2 * right.len() + 4 * self.uncovered.len();
        self.left.push(self.uncovered.drain(..));
        self.right.push(candidate.right_set);
        self.trail.push(origin);
        candidate.pair
    }
}
