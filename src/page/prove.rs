//! `prove`: the goals of a proof that the student is writing.

use super::shared::{Light, SavedFile, spec};
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::limits::Limits;
use crate::model::{Language, Nfa, Regex, Syntax};
use crate::search::Sense;
use crate::spec::Spec;
use crate::teach::goals::invariants::{self, Given};
use crate::teach::goals::{Goal, NamedPair, Progress, relation};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub(super) struct Arguments {
    text: String,
    attempt: Attempt,
}

#[derive(Deserialize)]
#[serde(tag = "method", rename_all = "lowercase")]
enum Attempt {
    Relation(ByRelation),
    Invariants(ByInvariants),
}

#[derive(Deserialize)]
struct ByRelation {
    claim: Comparison,
    left: String,
    right: String,
    pairs: Vec<NamedPair>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Comparison {
    Equal,
    Subset,
}

#[derive(Deserialize)]
struct ByInvariants {
    automaton: String,
    language: String,
    invariants: BTreeMap<String, String>,
}

#[derive(Serialize)]
pub(super) struct ProofState {
    goals: Vec<Value>,
    faults: BTreeMap<String, String>,
    certified: bool,
    certificates: Vec<SavedFile>,
    claim: String,
    answer: String,
}

impl ProofState {
    fn new(progress: &Progress, operands: &[Language], claim: &Value, answer: String) -> Self {
        let goal = |goal: &Goal| {
            json!({
                "kind": goal.kind,
                "text": goal.text,
                "status": goal.status,
                "detail": goal.detail,
                "lit": Light::in_each(operands, &goal.lit),
                "needs": goal.needs,
                "pair": goal.pair,
            })
        };
        let mut certificates = Vec::new();
        for (number, proof) in (1..).zip(&progress.proofs) {
            certificates.push(SavedFile::certificate(&format!("proof-{number}"), proof));
        }
        Self {
            goals: progress.goals.iter().map(goal).collect(),
            faults: BTreeMap::new(),
            certified: !progress.proofs.is_empty(),
            certificates,
            claim: claim.to_string(),
            answer,
        }
    }
}

pub(super) fn prove(arguments: &Arguments, options: &ReadOptions) -> Result<ProofState> {
    let spec = spec(&arguments.text, options)?;
    match &arguments.attempt {
        Attempt::Relation(attempt) => by_relation(&spec, attempt, &options.limits),
        Attempt::Invariants(attempt) => by_invariants(&spec, attempt, &options.limits),
    }
}

fn by_relation(spec: &Spec, attempt: &ByRelation, limits: &Limits) -> Result<ProofState> {
    let left = spec.language(&attempt.left, limits)?.named(&attempt.left);
    let right = spec.language(&attempt.right, limits)?.named(&attempt.right);
    let (key, sense) = match attempt.claim {
        Comparison::Equal => ("equal", Sense::Equal),
        Comparison::Subset => ("subset", Sense::Subset),
    };
    let progress = relation::progress([&left, &right], sense, &attempt.pairs, &limits.start())?;

    let written = |pair: &NamedPair| json!([pair.left, pair.right]);
    let pairs: Vec<Value> = attempt.pairs.iter().map(written).collect();
    let claim = json!({ key: [attempt.left, attempt.right], "relation": pairs });
    let lines = pairs.iter().map(|pair| format!("- {pair}\n"));
    let answer = file_of(lines, "[]");
    Ok(ProofState::new(&progress, &[left, right], &claim, answer))
}

fn by_invariants(spec: &Spec, attempt: &ByInvariants, limits: &Limits) -> Result<ProofState> {
    let name = attempt.automaton.as_str();
    let automaton = spec.language(name, limits)?.named(name);
    let Some(dfa) = automaton.as_automaton() else {
        let cause = format!("{name} is a regex, and invariants belong to the states of a DFA");
        return Err(Error::input(cause).help("choose a DFA"));
    };

    let mut given = Vec::new();
    let mut faults = BTreeMap::new();
    let mut written = Map::new();
    for state in dfa.states() {
        let text = attempt.invariants.get(state).map_or("", |text| text.trim());
        let invariant = read_regex(text, dfa, limits);
        if let Given::Unreadable(cause) = &invariant {
            faults.insert(state.to_owned(), cause.clone());
        }
        if !text.is_empty() {
            written.insert(state.into(), written_regex(text, spec));
        }
        given.push(invariant);
    }
    let text = attempt.language.trim();
    let (language, written_language) = if is_defined(text, spec) {
        (Given::Read(spec.language(text, limits)?), json!(text))
    } else {
        (read_regex(text, dfa, limits), written_regex(text, spec))
    };
    let progress = invariants::progress(name, dfa, &given, &language, &limits.start())?;

    let claim = json!({ "invariants": { name: written }, "language": written_language });
    let lines = written
        .iter()
        .map(|(state, regex)| format!("{}: {regex}\n", json!(state)));
    let answer = file_of(lines, "{}");
    Ok(ProofState {
        faults,
        ..ProofState::new(&progress, &[automaton], &claim, answer)
    })
}

/// A YAML file of these lines, or of `empty` if there are none.
fn file_of(lines: impl Iterator<Item = String>, empty: &str) -> String {
    let text: String = lines.collect();
    if text.is_empty() {
        format!("{empty}\n")
    } else {
        text
    }
}

fn is_defined(name: &str, spec: &Spec) -> bool {
    spec.defined_names().any(|defined| defined == name)
}

fn looks_like_condition(text: &str) -> bool {
    text.contains(['=', '<', '>']) || text == "true" || text == "false"
}

/// A regex as a spec holds it. Plain text would do, unless it reads as a name or a condition.
fn written_regex(text: &str, spec: &Spec) -> Value {
    if is_defined(text, spec) || looks_like_condition(text) {
        json!({ "regex": text })
    } else {
        json!(text)
    }
}

fn read_regex(text: &str, dfa: &Nfa, limits: &Limits) -> Given {
    if text.is_empty() {
        return Given::Missing;
    }
    match Regex::read(text, Syntax::Textbook, Some(&dfa.alphabet), limits) {
        Ok(regex) => Given::Read(Language::from(regex).named(text)),
        Err(_) if looks_like_condition(text) => Given::Unreadable(
            "a condition on counts needs z3, which this page lacks, so write a regex".into(),
        ),
        Err(error) => Given::Unreadable(error.message().into()),
    }
}
