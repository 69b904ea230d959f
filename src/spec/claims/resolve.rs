//! Turns a statement into a claim, by looking up its names and cutting its words into symbols.

use super::{
    Comparison, Detail, Fact, Method, Offered, Pair, Property, Sequence, StatedInvariant, Statement,
};
use crate::claims::invariants::Invariant;
use crate::claims::{Claim, LazyClaim, NonRegularity};
use crate::error::{Error, Result};
use crate::model::{Alphabet, Language, Regex, Syntax, Word, is_epsilon_name};
use crate::spec::{Expected, Scope, Submission};

impl Statement {
    /// The claim that this states. The scope must hold every name that the statement uses.
    pub fn resolve(&self, scope: &Scope) -> Result<Claim> {
        if let Some(asked) = self.about_unbuilt(scope)? {
            return Ok(Claim::Lazy(LazyClaim(asked)));
        }
        match self {
            Self::Not(statement) => Ok(Claim::Not(Box::new(statement.resolve(scope)?))),
            Self::Compare {
                comparison,
                left,
                right,
                relation,
            } => {
                let (left, right) = (scope.language(left)?, scope.language(right)?);
                let claim = comparison.claim(left.clone(), right.clone());
                let pairs = match (relation, &scope.submission) {
                    (None, _) => return Ok(claim),
                    (Some(Offered::Written(pairs)), _)
                    | (Some(Offered::Submitted), Some(Submission::Relation(pairs))) => pairs,
                    (Some(Offered::Submitted), _) => return Err(wrong_kind(Expected::Relation)),
                };
                let sides = |pair: &Pair| (pair.left.states(left), pair.right.states(right));
                let pairs = pairs.iter().map(sides).collect();
                Ok(Claim::ByRelation(Box::new(claim), pairs))
            }
            Self::Has { name, property } => Ok(property.claim(scope.language(name)?.clone())),
            Self::Each(facts) => match &facts[..] {
                [only] => only.resolve(scope),
                _ => {
                    let claims = facts.iter().map(|fact| fact.resolve(scope));
                    Ok(Claim::All(claims.collect::<Result<_>>()?))
                }
            },
            Self::NotRegular {
                name,
                proof,
                method,
            } => not_regular(name, proof, *method, scope),
        }
    }
}

fn wrong_kind(expected: Expected) -> Error {
    Error::input("this is not the kind of answer that the exercise asks for")
        .help(format!("hand in {}", expected.noun()))
}

fn not_regular(
    name: &str,
    proof: &Offered<NonRegularity>,
    method: Option<Method>,
    scope: &Scope,
) -> Result<Claim> {
    let Some(description) = scope.description(name) else {
        let cause = format!("{name} is an automaton, a regex or a grammar, so it is regular");
        return Err(Error::input(cause)
            .help("define the language by {pattern: ..., where: ...} or {condition: ...}"));
    };
    let proof = match (proof, &scope.submission) {
        (Offered::Written(proof), _)
        | (Offered::Submitted, Some(Submission::NonRegularity(proof))) => proof,
        (Offered::Submitted, _) => return Err(wrong_kind(Expected::NonRegularity)),
    };
    match (method, proof) {
        (Some(Method::Prefixes), NonRegularity::Pumping { .. }) => Err(Error::input(
            "the exercise asks for a proof by distinguishable prefixes",
        )
        .help("give `prefixes` and `suffix`")),
        (Some(Method::Pumping), NonRegularity::Prefixes { .. }) => Err(Error::input(
            "the exercise asks for a proof by the pumping lemma",
        )
        .help("give `pump` and `times`")),
        (None, _)
        | (Some(Method::Prefixes), NonRegularity::Prefixes { .. })
        | (Some(Method::Pumping), NonRegularity::Pumping { .. }) => {
            Ok(Claim::NotRegular(description.clone(), proof.clone()))
        }
    }
}

/// Cuts each word into symbols of the alphabet.
fn cut(words: &[Offered<Sequence>], alphabet: &Alphabet, scope: &Scope) -> Result<Vec<Word>> {
    let cut_one = |word: &Offered<Sequence>| match (word, &scope.submission) {
        (Offered::Written(word), _) => word.word(alphabet),
        (Offered::Submitted, Some(Submission::Word(word))) => Ok(word.clone()),
        (Offered::Submitted, _) => Err(wrong_kind(Expected::Word)),
    };
    words.iter().map(cut_one).collect()
}

impl Statement {
    /// Adds each word that this mentions. One that cannot be read is reported by `resolve`.
    pub fn collect_words(&self, alphabet: &Alphabet, found: &mut Vec<Word>) {
        match self {
            Self::Not(statement) => statement.collect_words(alphabet, found),
            Self::Compare { .. } | Self::Has { .. } | Self::NotRegular { .. } => {}
            Self::Each(facts) => {
                let words = facts.iter().flat_map(|fact| fact.detail.words());
                found.extend(words.filter_map(|word| word.word(alphabet).ok()));
            }
        }
    }
}

impl Detail {
    /// The words that are written out.
    fn words(&self) -> Vec<&Sequence> {
        match self {
            Self::Accepts(words) | Self::Rejects(words) => {
                let written = words.iter().filter_map(|word| match word {
                    Offered::Written(word) => Some(word),
                    Offered::Submitted => None,
                });
                written.collect()
            }
            Self::Reaches { word, .. } => vec![word],
            Self::Closure { .. }
            | Self::States(_)
            | Self::AtMostStates(_)
            | Self::Kind(_)
            | Self::Invariants { .. } => Vec::new(),
        }
    }
}

impl Comparison {
    fn claim(self, left: Language, right: Language) -> Claim {
        match self {
            Self::Equal => Claim::Equal(left, right),
            Self::Subset => Claim::Subset(left, right),
            Self::SameTable => Claim::SameTable(left, right),
            Self::Isomorphic => Claim::Isomorphic(left, right),
        }
    }
}

impl Property {
    fn claim(self, language: Language) -> Claim {
        match self {
            Self::Minimal => Claim::Minimal(language),
            Self::Deterministic => Claim::Deterministic(language),
            Self::Complete => Claim::Complete(language),
            Self::EpsilonFree => Claim::EpsilonFree(language),
            Self::Empty => Claim::Empty(language),
            Self::Universal => Claim::Universal(language),
            Self::Finite => Claim::Finite(language),
        }
    }
}

impl Fact {
    fn resolve(&self, scope: &Scope) -> Result<Claim> {
        let language = scope.language(&self.name);
        // A description with no automaton can still be asked about single words.
        if let (Err(_), Some(description)) = (&language, scope.description(&self.name)) {
            let cut = |words| cut(words, description.alphabet(), scope);
            if let Detail::Accepts(words) = &self.detail {
                return Ok(Claim::Contains(description.clone(), cut(words)?));
            }
            if let Detail::Rejects(words) = &self.detail {
                return Ok(Claim::Lacks(description.clone(), cut(words)?));
            }
        }
        let subject = language?;
        let cut = |words| cut(words, subject.alphabet(), scope);
        let respelt = |name: &String| state_name(subject, name);
        Ok(match &self.detail {
            Detail::Accepts(words) => Claim::Accepts(subject.clone(), cut(words)?),
            Detail::Rejects(words) => Claim::Rejects(subject.clone(), cut(words)?),
            Detail::Reaches { word, states } => Claim::Reaches(
                subject.clone(),
                word.word(subject.alphabet())?,
                states.iter().map(respelt).collect(),
            ),
            Detail::Closure { state, states } => Claim::Closure(
                subject.clone(),
                respelt(state),
                states.iter().map(respelt).collect(),
            ),
            Detail::States(count) => Claim::States(subject.clone(), *count),
            Detail::AtMostStates(count) => Claim::AtMostStates(subject.clone(), *count),
            Detail::Kind(kind) => Claim::Kind(subject.clone(), *kind),
            Detail::Invariants { states, language } => {
                let states = match (states, &scope.submission) {
                    (Offered::Written(states), _)
                    | (Offered::Submitted, Some(Submission::Invariants(states))) => states,
                    (Offered::Submitted, _) => return Err(wrong_kind(Expected::Invariants)),
                };
                let mut resolved = Vec::new();
                for (state, invariant) in states {
                    resolved.push((respelt(state), invariant.resolve(subject, scope)?));
                }
                Claim::Invariants {
                    automaton: subject.clone(),
                    states: resolved,
                    language: language.resolve(subject, scope)?,
                }
            }
        })
    }
}

/// The name of a state, in the Unicode form that it has in the automaton.
fn state_name(language: &Language, name: &str) -> String {
    let known = language
        .as_automaton()
        .and_then(|nfa| nfa.state_name(nfa.state(name).ok()?));
    known.unwrap_or(name).into()
}

impl StatedInvariant {
    fn resolve(&self, automaton: &Language, scope: &Scope) -> Result<Invariant> {
        match self {
            Self::Named(name) => Ok(Invariant::Language(scope.language(name)?.clone())),
            Self::Condition(text) => Ok(Invariant::Condition(text.clone())),
            Self::Regex { text, limits } => {
                let alphabet = Some(automaton.alphabet());
                let regex = Regex::read(text, Syntax::Textbook, alphabet, limits)?;
                Ok(Invariant::Language(Language::from(regex).named(text)))
            }
        }
    }
}

impl Sequence {
    /// Reads this as a word over the alphabet.
    pub fn word(&self, alphabet: &Alphabet) -> Result<Word> {
        match self {
            Self::Whole(text) => alphabet.read_word(text),
            Self::Parts(parts) => {
                let is_symbol = |part: &&String| !is_epsilon_name(part) || alphabet.contains(part);
                Ok(parts
                    .iter()
                    .filter(is_symbol)
                    .map(|part| alphabet.respelt(part).into_owned())
                    .collect())
            }
        }
    }

    /// Reads this as states of `language`: one state, or a set written as `{1,3}` or `∅`.
    fn states(&self, language: &Language) -> Vec<String> {
        let text = match self {
            Self::Parts(names) => return names.clone(),
            Self::Whole(text) => text,
        };
        // A state may itself be called `{1,3}` or `∅`, and then that state is meant.
        let automaton = language.as_automaton();
        if automaton.is_some_and(|nfa| nfa.state(text).is_ok()) {
            return vec![text.clone()];
        }
        if text == "∅" {
            return Vec::new();
        }
        let Some(members) = text
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
        else {
            return vec![text.clone()];
        };
        members
            .split(',')
            .map(str::trim)
            .filter(|member| !member.is_empty())
            .map(String::from)
            .collect()
    }
}
