//! The shapes in which people write transitions, each brought to one list.

use super::node::{Name, fail};
use super::{At, Node, Value, keys};
use crate::error::Result;

/// A transition as it was written.
pub(super) struct Transition<'a> {
    pub sources: Ends<'a>,
    /// An empty row names its state and has no arrow.
    pub arrow: Option<Arrow<'a>>,
}

pub(super) struct Arrow<'a> {
    pub label: Name<'a>,
    pub targets: Ends<'a>,
}

/// The states at one end of a transition.
#[derive(Clone, Copy)]
pub(super) enum Ends<'a> {
    /// A name or a list of names.
    Node(&'a Node),
    /// One name, which may be a part of a text such as `q0,a`.
    One(Name<'a>),
}

impl<'a> Ends<'a> {
    pub fn names(self, at: At) -> Result<Vec<Name<'a>>> {
        match self {
            Self::Node(node) => node.names(at),
            Self::One(name) => Ok(vec![name]),
        }
    }
}

pub(super) struct Collector<'a> {
    pub found: Vec<Transition<'a>>,
    pub at: At<'a>,
}

impl<'a> Collector<'a> {
    /// Reads a list of transitions, a map from states to rows, or a map from pairs to targets.
    pub fn add_all(&mut self, node: &'a Node) -> Result<()> {
        match &node.value {
            Value::List(items) => items.iter().try_for_each(|item| self.add_item(item)),
            Value::Map(_) | Value::Text(_) => self.add_map(node),
        }
    }

    /// Reads a map from states to the targets of their ε-moves.
    pub fn add_epsilon_moves(&mut self, map: &'a Node) -> Result<()> {
        if map.items().is_empty() {
            return Ok(());
        }
        for row in map.keyed(self.at)? {
            let label = Name {
                text: "ε",
                node: row.key,
            };
            self.add_arrow(Ends::Node(row.key), label, row.value)?;
        }
        Ok(())
    }

    fn add_map(&mut self, map: &'a Node) -> Result<()> {
        let rows = map.keyed(self.at)?;
        let has_pairs = rows
            .iter()
            .any(|row| holds_names(row.value) && pair(row.name).is_some());
        for row in rows {
            let part = |text| Name {
                text,
                node: row.key,
            };
            if row.name.is_empty() {
                return Err(fail(
                    row.key,
                    "a row has no name",
                    "name its state",
                    self.at,
                ));
            }
            if !has_pairs {
                self.add_row(part(row.name), row.value)?;
                continue;
            }
            let Some((source, label)) = pair(row.name) else {
                let cause = format!("`{}` is not a state and one symbol", row.name);
                return Err(fail(
                    row.key,
                    cause,
                    "write it like the others, as \"q0,a\"",
                    self.at,
                ));
            };
            self.add_arrow(Ends::One(part(source)), part(label), row.value)?;
        }
        Ok(())
    }

    /// Reads the moves of one state: `{a: q1}`, or a list of `[a, q1]`, `{on: a, to: q1}` or `{a: q1}`.
    pub fn add_row(&mut self, state: Name<'a>, row: &'a Node) -> Result<()> {
        let sources = Ends::One(state);
        self.found.push(Transition {
            sources,
            arrow: None,
        });
        let is_empty = |item: &Node| matches!(&item.value, Value::Map(cells) if cells.is_empty());
        let earlier = self.found.len();
        for item in row.items().iter().filter(|item| !is_empty(item)) {
            match &item.value {
                Value::List(parts) if parts.len() == 2 => {
                    self.add_labels(sources, &parts[0], &parts[1])?;
                }
                Value::Map(_)
                    if matches!(row.value, Value::List(_)) && item.find(keys::TARGET).is_some() =>
                {
                    let [_, label, target] = keys::TRANSITION;
                    let [Some(label), Some(target)] =
                        item.fields_among_remarks([label, target], self.at)?
                    else {
                        let help = "write {on: a, to: q1}, with ε for the empty word";
                        return Err(fail(item, "this move has no label", help, self.at));
                    };
                    self.add_labels(sources, label, target)?;
                }
                Value::Map(_) => {
                    for cell in item.keyed(self.at)? {
                        self.add_cell(state, cell.key, cell.value)?;
                    }
                }
                Value::List(_) | Value::Text(_) => {
                    let cause = format!(
                        "the row of `{}` is not a map from labels to targets",
                        state.text
                    );
                    let help = "write {a: q1}, with a space after the colon, \
                                and indent a state's moves further than the state";
                    return Err(fail(item, cause, help, self.at));
                }
            }
        }
        if self.found.len() > earlier {
            // The arrows name the state themselves.
            self.found.remove(earlier - 1);
        }
        Ok(())
    }

    pub fn add_cell(&mut self, state: Name<'a>, label: &'a Node, targets: &'a Node) -> Result<()> {
        let label = Name {
            text: label.text_at(self.at)?,
            node: label,
        };
        self.add_arrow(Ends::One(state), label, targets)
    }

    /// Reads `[q0, a, q1]`, `[[q0, a], q1]`, `{from: q0, on: a, to: q1}`, `q0 a q1` or `{q0: {a: q1}}`.
    fn add_item(&mut self, item: &'a Node) -> Result<()> {
        let parts = match &item.value {
            Value::List(parts) => match &parts[..] {
                [source, label, target] => [Some(source), Some(label), Some(target)],
                [pair, target] if pair.items().len() == 2 => {
                    [pair.items().first(), pair.items().last(), Some(target)]
                }
                _ => [None; 3],
            },
            Value::Map(entries) if entries.len() == 1 && !holds_names(&entries[0].1) => {
                return self.add_map(item);
            }
            Value::Map(_) => item.fields_among_remarks(keys::TRANSITION, self.at)?,
            Value::Text(text) => {
                if let Some(parts) = triple(text) {
                    let [source, label, target] = parts.map(|text| Name { text, node: item });
                    let arrow = Some(Arrow {
                        label,
                        targets: Ends::One(target),
                    });
                    self.found.push(Transition {
                        sources: Ends::One(source),
                        arrow,
                    });
                    return Ok(());
                }
                [None; 3]
            }
        };
        match parts {
            [Some(sources), Some(label), Some(targets)] if !sources.is_blank() => {
                self.add_labels(Ends::Node(sources), label, targets)
            }
            _ => {
                let cause = "a transition has a source, a label and a target";
                Err(fail(item, cause, "write [q0, a, q1]", self.at))
            }
        }
    }

    /// Adds an arrow for one label, or for each of a list.
    fn add_labels(&mut self, sources: Ends<'a>, labels: &'a Node, targets: &'a Node) -> Result<()> {
        let nodes = match &labels.value {
            Value::List(items) if !items.is_empty() => items,
            Value::List(_) | Value::Map(_) | Value::Text(_) => std::slice::from_ref(labels),
        };
        for node in nodes {
            let label = Name {
                text: node.text_at(self.at)?,
                node,
            };
            self.add_arrow(sources, label, targets)?;
        }
        Ok(())
    }

    fn add_arrow(&mut self, sources: Ends<'a>, label: Name<'a>, targets: &'a Node) -> Result<()> {
        let targets = match (targets.entries(), targets.find(keys::TARGET)) {
            (Ok([_]), Some(inner)) => inner,
            _ => targets,
        };
        if targets.is_blank() {
            let help = match label.text.split_once(':') {
                Some((symbol, target)) if !target.is_empty() => {
                    format!("put a space after the colon, as in {symbol}: {target}")
                }
                _ => "write [] for no move, in place of null or nothing; a label with a comma needs quotes, \
                      as \"a,b\", and several targets need brackets, as [1, 2]".into(),
            };
            let cause = format!("the label `{}` has no target", label.text);
            return Err(fail(label.node, cause, help, self.at));
        }
        if targets
            .entries()
            .is_ok_and(|cells| cells.iter().any(|(_, value)| !value.is_blank()))
        {
            let cause = format!("a name is due here, and `{}` leads to a map", label.text);
            let help = "if it is a state, indent it as far as the other states; \
                        a machine with a stack or a tape cannot be read";
            return Err(fail(label.node, cause, help, self.at));
        }
        let arrow = Some(Arrow {
            label,
            targets: Ends::Node(targets),
        });
        self.found.push(Transition { sources, arrow });
        Ok(())
    }
}

/// Whether a node is a name, or a list that begins with one.
fn holds_names(node: &Node) -> bool {
    node.items()
        .first()
        .is_some_and(|item| matches!(item.value, Value::Text(_)))
}

/// The state and the label in `q0,a`, `(q0, a)`, `δ(q0, a)`, `('q0', 'a')` or `q0 a`.
fn pair(key: &str) -> Option<(&str, &str)> {
    let in_brackets = key
        .trim_start_matches('δ')
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let text = in_brackets.unwrap_or(key);
    let (state, label) = split_at_comma(text).or_else(|| text.split_once(' '))?;
    let (state, label) = (unquoted(state), unquoted(label));
    // A third part would be the top of a stack.
    let has_third_part = label != "," && split_at_comma(label).is_some();
    (!state.is_empty() && !has_third_part).then_some((state, label))
}

/// Splits at the first comma that no brackets enclose.
fn split_at_comma(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0_usize;
    for (offset, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ',' if depth == 0 => return Some((&text[..offset], &text[offset + 1..])),
            _ => {}
        }
    }
    None
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
        .unwrap_or(text)
}

/// The parts of `q0, a, q1` or `q0 a q1`. A text with an arrow or brackets is neither.
fn triple(text: &str) -> Option<[&str; 3]> {
    if text.contains(['>', '→', '=', '(', '{', '[']) {
        return None;
    }
    let parts: Vec<&str> = text
        .split([',', ' '])
        .filter(|part| !part.is_empty())
        .collect();
    parts.try_into().ok()
}
