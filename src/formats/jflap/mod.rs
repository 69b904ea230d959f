//! JFLAP's XML, which holds a finite automaton, a regex or a grammar.

mod automaton;
mod grammar;
mod label;
mod pieces;
mod regex;
mod write;
mod xml;

pub(super) use grammar::write as write_grammar;
pub(super) use regex::write as write_regex;
pub(super) use write::write;

use super::Reading;
use crate::error::{Error, Result};
use crate::model::{Language, is_one_character};
use crate::text::shortened;
use roxmltree::Node;

const HEADER: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
const SAVE_AGAIN: &str = "save the file again from JFLAP";

/// About how many times the size of its text the tree of a whole file takes.
const GROWTH_OF_A_TREE: usize = 19;

/// Whether JFLAP can take this for one symbol.
fn is_character(symbol: &str) -> bool {
    is_one_character(symbol) && !symbol.contains(crate::text::is_steering)
}

pub(super) fn read(reading: &mut Reading) -> Result<Language> {
    if reading.text.len() > pieces::PIECE
        && let Some(nfa) = pieces::read(reading, pieces::PIECE)
    {
        return Ok(nfa.into());
    }
    read_whole(reading)
}

fn read_whole(reading: &mut Reading) -> Result<Language> {
    reading.warn_if_heavy(GROWTH_OF_A_TREE);
    let document = xml::parse(reading.text, &reading.options.limits)?;
    let Some((body, kind)) = typed_body(document.root_element()) else {
        return Err(
            Error::input("this XML names no JFLAP type").help("give a file that JFLAP saved")
        );
    };
    match kind.trim() {
        "fa" | "fsa" => Ok(automaton::read(body, reading)?.into()),
        "grammar" => Ok(grammar::read(body, reading)?.into()),
        "re" | "regex" => {
            let expression = xml::field(body, "expression").unwrap_or_default();
            regex::read(&expression, reading).map_err(|error| error.at(xml::place(body)))
        }
        other => {
            let other = shortened(other, 40);
            let cause =
                format!("this JFLAP file has the type {other}, which is not a finite automaton");
            Err(Error::input(cause).help(
                "give a finite automaton, a regular expression or a right- or left-linear grammar",
            ))
        }
    }
}

/// The element that holds the content, and JFLAP's name for its type.
///
/// Up to JFLAP 7 the root has a `<type>`. JFLAP 8 nests `<structure type="…">` elements, of which
/// the outer ones only describe its window.
fn typed_body<'a, 'text>(root: Node<'a, 'text>) -> Option<(Node<'a, 'text>, String)> {
    if let Some(kind) = xml::field(root, "type") {
        return Some((root, kind));
    }
    let mut structures = root
        .descendants()
        .filter(|node| node.has_tag_name("structure"));
    structures.find_map(|node| match node.attribute("type")? {
        "editor_panel" | "transition_graph" => None,
        kind => Some((node, kind.to_owned())),
    })
}
