//! What several requests have in common.

use crate::error::{Error, ErrorKind, Result, Setting, Warning};
use crate::formats::ReadOptions;
use crate::model::{Language, Nfa, State, spell};
use crate::proof::Proof;
use crate::spec::Spec;
use serde::Serialize;
use std::io;

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Severity {
    Error,
    Limit,
    Warning,
}

#[derive(Serialize)]
pub(super) struct Problem {
    severity: Severity,
    message: String,
    cure: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
}

/// What a cure calls each setting. The page has no settings, so most are keys of the spec.
fn on_the_page(setting: Setting) -> &'static str {
    match setting {
        Setting::Alphabet => "an `alphabet:` at the top of the spec",
        Setting::Syntax => "beside `regex:` in the spec",
        Setting::Start => "`start:` in the spec",
        Setting::Pick => "its number or its title",
        Setting::Format => "the file a name that ends",
        Setting::CommaLists => "the labels again on the page, where a comma parts symbols",
        Setting::Limit(_) => "the limits of the workbench command",
    }
}

impl Problem {
    pub fn of(error: &Error) -> Self {
        let (severity, cure) = match error.kind() {
            ErrorKind::Input | ErrorKind::Rejected => (
                Severity::Error,
                error.clone().naming_settings(on_the_page).cure(),
            ),
            // The page has no setting that raises a limit.
            ErrorKind::Limit => {
                let cure = "try a smaller example, or the workbench command, which can do far more";
                (Severity::Limit, Some(cure.into()))
            }
        };
        Self {
            severity,
            message: error.message().into(),
            cure,
            line: error.line(),
            column: error.column(),
        }
    }

    pub fn of_warning(warning: &Warning) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::of(&warning.0)
        }
    }
}

/// States to light up in the diagram of a definition.
#[derive(Serialize)]
pub(super) struct Light {
    name: String,
    states: Vec<String>,
}

impl Light {
    pub fn new(name: &str, nfa: &Nfa, states: &[State]) -> Self {
        Self {
            name: name.into(),
            states: states.iter().map(|&state| nfa.name(state).into()).collect(),
        }
    }

    /// The lights for some states of each operand. An automaton that is given twice gets one.
    pub fn in_each(operands: &[Language], states: &[Vec<State>]) -> Vec<Self> {
        let mut lights: Vec<Self> = Vec::new();
        for (operand, states) in operands.iter().zip(states) {
            let Some(nfa) = operand.as_automaton() else {
                continue;
            };
            let mut light = Self::new(operand.name(), nfa, states);
            if let Some(same) = lights.iter_mut().find(|own| own.name == light.name) {
                light.states.retain(|state| !same.states.contains(state));
                same.states.append(&mut light.states);
            } else {
                lights.push(light);
            }
        }
        lights
    }
}

#[derive(Serialize)]
pub(super) struct Counterexample {
    word: Vec<String>,
    spelt: String,
    /// The definitions that it can be played on.
    on: Vec<String>,
}

impl Counterexample {
    pub fn new(word: &[String], on: Vec<String>) -> Self {
        Self {
            word: word.to_vec(),
            spelt: spell(word),
            on,
        }
    }
}

#[derive(Serialize)]
pub(super) struct SavedFile {
    pub name: String,
    pub content: String,
    pub warnings: Vec<String>,
}

impl SavedFile {
    pub fn new(name: impl Into<String>, content: String) -> Self {
        Self {
            name: name.into(),
            content,
            warnings: Vec::new(),
        }
    }

    pub fn certificate(stem: &str, proof: &Proof) -> Self {
        let json = serde_json::to_string(&proof.certificate()).expect("a certificate is JSON");
        Self::new(format!("{stem}.json"), json + "\n")
    }
}

/// Reads a spec. The page has no files for it to name.
pub(super) fn spec(text: &str, options: &ReadOptions) -> Result<Spec> {
    let no_files = "a spec in the browser cannot name files; drop the file on the page instead";
    Spec::parse_with(text, "spec.yaml", options, |_| {
        Err(io::Error::other(no_files))
    })
}

/// The value of one definition of a spec.
pub(super) fn language(text: &str, name: &str, options: &ReadOptions) -> Result<Language> {
    spec(text, options)?.language(name, &options.limits)
}
