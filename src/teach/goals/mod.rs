//! A proof that a student is still writing, as a list of goals.
//!
//! The goals guide the student and bear on no verdict. A proof is certified only by deciding the
//! claim that it makes, as a spec would.

pub(crate) mod invariants;
pub(crate) mod relation;

use crate::error::{Error, Result};
use crate::model::State;
use crate::proof::Proof;
use serde::{Deserialize, Serialize};

const MOST_GOALS: usize = 2000;

/// The names of some states of the left automaton, and of some of the right.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct NamedPair {
    pub left: Vec<String>,
    pub right: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// More work can close it.
    Open,
    Closed,
    /// It is false, so the proof must change.
    Failed,
}

pub(crate) struct Goal {
    pub kind: &'static str,
    pub text: String,
    pub status: Status,
    pub detail: Option<String>,
    /// The states that it is about, in each automaton.
    pub lit: Vec<Vec<State>>,
    /// The pair that would close it.
    pub needs: Option<NamedPair>,
    /// The position of the pair that it is about.
    pub pair: Option<usize>,
}

pub(crate) struct Progress {
    pub goals: Vec<Goal>,
    /// Empty, unless the checker accepted the proof.
    pub proofs: Vec<Proof>,
}

fn all_closed(goals: &[Goal]) -> bool {
    goals.iter().all(|goal| goal.status == Status::Closed)
}

fn allow_goals(count: usize) -> Result<()> {
    if count <= MOST_GOALS {
        return Ok(());
    }
    let cause = format!("this proof has more than {MOST_GOALS} goals, which is too many to list");
    Err(Error::input(cause).help("choose smaller automata"))
}
