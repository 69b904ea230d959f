//! What the claims of an exercise ask of the student, apart from the right answer.

use super::{Comparison, Detail, Fact, Offered, StatedInvariant, Statement};
use crate::claims::Kind;
use crate::limits::Limits;
use crate::spec::definitions::Body;
use crate::spec::{SUBMISSION, Spec};

/// The claim that a submitted relation or submitted invariants are to prove.
pub(crate) enum AskedProof<'a> {
    Relation {
        is_equality: bool,
        left: &'a str,
        right: &'a str,
    },
    Invariants {
        automaton: &'a str,
        /// The name of a definition, a regex or a condition.
        language: &'a str,
    },
}

impl Spec {
    /// Whether the spec has no meaning until something is submitted.
    pub(crate) fn is_exercise(&self, limits: &Limits) -> bool {
        self.submitted_names().is_some() && self.literal_word(limits).is_none()
    }

    /// The kind that the submission is to be of, if a claim says so.
    pub(crate) fn asked_kind(&self) -> Option<Kind> {
        let mut facts = self.claims.iter().flat_map(|own| own.statement.facts());
        facts.find_map(|fact| match fact.detail {
            Detail::Kind(kind) if fact.name == SUBMISSION => Some(kind),
            _ => None,
        })
    }

    /// The first claim whose relation or invariants are left to the submission.
    pub(crate) fn asked_proof(&self) -> Option<AskedProof<'_>> {
        let mut statements = self.claims.iter().map(|stated| &stated.statement);
        statements.find_map(Statement::asked_proof)
    }

    /// The names under `define` whose automaton, regex or grammar is written out.
    pub(crate) fn given_names(&self) -> impl Iterator<Item = &str> {
        let definitions = self.definitions.iter();
        let given = definitions.filter(|own| !own.is_nested && matches!(own.body, Body::Given(_)));
        given.map(|definition| definition.name.as_str())
    }

    /// Whether a definition has this name, which may have been made for a nested one.
    pub(crate) fn has_definition(&self, name: &str) -> bool {
        self.definitions.iter().any(|own| own.name == name)
    }
}

impl Statement {
    fn facts(&self) -> &[Fact] {
        match self {
            Self::Each(facts) => facts,
            Self::Not(_) | Self::Compare { .. } | Self::Has { .. } | Self::NotRegular { .. } => &[],
        }
    }

    fn asked_proof(&self) -> Option<AskedProof<'_>> {
        if let Self::Compare {
            comparison,
            left,
            right,
            relation: Some(Offered::Submitted),
        } = self
        {
            return Some(AskedProof::Relation {
                is_equality: *comparison == Comparison::Equal,
                left,
                right,
            });
        }
        self.facts().iter().find_map(Fact::asked_proof)
    }
}

impl Fact {
    fn asked_proof(&self) -> Option<AskedProof<'_>> {
        let Detail::Invariants {
            states: Offered::Submitted,
            language,
        } = &self.detail
        else {
            return None;
        };
        let (StatedInvariant::Named(text)
        | StatedInvariant::Regex { text, .. }
        | StatedInvariant::Condition(text)) = language;
        Some(AskedProof::Invariants {
            automaton: &self.name,
            language: text,
        })
    }
}
