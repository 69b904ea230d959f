//! The entries under `claims`.
//!
//! An entry is read into a [`Statement`], which refers to languages by name and has been checked
//! only for its form. Once those languages exist, the statement is resolved into a
//! [`Claim`](crate::Claim).

#[cfg(feature = "page")]
mod asked;
mod lazy;
mod needs;
mod proofs;
mod read;
mod resolve;

#[cfg(feature = "page")]
pub(crate) use asked::AskedProof;
pub(super) use needs::check_needs;
pub(super) use proofs::{pairs, sequence, submitted_choices, submitted_invariants};
pub(super) use read::read;

use super::submission::Mention;
use crate::claims::{Kind, NonRegularity};
use crate::limits::Limits;
use needs::Label;

/// One entry under `claims`.
pub(super) struct Stated {
    /// The id of its node in the document, which gives an error its place.
    pub node: usize,
    pub points: f64,
    pub label: Option<Label>,
    pub needs: Vec<Label>,
    /// The places where it says `submission`.
    pub mentions: Vec<Mention>,
    /// The names that must be defined before the statement can be resolved.
    pub uses: Vec<String>,
    pub statement: Statement,
}

/// A claim as the spec states it.
pub(super) enum Statement {
    Not(Box<Statement>),
    /// A claim about two languages, such as `equal: [A, B]`.
    Compare {
        comparison: Comparison,
        left: String,
        right: String,
        /// The pairs that the author offers as a proof.
        relation: Option<Offered<Vec<Pair>>>,
    },
    /// A claim that needs only a name, such as `minimal: A`.
    Has {
        name: String,
        property: Property,
    },
    /// A claim that maps names to details, such as `accepts: {A: [ab], B: [ba]}`.
    Each(Vec<Fact>),
    NotRegular {
        name: String,
        proof: Offered<NonRegularity>,
        /// The kind of proof that the exercise insists on.
        method: Option<Method>,
    },
}

/// A part of a claim that the spec either writes out or leaves to the submission.
pub(super) enum Offered<T> {
    Written(T),
    Submitted,
}

/// A way to prove that a language is not regular.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    Prefixes,
    Pumping,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comparison {
    Equal,
    Subset,
    SameTable,
    Isomorphic,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Property {
    Minimal,
    Deterministic,
    Complete,
    EpsilonFree,
    Empty,
    Universal,
    Finite,
}

/// A set of states of the first automaton, and one of the second.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    left: Sequence,
    right: Sequence,
}

/// One thing that is said of the language of this name.
pub(super) struct Fact {
    name: String,
    detail: Detail,
}

enum Detail {
    Accepts(Vec<Offered<Sequence>>),
    Rejects(Vec<Offered<Sequence>>),
    Reaches {
        word: Sequence,
        states: Vec<String>,
    },
    Closure {
        state: String,
        states: Vec<String>,
    },
    States(usize),
    AtMostStates(usize),
    Kind(Kind),
    Invariants {
        states: Offered<Vec<(String, StatedInvariant)>>,
        language: StatedInvariant,
    },
}

/// A word or a set of states, as it was written. One string cannot be cut into its symbols or
/// states until the automaton is known.
#[derive(Clone, Debug)]
pub(super) enum Sequence {
    Whole(String),
    Parts(Vec<String>),
}

#[derive(Clone, Debug)]
pub(crate) enum StatedInvariant {
    /// The language of a definition.
    Named(String),
    /// A regex over the automaton's alphabet, with the limits under which the spec was read.
    Regex {
        text: String,
        limits: Limits,
    },
    Condition(String),
}
