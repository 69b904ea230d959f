//! The nodes of a YAML or JSON document, and the ways to ask one for the shape that is expected.

use super::keys;
use super::scan::{CURLY_QUOTES, QUOTE_IT};
use crate::error::{Error, Result};
use crate::text::nearest;
use std::str::FromStr;

/// Gives an error the place of a node.
pub(crate) type At<'a> = &'a dyn Fn(&Node, Error) -> Error;

#[derive(Debug)]
pub(crate) struct Node {
    /// Its position among all nodes, in the order of the text.
    pub id: usize,
    pub value: Value,
}

#[derive(Debug)]
pub(crate) enum Value {
    Text(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

/// An entry of a map whose key is text.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    /// The text of the key.
    pub name: &'a str,
    pub key: &'a Node,
    pub value: &'a Node,
}

/// A name or a label, and the node that it is written in.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    pub text: &'a str,
    pub node: &'a Node,
}

/// An error at a node.
pub(super) fn fail(
    node: &Node,
    cause: impl Into<String>,
    help: impl Into<String>,
    at: At,
) -> Error {
    at(node, Error::input(cause).help(help))
}

impl Node {
    /// The names in a list or in one scalar.
    pub(super) fn names(&self, at: At) -> Result<Vec<Name<'_>>> {
        self.items().iter().map(|item| item.name(at)).collect()
    }

    fn name(&self, at: At) -> Result<Name<'_>> {
        match &self.value {
            Value::Text(text) if !text.is_empty() => Ok(Name { text, node: self }),
            Value::Text(_) => Err(fail(
                self,
                "a name is empty",
                "write a name, or remove the entry",
                at,
            )),
            Value::List(_) | Value::Map(_) => {
                let help = "write [1, 2] for several, or \"{1,2}\" in quotes for one of that name";
                Err(fail(self, "a name is due here", help, at))
            }
        }
    }

    /// The value under the first key that is one of the names, in any spelling.
    pub(super) fn find(&self, names: &[&str]) -> Option<&Self> {
        let Value::Map(entries) = &self.value else {
            return None;
        };
        let is_meant = |key: &Self| key.text().is_ok_and(|text| keys::is_among(text, names));
        entries
            .iter()
            .find(|(key, _)| is_meant(key))
            .map(|(_, value)| value)
    }

    fn kind(&self) -> &'static str {
        match &self.value {
            Value::Text(text) if text.is_empty() => "nothing",
            Value::Text(_) => "text",
            Value::List(_) => "a list",
            Value::Map(_) => "a map",
        }
    }

    pub fn is_blank(&self) -> bool {
        matches!(&self.value, Value::Text(text) if text.is_empty())
    }

    pub fn text(&self) -> Result<&str> {
        match &self.value {
            Value::Text(text) => Ok(text),
            _ => Err(Error::input(format!(
                "text is due here, and YAML reads this as {}",
                self.kind()
            ))
            .help(QUOTE_IT)),
        }
    }

    /// The items of a list. Nothing is the empty list, and anything else is a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.value {
            Value::List(items) => items,
            _ if self.is_blank() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The entries of a map, whose keys may repeat. Nothing is the empty map.
    pub fn entries(&self) -> Result<&[(Self, Self)]> {
        match &self.value {
            Value::Map(entries) => Ok(entries),
            _ if self.is_blank() => Ok(&[]),
            _ => Err(
                Error::input(format!("a map is due here, and this is {}", self.kind()))
                    .help("write `key: value`, with a space after the colon"),
            ),
        }
    }

    /// Like [`text`](Self::text), with the error placed at this node.
    pub fn text_at(&self, at: At) -> Result<&str> {
        self.text().map_err(|error| at(self, error))
    }

    /// Like [`entries`](Self::entries), with the error placed at this node.
    pub fn entries_at(&self, at: At) -> Result<&[(Self, Self)]> {
        self.entries().map_err(|error| at(self, error))
    }

    /// The text of each of the [`items`](Self::items).
    pub fn texts(&self, at: At) -> Result<Vec<String>> {
        let text = |item: &Self| item.text_at(at).map(String::from);
        self.items().iter().map(text).collect()
    }

    pub fn number<T: FromStr>(&self) -> Option<T> {
        self.text().ok()?.parse().ok()
    }

    /// The value under a key, if this is a map that has the key.
    pub fn get(&self, name: &str) -> Option<&Self> {
        let entries = self.entries().ok()?;
        let (_, value) = entries
            .iter()
            .find(|(key, _)| key.text().is_ok_and(|text| text == name))?;
        Some(value)
    }

    /// The entries of a map whose keys are text. No key may occur twice.
    pub fn keyed(&self, at: At) -> Result<Vec<Entry<'_>>> {
        let mut seen = foldhash::HashSet::default();
        let mut entries = Vec::new();
        for (key, value) in self.entries_at(at)? {
            let name = key.text_at(at)?;
            if !seen.insert(name) {
                let error = Error::input(format!("the key `{name}` occurs twice"))
                    .help("keep one; several targets go in a list, as in a: [1, 2]");
                return Err(at(key, error));
            }
            entries.push(Entry { name, key, value });
        }
        Ok(entries)
    }

    /// The value of each field, given the names that each may go by. No other key is allowed.
    /// A key may be in any case, with `_`, `-`, a space or nothing between its words.
    pub fn fields<const N: usize>(
        &self,
        fields: [&[&str]; N],
        at: At,
    ) -> Result<[Option<&Self>; N]> {
        sort_into(&self.keyed(at)?, fields, &[], at)
    }

    /// Like [`fields`](Self::fields), but skips the keys that say nothing of the language.
    pub(super) fn fields_among_remarks<const N: usize>(
        &self,
        fields: [&[&str]; N],
        at: At,
    ) -> Result<[Option<&Self>; N]> {
        sort_into(&self.keyed(at)?, fields, keys::REMARKS, at)
    }
}

/// The value of each field. An entry that gives no field is an error, unless it is `skipped`.
pub(super) fn sort_into<'a, const N: usize>(
    entries: &[Entry<'a>],
    fields: [&[&str]; N],
    skipped: &[&str],
    at: At,
) -> Result<[Option<&'a Node>; N]> {
    let mut values = [None; N];
    for &Entry { name, key, value } in entries {
        // Large files spell their keys as we do, and comparing bytes is much faster.
        let exact = fields.iter().position(|names| names.contains(&name));
        let field = exact.or_else(|| fields.iter().position(|names| keys::is_among(name, names)));
        let Some(field) = field else {
            if keys::is_among(name, skipped) {
                continue;
            }
            return Err(at(key, unknown_key(name, &fields)));
        };
        if values[field].is_some() {
            let cause = format!("`{name}` gives `{}` a second time", fields[field][0]);
            return Err(fail(key, cause, "keep one", at));
        }
        values[field] = Some(value);
    }
    Ok(values)
}

/// Names the slip behind a key, or suggests the nearest name, or else lists the main name of each field.
pub(super) fn unknown_key(name: &str, fields: &[&[&str]]) -> Error {
    let error = match nearest(name, fields.concat()) {
        Some(near) => Error::unknown("key", name, [near]),
        None => Error::unknown("key", name, fields.iter().map(|names| names[0])),
    };
    if name.contains(CURLY_QUOTES) {
        error.help("replace the curly quotes by straight ones")
    } else if name.contains(':') {
        error.help("put a space after the colon")
    } else if keys::is_among(name, keys::OF_OTHER_MACHINES) {
        error.help("it belongs to a machine with a stack, a tape or an output, and only finite automata can be read")
    } else {
        error
    }
}
