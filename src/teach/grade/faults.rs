//! Why a claim fails that is no comparison, in a sentence about the student's own answer.

use super::Exercise;
use super::wording::{capitalised, described, noun};
use crate::claims::{Claim, Kind, Verdict};
use crate::model::names::set_name;
use crate::model::{Language, spell};
use crate::spec::{Expected, SUBMISSION};
use crate::text::shortened;

impl Exercise<'_> {
    /// The sentence, unless it could show a part of the model answer.
    pub(super) fn fault(&self, claim: &Claim, verdict: &Verdict) -> Option<String> {
        let reason = verdict.reason()?;
        let clause = match claim {
            Claim::Accepts(a, _) | Claim::Rejects(a, _) if self.expected == Expected::Word => {
                word_fault(claim, &self.subject(a))?
            }
            Claim::Contains(a, _) | Claim::Lacks(a, _) => word_fault(claim, described(a.name()))?,
            Claim::Accepts(a, _)
            | Claim::Rejects(a, _)
            | Claim::Empty(a)
            | Claim::Universal(a)
            | Claim::Finite(a) => self.addressed(reason, a)?,
            Claim::Minimal(a)
            | Claim::Deterministic(a)
            | Claim::Complete(a)
            | Claim::EpsilonFree(a)
                if a.name() == SUBMISSION && a.as_regex().is_some() =>
            {
                "you handed in a regex, and this needs an automaton".into()
            }
            Claim::States(a, _) | Claim::AtMostStates(a, _) if a.as_regex().is_some() => {
                format!("as an automaton, {}", self.addressed(reason, a)?)
            }
            Claim::States(a, _) | Claim::AtMostStates(a, _) => self.addressed(reason, a)?,
            // The states of anything else may be named after those of the model answer.
            Claim::Minimal(a)
            | Claim::Deterministic(a)
            | Claim::Complete(a)
            | Claim::EpsilonFree(a) => self.addressed(reason, handed_in(a)?)?,
            Claim::Reaches(a, word, _) => {
                let reached = handed_in(a)?.as_automaton()?.trace(word).pop()?;
                let states = set_name(reached);
                format!("after {}, {} is in {states}", spell(word), self.subject(a))
            }
            Claim::Closure(a, state, _) => {
                let closure = handed_in(a)?.as_automaton()?.closure(state).ok()?;
                let states = set_name(closure);
                let subject = self.subject(a);
                format!("in {subject}, the ε-closure of {state} is {states}")
            }
            Claim::Kind(a, kind) => kind_fault(handed_in(a)?, *kind),
            // The exercise's own relation or invariants would describe the model answer.
            Claim::ByRelation(..) if self.expected != Expected::Relation => return None,
            Claim::ByRelation(..) | Claim::Invariants { .. } | Claim::NotRegular(..) => {
                reason.into()
            }
            Claim::Equal(..)
            | Claim::Subset(..)
            | Claim::SameTable(..)
            | Claim::Isomorphic(..)
            | Claim::Lazy(_)
            | Claim::Not(_)
            | Claim::All(_) => return None,
        };
        Some(format!("{}.", capitalised(&shortened(&clause, 600))))
    }

    /// A verdict's reason, with "your automaton" or the like where it first names its subject.
    fn addressed(&self, reason: &str, language: &Language) -> Option<String> {
        let subject = self.subject(language);
        if let Some(rest) = reason.strip_prefix(language.name()) {
            return Some(format!("{subject}{rest}"));
        }
        let rest = reason.strip_prefix("in ")?.strip_prefix(language.name())?;
        Some(format!("in {subject}{rest}"))
    }
}

fn handed_in(language: &Language) -> Option<&Language> {
    (language.name() == SUBMISSION).then_some(language)
}

/// Says that the one word of a claim is on the wrong side of a language.
fn word_fault(claim: &Claim, language: &str) -> Option<String> {
    let (words, place) = match claim {
        Claim::Accepts(_, words) | Claim::Contains(_, words) => (words, "is not in"),
        Claim::Rejects(_, words) | Claim::Lacks(_, words) => (words, "is in"),
        _ => return None,
    };
    let [word] = words.as_slice() else {
        return None;
    };
    Some(format!("the word {} {place} {language}", spell(word)))
}

fn kind_fault(own: &Language, kind: Kind) -> String {
    let wanted = kind.in_words();
    let noun = noun(own);
    if Kind::of(own) == Kind::Nfa
        && kind == Kind::Dfa
        && let Some(Err(why)) = own.as_automaton().map(|nfa| nfa.deterministic())
    {
        return format!("your automaton is not a DFA: {why}");
    }
    format!("the question asks for {wanted}, which your {noun} is not")
}
