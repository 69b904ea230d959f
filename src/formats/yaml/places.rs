//! The places of all the nodes at one depth of a document, found in a single pass over its text.
//!
//! The parser tells a place only in an error, so the plain way reads the text again for each node.
//! That is too slow for a spec with thousands of failing claims. Here a pass provokes an error at
//! every node of one depth, notes its place, and reads on.

use super::node::{Node, Value};
use crate::error::Place;
use foldhash::HashMap;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use std::fmt;
use std::sync::{Mutex, PoisonError};

/// The level of each depth that has been asked about.
#[derive(Debug, Default)]
pub(super) struct Places(Mutex<HashMap<usize, Level>>);

/// The places of the nodes at one depth, by their ids.
type Level = HashMap<usize, Place>;

impl Places {
    /// The place of a node. This way finds none for the root, nor for `[]` and `{}` in YAML.
    pub fn of(&self, root: &Node, text: &str, is_json: bool, node: usize) -> Option<Place> {
        let depth = depth_of(root, node).filter(|&depth| depth > 0)?;
        let mut levels = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let level = levels.entry(depth).or_insert_with(|| {
            let places = if is_json {
                places_in_json(text, depth)
            } else {
                places_in_yaml(text, depth)
            };
            let nodes = nodes_at(root, depth).into_iter().zip(places);
            nodes
                .filter_map(|(node, place)| Some((node.id, place?)))
                .collect()
        });
        level.get(&node).copied()
    }
}

/// How many lists and maps hold the node with this id. Ids rise in the order of the text, so the
/// way to a node leads through the last child that begins no later.
fn depth_of(root: &Node, id: usize) -> Option<usize> {
    let mut node = root;
    let mut depth = 0;
    while node.id != id {
        node = match &node.value {
            Value::Text(_) => return None,
            Value::List(items) => items[..items.partition_point(|item| item.id <= id)].last()?,
            Value::Map(entries) => {
                let begun = entries.partition_point(|(key, _)| key.id <= id);
                let (key, value) = entries[..begun].last()?;
                if value.id <= id { value } else { key }
            }
        };
        depth += 1;
    }
    Some(depth)
}

fn nodes_at(root: &Node, depth: usize) -> Vec<&Node> {
    let mut nodes = vec![root];
    for _ in 0..depth {
        for parent in std::mem::take(&mut nodes) {
            match &parent.value {
                Value::Text(_) => {}
                Value::List(items) => nodes.extend(items),
                Value::Map(entries) => {
                    nodes.extend(entries.iter().flat_map(|(key, value)| [key, value]));
                }
            }
        }
    }
    nodes
}

/// The line of each node at this depth of well-formed JSON. As in the errors of serde_json, a list
/// or a map has the line of what follows its opening bracket.
fn places_in_json(text: &str, depth: usize) -> Vec<Option<Place>> {
    let mut places = Vec::new();
    let mut line = 1;
    let mut open_brackets = 0;
    let mut has_just_opened = false;
    let mut bytes = text.bytes().peekable();
    while let Some(byte) = bytes.next() {
        line += usize::from(byte == b'\n');
        if byte.is_ascii_whitespace() {
            continue;
        }
        if has_just_opened {
            places.push(Some(Place::line(line)));
            has_just_opened = false;
        }
        match byte {
            b',' | b':' => {}
            b']' | b'}' => open_brackets -= 1,
            b'[' | b'{' => {
                has_just_opened = open_brackets == depth;
                open_brackets += 1;
            }
            _ => {
                if open_brackets == depth {
                    places.push(Some(Place::line(line)));
                }
                if byte == b'"' {
                    skip_rest_of_string(&mut bytes);
                } else {
                    while bytes.next_if(u8::is_ascii_alphanumeric).is_some() {}
                }
            }
        }
    }
    places
}

fn skip_rest_of_string(bytes: &mut impl Iterator<Item = u8>) {
    while let Some(byte) = bytes.next().filter(|&byte| byte != b'"') {
        if byte == b'\\' {
            bytes.next();
        }
    }
}

fn places_in_yaml(text: &str, depth: usize) -> Vec<Option<Place>> {
    let mut places = Vec::new();
    let descent = Descent {
        depth,
        places: &mut places,
    };
    match descent.deserialize(serde_yaml::Deserializer::from_str(text)) {
        Ok(()) => places,
        Err(_) => Vec::new(),
    }
}

/// Goes down to the nodes that lie `depth` levels below, and notes their places.
struct Descent<'a> {
    depth: usize,
    places: &'a mut Vec<Option<Place>>,
}

impl Descent<'_> {
    fn inner(&mut self) -> Descent<'_> {
        Descent {
            depth: self.depth - 1,
            places: self.places,
        }
    }
}

impl<'de> DeserializeSeed<'de> for Descent<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<(), D::Error> {
        if self.depth > 0 {
            // Only a scalar is refused here, and it has no node below it.
            let _ = reader.deserialize_any(self);
        } else {
            let error = reader.deserialize_any(Refusal).err();
            let place = error.and_then(|error| place_in(&error.to_string()));
            self.places.push(place);
        }
        Ok(())
    }
}

impl<'de> Visitor<'de> for Descent<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        while list.next_element_seed(self.inner())?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        while map.next_key_seed(self.inner())?.is_some() {
            map.next_value_seed(self.inner())?;
        }
        Ok(())
    }
}

/// Makes the parser fail at a node, and yet stand at the end of that node. It refuses a scalar. Of a
/// list or a map it takes nothing, so the parser skips the content and complains of its length.
struct Refusal;

impl<'de> Visitor<'de> for Refusal {
    type Value = IgnoredAny;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("nothing")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<IgnoredAny, A::Error> {
        Ok(IgnoredAny)
    }

    fn visit_map<A: MapAccess<'de>>(self, _: A) -> Result<IgnoredAny, A::Error> {
        Ok(IgnoredAny)
    }
}

/// The place with which a message of the parser ends.
fn place_in(message: &str) -> Option<Place> {
    let (_, place) = message.rsplit_once(" at line ")?;
    let (line, column) = place.split_once(" column ")?;
    Some(Place {
        line: line.parse().ok()?,
        column: column.parse().ok()?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml::Document;
    use crate::formats::{ReadOptions, Reading};

    const YAML: &str = "
# A comment.
title: x at line 7 column 9
define:
  M: &m {start: 0, accept: [], transitions: {0: {é: [0, 1.5]}, 1: }}
  N: *m
  ? [a, b]
  : |
    two
    lines
claims:
  - equal:
      - M
      - 'N'
  -
  - {}
  - [~, true, -3]
";

    const JSON: &str = r#"{"define": {"M": {
        "start": -10, "accept": [

        ], "a\"[,\\": [[true,null],{}, 7
    ]}},
    "claims": [{"empty": "é"},
      {
        "finite": 12
      }]}"#;

    #[test]
    fn one_pass_finds_the_places_that_a_pass_for_each_node_does() {
        for (text, is_json, without_place) in [(YAML, false, 3), (JSON, true, 0)] {
            let options = ReadOptions::default();
            let document = Document::parse(&mut Reading::new(text, &options)).unwrap();
            let places = Places::default();
            let mut missed = 0;
            for node in (1..10).flat_map(|depth| nodes_at(&document.root, depth)) {
                let expected = document.place_by_failing(text, node.id);
                match places.of(&document.root, text, is_json, node.id) {
                    Some(place) => assert_eq!(Some(place), expected, "{node:?}"),
                    None => missed += 1,
                }
            }
            assert_eq!(missed, without_place);
        }
    }
}
