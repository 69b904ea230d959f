//! What a claim asks, in a sentence for the student. It never names a language that may be the
//! model answer, since the name of a nested definition can spell that answer out.

use super::Exercise;
use crate::claims::{Claim, Kind};
use crate::model::{Language, Word, spell};
use crate::spec::{Expected, SUBMISSION};
use crate::text::{counted, shortened};

/// Whether a claim is to hold, or stands under `not`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Polarity {
    Affirmed,
    Denied,
}

impl Polarity {
    fn opposite(self) -> Self {
        match self {
            Self::Affirmed => Self::Denied,
            Self::Denied => Self::Affirmed,
        }
    }

    fn choose(self, affirmed: &'static str, denied: &'static str) -> &'static str {
        match self {
            Self::Affirmed => affirmed,
            Self::Denied => denied,
        }
    }
}

impl Exercise<'_> {
    /// The claim as a sentence with no full stop: "Your automaton accepts exactly the right words".
    pub(super) fn requirement(&self, claim: &Claim) -> String {
        capitalised(&shortened(&self.clause(claim, Polarity::Affirmed), 160))
    }

    /// What to call a language that a claim is about.
    pub(super) fn subject(&self, language: &Language) -> String {
        if language.name() == SUBMISSION {
            format!("your {}", noun(language))
        } else if self.is_submitted(language) {
            "the language built from your answer".into()
        } else if is_plain_name(language.name()) {
            language.name().into()
        } else {
            "the given language".into()
        }
    }

    fn clause(&self, claim: &Claim, polarity: Polarity) -> String {
        let is = polarity.choose("is", "is not");
        let has = polarity.choose("has", "does not have");
        let accepts = polarity.choose("accepts", "does not accept");
        let about = |language, predicate: String| format!("{} {predicate}", self.subject(language));
        match claim {
            Claim::Equal(a, b) => {
                let words = polarity.choose(
                    "accepts exactly the right words",
                    "differs from the given language",
                );
                about(self.own_side(a, b), words.into())
            }
            Claim::Subset(a, b) if self.is_submitted(b) && !self.is_submitted(a) => {
                about(b, format!("{accepts} every word that it must"))
            }
            Claim::Subset(a, _) => {
                let words = polarity.choose(
                    "accepts no word that it must reject",
                    "accepts a word outside the given language",
                );
                about(a, words.into())
            }
            Claim::SameTable(a, b) => {
                about(self.own_side(a, b), format!("{has} the expected table"))
            }
            Claim::Isomorphic(a, b) => about(
                self.own_side(a, b),
                format!("{has} the expected table, whatever its states are called"),
            ),
            Claim::Accepts(a, words) => self.membership(&self.subject(a), words, polarity),
            Claim::Rejects(a, words) => {
                self.membership(&self.subject(a), words, polarity.opposite())
            }
            Claim::Contains(a, words) => self.membership(described(a.name()), words, polarity),
            Claim::Lacks(a, words) => {
                self.membership(described(a.name()), words, polarity.opposite())
            }
            Claim::Reaches(a, word, _) => {
                about(a, format!("{is} in the right states after {}", spell(word)))
            }
            Claim::Closure(a, state, _) => {
                about(a, format!("{has} the right ε-closure of {state}"))
            }
            Claim::Minimal(a) => about(a, format!("{is} a minimal DFA")),
            Claim::Deterministic(a) => about(a, format!("{is} deterministic")),
            Claim::Complete(a) => about(a, format!("{has} a move on every letter in every state")),
            Claim::EpsilonFree(a) => {
                about(a, polarity.choose("has no ε-move", "has an ε-move").into())
            }
            Claim::Empty(a) => about(
                a,
                polarity
                    .choose("accepts no word", "accepts some word")
                    .into(),
            ),
            Claim::Universal(a) => about(a, format!("{accepts} every word")),
            Claim::Finite(a) => {
                let how_many = polarity.choose("finitely", "infinitely");
                about(a, format!("accepts {how_many} many words"))
            }
            Claim::States(a, count) => {
                about(a, format!("{has} exactly {}", counted(*count, "state")))
            }
            Claim::AtMostStates(a, count) => {
                let bound = polarity.choose("at most", "more than");
                about(a, format!("has {bound} {}", counted(*count, "state")))
            }
            Claim::Kind(a, kind) if a.name() == SUBMISSION => {
                format!("your answer {is} {}", kind.in_words())
            }
            Claim::Kind(a, kind) => about(a, format!("{is} {}", kind.in_words())),
            Claim::Not(negated) => self.clause(negated, polarity.opposite()),
            Claim::All(claims) => {
                let clause = |claim| self.clause(claim, polarity);
                let clauses: Vec<String> = claims.iter().map(clause).collect();
                clauses.join(polarity.choose(", and ", ", or "))
            }
            Claim::ByRelation(proved, _) if self.expected == Expected::Relation => {
                let relation = match **proved {
                    Claim::Subset(..) => "inclusion",
                    _ => "equality",
                };
                format!("your relation proves the {relation} of the two languages")
            }
            Claim::ByRelation(proved, _) => {
                format!("{}, by the given relation", self.clause(proved, polarity))
            }
            Claim::Invariants { automaton, .. } => {
                let whose = if self.expected == Expected::Invariants {
                    "your"
                } else {
                    "the given"
                };
                let prove = polarity.choose("prove", "do not prove");
                let subject = self.subject(automaton);
                format!("{whose} invariants {prove} that {subject} accepts the right words")
            }
            // An exercise builds all its operations, so it has no such claim.
            Claim::Lazy(_) => format!("your answer {is} as the claim says"),
            Claim::NotRegular(..) => {
                let shows = polarity.choose("shows", "does not show");
                format!("your proof {shows} that the language is not regular")
            }
        }
    }

    /// That the words are in a language, or that they are not.
    fn membership(&self, subject: &str, words: &[Word], polarity: Polarity) -> String {
        if self.expected == Expected::Word {
            return format!("your word {} in {subject}", polarity.choose("is", "is not"));
        }
        let words: Vec<String> = words.iter().map(|word| spell(word)).collect();
        let verb = polarity.choose("accepts", "rejects");
        format!("{subject} {verb} {}", words.join(", "))
    }

    /// The side of a comparison that depends on the submission, or else the left one.
    fn own_side<'a>(&self, left: &'a Language, right: &'a Language) -> &'a Language {
        if self.is_submitted(right) && !self.is_submitted(left) {
            right
        } else {
            left
        }
    }
}

/// What a student would call the thing that they handed in.
pub(super) fn noun(language: &Language) -> &'static str {
    match Kind::of(language) {
        Kind::Dfa | Kind::Nfa => "automaton",
        Kind::Regex => "regex",
        Kind::Grammar => "grammar",
    }
}

/// What to call a language that is given by a condition or a pattern.
pub(super) fn described(name: &str) -> &str {
    if is_plain_name(name) {
        name
    } else {
        "the given language"
    }
}

fn is_plain_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().all(char::is_alphanumeric)
}

pub(super) fn capitalised(clause: &str) -> String {
    let mut characters = clause.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).collect()
}
