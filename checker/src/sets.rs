//! Sets of states: their ε-closures, and the targets of their moves.
//!
//! The *ε-closure* Λ(X) of a set X holds every state that ε-moves alone lead to from X, and X
//! itself. Both types here are working memory: a rule makes one, and fills it again for every row.

use crate::graph::Graph;
use crate::rejection::{Outcome, at, at_mut};
use crate::{Edge, Letter, State};
use std::mem::replace;

/// A set of states of one graph that is its own ε-closure.
pub(crate) struct ClosedSet<'a> {
    graph: &'a Graph<'a>,
    /// The members, each once.
    members: Vec<State>,
    /// For each state of the graph, whether it is a member.
    present: Vec<bool>,
    /// Whether the graph has an ε-move. If it has none, every set is closed already.
    has_epsilon: bool,
}

impl<'a> ClosedSet<'a> {
    /// The empty set.
    pub fn new(graph: &'a Graph<'a>) -> Self {
        let edges = graph.edges.items();
        Self {
            graph,
            members: Vec::new(),
            present: vec![false; graph.size()],
            has_epsilon: edges.iter().any(|&Edge(a, _)| a == Letter::EPSILON),
        }
    }

    /// Whether the graph has an ε-move.
    pub fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }

    pub fn members(&self) -> &[State] {
        &self.members
    }

    /// Whether some member is an accepting state.
    #[inline]
    pub fn accepts(&self) -> Outcome<bool> {
        self.graph.any_accepting(&self.members)
    }

    #[inline]
    pub fn contains_all(&self, states: &[State]) -> Outcome<bool> {
        for state in states {
            if !*at(&self.present, state.index())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Becomes Λ(`states`).
    #[inline]
    pub fn set_to_closure(&mut self, states: &[State]) -> Outcome {
        self.clear()?;
        self.add_closure(states)
    }

    /// Adds Λ(`states`).
    pub fn add_closure(&mut self, states: &[State]) -> Outcome {
        // The old members are closed. The new ones, from `next` on, are a worklist of states whose
        // ε-moves are still to be followed.
        let mut next = self.members.len();
        for &state in states {
            self.insert(state)?;
        }
        if !self.has_epsilon {
            return Ok(());
        }
        while let Some(&state) = self.members.get(next) {
            next += 1;
            // The ε-moves are the last in their row.
            for &Edge(letter, to) in self.graph.row(state)?.iter().rev() {
                if letter != Letter::EPSILON {
                    break;
                }
                self.insert(to)?;
            }
        }
        Ok(())
    }

    /// Adds just these states, for a shortcut. The set is not closed again until it is cleared.
    pub fn add_unclosed(&mut self, states: &[State]) -> Outcome {
        for &state in states {
            self.insert(state)?;
        }
        Ok(())
    }

    #[inline]
    fn insert(&mut self, state: State) -> Outcome {
        let present = at_mut(&mut self.present, state.index())?;
        if !*present {
            *present = true;
            self.members.push(state);
        }
        Ok(())
    }

    #[inline]
    pub fn clear(&mut self) -> Outcome {
        set_flags(&mut self.present, &self.members, false)?;
        self.members.clear();
        Ok(())
    }

    /// Whether Λ(`a`) = Λ(`b`), which is so exactly if each list lies in the closure of the other.
    /// What the set holds afterwards is of no use.
    #[inline]
    pub fn same_closure(&mut self, a: &[State], b: &[State]) -> Outcome<bool> {
        if a == b || self.same_members(a, b)? {
            return Ok(true);
        }
        Ok(self.lies_in_closure(b, a)? && self.lies_in_closure(a, b)?)
    }

    /// Whether `states` ⊆ Λ(`of`).
    fn lies_in_closure(&mut self, states: &[State], of: &[State]) -> Outcome<bool> {
        self.set_to_closure(of)?;
        self.contains_all(states)
    }

    /// A shortcut for [`Self::same_closure`]: whether `b` lists each member of `a` exactly once, and
    /// nothing else. Such lists are the same set, so they have the same closure, and neither closure
    /// need be computed. The set is left empty.
    fn same_members(&mut self, a: &[State], b: &[State]) -> Outcome<bool> {
        self.clear()?;
        let mut members = 0;
        for state in a {
            let was_flagged = replace(at_mut(&mut self.present, state.index())?, true);
            members += usize::from(!was_flagged);
        }
        // Each state of `b` must take away a flag of its own, and none may be left.
        let mut is_same = members == b.len();
        for state in b {
            is_same &= replace(at_mut(&mut self.present, state.index())?, false);
        }
        if !is_same {
            set_flags(&mut self.present, a, false)?;
        }
        Ok(is_same)
    }
}

/// Gives the flag of each of `states` the same value.
#[inline]
fn set_flags(flags: &mut [bool], states: &[State], value: bool) -> Outcome {
    for state in states {
        *at_mut(flags, state.index())? = value;
    }
    Ok(())
}

/// The targets of some edges, sorted by letter. A target may occur several times.
pub(crate) struct Targets {
    /// For each letter of the alphabet, its targets.
    by_letter: Vec<Vec<State>>,
    /// The letters that have a target, each once. With these, no work is done for the rest of a
    /// large alphabet.
    letters: Vec<Letter>,
}

impl Targets {
    /// No targets, over the alphabet of this graph.
    pub fn new(graph: &Graph) -> Self {
        Self {
            by_letter: vec![Vec::new(); graph.alphabet.len()],
            letters: Vec::new(),
        }
    }

    /// The letters that have a target.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The targets on one letter.
    #[inline]
    pub fn on(&self, letter: Letter) -> Outcome<&[State]> {
        Ok(at(&self.by_letter, letter.index())?)
    }

    /// Becomes the targets of the moves out of a set.
    pub fn set_to_successors(&mut self, set: &ClosedSet) -> Outcome {
        self.clear()?;
        for &state in &set.members {
            self.add(set.graph.row(state)?)?;
        }
        Ok(())
    }

    #[inline]
    pub fn clear(&mut self) -> Outcome {
        for letter in &self.letters {
            at_mut(&mut self.by_letter, letter.index())?.clear();
        }
        self.letters.clear();
        Ok(())
    }

    /// Adds the targets of a row of edges, but for those of its ε-moves.
    #[inline]
    pub fn add(&mut self, row: &[Edge]) -> Outcome {
        for &Edge(letter, to) in row {
            if letter == Letter::EPSILON {
                continue;
            }
            let targets = at_mut(&mut self.by_letter, letter.index())?;
            if targets.is_empty() {
                self.letters.push(letter);
            }
            targets.push(to);
        }
        Ok(())
    }
}
