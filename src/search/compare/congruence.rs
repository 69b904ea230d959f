//! Finds the hints by which a pair of sets follows from a list of pairs.
//!
//! A pair (X, Y) says that L(X) ⊆ L(Y). So it is a *rule*: a set that holds all of Y may take in
//! X, and its language stays the same. In a bisimulation the converse is a rule too. To show that
//! L(G) ⊆ L(S), rules are fired on the set S until it holds the *goal* G.
//!
//! Rules fire by unit propagation, as in a SAT solver: each rule watches one state of its premise
//! that the set lacks, and is looked at again only when that state comes in.

use super::{Problem, Sense};
use crate::model::{Closure, Graph, Letter, Marks, Post, Rows, State, id};
use std::collections::BTreeSet;
use workbench_check::Hint;

/// A derivation is worth remembering if it took this much work for each state and hint in it.
const COSTLY: usize = 32;

/// A pair and a direction, packed into one number to keep the lists of watchers small.
#[derive(Clone, Copy)]
struct Rule(u32);

impl Rule {
    fn right_gives_left(pair: u32) -> Self {
        Self(2 * pair)
    }

    fn left_gives_right(pair: u32) -> Self {
        Self(2 * pair + 1)
    }

    fn pair(self) -> u32 {
        self.0 / 2
    }

    fn gives_left(self) -> bool {
        self.0.is_multiple_of(2)
    }
}

/// The successors of both sides of a pair, on every letter.
pub(super) struct Successors {
    pub left: Post,
    pub right: Post,
}

impl Successors {
    pub fn new(problem: &Problem) -> Self {
        Self {
            left: Post::new(problem.letters),
            right: Post::new(problem.letters),
        }
    }

    /// The letters on which either side moves, in order.
    pub fn letters(&self) -> Vec<Letter> {
        self.left.letters_with(&self.right)
    }

    pub fn on(&self, letter: Letter) -> (&[State], &[State]) {
        (self.left.on(letter), self.right.on(letter))
    }
}

/// The hints for the successors of one pair.
pub(super) struct Steps {
    pub hints: Vec<Hint>,
    /// The first letter on which the successors do not follow.
    pub first_gap: Option<Letter>,
}

/// A list of pairs, arranged for finding what follows from them.
pub(super) struct Congruence<'a> {
    problem: &'a Problem<'a>,
    /// The left set of each pair.
    pub left: Rows<State>,
    /// The right set of each pair.
    pub right: Rows<State>,
    /// For each state, the rules that watch it.
    watchers: Vec<Vec<Rule>>,
    /// The rules whose premise is empty.
    axioms: Vec<Rule>,
    /// For each state, an axiom that gives it.
    axiom_for: Vec<Option<Rule>>,
    /// The hints of some pairs that follow. There are never more of them than states.
    remembered: foldhash::HashMap<[Vec<State>; 2], Vec<u32>>,
    /// The work done since it was last taken.
    pub work: usize,

    // The rest describes the current attempt to reach a goal.
    set: Closure<'a>,
    goal: Marks,
    /// The number of states of the goal that the set lacks.
    missing: usize,
    fired: Vec<Rule>,
    /// For each member of the set, how many rules had fired when it came in.
    arrival: Vec<u32>,
}

impl<'a> Congruence<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let size = problem.graph.size();
        Self {
            problem,
            left: Rows::default(),
            right: Rows::default(),
            watchers: vec![Vec::new(); size],
            axioms: Vec::new(),
            axiom_for: vec![None; size],
            remembered: foldhash::HashMap::default(),
            work: 0,
            set: Closure::new(&problem.graph),
            goal: Marks::new(size),
            missing: 0,
            fired: Vec::new(),
            arrival: vec![0; size],
        }
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn sides(&self, pair: usize) -> (&[State], &[State]) {
        (self.left.row(pair), self.right.row(pair))
    }

    /// Adds a pair, and returns its number.
    pub fn add(&mut self, left: &[State], right: &[State]) -> u32 {
        let pair = id(self.left.len());
        // No attempt is under way, so the goal's marks are free for other use.
        push_distinct(&mut self.left, left, &mut self.goal);
        push_distinct(&mut self.right, right, &mut self.goal);
        self.add_rule(Rule::right_gives_left(pair), right, left);
        if self.problem.sense == Sense::Equal {
            self.add_rule(Rule::left_gives_right(pair), left, right);
        }
        pair
    }

    fn add_rule(&mut self, rule: Rule, premise: &[State], conclusion: &[State]) {
        if let Some(watched) = premise.last() {
            self.watchers[watched.index()].push(rule);
            return;
        }
        self.axioms.push(rule);
        for state in conclusion {
            self.axiom_for[state.index()] = Some(rule);
        }
    }

    /// The hints by which a pair follows, if it does.
    ///
    /// In a starred union of n letters, each of n pairs leads to the same n pairs, and each of those
    /// has a closure of about n states. So that this does not cost n³, a pair whose closure dwarfs
    /// it is derived once and then remembered. Pairs are never removed, so its hints stay valid.
    pub fn follows(&mut self, left: &[State], right: &[State]) -> Option<Vec<u32>> {
        if !self.remembered.is_empty() {
            self.work += 8 + left.len() + right.len();
            if let Some(hints) = self.remembered.get(&[left.to_vec(), right.to_vec()]) {
                return Some(hints.clone());
            }
        }
        let work_before = self.work;
        let hints = self.derive_pair(left, right)?;
        let size = 1 + left.len() + right.len() + hints.len();
        let was_costly = self.set.has_epsilon() && self.work - work_before > COSTLY * size;
        if was_costly && self.remembered.len() < self.problem.graph.size() {
            self.remembered
                .insert([left.to_vec(), right.to_vec()], hints.clone());
        }
        Some(hints)
    }

    /// Like [`follows`](Self::follows), with no memory of earlier answers.
    fn derive_pair(&mut self, left: &[State], right: &[State]) -> Option<Vec<u32>> {
        let mut hints = self.derive(left, right)?;
        if self.problem.sense == Sense::Subset {
            return Some(hints);
        }
        let mut converse = self.derive(right, left)?;
        // One list serves both directions. Mostly the first direction's pairs already do.
        let serves_both = hints == converse
            || (have_same_members(&hints, &converse) && self.replays(right, left, &hints));
        if !serves_both {
            hints.append(&mut converse);
        }
        Some(hints)
    }

    /// The hints for the successors of a pair, which are left in `successors`.
    pub fn steps(&mut self, pair: usize, successors: &mut Successors) -> Steps {
        let graph = &self.problem.graph;
        self.work += successors.left.of(graph, self.set.of(self.left.row(pair)));
        self.work += successors
            .right
            .of(graph, self.set.of(self.right.row(pair)));
        let mut hints = Vec::new();
        let mut first_gap = None;
        // The letters of one class come in a run and lead to the same pair, which is derived once.
        let mut latest = None;
        let mut pairs = None;
        for letter in successors.letters() {
            let (left, right) = successors.on(letter);
            if latest != Some((left, right)) {
                latest = Some((left, right));
                pairs = self.follows(left, right);
            }
            match &pairs {
                Some(pairs) => hints.extend(pairs.iter().map(|&pair| Hint(letter, pair))),
                None => first_gap = first_gap.or(Some(letter)),
            }
        }
        Steps { hints, first_gap }
    }

    /// The pairs by which L(`goal`) ⊆ L(`from`) follows, in the order of their use, if it does.
    fn derive(&mut self, goal: &[State], from: &[State]) -> Option<Vec<u32>> {
        self.begin_attempt(goal, from);
        // Axioms that give a state of the goal come first. The others are a last resort.
        for &state in goal {
            if let Some(axiom) = self.axiom_for[state.index()]
                && !self.set.marks.contains(state)
            {
                self.fire(axiom);
            }
        }
        let propagated = self.propagate(0);
        if self.missing > 0 {
            for axiom in 0..self.axioms.len() {
                self.fire(self.axioms[axiom]);
            }
            self.propagate(propagated);
        }
        (self.missing == 0).then(|| self.pairs_needed(goal))
    }

    fn begin_attempt(&mut self, goal: &[State], from: &[State]) {
        self.fired.clear();
        for state in self.set.of(from) {
            self.arrival[state.index()] = 0;
        }
        self.goal.clear();
        self.missing = 0;
        for &state in goal {
            let is_new = self.goal.insert(state);
            self.missing += usize::from(is_new && !self.set.marks.contains(state));
        }
        self.work += 8 + goal.len() + self.set.members.len();
    }

    fn premise(&self, rule: Rule) -> &[State] {
        let side = if rule.gives_left() {
            &self.right
        } else {
            &self.left
        };
        side.row(rule.pair() as usize)
    }

    /// Adds the conclusion of a rule to the set.
    fn fire(&mut self, rule: Rule) {
        let side = if rule.gives_left() {
            &self.left
        } else {
            &self.right
        };
        let conclusion = side.row(rule.pair() as usize);
        let size_before = self.set.members.len();
        self.set.add(conclusion);
        self.work += conclusion.len();
        self.fired.push(rule);
        for &state in &self.set.members[size_before..] {
            self.arrival[state.index()] = id(self.fired.len());
            self.missing -= usize::from(self.goal.contains(state));
        }
    }

    /// Wakes the watchers of each member of the set from position `next` on, until the goal is
    /// reached or no member is left. Returns the position at which it stopped.
    fn propagate(&mut self, mut next: usize) -> usize {
        while self.missing > 0
            && let Some(&state) = self.set.members.get(next)
        {
            next += 1;
            let mut watchers = std::mem::take(&mut self.watchers[state.index()]);
            // A rule that fires keeps its watch. Any other has moved on to another state.
            watchers.retain(|&rule| self.fire_or_watch(rule));
            self.watchers[state.index()] = watchers;
        }
        next
    }

    /// Fires a rule if the set holds its premise, and else has it watch a state that is lacking.
    /// Returns whether it fired.
    #[inline]
    fn fire_or_watch(&mut self, rule: Rule) -> bool {
        let premise = self.premise(rule);
        let is_lacking = |&state: &State| !self.set.marks.contains(state);
        if let Some(position) = premise.iter().position(is_lacking) {
            let lacking = premise[position];
            self.work += 4 + position;
            self.watchers[lacking.index()].push(rule);
            return false;
        }
        self.work += 4 + premise.len();
        self.fire(rule);
        true
    }

    /// The pairs of those fired rules on which the goal depends, found from the last to the first.
    fn pairs_needed(&self, goal: &[State]) -> Vec<u32> {
        // This is indexed by arrival: entry 0 stands for the first set, and entry i + 1 for rule i.
        let mut is_needed = vec![false; self.fired.len() + 1];
        for state in goal {
            is_needed[self.arrival[state.index()] as usize] = true;
        }
        for (index, &rule) in self.fired.iter().enumerate().rev() {
            if is_needed[index + 1] {
                for state in self.premise(rule) {
                    is_needed[self.arrival[state.index()] as usize] = true;
                }
            }
        }
        let rules = self.fired.iter().zip(&is_needed[1..]);
        rules
            .filter(|&(_, &is_needed)| is_needed)
            .map(|(rule, _)| rule.pair())
            .collect()
    }

    /// Whether these pairs, in this order, lead from `from` to `goal`.
    fn replays(&mut self, goal: &[State], from: &[State], hints: &[u32]) -> bool {
        self.set.of(from);
        for &pair in hints {
            let left = self.left.row(pair as usize);
            let right = self.right.row(pair as usize);
            if self.set.marks.contains_all(left) || self.set.marks.contains_all(right) {
                self.set.add(left);
                self.set.add(right);
            }
        }
        self.set.marks.contains_all(goal)
    }
}

/// Adds a row that holds each of the states once.
fn push_distinct(rows: &mut Rows<State>, states: &[State], seen: &mut Marks) {
    seen.clear();
    rows.push(states.iter().copied().filter(|&state| seen.insert(state)));
}

fn have_same_members(a: &[u32], b: &[u32]) -> bool {
    BTreeSet::from_iter(a) == BTreeSet::from_iter(b)
}
