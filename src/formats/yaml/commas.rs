//! Several states that are written with no brackets, as in `a: q0, q1`.
//!
//! YAML makes one text of them, and a state may really have a comma in its name. So the text is a
//! list only if the rest of the automaton uses one of its parts, and never the whole as one name.

use super::automaton::Parts;
use super::node::Name;
use super::transitions::Ends;
use super::{Node, Value};
use foldhash::HashSet;

/// How the automaton uses its names.
#[derive(Default)]
pub(super) struct Usage<'a> {
    /// The names that have moves or stand in a list, and so are surely one state.
    single: HashSet<&'a str>,
    /// The texts that stand alone as a target.
    targets: HashSet<&'a str>,
    /// The texts that stand alone under `start` or `accept`.
    marked: HashSet<&'a str>,
}

impl<'a> Usage<'a> {
    pub fn of(parts: &Parts<'a>) -> Self {
        let mut usage = Self::default();
        for transition in &parts.transitions {
            usage.single.extend(texts(transition.sources));
            match transition.arrow.as_ref().map(|arrow| arrow.targets) {
                Some(Ends::Node(Node {
                    value: Value::Text(text),
                    ..
                })) => {
                    usage.targets.insert(text);
                }
                Some(targets) => usage.single.extend(texts(targets)),
                None => {}
            }
        }
        for node in parts.start.into_iter().chain(parts.accept) {
            match node.text() {
                Ok(text) => usage.marked.extend([text]),
                Err(_) => usage.single.extend(texts(Ends::Node(node))),
            }
        }
        usage
    }

    /// The states that a text lists, unless it is the name of one.
    pub fn split(&self, whole: Name<'a>) -> Option<Vec<Name<'a>>> {
        let text = whole.text;
        let is_marked_target = self.targets.contains(text) && self.marked.contains(text);
        if self.single.contains(text) || (is_marked_target && !text.contains(", ")) {
            return None;
        }
        let parts = parts(whole)?;
        let is_used = |part: &Name| {
            [&self.single, &self.targets, &self.marked]
                .iter()
                .any(|names| names.contains(part.text))
        };
        parts.iter().any(is_used).then_some(parts)
    }
}

/// The parts between the commas, if there are several and no bracket joins them.
pub(super) fn parts(whole: Name<'_>) -> Option<Vec<Name<'_>>> {
    if !whole.text.contains(',') || whole.text.contains(['(', '[', '{', '⟨', '<']) {
        return None;
    }
    let parts: Vec<Name> = whole
        .text
        .split(',')
        .map(|text| Name {
            text: text.trim(),
            ..whole
        })
        .collect();
    parts
        .iter()
        .all(|part| !part.text.is_empty())
        .then_some(parts)
}

fn texts(ends: Ends<'_>) -> Vec<&str> {
    match ends {
        Ends::One(name) => vec![name.text],
        Ends::Node(node) => node
            .items()
            .iter()
            .filter_map(|item| item.text().ok())
            .collect(),
    }
}
