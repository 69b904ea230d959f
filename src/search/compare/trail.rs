//! The words by which a breadth-first search reached its pairs.

use super::{Problem, Sense};
use crate::model::{Closure, Letter, Post, Rows, State, id};
use std::ops::Range;
use workbench_check::{Relation, Witness};

/// Where a pair comes from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Start,
    /// It is the successor of an earlier pair on a letter.
    Step {
        pair: usize,
        letter: Letter,
    },
}

/// The origin of a pair, and the length of its word. At depth 0 the other fields mean nothing.
#[derive(Clone, Copy, Default)]
struct Link {
    parent: u32,
    letter: Letter,
    depth: u32,
}

/// A link for each pair, in the order of the search.
#[derive(Default)]
pub(super) struct Trail {
    links: Vec<Link>,
}

impl Trail {
    pub fn len(&self) -> usize {
        self.links.len()
    }

    pub fn push(&mut self, origin: Origin) {
        let link = match origin {
            Origin::Start => Link::default(),
            Origin::Step { pair, letter } => Link {
                parent: id(pair),
                letter,
                depth: self.links[pair].depth + 1,
            },
        };
        self.links.push(link);
    }

    /// The length of a pair's word.
    pub fn depth(&self, pair: usize) -> usize {
        self.links[pair].depth as usize
    }

    /// The bound of a pair, in the witness for a refuting word of this length.
    pub fn bound(&self, pair: usize, length: usize) -> u32 {
        id(length - self.depth(pair))
    }

    /// Whether that witness needs the pair's hints, which it does if the bound is 2 or more.
    pub fn needs_hints(&self, pair: usize, length: usize) -> bool {
        self.bound(pair, length) >= 2
    }

    /// The witness that no refuting word is shorter than `length`, from the relation as it stood
    /// when the search met the first, which has that length.
    ///
    /// A pair at depth d is true of the words shorter than `length` − d, so that is its bound. The
    /// pairs with a bound of 2 or more were all explored before the word was met. Their hints name
    /// pairs that were listed by then, which are at most one level deeper.
    pub fn shortness(&self, so_far: Relation, length: usize) -> Witness {
        let kept = 0..self.pairs_at_depth(length).start;
        let kept_rows = |sets: &Rows<State>| {
            kept.clone()
                .map(|pair| sets.row(pair).iter().copied())
                .collect()
        };
        let mut steps = Rows::default();
        for pair in kept.clone() {
            if self.needs_hints(pair, length) {
                steps.push(so_far.steps.row(pair).iter().copied());
            } else {
                steps.push([]);
            }
        }
        let relation = Relation {
            reversed: so_far.reversed,
            left: kept_rows(&so_far.left),
            right: kept_rows(&so_far.right),
            start: so_far.start,
            steps,
        };
        let bounds = kept.map(|pair| self.bound(pair, length)).collect();
        Witness::BoundedRelation(relation, bounds)
    }

    fn pairs_at_depth(&self, depth: usize) -> Range<usize> {
        let first_at = |depth| {
            self.links
                .partition_point(|link| (link.depth as usize) < depth)
        };
        first_at(depth)..first_at(depth + 1)
    }

    /// The word of a pair followed by one more letter, in the direction of the search.
    pub fn word(&self, pair: usize, last: Letter) -> Vec<Letter> {
        let mut word = vec![last];
        let mut link = self.links[pair];
        while link.depth > 0 {
            word.push(link.letter);
            link = self.links[link.parent as usize];
        }
        word.reverse();
        word
    }

    /// The word to report for the first refuted pair of a search, which spelled `word`.
    ///
    /// A backward search finds the least length, but not the first word of that length. Its pairs
    /// at depth d stand for all suffixes of length d, though, so that word can be picked letter by
    /// letter: a prefix can be finished if the states it reaches tell the sides of some pair apart.
    pub fn refutation<'a>(
        &self,
        problem: &Problem,
        mut word: Vec<Letter>,
        sense: Sense,
        sides_of: impl Fn(usize) -> (&'a [State], &'a [State]),
    ) -> Vec<Letter> {
        let Some(forward) = problem.forward else {
            return word;
        };
        word.reverse();
        if !problem.wants_shortest() {
            return word;
        }
        let mut reached = Closure::new(&forward.graph);
        let mut successors = Post::new(problem.letters);
        reached.of(&forward.graph.start);
        let length = word.len();
        for (position, chosen) in word.iter_mut().enumerate() {
            let suffixes = self.pairs_at_depth(length - position - 1);
            successors.of(&forward.graph, &reached.members);
            for &letter in &successors.letters {
                reached.of(successors.on(letter));
                let meets =
                    |side: &[State]| side.iter().any(|&state| reached.marks.contains(state));
                let mut pairs = suffixes.clone().map(&sides_of);
                if pairs.any(|(left, right)| sense.is_refuted_by(meets(left), meets(right))) {
                    *chosen = letter;
                    break;
                }
            }
        }
        word
    }
}
