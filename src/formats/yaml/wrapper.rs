//! Finds the automata in a document that keeps them in a list, or under a key such as `dfa`.

use super::node::fail;
use super::operand::{marks_operand, refuse_other_machines};
use super::{At, Node, Value, automatarium, designer, keys, states};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::choice::Candidate;

/// Each automaton that is offered to the user costs a pass over the text, to find its line.
const MOST_PLACED: usize = 12;

/// An automaton or a regex, and the keys that are passed over on the way to it.
struct Found<'a> {
    node: &'a Node,
    title: Option<&'a str>,
    /// The maps round it, innermost first.
    wrappers: Vec<&'a Node>,
}

/// Whether a document with no `define` is a file of automata, and not a spec.
pub(crate) fn holds_operand(root: &Node) -> bool {
    let is_wrapped = root.get("claims").is_none()
        && (root.find(keys::WRAPPERS).is_some() || matches!(root.value, Value::List(_)));
    is_operand(root) || (is_wrapped && !search(root, None).is_empty())
}

fn is_operand(node: &Node) -> bool {
    let entries = node.entries().unwrap_or_default();
    entries.iter().any(|(key, value)| {
        let key = key.text().unwrap_or_default();
        // `A` and `F` are also names for automata.
        let is_name = key.len() <= 2 && is_operand_itself(value);
        marks_operand(key) && !is_name
    }) || designer::is_backup(node)
        || node.find(&["states"]).is_some_and(states::are_objects)
}

fn is_operand_itself(node: &Node) -> bool {
    node.find(&["transitions", "delta", "regex", "grammar"])
        .is_some()
}

/// The recursion is as deep as the document, which has been held to the limit on nesting.
fn search<'a>(node: &'a Node, title: Option<&'a str>) -> Vec<Found<'a>> {
    let own_title = node.find(keys::TITLE).and_then(|name| name.text().ok());
    // Some editors save a drawing, which has no start, beside the automaton itself.
    let wraps = node.find(keys::START).is_none()
        && node.find(keys::ACCEPT).is_none()
        && node.find(keys::WRAPPERS).is_some_and(is_operand);
    if is_operand(node) && (!wraps || automatarium::is_project(node)) {
        return vec![Found {
            node,
            title: own_title.or(title),
            wrappers: Vec::new(),
        }];
    }
    let mut found = Vec::new();
    match &node.value {
        Value::Text(_) => {}
        Value::List(items) => found.extend(items.iter().flat_map(|item| search(item, None))),
        Value::Map(entries) => {
            for (key, value) in entries {
                let key = key.text().unwrap_or_default();
                let is_wrapper = keys::is_among(key, keys::WRAPPERS);
                if is_wrapper || !(wraps || keys::is_among(key, keys::REMARKS)) {
                    let title = own_title.filter(|_| is_wrapper).unwrap_or(key);
                    found.extend(search(value, Some(title)));
                }
            }
            for one in &mut found {
                one.wrappers.push(node);
            }
        }
    }
    found
}

/// The document's only automaton or regex, or the one that the user picked.
pub(crate) fn chosen<'a>(root: &'a Node, at: At, reading: &mut Reading) -> Result<&'a Node> {
    let found = search(root, None);
    if found.is_empty() || root.get("claims").is_some() {
        return Ok(root);
    }
    let is_choice = found.len() > 1;
    let mut candidates = Vec::new();
    for one in found {
        let is_listed = is_choice && candidates.len() < MOST_PLACED;
        let line = is_listed
            .then(|| at(one.node, Error::input("")).line())
            .flatten();
        candidates.push(Candidate {
            title: one.title.map(String::from),
            line: line.unwrap_or(1),
            content: one,
        });
    }
    let picked = reading.pick(candidates)?;
    for wrapper in picked.wrappers {
        refuse_other_machines(wrapper, at)?;
        for entry in wrapper.keyed(at)? {
            if keys::is_among(entry.name, keys::ALPHABET)
                && picked.node.find(keys::ALPHABET).is_none()
            {
                let cause = format!(
                    "`{}` stands outside the automaton, and is skipped",
                    entry.name
                );
                reading.warn(fail(entry.key, cause, "move it beside the transitions", at));
            }
        }
    }
    Ok(picked.node)
}
