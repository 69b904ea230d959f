//! A file that is dropped on the page: a spec, an exercise, or one language to add to the spec.

use super::positions;
use super::shared::{self, Problem};
use crate::error::{Error, Result, Setting, Warning};
use crate::formats::source::Source;
use crate::formats::yaml::Document;
use crate::formats::yaml::edit::{self, Editor};
use crate::formats::{self, Loaded, ReadOptions, Reading};
use crate::model::Alphabet;
use crate::spec::SUBMISSION;
use serde::{Deserialize, Serialize};

const LONGEST_NAME: usize = 24;

#[derive(Deserialize)]
pub(super) struct Request {
    text: String,
    file: String,
    bytes: Vec<u8>,
    pick: Option<String>,
    start: Option<String>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Opened {
    Spec {
        text: String,
    },
    Exercise {
        text: String,
    },
    Added {
        text: String,
        name: String,
        warnings: Vec<Problem>,
    },
    Question {
        needs: &'static str,
        problem: Problem,
    },
}

pub(super) fn open(request: Request, options: &ReadOptions) -> Result<Opened> {
    let source = Source::from_bytes(request.bytes, &request.file, &options.limits)?;
    if has_key(&source.text, &["define", "claims"], options) {
        return whole_spec(source.text, options);
    }
    let mut editor = Editor::new(&request.text, options)?;
    let alphabet = editor.alphabet(None)?;
    let alphabet = alphabet.as_ref();
    let reading = ReadOptions {
        pick: request.pick,
        start: request.start.into_iter().collect(),
        ..options.clone()
    };
    let loaded = match load(&source, alphabet, reading) {
        Ok(loaded) => loaded,
        Err(error) => return question(error),
    };
    let name = name_for(loaded.language.name(), &editor);
    let language = positions::scaled_for_page(loaded.language);
    let definition = language.as_definition(alphabet, options)?;
    editor.define(&name, edit::parse(&definition, options)?);
    let text = editor.finish()?;
    let problem = |Warning(slip)| Problem::of_warning(&Warning(in_dropped_file(slip, &source)));
    Ok(Opened::Added {
        text,
        name,
        warnings: loaded.warnings.into_iter().map(problem).collect(),
    })
}

/// Whether the text is YAML with one of these keys at its top level. In YAML with a slip, a line
/// that begins with the key counts.
fn has_key(text: &str, keys: &[&str], options: &ReadOptions) -> bool {
    if !keys.iter().any(|key| text.contains(key)) {
        return false;
    }
    match Document::parse(&mut Reading::new(text, options)) {
        Ok(document) => keys.iter().any(|key| document.root.get(key).is_some()),
        Err(_) => {
            let mut entries = text.lines().filter_map(|line| line.split_once(':'));
            entries.any(|(key, _)| keys.contains(&key))
        }
    }
}

/// A spec with a fault is opened, so that it can be mended. An exercise with one is refused, since
/// the editor would show its answer.
fn whole_spec(text: String, options: &ReadOptions) -> Result<Opened> {
    match shared::spec(&text, options) {
        Ok(spec) if spec.is_exercise(&options.limits) => Ok(Opened::Exercise { text }),
        Err(error) if has_key(&text, &["question"], options) => Err(error),
        Ok(_) | Err(_) => Ok(Opened::Spec { text }),
    }
}

/// Reads the file under the spec's alphabet if it fits that, and otherwise under its own.
fn load(source: &Source, alphabet: Option<&Alphabet>, options: ReadOptions) -> Result<Loaded> {
    if alphabet.is_some() {
        let under_alphabet = ReadOptions {
            letters: alphabet.cloned(),
            ..options.clone()
        };
        match formats::load(source, &under_alphabet) {
            Err(error) if error.limit().is_none() => {}
            outcome => return outcome,
        }
    }
    formats::load(source, &options)
}

/// The question whose answer would let the file be read, or else the error.
fn question(error: Error) -> Result<Opened> {
    let (needs, error) = if error.asks_for(Setting::Pick) {
        ("pick", error)
    } else if error.asks_for(Setting::Start) {
        ("start", error.help("give the name of the start state"))
    } else {
        return Err(error);
    };
    Ok(Opened::Question {
        needs,
        problem: Problem::of(&error),
    })
}

/// The place of a slip goes into its message, since it is no place in the spec.
fn in_dropped_file(slip: Error, source: &Source) -> Error {
    match slip.line() {
        Some(line) => slip
            .unplaced()
            .context(format!("{}, line {line}", source.name)),
        None => slip.unplaced().context(&source.name),
    }
}

/// `submission` if the spec has that to fill, and otherwise a fresh name from the file's stem.
fn name_for(stem: &str, editor: &Editor) -> String {
    let is_taken = |name: &str| editor.definition(name).is_ok();
    if is_taken(SUBMISSION) {
        return SUBMISSION.into();
    }
    let words = stem.split(|c: char| !c.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let mut plain: String = words.join("_").chars().take(LONGEST_NAME).collect();
    if !plain.starts_with(char::is_alphabetic) {
        plain.insert(0, 'M');
    }
    let mut name = plain.clone();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{plain}_{number}");
    }
    name
}
