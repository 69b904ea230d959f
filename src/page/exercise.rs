//! An exercise as the student sees it: the question, and a spec to start from.
//!
//! The starter has only the definitions that the question itself spells out, and those that a
//! proof is about. Any other may be the answer.

use super::shared;
use crate::claims::Kind;
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::formats::yaml::plain_or_quoted;
use crate::model::{Alphabet, Language};
use crate::spec::{AskedProof, Expected, SUBMISSION, Spec};
use crate::teach::generate::is_spelt_out;
use serde::Serialize;
use serde_json::{Value, json};

const NO_STATES: &str = "states: []\nstart: []\naccept: []\ntransitions: {}";

#[derive(Serialize)]
pub(super) struct Exercise {
    title: Option<String>,
    question: String,
    points: f64,
    expects: &'static str,
    starter: String,
    attempt: Option<Value>,
}

pub(super) fn exercise(text: &str, options: &ReadOptions) -> Result<Exercise> {
    let spec = shared::spec(text, options)?;
    let (Some(_), Some(expected)) = (spec.submitted_names(), spec.expects()) else {
        return Err(Error::input("this spec is no exercise")
            .help("use the name `submission` in a claim, and do not define it"));
    };
    let question = match spec.question_text() {
        Some(question) => question.into(),
        None => format!("Give {}.", expected.noun()),
    };
    let attempt = spec.asked_proof().map(empty_attempt);
    let expects = match expected {
        Expected::Language => "language",
        Expected::Word => "word",
        Expected::Relation if attempt.is_some() => "relation",
        Expected::Invariants if attempt.is_some() => "invariants",
        Expected::Relation | Expected::Invariants | Expected::NonRegularity => "text",
    };
    Ok(Exercise {
        title: spec.title.clone(),
        question,
        points: spec.total_points(),
        expects,
        starter: starter(&spec, expected, options)?,
        attempt,
    })
}

fn empty_attempt(proof: AskedProof) -> Value {
    match proof {
        AskedProof::Relation {
            is_equality,
            left,
            right,
        } => json!({
            "method": "relation",
            "claim": if is_equality { "equal" } else { "subset" },
            "left": left,
            "right": right,
            "pairs": [],
        }),
        AskedProof::Invariants {
            automaton,
            language,
        } => json!({
            "method": "invariants",
            "automaton": automaton,
            "language": language,
            "invariants": {},
        }),
    }
}

fn starter(spec: &Spec, expected: Expected, options: &ReadOptions) -> Result<String> {
    let letters = spec.exercise_alphabet(&options.limits);
    let alphabet = Some(&letters).filter(|own| own.len() > 0 && !own.has_classes());
    let mut definitions = Vec::new();
    if expected == Expected::Language {
        definitions.push((SUBMISSION, blank(spec.asked_kind()).to_owned()));
    }
    for name in shown_names(spec, expected, options) {
        let language = spec.language(name, &options.limits)?;
        definitions.push((name, language.as_definition(alphabet, options)?));
    }
    // A spec must define something.
    if definitions.is_empty() {
        definitions.push(("Sketch", NO_STATES.into()));
    }
    Ok(spec_text(spec.title.as_deref(), alphabet, &definitions))
}

/// A definition of the empty language, of the kind that is asked for.
fn blank(kind: Option<Kind>) -> &'static str {
    match kind {
        Some(Kind::Regex) => "regex: \"∅\"",
        Some(Kind::Grammar) => "grammar: |\n  S -> S",
        Some(Kind::Dfa | Kind::Nfa) | None => NO_STATES,
    }
}

fn shown_names<'a>(spec: &'a Spec, expected: Expected, options: &ReadOptions) -> Vec<&'a str> {
    let mut names = match spec.asked_proof() {
        Some(AskedProof::Relation { left, right, .. }) => vec![left, right],
        Some(AskedProof::Invariants {
            automaton,
            language,
        }) => vec![automaton, language],
        None => Vec::new(),
    };
    names.retain(|name| spec.has_definition(name));
    names.dedup();
    let question = spec.question_text().unwrap_or_default();
    let is_shown = |language: Language| {
        is_spelt_out(&language, question)
            || (expected == Expected::Word && is_quoted(&language, question))
    };
    for name in spec.given_names() {
        if !names.contains(&name) && spec.language(name, &options.limits).is_ok_and(is_shown) {
            names.push(name);
        }
    }
    names
}

/// Whether the language is a regex that a sentence of the question gives, along with its name.
fn is_quoted(language: &Language, question: &str) -> bool {
    let Some((regex, _)) = language.as_regex().and_then(|regex| regex.typed_as()) else {
        return false;
    };
    let has_word = |wanted: &str| {
        let mut words = question.split_whitespace();
        words.any(|word| word.trim_end_matches(['.', ',', ';']) == wanted)
    };
    has_word(regex) && has_word(language.name())
}

fn spec_text(
    title: Option<&str>,
    alphabet: Option<&Alphabet>,
    definitions: &[(&str, String)],
) -> String {
    let mut lines = Vec::new();
    if let Some(title) = title {
        lines.push(format!("title: {}", plain_or_quoted(title)));
    }
    if let Some(alphabet) = alphabet {
        let symbols: Vec<String> = alphabet.names().map(plain_or_quoted).collect();
        lines.push(format!("alphabet: [{}]", symbols.join(", ")));
    }
    lines.push("define:".into());
    for (name, body) in definitions {
        lines.push(format!("  {}:", plain_or_quoted(name)));
        lines.extend(body.lines().map(|line| format!("    {line}")));
    }
    lines.join("\n") + "\n"
}
