//! What a claim is about, as it is printed after the claim's name.

use super::Claim;
use crate::model::spell;
use std::fmt;

/// The text `A: ab, ba` has the subject `A` and the detail `ab, ba`.
pub(super) struct Arguments {
    subject: String,
    detail: Option<String>,
}

impl Arguments {
    pub fn of(claim: &Claim) -> Self {
        match claim {
            Claim::Equal(a, b)
            | Claim::Subset(a, b)
            | Claim::SameTable(a, b)
            | Claim::Isomorphic(a, b) => Self::plain(format!("{}, {}", a.name(), b.name())),
            Claim::Accepts(a, words) | Claim::Rejects(a, words) => {
                let words: Vec<String> = words.iter().map(|word| spell(word)).collect();
                Self::detailed(a.name(), words.join(", "))
            }
            Claim::Contains(a, words) | Claim::Lacks(a, words) => {
                let words: Vec<String> = words.iter().map(|word| spell(word)).collect();
                Self::detailed(a.name(), words.join(", "))
            }
            Claim::Kind(a, kind) => Self::detailed(a.name(), kind.name().into()),
            Claim::Reaches(a, word, _) => Self::detailed(a.name(), spell(word)),
            Claim::Closure(a, state, _) => Self::detailed(a.name(), state.clone()),
            Claim::States(a, count) | Claim::AtMostStates(a, count) => {
                Self::detailed(a.name(), count.to_string())
            }
            Claim::Minimal(a)
            | Claim::Deterministic(a)
            | Claim::Complete(a)
            | Claim::EpsilonFree(a)
            | Claim::Empty(a)
            | Claim::Universal(a)
            | Claim::Finite(a)
            | Claim::Invariants { automaton: a, .. } => Self::plain(a.name().into()),
            Claim::NotRegular(a, _) => Self::plain(a.name().into()),
            Claim::Lazy(claim) => Self::plain(claim.operand_names().join(", ")),
            Claim::Not(negated) => {
                let mut arguments = Self::of(negated);
                arguments.subject = format!("{} {}", negated.name(), arguments.subject);
                arguments
            }
            Claim::ByRelation(claim, _) => {
                Self::plain(format!("{} by the given relation", Self::of(claim)))
            }
            Claim::All(claims) => Self::of_all(claims),
        }
    }

    fn plain(subject: String) -> Self {
        Self {
            subject,
            detail: None,
        }
    }

    fn detailed(subject: &str, detail: String) -> Self {
        Self {
            subject: subject.into(),
            detail: Some(detail),
        }
    }

    /// A subject is named once for a run of claims about it: `A: a, ab; B: b`.
    fn of_all(claims: &[Claim]) -> Self {
        let parts: Vec<Self> = claims.iter().map(Self::of).collect();
        let Some(first) = parts.first() else {
            return Self::plain(String::new());
        };
        let mut detail = first.detail.clone().unwrap_or_default();
        for (previous, part) in parts.iter().zip(&parts[1..]) {
            if part.subject == previous.subject {
                detail += ", ";
            } else {
                detail += &format!("; {}: ", part.subject);
            }
            detail += part.detail.as_deref().unwrap_or_default();
        }
        Self::detailed(&first.subject, detail)
    }
}

impl fmt::Display for Arguments {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.detail {
            Some(detail) => write!(f, "{}: {detail}", self.subject),
            None => f.write_str(&self.subject),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Language, Regex};

    #[test]
    fn a_subject_is_named_once_even_if_its_name_has_a_colon() {
        let states = |name: &str, count| {
            let language = Language::from("a".parse::<Regex>().unwrap());
            Claim::States(language.named(name), count)
        };
        let claim = Claim::All(vec![
            states("Q: a", 1),
            states("Q: a", 2),
            states("Q: b", 3),
        ]);
        assert_eq!(claim.to_string(), "states Q: a: 1, 2; Q: b: 3");
    }
}
