//! Which definitions of a spec may be left unbuilt.
//!
//! A nested definition is there only for what uses it. If it is a Boolean operation, and all its uses
//! end in claims that can explore it (see `claims::lazy`), it is built only while it is small.

use super::Spec;
use super::definitions::{Body, Definition};
use crate::claims::lazy::Connective;
use std::collections::{BTreeMap, BTreeSet};

/// A result with more states than this is left unbuilt, if it may be.
pub(super) const MOST_STATES_UNASKED: usize = 10_000;

/// Multiplying a formula out can give exponentially many cases. With more than this, building is
/// the better hope.
const MOST_CASES: usize = 256;

impl Spec {
    /// The names of the definitions that need not be built, each with its connective.
    pub(super) fn dispensable(&self) -> BTreeMap<&str, Connective> {
        let mut dispensable = BTreeMap::new();
        // The feedback on a submission is drawn from the automata themselves.
        if self.expects().is_some() {
            return dispensable;
        }
        let case_counts = self.case_counts();
        let mut needed: BTreeSet<&String> = BTreeSet::new();
        for claim in &self.claims {
            if !claim.statement.can_explore() {
                needed.extend(&claim.uses);
            }
        }
        // A definition uses only those above it, so one pass from the bottom finds all that are needed.
        for definition in self.definitions.iter().rev() {
            let name = definition.name.as_str();
            let is_needed = needed.contains(&definition.name);
            match nested_connective(definition) {
                Some(connective) if !is_needed && case_counts[name].are_few() => {
                    dispensable.insert(name, connective);
                }
                Some(_) | None => needed.extend(definition.uses()),
            }
        }
        dispensable
    }

    /// How many cases each definition would have if no nested operation were built.
    fn case_counts(&self) -> BTreeMap<&str, CaseCounts> {
        let mut counts: BTreeMap<&str, CaseCounts> = BTreeMap::new();
        for definition in &self.definitions {
            let count_of = |used: &String| *counts.get(used.as_str()).unwrap_or(&CaseCounts::BUILT);
            let operands: Vec<CaseCounts> = definition.uses().iter().map(count_of).collect();
            let own = match nested_connective(definition) {
                Some(connective) => CaseCounts::of(connective, &operands),
                None => CaseCounts::BUILT,
            };
            counts.insert(&definition.name, own);
        }
        counts
    }
}

fn nested_connective(definition: &Definition) -> Option<Connective> {
    match &definition.body {
        Body::Built {
            construction,
            operands,
        } if definition.is_nested && construction.takes(operands.len()) => {
            Connective::of(construction)
        }
        Body::Built { .. } | Body::Given(_) | Body::Described(_) | Body::OpenCondition(_) => None,
    }
}

/// The number of cases in which a word is inside a language, and in which it is outside.
#[derive(Clone, Copy)]
struct CaseCounts {
    inside: usize,
    outside: usize,
}

impl CaseCounts {
    const BUILT: Self = Self {
        inside: 1,
        outside: 1,
    };

    fn of(connective: Connective, operands: &[Self]) -> Self {
        match connective {
            Connective::Same => operands[0],
            Connective::Intersection => Self::of_intersection(operands),
            Connective::Difference => Self::of_intersection(&[operands[0], operands[1].negated()]),
            Connective::Complement => Self::of_intersection(&[Self::BUILT, operands[0].negated()]),
            Connective::Union => {
                let negated: Vec<Self> = operands.iter().map(|own| own.negated()).collect();
                Self::of_intersection(&negated).negated()
            }
        }
    }

    fn of_intersection(operands: &[Self]) -> Self {
        let insides = operands.iter().map(|own| own.inside);
        let outsides = operands.iter().map(|own| own.outside);
        Self {
            inside: insides.fold(1, usize::saturating_mul),
            outside: outsides.fold(0, usize::saturating_add),
        }
    }

    fn negated(self) -> Self {
        Self {
            inside: self.outside,
            outside: self.inside,
        }
    }

    fn are_few(self) -> bool {
        self.inside.max(self.outside) <= MOST_CASES
    }
}
