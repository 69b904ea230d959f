//! Which claims depend on more of a constructed table than its certificate fixes.
//!
//! A certificate does not say which algorithm made its result, so any automaton that keeps the
//! promises could stand there. A claim is settled only if all of those give it the same answer.

use crate::claims::{Claim, Kind};
use crate::construct::Construction;
use crate::construct::promises::{Promise, promises};
use crate::model::Language;
use std::collections::BTreeMap;
use workbench_check::{DfaKind, Shape};

/// For each constructed name, the promises that the spec alone guarantees.
#[derive(Default)]
pub(super) struct Tables(BTreeMap<String, Vec<Promise>>);

impl Tables {
    /// Records a construction, whose operands have the names in `uses`.
    pub fn record(
        &mut self,
        name: &str,
        construction: &Construction,
        operands: &[&Language],
        uses: &[String],
    ) {
        let mut promised = promises(construction, operands);
        if uses.iter().any(|used| self.0.contains_key(used)) {
            promised.retain(|&promise| holds_for_any_operand(promise, construction));
        }
        self.0.insert(name.into(), promised);
    }

    /// Whether the claim has the same answer for all results that keep the promises.
    pub fn fix(&self, claim: &Claim) -> bool {
        match claim {
            Claim::Equal(..)
            | Claim::Subset(..)
            | Claim::Accepts(..)
            | Claim::Rejects(..)
            | Claim::Empty(_)
            | Claim::Universal(_)
            | Claim::Finite(_)
            | Claim::Contains(..)
            | Claim::Lacks(..)
            | Claim::NotRegular(..)
            | Claim::Lazy(_)
            | Claim::Kind(_, Kind::Nfa | Kind::Regex | Kind::Grammar) => true,
            Claim::Not(claim) => self.fix(claim),
            Claim::All(claims) => claims.iter().all(|claim| self.fix(claim)),
            Claim::Minimal(a) => self.is_fixed_by(a, is_minimal),
            Claim::States(a, _) | Claim::AtMostStates(a, _) => self.is_fixed_by(a, fixes_size),
            Claim::Deterministic(a) | Claim::Kind(a, Kind::Dfa) => self.is_fixed_by(a, is_dfa),
            Claim::Complete(a) => self.is_fixed_by(a, is_complete),
            Claim::EpsilonFree(a) => self.is_fixed_by(a, is_epsilon_free),
            // The minimal complete DFA is unique up to renaming.
            Claim::Isomorphic(a, b) => {
                let is_unique = |promise| promise == Promise::Minimal(DfaKind::Complete);
                self.is_fixed_by(a, is_unique) && self.is_fixed_by(b, is_unique)
            }
            // No promise fixes the names of states.
            Claim::Reaches(a, ..) | Claim::Closure(a, ..) => self.is_given(a),
            Claim::Invariants { automaton, .. } => self.is_given(automaton),
            Claim::SameTable(a, b) => self.is_given(a) && self.is_given(b),
            Claim::ByRelation(claim, _) => match &**claim {
                Claim::Equal(a, b) | Claim::Subset(a, b) => self.is_given(a) && self.is_given(b),
                _ => false,
            },
        }
    }

    fn is_given(&self, value: &Language) -> bool {
        !self.0.contains_key(value.name())
    }

    /// Whether the value is given, or has a promise that is enough.
    fn is_fixed_by(&self, value: &Language, is_enough: impl Fn(Promise) -> bool) -> bool {
        match self.0.get(value.name()) {
            Some(promised) => promised.iter().copied().any(is_enough),
            None => true,
        }
    }
}

/// Whether a promise is made whatever the tables of the operands are.
fn holds_for_any_operand(promise: Promise, construction: &Construction) -> bool {
    match promise {
        Promise::Minimal(_) | Promise::Shape(Shape::Complete | Shape::Trim) => true,
        Promise::Shape(Shape::Deterministic) => matches!(
            construction,
            Construction::Determinize { .. }
                | Construction::Complement
                | Construction::Difference
                | Construction::Repair
                | Construction::Union(_)
                | Construction::Concat(_)
                | Construction::Star(_)
        ),
        Promise::Shape(Shape::EpsilonFree) => matches!(
            construction,
            Construction::RemoveEpsilon(_) | Construction::SmallestNfa
        ),
        Promise::States(_) | Promise::NoLarger | Promise::Shape(_) => false,
    }
}

fn is_minimal(promise: Promise) -> bool {
    matches!(promise, Promise::Minimal(_))
}

fn fixes_size(promise: Promise) -> bool {
    matches!(promise, Promise::States(_) | Promise::Minimal(_))
}

fn is_dfa(promise: Promise) -> bool {
    is_minimal(promise) || promise == Promise::Shape(Shape::Deterministic)
}

fn is_complete(promise: Promise) -> bool {
    promise == Promise::Minimal(DfaKind::Complete) || promise == Promise::Shape(Shape::Complete)
}

fn is_epsilon_free(promise: Promise) -> bool {
    is_dfa(promise) || promise == Promise::Shape(Shape::EpsilonFree)
}
