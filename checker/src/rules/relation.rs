//! The rule `relation`: simulation and bisimulation up to congruence.
//!
//! The two terms stand side by side in one graph, and L(X) is the set of words that are accepted
//! from a set X of its states. The witness lists pairs of sets. A pair (X, Y) asserts L(X) ⊆ L(Y),
//! or L(X) = L(Y), according to the claim. The obligations are:
//!
//! - **start**: the pair of the two terms' start sets follows from the listed pairs;
//! - **accept**: each listed pair is true of the empty word;
//! - **step**: for each listed pair and each letter, the pair of sets that the letter leads to
//!   follows from the listed pairs.
//!
//! What *follows* from some pairs is true of any word of which they are true: see [`Pairs::follows`].
//! So by induction on n, accept and step make every listed pair true of the words of length n. Start
//! then gives the claim. The checker does not search for the pairs to use: *hints* name them.

use crate::graph::Graph;
use crate::parallel::Workers;
use crate::rejection::{Obligation, Outcome, at, bad_index, fits, require};
use crate::sets::{ClosedSet, Targets};
use crate::stop::{INTERVAL, Stop};
use crate::{Hint, Letter, Relation, Sense, State};

/// The words of which the claim and the pairs are asserted.
#[derive(Clone, Copy)]
pub(super) enum Scope<'a> {
    AllWords,
    /// For the claim, the words shorter than `length`. For a pair, those shorter than its bound.
    Bounded {
        length: usize,
        bounds: &'a [u32],
    },
}

impl Scope<'_> {
    /// Whether the claim is asserted of any word.
    fn needs_start(self) -> bool {
        match self {
            Self::AllWords => true,
            Self::Bounded { length, .. } => length >= 1,
        }
    }

    /// Whether a pair is asserted of any word that has a letter.
    fn needs_step(self, pair: usize) -> Outcome<bool> {
        match self {
            Self::AllWords => Ok(true),
            Self::Bounded { bounds, .. } => Ok(*at(bounds, pair)? >= 2),
        }
    }
}

/// Proves that the language of `a` is a subset of, or equal to, that of `b`.
pub(crate) fn relation<'a>(
    a: Graph<'a>,
    b: Graph<'a>,
    sense: Sense,
    relation: &Relation,
    workers: &Workers,
) -> Outcome {
    check_obligations(a, b, sense, relation, Scope::AllWords, workers)
}

/// Requires a well-formed relation, accept, and start and step wherever the scope needs them.
pub(super) fn check_obligations<'a>(
    mut a: Graph<'a>,
    mut b: Graph<'a>,
    sense: Sense,
    relation: &Relation,
    scope: Scope,
    workers: &Workers,
) -> Outcome {
    // Reversing every word of both languages changes neither equality nor inclusion.
    if relation.reversed {
        a = a.reversed()?;
        b = b.reversed()?;
    }
    let starts_of_a = a.start.len();
    let graph = &a.beside(&b)?;
    require_well_formed(relation, graph)?;
    let pairs = Pairs {
        graph,
        relation,
        sense,
        scope,
        stop: &workers.stop,
    };

    let starts = graph.start.split_at_checked(starts_of_a);
    let (left, right) = starts.ok_or_else(bad_index)?;
    if scope.needs_start() {
        pairs.check_start(Pair { left, right })?;
    }

    let count = relation.left.len();
    let new_scratch = || Scratch::new(graph);
    workers.for_all(count, INTERVAL, new_scratch, |scratch, index| {
        pairs.check_pair(index, scratch)
    })
}

/// Requires that the lists agree in length, that all is in range, and that hints are sorted.
fn require_well_formed(relation: &Relation, graph: &Graph) -> Outcome {
    let count = relation.left.len();
    let same_length = relation.right.len() == count && relation.steps.len() == count;
    fits(same_length, "the relation's lists differ in length")?;
    graph.require_states(relation.left.items())?;
    graph.require_states(relation.right.items())?;

    let step_hints = relation.steps.items().iter().map(|Hint(_, pair)| pair);
    let mut all_hints = relation.start.iter().chain(step_hints);
    let in_range = all_hints.all(|&pair| (pair as usize) < count);
    fits(in_range, "a hint is out of range")?;

    let is_sorted = |hints: &[Hint]| hints.is_sorted_by_key(|&Hint(letter, _)| letter);
    let all_sorted = relation.steps.iter().all(is_sorted);
    fits(all_sorted, "hints are not sorted by letter")
}

/// Two sets of states.
#[derive(Clone, Copy)]
struct Pair<'a> {
    left: &'a [State],
    right: &'a [State],
}

/// One thread's working memory.
struct Scratch<'a> {
    set: ClosedSet<'a>,
    after_left: Targets,
    after_right: Targets,
}

impl<'a> Scratch<'a> {
    fn new(graph: &'a Graph<'a>) -> Self {
        Self {
            set: ClosedSet::new(graph),
            after_left: Targets::new(graph),
            after_right: Targets::new(graph),
        }
    }
}

/// The listed pairs, and what they assert of which graph.
struct Pairs<'a> {
    graph: &'a Graph<'a>,
    relation: &'a Relation,
    sense: Sense,
    scope: Scope<'a>,
    stop: &'a Stop<'a>,
}

impl Pairs<'_> {
    #[inline]
    fn listed(&self, index: usize) -> Outcome<Pair<'_>> {
        Ok(Pair {
            left: self.relation.left.at(index)?,
            right: self.relation.right.at(index)?,
        })
    }

    /// The start obligation.
    fn check_start(&self, start: Pair) -> Outcome {
        let hints = self.relation.start.iter().copied();
        let follows = self.follows(start, hints, &mut ClosedSet::new(self.graph))?;
        require(follows, Obligation::Start, || {
            let start = self.show(start);
            format!("the start is {start}, which is not in the relation")
        })
    }

    /// The accept and step obligations of one listed pair.
    fn check_pair(&self, index: usize, scratch: &mut Scratch) -> Outcome {
        let Scratch {
            set,
            after_left,
            after_right,
        } = scratch;
        let pair = self.listed(index)?;

        set.set_to_closure(pair.left)?;
        let left_accepts = set.accepts()?;
        after_left.set_to_successors(set)?;

        set.set_to_closure(pair.right)?;
        let right_accepts = set.accepts()?;
        after_right.set_to_successors(set)?;

        let true_of_empty_word = match self.sense {
            Sense::Subset => right_accepts || !left_accepts,
            Sense::Equal => right_accepts == left_accepts,
        };
        require(true_of_empty_word, Obligation::Accept, || {
            let side = if left_accepts { "left" } else { "right" };
            format!("in {}, only the {side} side accepts", self.show(pair))
        })?;

        if !self.scope.needs_step(index)? {
            return Ok(());
        }
        let hints = self.relation.steps.at(index)?;
        let mut check_step = |letter: Letter| {
            let next = Pair {
                left: after_left.on(letter)?,
                right: after_right.on(letter)?,
            };
            let follows = self.follows(next, hints_on(hints, letter), set)?;
            require(follows, Obligation::Step, || {
                let from = self.show(pair);
                let letter = self.graph.spell(&[letter]);
                let next = self.show(next);
                format!("from {from}, {letter} leads to {next}, which is not in the relation")
            })
        };
        // A letter on which neither side moves leads to (∅, ∅), which is true of every word.
        for (round, &letter) in after_left.letters().iter().enumerate() {
            self.stop.ask_in_round(round)?;
            check_step(letter)?;
        }
        for (round, &letter) in after_right.letters().iter().enumerate() {
            self.stop.ask_in_round(round)?;
            let is_checked = !after_left.on(letter)?.is_empty();
            if !is_checked {
                check_step(letter)?;
            }
        }
        Ok(())
    }

    /// Whether the assertion of `pair` follows from those of the hinted pairs. An equality follows
    /// if both of its inclusions do. `set` is working memory.
    #[inline]
    fn follows(
        &self,
        pair: Pair,
        hints: impl Iterator<Item = u32> + Clone,
        set: &mut ClosedSet,
    ) -> Outcome<bool> {
        if !self.is_covered(pair.left, pair.right, hints.clone(), set)? {
            return Ok(false);
        }
        match self.sense {
            Sense::Subset => Ok(true),
            Sense::Equal => self.is_covered(pair.right, pair.left, hints, set),
        }
    }

    /// Whether L(`goal`) ⊆ L(`from`) follows from the hinted pairs.
    ///
    /// The set `covered` grows from the closure of `from`, and L(`covered`) ⊆ L(`from`) throughout.
    /// If it holds the right side of a hinted pair, then the left side accepts no further word, and
    /// may be added. A pair that asserts equality may be used the other way round too. The inclusion
    /// follows if `covered` comes to hold `goal`.
    ///
    /// Closures can be large, so a shortcut tries the same steps without them first. Its set is at
    /// every step a part of the set with closures. So if it comes to hold `goal`, that set would too.
    fn is_covered(
        &self,
        goal: &[State],
        from: &[State],
        hints: impl Iterator<Item = u32> + Clone,
        covered: &mut ClosedSet,
    ) -> Outcome<bool> {
        if goal.is_empty() {
            return Ok(true);
        }
        if covered.has_epsilon() {
            self.grow(covered, from, hints.clone(), ClosedSet::add_unclosed)?;
            if covered.contains_all(goal)? {
                return Ok(true);
            }
        }
        self.grow(covered, from, hints, ClosedSet::add_closure)?;
        covered.contains_all(goal)
    }

    /// Makes `covered` all that follows from `from` by the hinted pairs. States come in through `add`.
    #[inline]
    fn grow<'a>(
        &self,
        covered: &mut ClosedSet<'a>,
        from: &[State],
        hints: impl Iterator<Item = u32>,
        add: impl Fn(&mut ClosedSet<'a>, &[State]) -> Outcome,
    ) -> Outcome {
        covered.clear()?;
        add(covered, from)?;
        for (round, index) in hints.enumerate() {
            self.stop.ask_in_round(round)?;
            let hinted = self.listed(index as usize)?;
            if covered.contains_all(hinted.right)? {
                add(covered, hinted.left)?;
            } else if self.sense == Sense::Equal && covered.contains_all(hinted.left)? {
                add(covered, hinted.right)?;
            }
        }
        Ok(())
    }

    fn show(&self, pair: Pair) -> String {
        let left = self.graph.show(pair.left);
        let right = self.graph.show(pair.right);
        format!("({left}, {right})")
    }
}

/// The pairs that are hinted for one letter. The hints are sorted by letter.
#[inline]
fn hints_on(hints: &[Hint], letter: Letter) -> impl Iterator<Item = u32> + Clone {
    let earlier = hints.partition_point(|&Hint(a, _)| a < letter);
    let (_, rest) = hints.split_at(earlier);
    rest.iter()
        .take_while(move |&&Hint(a, _)| a == letter)
        .map(|&Hint(_, pair)| pair)
}
