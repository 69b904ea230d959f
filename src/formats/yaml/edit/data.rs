//! The content of a document, as a value that can be changed and compared.

use crate::error::Result;
use crate::formats::yaml::{Node, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Data {
    Text(String),
    List(Vec<Data>),
    Map(Vec<(String, Data)>),
}

impl Data {
    /// The recursion is as deep as the document, which has been held to the limit on nesting.
    pub(super) fn of(node: &Node) -> Result<Self> {
        Ok(match &node.value {
            Value::Text(text) => Self::text(text),
            Value::List(items) => Self::List(items.iter().map(Self::of).collect::<Result<_>>()?),
            Value::Map(entries) => {
                let mut map = Vec::new();
                for (key, value) in entries {
                    map.push((key.text()?.to_owned(), Self::of(value)?));
                }
                Self::Map(map)
            }
        })
    }

    /// A node with this content, which has no place in any text.
    pub(super) fn to_node(&self, next_id: &mut usize) -> Node {
        let id = *next_id;
        *next_id += 1;
        let value = match self {
            Self::Text(text) => Value::Text(text.clone()),
            Self::List(items) => {
                Value::List(items.iter().map(|own| own.to_node(next_id)).collect())
            }
            Self::Map(entries) => {
                let entry = |(key, value): &(String, Self)| {
                    (Self::text(key).to_node(next_id), value.to_node(next_id))
                };
                Value::Map(entries.iter().map(entry).collect())
            }
        };
        Node { id, value }
    }

    pub fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

    pub fn list(names: &[impl AsRef<str>]) -> Self {
        Self::List(names.iter().map(|name| Self::text(name.as_ref())).collect())
    }

    /// One name as it is, and any other number of them as a list.
    pub fn one_or_list(names: &[impl AsRef<str>]) -> Self {
        match names {
            [only] => Self::text(only.as_ref()),
            _ => Self::list(names),
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::List(_) | Self::Map(_) => None,
        }
    }

    /// The entries of a map. Anything else has none.
    pub fn entries(&self) -> &[(String, Self)] {
        match self {
            Self::Map(entries) => entries,
            Self::Text(_) | Self::List(_) => &[],
        }
    }

    /// The items of a list. Nothing is the empty list, and anything else is a list of one.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            Self::Text(text) if text.is_empty() => &[],
            Self::Text(_) | Self::Map(_) => std::slice::from_ref(self),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let (_, value) = self.entries().iter().find(|(own, _)| own == key)?;
        Some(value)
    }

    /// This map with the value of a key replaced, or with the key added at its end.
    pub fn with(&self, key: &str, value: Self) -> Self {
        let mut entries = self.entries().to_vec();
        match entries.iter().position(|(own, _)| own == key) {
            Some(position) => entries[position].1 = value,
            None => entries.push((key.into(), value)),
        }
        Self::Map(entries)
    }

    pub fn without(&self, key: &str) -> Self {
        let others = self.entries().iter().filter(|(own, _)| own != key);
        Self::Map(others.cloned().collect())
    }
}
