//! Operations on bare automata: flat rows of edges, with integer states and letters and no names.

use super::{Automaton, Edge, Letter, Rows, State};

/// A position as an id. The limits keep every position far below `u32::MAX`.
#[inline]
pub(crate) fn id(position: usize) -> u32 {
    u32::try_from(position).expect("the limits keep positions within u32")
}

#[inline]
pub(crate) fn state(position: usize) -> State {
    State(id(position))
}

/// The engine's algorithms on [`Automaton`], which is a plain data type of the checker's crate.
/// They are a trait of this crate so that the checker cannot use any of them.
pub(crate) trait Graph: Sized {
    /// From edges in any order. Repeated edges and states count once.
    fn from_moves(
        size: usize,
        start: Vec<State>,
        accept: Vec<State>,
        moves: &[(State, Edge)],
    ) -> Self;
    fn size(&self) -> usize;
    fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<Self>;
    fn row(&self, state: State) -> &[Edge];
    /// The edges of one state on one letter, or on ε.
    fn on(&self, state: State, letter: Letter) -> &[Edge];
    fn moves(&self) -> impl Iterator<Item = (State, Edge)> + Clone;
    /// For each state, whether it is one of `states`.
    fn flags(&self, states: &[State]) -> Vec<bool>;
    fn has_epsilon(&self) -> bool;
    /// Whether there is one start state, no ε-move and at most one move for each state and letter.
    fn is_deterministic(&self) -> bool;
    /// For each state, whether it is a start state or the target of a move on a letter. Every other
    /// state is reached only by ε-moves.
    fn entries(&self) -> Vec<bool>;
    /// The states that can be reached, breadth first with letters in order.
    fn reachable(&self) -> Vec<State>;
    /// Every state: these first, and then the others in order.
    fn starting_with(&self, first: Vec<State>) -> Vec<State>;
    /// For each state, whether it can reach an accepting state.
    fn live(&self) -> Vec<bool>;
    /// The strongly connected components, counting only the edges whose letter `follows` allows.
    /// Each component comes before those that it leads to.
    fn components(&self, follows: fn(Letter) -> bool) -> Rows<State>;
    fn reversed(&self) -> Self;
    /// Both automata side by side, `other` numbered after `self`.
    fn beside(&self, other: &Self) -> Self;
    /// The automaton with each move replaced by one for each of its letter's `parts`. ε-moves stay.
    fn with_parts(&self, parts: &[Vec<Letter>]) -> Self;
    /// The automaton of `size` states in which each state goes to its image, or is dropped.
    fn mapped(&self, size: usize, image: &[Option<State>]) -> Self;
    /// The automaton on these states alone, numbered in this order; and each old state's image.
    fn restricted(&self, kept: &[State]) -> (Self, Vec<Option<State>>);
}

impl Graph for Automaton {
    fn from_moves(
        size: usize,
        mut start: Vec<State>,
        mut accept: Vec<State>,
        moves: &[(State, Edge)],
    ) -> Self {
        for list in [&mut start, &mut accept] {
            list.sort_unstable();
            list.dedup();
        }
        let mut edges = Rows::grouped(size, moves.iter().map(|&(from, edge)| (from.index(), edge)));
        if !edges.iter().all(|row| row.is_sorted_by(|a, b| a < b)) {
            let mut tidy = Rows::with_capacity(size, moves.len());
            let mut sorted = Vec::new();
            for row in edges.iter() {
                sorted.extend_from_slice(row);
                sorted.sort_unstable();
                sorted.dedup();
                tidy.push(sorted.drain(..));
            }
            edges = tidy;
        }
        Self {
            start,
            accept,
            edges,
        }
    }

    #[inline]
    fn size(&self) -> usize {
        self.edges.len()
    }

    fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        (0..id(self.size())).map(State)
    }

    #[inline]
    fn row(&self, state: State) -> &[Edge] {
        self.edges.row(state.index())
    }

    #[inline]
    fn on(&self, state: State, letter: Letter) -> &[Edge] {
        let row = self.row(state);
        let rest = &row[row.partition_point(|edge| edge.0 < letter)..];
        &rest[..rest.partition_point(|edge| edge.0 == letter)]
    }

    fn moves(&self) -> impl Iterator<Item = (State, Edge)> + Clone {
        self.states()
            .flat_map(|from| self.row(from).iter().map(move |&edge| (from, edge)))
    }

    fn flags(&self, states: &[State]) -> Vec<bool> {
        let mut flags = vec![false; self.size()];
        for state in states {
            flags[state.index()] = true;
        }
        flags
    }

    fn has_epsilon(&self) -> bool {
        self.edges
            .iter()
            .any(|row| row.last().is_some_and(|edge| edge.0 == Letter::EPSILON))
    }

    fn is_deterministic(&self) -> bool {
        let is_function = |row: &[Edge]| {
            row.is_sorted_by(|a, b| a.0 < b.0)
                && row.last().is_none_or(|edge| edge.0 != Letter::EPSILON)
        };
        self.start.len() == 1 && self.edges.iter().all(is_function)
    }

    fn entries(&self) -> Vec<bool> {
        let mut entries = self.flags(&self.start);
        for &Edge(letter, to) in self.edges.items() {
            if letter != Letter::EPSILON {
                entries[to.index()] = true;
            }
        }
        entries
    }

    fn reachable(&self) -> Vec<State> {
        let mut seen = self.flags(&self.start);
        let mut order = self.start.clone();
        let mut next = 0;
        while let Some(&from) = order.get(next) {
            for &Edge(_, to) in self.row(from) {
                if !seen[to.index()] {
                    seen[to.index()] = true;
                    order.push(to);
                }
            }
            next += 1;
        }
        order
    }

    fn starting_with(&self, mut first: Vec<State>) -> Vec<State> {
        let is_listed = self.flags(&first);
        first.extend(self.states().filter(|state| !is_listed[state.index()]));
        first
    }

    fn live(&self) -> Vec<bool> {
        self.flags(&self.reversed().reachable())
    }

    fn components(&self, follows: fn(Letter) -> bool) -> Rows<State> {
        // Kosaraju's algorithm. The last state to finish in a depth-first search lies in a component
        // that no other leads to, so walking backwards from it finds exactly that component.
        let backwards = self.reversed();
        let mut is_placed = vec![false; self.size()];
        let mut components = Rows::default();
        let mut members = Vec::new();
        for root in finishing_order(self, follows).into_iter().rev() {
            if is_placed[root.index()] {
                continue;
            }
            is_placed[root.index()] = true;
            members.push(root);
            let mut next = 0;
            while let Some(&member) = members.get(next) {
                for &Edge(letter, source) in backwards.row(member) {
                    if follows(letter) && !is_placed[source.index()] {
                        is_placed[source.index()] = true;
                        members.push(source);
                    }
                }
                next += 1;
            }
            components.push(members.drain(..));
        }
        components
    }

    fn reversed(&self) -> Self {
        let moves: Vec<_> = self
            .moves()
            .map(|(from, Edge(letter, to))| (to, Edge(letter, from)))
            .collect();
        Self::from_moves(self.size(), self.accept.clone(), self.start.clone(), &moves)
    }

    fn beside(&self, other: &Self) -> Self {
        let offset = id(self.size());
        let shifted = |state: &State| State(state.0 + offset);
        let mut both = self.clone();
        both.start.extend(other.start.iter().map(shifted));
        both.accept.extend(other.accept.iter().map(shifted));
        for row in other.edges.iter() {
            both.edges.push(
                row.iter()
                    .map(|Edge(letter, to)| Edge(*letter, shifted(to))),
            );
        }
        both
    }

    fn with_parts(&self, parts: &[Vec<Letter>]) -> Self {
        let mut edges = Rows::with_capacity(self.size(), self.edges.items().len());
        let mut new_row = Vec::new();
        for row in self.edges.iter() {
            for &edge in row {
                new_row.extend(on_parts(edge, parts));
            }
            new_row.sort_unstable();
            new_row.dedup();
            edges.push(new_row.drain(..));
        }
        Self {
            start: self.start.clone(),
            accept: self.accept.clone(),
            edges,
        }
    }

    fn mapped(&self, size: usize, image: &[Option<State>]) -> Self {
        let images = |states: &[State]| {
            states
                .iter()
                .filter_map(|state| image[state.index()])
                .collect()
        };
        let mut moves = Vec::new();
        for (from, Edge(letter, to)) in self.moves() {
            if let (Some(from), Some(to)) = (image[from.index()], image[to.index()]) {
                moves.push((from, Edge(letter, to)));
            }
        }
        Self::from_moves(size, images(&self.start), images(&self.accept), &moves)
    }

    fn restricted(&self, kept: &[State]) -> (Self, Vec<Option<State>>) {
        let mut image = vec![None; self.size()];
        for (new, old) in kept.iter().enumerate() {
            image[old.index()] = Some(state(new));
        }
        (self.mapped(kept.len(), &image), image)
    }
}

/// All states, in the order in which a depth-first search along the edges that pass is done with them.
fn finishing_order(graph: &Automaton, follows: fn(Letter) -> bool) -> Vec<State> {
    enum Visit {
        Enter(State),
        Leave(State),
    }
    let mut seen = vec![false; graph.size()];
    let mut finished = Vec::new();
    let mut stack: Vec<Visit> = graph.states().map(Visit::Enter).collect();
    while let Some(visit) = stack.pop() {
        match visit {
            Visit::Leave(state) => finished.push(state),
            Visit::Enter(state) if seen[state.index()] => {}
            Visit::Enter(state) => {
                seen[state.index()] = true;
                stack.push(Visit::Leave(state));
                for &Edge(letter, to) in graph.row(state) {
                    if follows(letter) {
                        stack.push(Visit::Enter(to));
                    }
                }
            }
        }
    }
    finished
}

/// The moves, with each replaced by one for each of its letter's `parts`. ε-moves stay.
pub(super) fn relabelled(
    moves: impl Iterator<Item = (State, Edge)>,
    parts: &[Vec<Letter>],
) -> Vec<(State, Edge)> {
    let mut relabelled = Vec::with_capacity(moves.size_hint().0);
    for (from, edge) in moves {
        relabelled.extend(on_parts(edge, parts).map(|part| (from, part)));
    }
    relabelled
}

/// An edge for each of the `parts` of this edge's letter, or the edge itself if it is an ε-move.
#[inline]
fn on_parts(Edge(letter, to): Edge, parts: &[Vec<Letter>]) -> impl Iterator<Item = Edge> {
    let letters = match letter {
        Letter::EPSILON => &[Letter::EPSILON],
        _ => parts[letter.index()].as_slice(),
    };
    letters.iter().map(move |&part| Edge(part, to))
}
