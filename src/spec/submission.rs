//! What an exercise asks for, how that is read from a file, and how the spec is run on it.

use super::claims::{self, Pair, StatedInvariant};
use super::contents::Contents;
use super::defined::Defined;
use super::{Item, Outcome, SUBMISSION, Scope, Spec};
use crate::claims::NonRegularity;
use crate::error::{Error, Result, Warning};
use crate::formats::source::Source;
use crate::formats::yaml::{At, Document, Node, Value};
use crate::formats::{self, ReadOptions, Reading};
use crate::limits::Limits;
use crate::model::{Alphabet, Language, Word};

/// The kind of answer that an exercise asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Language,
    Relation,
    Invariants,
    NonRegularity,
    Word,
}

impl Expected {
    /// The kind in words, with its article.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Language => "an automaton, a regex or a grammar",
            Self::Relation => "a relation",
            Self::Invariants => "an invariant for each state",
            Self::NonRegularity => "a proof that a language is not regular",
            Self::Word => "a word",
        }
    }
}

/// An answer that was handed in.
#[derive(Clone, Debug)]
pub(crate) enum Submission {
    Language(Language),
    Relation(Vec<Pair>),
    /// Each state's name and invariant.
    Invariants(Vec<(String, StatedInvariant)>),
    NonRegularity(NonRegularity),
    Word(Word),
}

/// A place where a spec says `submission`, and what it must be there.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub node: usize,
    pub expected: Expected,
}

/// The one kind of answer that the spec asks for, if it asks for any.
pub(super) fn expected(
    contents: &Contents,
    locate: impl Fn(usize, Error) -> Error,
) -> Result<Option<Expected>> {
    let mut mentions = Vec::new();
    for definition in &contents.definitions {
        if definition.name == SUBMISSION {
            return Ok(None);
        }
        if definition.uses().iter().any(|name| name == SUBMISSION) {
            mentions.push(Mention {
                node: definition.node,
                expected: Expected::Language,
            });
        }
    }
    mentions.extend(contents.claims.iter().flat_map(|claim| &claim.mentions));
    let Some(first) = mentions.first() else {
        return Ok(None);
    };
    if let Some(other) = mentions.iter().find(|own| own.expected != first.expected) {
        let cause = format!(
            "the submission is {} here, and earlier it is {}",
            other.expected.noun(),
            first.expected.noun()
        );
        let help = "one file is handed in, so write an exercise for each kind of answer";
        return Err(locate(other.node, Error::input(cause).help(help)));
    }
    Ok(Some(first.expected))
}

impl Spec {
    /// The text under `question`.
    pub(crate) fn question_text(&self) -> Option<&str> {
        self.question_text.as_deref()
    }

    /// The kind of answer that is to be handed in, if the spec asks for one.
    pub(crate) fn expects(&self) -> Option<Expected> {
        self.expected
    }

    /// The declared alphabet, or else the letters that occur in the spec.
    pub(crate) fn exercise_alphabet(&self, limits: &Limits) -> Alphabet {
        if let Some(declared) = &self.alphabet {
            return declared.clone();
        }
        // A question that is over a limit is reported when the spec is run.
        let question = self.letters(None, limits).unwrap_or_default();
        question.alphabet().clone()
    }

    /// Reads a file as the kind of answer that the spec expects. It can name no other file.
    pub(crate) fn read_submission(
        &self,
        source: &Source,
        options: &ReadOptions,
    ) -> Result<(Submission, Vec<Warning>)> {
        let limits = &options.limits;
        match self.expects().unwrap_or(Expected::Language) {
            Expected::Language => {
                let loaded = formats::load(source, options)?;
                Ok((Submission::Language(loaded.language), loaded.warnings))
            }
            Expected::Relation => read_yaml(source, options, |root, at| {
                let list = root.get("relation").unwrap_or(root);
                claims::pairs(list, at).map(Submission::Relation)
            }),
            Expected::Invariants => read_yaml(source, options, |root, at| {
                let defined = Defined::new(self.defined_names());
                claims::submitted_invariants(root, &defined, limits, at).map(Submission::Invariants)
            }),
            Expected::NonRegularity => read_yaml(source, options, |root, at| {
                claims::submitted_choices(root, at).map(Submission::NonRegularity)
            }),
            Expected::Word => self.read_word(source, options),
        }
    }

    /// Reads a word from one line of text, or from a YAML list of its symbols.
    fn read_word(
        &self,
        source: &Source,
        options: &ReadOptions,
    ) -> Result<(Submission, Vec<Warning>)> {
        let alphabet = self.exercise_alphabet(&options.limits);
        let text = source.text.trim();
        let is_yaml = text.starts_with("- ")
            || (text.starts_with('[') && !alphabet.contains("["))
            || (text.starts_with('"') && !alphabet.contains("\""));
        if is_yaml {
            return read_yaml(source, options, |root, at| {
                let word = claims::sequence(root, at)?.word(&alphabet);
                word.map(Submission::Word).map_err(|error| at(root, error))
            });
        }
        if text.lines().count() != 1 {
            let cause = if text.is_empty() {
                "the file holds no word"
            } else {
                "the file holds more than one line"
            };
            let help = "write one word on one line, or ε for the empty word";
            return Err(source.blame(Error::input(cause).help(help)));
        }
        let word = alphabet
            .read_word(text)
            .map_err(|error| source.blame(error))?;
        Ok((Submission::Word(word), Vec::new()))
    }

    /// Runs the definitions that are not in `fixed`, and decides every claim. Returns the items of
    /// those definitions, and then those of the claims.
    pub(crate) fn run_with(
        &self,
        fixed: &Scope,
        submission: &Submission,
        limits: &Limits,
    ) -> (Vec<Item>, Vec<Item>) {
        let mut scope = fixed.clone();
        let question = self.question_with(Some(submission), limits);
        if let Submission::Language(language) = submission {
            let closed = question
                .clone()
                .and_then(|question| question.close(language, limits));
            match closed {
                Ok(language) => scope.insert(SUBMISSION.into(), language.named(SUBMISSION)),
                Err(error) => {
                    let claims = self.claim_items(|_| Outcome::Failed(error.clone()));
                    return (Vec::new(), claims);
                }
            }
        } else {
            scope.submission = Some(submission.clone());
        }
        let is_wanted = |name: &str| !fixed.contains_key(name);
        let definitions = self.define(&mut scope, is_wanted, &question, limits);
        (definitions, self.decide(&scope, limits))
    }

    /// The text `submission` as a word, in a spec that lists it among its words and asks no
    /// question. Such a spec is an exercise only when it is graded.
    pub(super) fn literal_word(&self, limits: &Limits) -> Option<Submission> {
        if self.expected != Some(Expected::Word) || self.question_text.is_some() {
            return None;
        }
        let word = self.exercise_alphabet(limits).read_word(SUBMISSION);
        word.ok().map(Submission::Word)
    }
}

/// Reads a submission that is a YAML document.
fn read_yaml(
    source: &Source,
    options: &ReadOptions,
    read: impl Fn(&Node, At) -> Result<Submission>,
) -> Result<(Submission, Vec<Warning>)> {
    let blame = |error| source.blame(error);
    let mut reading = Reading::new(&source.text, options);
    let document = Document::parse(&mut reading).map_err(blame)?;
    if matches!(&document.root.value, Value::Text(text) if text.is_empty()) {
        let error = Error::input("the file holds no answer").help("write the answer in it");
        return Err(blame(error));
    }
    let submission = read(&document.root, &document.at(&source.text)).map_err(blame)?;
    Ok((submission, source.warnings(reading.warnings)))
}
