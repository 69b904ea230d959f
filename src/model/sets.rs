//! Working memory for sets of states: marks, the Λ-closure, and successors.

use super::{Automaton, Edge, Graph, Letter, State};

/// A set of states that empties in constant time.
///
/// A state is in the set if its stamp is the current one, so a new current stamp empties it.
pub(crate) struct Marks {
    stamps: Vec<u32>,
    now: u32,
}

impl Marks {
    pub fn new(size: usize) -> Self {
        Self {
            stamps: vec![0; size],
            now: 1,
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        if self.now == u32::MAX {
            *self = Self::new(self.stamps.len());
        }
        self.now += 1;
    }

    /// Adds a state, and returns whether it is new.
    #[inline]
    pub fn insert(&mut self, state: State) -> bool {
        std::mem::replace(&mut self.stamps[state.index()], self.now) != self.now
    }

    #[inline]
    pub fn contains(&self, state: State) -> bool {
        self.stamps[state.index()] == self.now
    }

    #[inline]
    pub fn contains_all(&self, states: &[State]) -> bool {
        states.iter().all(|&state| self.contains(state))
    }
}

/// A set that is closed under the ε-moves of one automaton.
pub(crate) struct Closure<'a> {
    graph: &'a Automaton,
    has_epsilon: bool,
    pub marks: Marks,
    pub members: Vec<State>,
}

impl<'a> Closure<'a> {
    pub fn new(graph: &'a Automaton) -> Self {
        Self {
            graph,
            has_epsilon: graph.has_epsilon(),
            marks: Marks::new(graph.size()),
            members: Vec::new(),
        }
    }

    /// Whether the automaton has an ε-move. If it has none, every set is its own closure.
    pub fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }

    /// Becomes Λ(`states`), in no particular order.
    #[inline]
    pub fn of(&mut self, states: &[State]) -> &[State] {
        self.marks.clear();
        self.members.clear();
        self.add(states);
        &self.members
    }

    /// Λ(`states`), in state order.
    pub fn sorted(&mut self, states: &[State]) -> Vec<State> {
        let mut members = self.of(states).to_vec();
        members.sort_unstable();
        members
    }

    /// Adds Λ(`states`) to the set.
    #[inline]
    pub fn add(&mut self, states: &[State]) {
        let mut next = self.members.len();
        for &state in states {
            self.insert(state);
        }
        if !self.has_epsilon {
            return;
        }
        while let Some(&member) = self.members.get(next) {
            // ε-moves are the last of a row.
            for &Edge(letter, to) in self.graph.row(member).iter().rev() {
                if letter != Letter::EPSILON {
                    break;
                }
                self.insert(to);
            }
            next += 1;
        }
    }

    #[inline]
    fn insert(&mut self, state: State) {
        let is_new = self.marks.insert(state);
        if is_new {
            self.members.push(state);
        }
    }

    /// The targets of the members' moves on one letter, in state order.
    pub fn targets(&self, letter: Letter) -> Vec<State> {
        let edges = self
            .members
            .iter()
            .flat_map(|&from| self.graph.on(from, letter));
        let mut targets: Vec<State> = edges.map(|edge| edge.1).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}

/// The memory of a [`Closure`] without its automaton, for a struct that owns the automaton. To make
/// a new `Closure` for each use would take time for every state.
pub(crate) struct ClosureMemory {
    has_epsilon: bool,
    marks: Marks,
}

impl ClosureMemory {
    pub fn new(graph: &Automaton) -> Self {
        Self {
            has_epsilon: graph.has_epsilon(),
            marks: Marks::new(graph.size()),
        }
    }

    /// Λ(`states`), in state order. `graph` is the automaton that this was made for, or its reversal.
    pub fn sorted(&mut self, graph: &Automaton, states: &[State]) -> Vec<State> {
        let mut closure = Closure {
            graph,
            has_epsilon: self.has_epsilon,
            marks: std::mem::replace(&mut self.marks, Marks::new(0)),
            members: Vec::new(),
        };
        let members = closure.sorted(states);
        self.marks = closure.marks;
        members
    }
}

/// The targets of a set's moves, by letter. Only the letters that occur cost anything.
pub(crate) struct Post {
    buckets: Vec<Vec<State>>,
    /// The letters that have a move, in order.
    pub letters: Vec<Letter>,
}

impl Post {
    pub fn new(letters: usize) -> Self {
        Self {
            buckets: vec![Vec::new(); letters],
            letters: Vec::new(),
        }
    }

    /// Follows the lettered edges of `states`, and returns how many edges it saw.
    #[inline]
    pub fn of(&mut self, graph: &Automaton, states: &[State]) -> usize {
        for letter in self.letters.drain(..) {
            self.buckets[letter.index()].clear();
        }
        let mut seen = 0;
        for &from in states {
            let row = graph.row(from);
            seen += row.len();
            for &Edge(letter, to) in row {
                // An ε-move has no bucket, and ε-moves are the last of a row.
                let Some(bucket) = self.buckets.get_mut(letter.index()) else {
                    break;
                };
                if bucket.is_empty() {
                    self.letters.push(letter);
                }
                bucket.push(to);
            }
        }
        self.letters.sort_unstable();
        seen
    }

    /// The targets on one letter. A state may occur several times.
    #[inline]
    pub fn on(&self, letter: Letter) -> &[State] {
        &self.buckets[letter.index()]
    }

    /// The letters on which either has a move, in order.
    pub fn letters_with(&self, other: &Self) -> Vec<Letter> {
        let mut letters = [self.letters.as_slice(), &other.letters].concat();
        letters.sort_unstable();
        letters.dedup();
        letters
    }
}
