//! Bisimulation up to congruence (Bonchi and Pous, POPL 2013), breadth first.
//!
//! A pair of sets is explored only if it does not follow from earlier pairs and from the *seeds*,
//! which are the pairs of bisimilar states. The seeds are all true, so the first refutation is
//! still the least.

use super::bisimilar::{Bisimilarity, Equivalence};
use super::congruence::{Congruence, Successors};
use super::race::{Meter, Search};
use super::trail::{Origin, Trail};
use super::{Finding, Problem, Refutation, Sense};
use crate::error::Result;
use crate::model::{Closure, Letter, Rows, State, id};
use workbench_check::{Hint, Relation, Witness};

/// The search, for a problem that the empty word does not refute. It has three phases.
pub(super) enum UpToCongruence<'a> {
    Seeding(&'a Problem<'a>, Box<Bisimilarity<'a>>),
    Exploring(Box<Exploration<'a>>),
    /// The answer is known, and the pairs that its proof needs are being picked out.
    Pruning(Box<Pruning<'a>>),
    Finished,
}

impl<'a> UpToCongruence<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        Self::Seeding(problem, Box::new(Bisimilarity::new(problem)))
    }
}

impl Search for UpToCongruence<'_> {
    fn step(&mut self, meter: &mut Meter) -> Result<Option<Finding>> {
        *self = match std::mem::replace(self, Self::Finished) {
            Self::Seeding(problem, mut bisimilarity) => match bisimilarity.step(meter)? {
                Some(seeds) => Self::Exploring(Box::new(Exploration::new(problem, &seeds))),
                None => Self::Seeding(problem, bisimilarity),
            },
            Self::Exploring(exploration) if exploration.is_complete() => {
                Self::Pruning(Box::new(Pruning::new(*exploration, None)))
            }
            Self::Exploring(mut exploration) => match exploration.explore_next(meter)? {
                Some(word) if exploration.problem.wants_shortest() => {
                    let refuted = Refuted {
                        word,
                        seeds: exploration.seeds_alone(),
                    };
                    Self::Pruning(Box::new(Pruning::new(*exploration, Some(refuted))))
                }
                Some(word) => {
                    let shortness = None;
                    return Ok(Some(Finding::Fails(Refutation { word, shortness })));
                }
                None => Self::Exploring(exploration),
            },
            Self::Pruning(pruning) if pruning.is_complete() => {
                return Ok(Some(pruning.into_finding()));
            }
            Self::Pruning(mut pruning) => {
                pruning.follow_next(meter)?;
                Self::Pruning(pruning)
            }
            Self::Finished => unreachable!("the race drops a search that has ended"),
        };
        Ok(None)
    }
}

/// The breadth-first search. Pair `i` of the trail is pair `seeds + i` of the congruence.
pub(super) struct Exploration<'a> {
    problem: &'a Problem<'a>,
    congruence: Congruence<'a>,
    seeds: usize,
    trail: Trail,
    /// The hints for the start states.
    start: Vec<u32>,
    /// The hints of each explored pair. The rest of the trail is the worklist.
    explored: Rows<Hint>,
    closure: Closure<'a>,
    successors: Successors,
    /// The hints of the pair that is being explored.
    row: Vec<Hint>,
}

impl<'a> Exploration<'a> {
    fn new(problem: &'a Problem<'a>, seeds: &[Equivalence]) -> Self {
        let mut congruence = Congruence::new(problem);
        for &Equivalence { state, same_as } in seeds {
            congruence.add(&[state], same_as.as_slice());
            // Where a pair asserts an inclusion, it takes two to say that languages are equal.
            if let (Sense::Subset, Some(other)) = (problem.sense, same_as) {
                congruence.add(&[other], &[state]);
            }
        }
        let seeds = congruence.left.len();
        let mut trail = Trail::default();
        let (left, right) = problem.starts();
        let start = follow_or_add(&mut congruence, &mut trail, left, right, Origin::Start);
        Self {
            problem,
            congruence,
            seeds,
            trail,
            start,
            explored: Rows::default(),
            closure: Closure::new(&problem.graph),
            successors: Successors::new(problem),
            row: Vec::new(),
        }
    }

    fn is_complete(&self) -> bool {
        self.explored.len() == self.trail.len()
    }

    /// Follows every letter from the next pair. Returns the refuting word, if there is one.
    fn explore_next(&mut self, meter: &mut Meter) -> Result<Option<Vec<Letter>>> {
        let congruence = &mut self.congruence;
        let members = congruence.left.items().len() + congruence.right.items().len();
        let bytes = 4 * members + 8 * self.explored.items().len() + 64 * self.trail.len();
        meter.allow(self.trail.len(), bytes)?;

        let graph = &self.problem.graph;
        let pair = self.explored.len();
        let (left, right) = congruence.sides(self.seeds + pair);
        let left_work = self.successors.left.of(graph, self.closure.of(left));
        let right_work = self.successors.right.of(graph, self.closure.of(right));
        congruence.work += left_work + right_work;
        for letter in self.successors.letters() {
            meter.count(32 + congruence.take_work())?;
            let (left, right) = self.successors.on(letter);
            if self.problem.is_refuted(left, right) {
                return Ok(Some(self.refutation(pair, letter)));
            }
            let origin = Origin::Step { pair, letter };
            for hinted in follow_or_add(congruence, &mut self.trail, left, right, origin) {
                self.row.push(Hint(letter, hinted));
            }
        }
        self.explored.push(self.row.drain(..));
        Ok(None)
    }

    fn refutation(&self, pair: usize, letter: Letter) -> Vec<Letter> {
        let word = self.trail.word(pair, letter);
        let sides_of = |pair| self.congruence.sides(self.seeds + pair);
        self.trail
            .refutation(self.problem, word, self.problem.sense, sides_of)
    }

    /// The hints of a pair of the congruence. Those of a seed are found only now.
    fn hints_of(&mut self, pair: usize) -> Vec<Hint> {
        match pair.checked_sub(self.seeds) {
            Some(explored) => self.explored.row(explored).to_vec(),
            None => self.congruence.steps(pair, &mut self.successors).hints,
        }
    }

    /// A congruence that holds only the seeds, under the same numbers.
    fn seeds_alone(&self) -> Congruence<'a> {
        let mut seeds = Congruence::new(self.problem);
        for seed in 0..self.seeds {
            let (left, right) = self.congruence.sides(seed);
            seeds.add(left, right);
        }
        seeds
    }

    /// The hints of a pair of the congruence, in the witness that a refuting word is a shortest one.
    fn bounded_hints_of(&mut self, pair: usize, refuted: &mut Refuted) -> Vec<Hint> {
        let Some(explored) = pair.checked_sub(self.seeds) else {
            let hints = refuted.seeds.steps(pair, &mut self.successors).hints;
            self.congruence.work += refuted.seeds.take_work();
            return hints;
        };
        if self.trail.needs_hints(explored, refuted.word.len()) {
            self.explored.row(explored).to_vec()
        } else {
            Vec::new()
        }
    }

    /// The bound of a pair of the congruence in that witness. A seed is true of all words.
    fn bound_of(&self, pair: usize, length: usize) -> u32 {
        match pair.checked_sub(self.seeds) {
            Some(explored) => self.trail.bound(explored, length),
            None => id(length),
        }
    }
}

/// A refuting word that is yet to be shown a shortest one.
struct Refuted<'a> {
    word: Vec<Letter>,
    /// The hints of a seed must name seeds alone, because the other pairs have lower bounds.
    seeds: Congruence<'a>,
}

/// The hints for a pair. One that does not follow from the others is added, and is its own hint.
fn follow_or_add(
    congruence: &mut Congruence,
    trail: &mut Trail,
    left: &[State],
    right: &[State],
    origin: Origin,
) -> Vec<u32> {
    if let Some(hints) = congruence.follows(left, right) {
        return hints;
    }
    trail.push(origin);
    vec![congruence.add(left, right)]
}

/// The witness in the making. It holds only the pairs that hints lead to, numbered in that order.
pub(super) struct Pruning<'a> {
    exploration: Exploration<'a>,
    refuted: Option<Refuted<'a>>,
    kept: Kept,
    start: Vec<u32>,
    steps: Rows<Hint>,
}

/// The pairs of the witness, by their numbers in the congruence, and the way back.
struct Kept {
    pairs: Vec<usize>,
    new_numbers: Vec<Option<u32>>,
}

impl Kept {
    /// Keeps a pair of the congruence, and returns its number in the witness.
    fn keep(&mut self, pair: u32) -> u32 {
        let pair = pair as usize;
        if let Some(number) = self.new_numbers[pair] {
            return number;
        }
        let number = id(self.pairs.len());
        self.new_numbers[pair] = Some(number);
        self.pairs.push(pair);
        number
    }
}

impl<'a> Pruning<'a> {
    fn new(exploration: Exploration<'a>, refuted: Option<Refuted<'a>>) -> Self {
        let mut kept = Kept {
            pairs: Vec::new(),
            new_numbers: vec![None; exploration.congruence.left.len()],
        };
        let mut start = Vec::new();
        for &pair in &exploration.start {
            start.push(kept.keep(pair));
        }
        Self {
            exploration,
            refuted,
            kept,
            start,
            steps: Rows::default(),
        }
    }

    fn is_complete(&self) -> bool {
        self.steps.len() == self.kept.pairs.len()
    }

    /// Keeps the pairs that the hints of the next kept pair lead to.
    fn follow_next(&mut self, meter: &mut Meter) -> Result<()> {
        let pair = self.kept.pairs[self.steps.len()];
        let mut hints = match &mut self.refuted {
            Some(refuted) => self.exploration.bounded_hints_of(pair, refuted),
            None => self.exploration.hints_of(pair),
        };
        meter.count(self.exploration.congruence.take_work())?;
        for Hint(_, pair) in &mut hints {
            *pair = self.kept.keep(*pair);
        }
        self.steps.push(hints);
        Ok(())
    }

    fn into_finding(self) -> Finding {
        let kept_rows = |sets: &Rows<State>| {
            let pairs = self.kept.pairs.iter();
            pairs.map(|&pair| sets.row(pair).iter().copied()).collect()
        };
        let relation = Relation {
            reversed: self.exploration.problem.is_reversed(),
            left: kept_rows(&self.exploration.congruence.left),
            right: kept_rows(&self.exploration.congruence.right),
            start: self.start,
            steps: self.steps,
        };
        let Some(Refuted { word, .. }) = self.refuted else {
            return Finding::Holds(relation);
        };
        let bound = |&pair: &usize| self.exploration.bound_of(pair, word.len());
        let bounds = self.kept.pairs.iter().map(bound).collect();
        let shortness = Some(Witness::BoundedRelation(relation, bounds));
        Finding::Fails(Refutation { word, shortness })
    }
}
