//! The top level of a spec: its title, its question, its alphabet, and the two lists.

use super::Files;
use super::claims::{self, Stated};
use super::defined::Defined;
use super::definitions::{self, Body, Definition};
use super::nested::Namer;
use crate::error::{Error, Result};
use crate::formats::source::Source;
use crate::formats::yaml::{self, At, Document, Node};
use crate::formats::{self, Reading};
use crate::model::Alphabet;
use std::path::Path;

#[derive(Default)]
pub(super) struct Contents {
    pub title: Option<String>,
    pub question: Option<String>,
    pub alphabet: Option<Alphabet>,
    pub definitions: Vec<Definition>,
    pub claims: Vec<Stated>,
}

const KEYS: [&[&str]; 6] = [
    &["title"],
    &["question"],
    &["alphabet"],
    &["define"],
    &["claims"],
    &["$schema"],
];

pub(super) fn read(
    document: &Document,
    source: &Source,
    files: Files,
    reading: &mut Reading,
) -> Result<Contents> {
    let root = &document.root;
    let at = &document.at(&source.text);
    if root.get("define").is_none() && yaml::holds_operand(root) {
        return bare_operand(root, at, reading);
    }

    let [title, question, alphabet, define, claims, _schema] = root.fields(KEYS, at)?;
    let mut contents = Contents::default();
    if let Some(title) = title {
        contents.title = Some(title.text_at(at)?.to_owned());
    }
    if let Some(question) = question {
        contents.question = Some(question.text_at(at)?.trim().to_owned());
    }
    contents.alphabet = yaml::alphabet_or(alphabet, reading.options.declared().as_ref(), at)?;
    let entries = match define {
        Some(define) => define.keyed(at)?,
        None => Vec::new(),
    };
    let names = Defined::new(entries.iter().map(|entry| entry.name));
    let mut reader = definitions::Reader {
        alphabet: contents.alphabet.as_ref(),
        folder: Path::new(&source.name).parent().unwrap_or(Path::new("")),
        files,
        at,
        namer: Namer::new(root, names.names()),
        definitions: Vec::new(),
    };
    reader.read(&entries, &names, reading)?;
    let limits = reading.options.limits;
    for node in claims.map(Node::items).unwrap_or_default() {
        let mut operand = |node: &Node| reader.operand_of_claim(node, &names, reading);
        let stated = claims::read(node, &names, &mut operand, &limits, at)?;
        contents.claims.push(stated);
    }
    contents.definitions = reader.definitions;
    if contents.definitions.is_empty() && contents.claims.is_empty() {
        return Err(Error::input("the spec defines nothing and claims nothing")
            .help("`workbench init` writes one to start from"));
    }
    Ok(contents)
}

/// A bare automaton or regex counts as a spec that defines it as `M`.
fn bare_operand(root: &Node, at: At, reading: &mut Reading) -> Result<Contents> {
    let declared = reading.options.declared();
    let node = yaml::chosen(root, at, reading)?;
    let language = formats::proofread_operand(node, declared.as_ref(), at, reading)?;
    let definition = Definition {
        name: "M".into(),
        node: root.id,
        is_nested: false,
        body: Body::Given(language.named("M")),
    };
    Ok(Contents {
        definitions: vec![definition],
        ..Contents::default()
    })
}
