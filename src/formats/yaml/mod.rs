//! YAML and JSON. This is the only module that knows of serde_yaml.

mod automatarium;
mod automaton;
mod commas;
mod designer;
mod drawing;
#[cfg(feature = "page")]
pub(crate) mod edit;
mod json;
mod keys;
mod node;
mod operand;
mod places;
mod positions;
mod proofread;
mod regex;
mod scan;
mod simple;
mod states;
mod transitions;
mod tree;
mod wrapper;
mod write;

pub(crate) use node::{At, Entry, Node, Value};
pub(crate) use operand::{alphabet_or, is_operand_key, operand};
pub(crate) use tree::Document;
pub(crate) use wrapper::{chosen, holds_operand};
#[cfg(feature = "page")]
pub(crate) use write::{plain_or_quoted, quoted};
pub(super) use write::{write_json, write_yaml};

use super::Reading;
use crate::error::{Error, Result};
use crate::model::Language;

/// Reads a file that holds one bare automaton or regex.
pub(super) fn read(reading: &mut Reading) -> Result<Language> {
    let document = Document::parse(reading)?;
    if let Some(definitions) = document.root.get("define").or(document.root.get("claims")) {
        let entries = definitions.entries().unwrap_or_default();
        let last = entries.iter().rev().find_map(|(name, _)| name.text().ok());
        let example = last.unwrap_or("NAME");
        return Err(
            Error::input("this is a spec, and one automaton or regex is due")
                .help(format!("name one of its definitions, as in FILE:{example}")),
        );
    }
    let declared = reading.options.declared();
    let at = document.at(reading.text);
    let node = chosen(&document.root, &at, reading)?;
    operand(node, declared.as_ref(), &at, reading)
}
