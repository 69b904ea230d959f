//! Which definitions of a spec may be left unbuilt.
//!
//! A nested definition is there only for what uses it. If it is a Boolean operation, and all its uses
//! end in claims that can explore it (see `claims::lazy`), it is built only while it is small.
//! Exploring can be the harder way, though. If a claim gives it up, its operands are built after all.

use super::definitions::{Body, Definition};
use super::{Item, Scope, Spec};
use crate::claims::lazy::{Connective, is_too_large};
use std::collections::{BTreeMap, BTreeSet};

/// A result with more states than this is left unbuilt, if it may be.
pub(super) const MOST_STATES_UNASKED: usize = 10_000;

/// The names of the definitions that need not be built, each with its connective.
pub(super) type Dispensable<'a> = BTreeMap<&'a str, Connective>;

impl Spec {
    /// The definitions that need not be built, if those of these names must be.
    pub(super) fn dispensable(&self, insisted: &[String]) -> Dispensable<'_> {
        let mut needed: BTreeSet<&String> = insisted.iter().collect();
        for claim in &self.claims {
            if !claim.statement.can_explore() {
                needed.extend(&claim.uses);
            }
        }
        // A definition uses only those above it, so one pass from the bottom finds all that are needed.
        let mut dispensable = Dispensable::new();
        for definition in self.definitions.iter().rev() {
            match nested_connective(definition) {
                Some(connective) if !needed.contains(&definition.name) => {
                    dispensable.insert(&definition.name, connective);
                }
                Some(_) | None => needed.extend(definition.uses()),
            }
        }
        dispensable
    }
}

/// The unbuilt operands of the claims that gave up exploring them.
pub(super) fn given_up(claims: &[Item], scope: &Scope) -> Vec<String> {
    let has_given_up = |claim: &&Item| claim.error().is_some_and(is_too_large);
    let operands = claims.iter().filter(has_given_up).flat_map(|own| &own.uses);
    let unbuilt = operands.filter(|name| scope.is_unbuilt(name));
    unbuilt.cloned().collect()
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
