//! The backup of the Finite State Machine Designer: `nodes`, and `links` that refer to them by position.

use super::drawing::Drawing;
use super::node::fail;
use super::{At, Node};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::model::{Alphabet, Nfa};
use crate::text::pasted::{from_latex, plain};

pub(super) fn is_backup(node: &Node) -> bool {
    node.get("nodes").is_some() && node.get("links").is_some()
}

pub(super) fn read(
    backup: &Node,
    declared: Option<&Alphabet>,
    at: At,
    reading: &mut Reading,
) -> Result<Nfa> {
    backup.keyed(at)?;
    let mut drawing = Drawing::new(declared, at);
    for (number, node) in drawing
        .required(backup, "nodes")?
        .items()
        .iter()
        .enumerate()
    {
        let mut name = shown(drawing.required(node, "text")?.text_at(at)?);
        if name.is_empty() {
            name = format!("q{number}");
        }
        drawing.add_state(node, &number.to_string(), &name, "isAcceptState")?;
    }
    for link in drawing.required(backup, "links")?.items() {
        let (from, to) = match drawing.required(link, "type")?.text_at(at)? {
            "Link" => (drawing.state(link, "nodeA")?, drawing.state(link, "nodeB")?),
            "SelfLink" => (drawing.state(link, "node")?, drawing.state(link, "node")?),
            "StartLink" => {
                let state = drawing.state(link, "node")?;
                drawing.builder.start.push(state);
                continue;
            }
            other => {
                return Err(at(
                    link,
                    Error::unknown("type of link", other, ["Link", "SelfLink", "StartLink"]),
                ));
            }
        };
        let label = shown(drawing.required(link, "text")?.text_at(at)?);
        if label.contains("->") || label.contains('→') {
            let cause = format!("`{label}` is a move of a pushdown automaton or a Turing machine");
            return Err(fail(link, cause, "only finite automata can be read", at));
        }
        if label.is_empty() && reading.takes_warnings() {
            let cause = "an arrow has no label, and is read as an ε-move";
            let warning = Error::input(cause).help("type its symbol, or \\epsilon");
            if !reading
                .warnings
                .iter()
                .any(|known| known.message() == cause)
            {
                reading.warn(at(link, warning));
            }
        }
        for word in drawing
            .builder
            .label(&label)
            .map_err(|error| at(link, error))?
        {
            drawing.builder.path(from, &word, to);
        }
        drawing.builder.within(&reading.budget)?;
    }
    drawing.finish(
        "shift-drag an arrow from the empty canvas to the start state",
        reading,
    )
}

/// What the Designer shows for a text. Of LaTeX it knows only Greek letters and `_` before a digit,
/// so braces and `$` stand for themselves.
fn shown(text: &str) -> String {
    let text = plain(text.trim());
    let mut shown = String::new();
    let mut rest = &*text;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let after = &rest[length..];
        match first {
            '_' if after.starts_with(|c: char| c.is_ascii_digit()) => {}
            '\\' if after.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                length += after.bytes().take_while(u8::is_ascii_alphabetic).count();
                shown += &from_latex(&rest[..length]);
            }
            _ => shown.push(first),
        }
        rest = &rest[length..];
    }
    shown
}
