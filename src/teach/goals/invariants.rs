//! The goals of a proof by invariants: the base, a step for each move, and each state's acceptance.

use super::{Goal, Progress, Status, all_closed, allow_goals};
use crate::claims::invariants::{Invariant, JudgedObligation};
use crate::claims::{Basis, Claim};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Language, Nfa, Regex, Token, spell};

/// A set of words that the student is to give.
pub(crate) enum Given {
    Missing,
    /// Why it cannot be read.
    Unreadable(String),
    Read(Language),
}

impl Given {
    /// The empty language stands in for what is not there. The goals that use it stay open.
    fn or_nothing(&self, dfa: &Nfa) -> Invariant {
        Invariant::Language(match self {
            Self::Read(language) => language.clone(),
            Self::Missing | Self::Unreadable(_) => Regex::new(&dfa.alphabet, [Token::Empty]).into(),
        })
    }

    /// What a goal that uses this is waiting for, if anything.
    fn awaited(&self, what: &str) -> Option<String> {
        match self {
            Self::Missing => Some(format!("Write {what}.")),
            Self::Unreadable(cause) => Some(format!("Correct {what}: {cause}.")),
            Self::Read(_) => None,
        }
    }
}

/// `invariants` has one for each state of the DFA, in order.
pub(crate) fn progress(
    name: &str,
    dfa: &Nfa,
    invariants: &[Given],
    language: &Given,
    budget: &Budget,
) -> Result<Progress> {
    allow_goals(1 + dfa.size().saturating_mul(1 + dfa.alphabet.len()))?;
    let states = dfa.states().zip(invariants);
    let claim = Claim::Invariants {
        automaton: Language::from(dfa.clone()).named(name),
        states: states
            .map(|(state, given)| (state.into(), given.or_nothing(dfa)))
            .collect(),
        language: language.or_nothing(dfa),
    };
    let verdict = claim.decide(&budget.limits)?;
    let goal = |obligation| goal(obligation, dfa, invariants, language);
    let goals: Vec<Goal> = verdict.obligations.iter().map(goal).collect();
    let proofs = if all_closed(&goals) && verdict.holds() && verdict.basis() == Basis::Certified {
        verdict.proofs().to_vec()
    } else {
        Vec::new()
    };
    Ok(Progress { goals, proofs })
}

fn goal(obligation: &JudgedObligation, dfa: &Nfa, invariants: &[Given], language: &Given) -> Goal {
    let mut states = obligation.states.clone();
    states.dedup();
    let mut awaited = Vec::new();
    for &state in &states {
        let what = format!("the invariant of {}", dfa.name(state));
        awaited.extend(invariants[state.index()].awaited(&what));
    }
    if obligation.kind == "acceptance" {
        awaited.extend(language.awaited("the language"));
    }
    let (status, detail) = if !awaited.is_empty() {
        (Status::Open, Some(awaited.join(" ")))
    } else if let Some(word) = &obligation.broken_by {
        (
            Status::Failed,
            Some(format!("This fails for w = {}.", spell(word))),
        )
    } else {
        (Status::Closed, None)
    };
    Goal {
        kind: obligation.kind,
        text: obligation.text.clone(),
        status,
        detail,
        lit: vec![states],
        needs: None,
        pair: None,
    }
}
