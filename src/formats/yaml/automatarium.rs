//! A project of Automatarium.
//!
//! What a transition reads is a set of characters and never a word: `ab` is a or b, `[a-c]` is a
//! range, and the empty text is ε. `!a`, `!(a&b)` and `![a-c]` stand for every other character.

use super::drawing::Drawing;
use super::node::fail;
use super::operand::refuse_kind;
use super::{At, Node};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::labels::LabelReader;
use crate::limits::Budget;
use crate::model::{Alphabet, Builder, Letter, Nfa};
use crate::text::pasted::plain;

/// The order in which a range counts, so that `[a-Z]` holds the letters of both cases.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

pub(super) fn is_project(node: &Node) -> bool {
    project_type(node).is_some()
}

fn project_type(project: &Node) -> Option<&Node> {
    project.get("projectType").or_else(|| {
        let config = project.get("config")?;
        config.get("statePrefix").and(config.get("type"))
    })
}

pub(super) fn read(
    project: &Node,
    declared: Option<&Alphabet>,
    at: At,
    reading: &mut Reading,
) -> Result<Nfa> {
    project.keyed(at)?;
    if let Some(kind) = project_type(project) {
        refuse_kind(kind, at)?;
        let name = kind.text_at(at)?;
        if name != "FSA" {
            return Err(at(kind, Error::unknown("type of project", name, ["FSA"])));
        }
    }
    let prefix = project
        .get("config")
        .and_then(|config| config.get("statePrefix")?.text().ok());
    let mut drawing = Drawing::new(declared, at);
    for state in drawing.required(project, "states")?.items() {
        let id = drawing.required(state, "id")?.text_at(at)?;
        let name = match state.get("name").filter(|name| !name.is_blank()) {
            Some(name) => plain(name.text_at(at)?).into_owned(),
            None => format!("{}{id}", prefix.unwrap_or("q")),
        };
        drawing.add_state(state, id, &name, "isFinal")?;
    }
    if project.get("initialState").is_some_and(|id| !id.is_blank()) {
        let start = drawing.state(project, "initialState")?;
        drawing.builder.start.push(start);
    }
    for transition in drawing.required(project, "transitions")?.items() {
        let from = drawing.state(transition, "from")?;
        let to = drawing.state(transition, "to")?;
        let node = drawing.required(transition, "read")?;
        let text = node.text_at(at)?;
        let letters = letters(text, &mut drawing.builder, &reading.budget);
        for letter in letters.map_err(|error| at(node, error))? {
            drawing.builder.edge(from, letter, to);
        }
        if let Some(sign) = text
            .chars()
            .find(|&c| "ελ".contains(c) || (c == ',' && text != ","))
        {
            let cause = format!("Automatarium reads `{sign}` as a symbol like any other");
            if reading.takes_warnings()
                && !reading
                    .warnings
                    .iter()
                    .any(|known| known.message() == cause)
            {
                let help = "write ab for a or b, and leave the label empty for the empty word";
                reading.warn(fail(node, cause, help, at));
            }
        }
        drawing.builder.within(&reading.budget)?;
    }
    drawing.finish(
        "in Automatarium, right-click a state and set it as initial",
        reading,
    )
}

fn letters(text: &str, builder: &mut Builder, budget: &Budget) -> Result<Vec<Letter>> {
    if text.is_empty() {
        return Ok(vec![Letter::EPSILON]);
    }
    let Some(excluded) = text.strip_prefix('!').filter(|rest| !rest.is_empty()) else {
        if text.trim_end_matches('!').contains('!') {
            return Err(
                Error::input(format!("`{text}` mixes symbols and an exclusion"))
                    .help("draw an arrow for each"),
            );
        }
        return characters(text)?
            .iter()
            .map(|c| builder.letter(&c.to_string()))
            .collect();
    };
    let listed = excluded
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let excluded = characters(&listed.map_or(excluded.into(), |list| list.replace('&', "")))?;
    let escaped: Vec<String> = excluded
        .iter()
        .map(|&c| format!("\\x{{{:x}}}", u32::from(c)))
        .collect();
    let others = LabelReader::default().label(&format!("[^{}]", escaped.concat()), budget)?;
    Ok(vec![builder.class(others)])
}

/// The characters of a text, with its ranges written out.
fn characters(text: &str) -> Result<Vec<char>> {
    let typed: Vec<char> = plain(text).chars().filter(|c| !c.is_whitespace()).collect();
    let mut found = Vec::new();
    let mut rest = &typed[..];
    loop {
        match rest {
            ['[', first, '-', last, ']', after @ ..] => {
                let ends = RANGE_ORDER.find(*first).zip(RANGE_ORDER.find(*last));
                let Some((low, high)) = ends.filter(|(low, high)| low <= high) else {
                    return Err(
                        Error::input(format!("the range [{first}-{last}] holds nothing"))
                            .help("ranges count in the order 0-9, a-z, A-Z"),
                    );
                };
                found.extend(RANGE_ORDER[low..=high].chars());
                rest = after;
            }
            [first, after @ ..] => {
                found.push(*first);
                rest = after;
            }
            [] if found.is_empty() => {
                return Err(Error::input(format!("the label `{text}` names no symbol"))
                    .help("type the label again"));
            }
            [] => return Ok(found),
        }
    }
}
