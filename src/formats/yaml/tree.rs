//! A YAML or JSON document as a tree in which every scalar is text as typed.
//!
//! serde_yaml keeps `01`, `no` and `~` only when it is asked for a string, and it can only be asked
//! once the shape is known. So one pass finds the shape and a second takes the text. It tells the
//! place of a node only in an error, so a place is found by reading again and failing there.

use super::json;
use super::node::{Node, Value};
use super::places::Places;
use super::scan::{QUOTE_IT, scan};
use crate::error::{Error, Place, Result};
use crate::formats::Reading;
use crate::limits::{Budget, Limits};
use crate::text::shortened;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::cell::Cell;
use std::fmt;

#[derive(Debug)]
pub(crate) struct Document {
    pub root: Node,
    is_json: bool,
    places: Places,
}

/// What a pass has made so far.
#[derive(Default)]
struct Tally {
    nodes: Cell<usize>,
    bytes_of_text: Cell<usize>,
    /// The limit that ended the pass, which the parser's own errors cannot carry.
    over_limit: Cell<Option<Error>>,
}

/// One pass over the text.
#[derive(Clone, Copy)]
struct Pass<'a> {
    tally: &'a Tally,
    budget: &'a Budget,
    /// The pass fails once its scalars are longer than this in all.
    most_text: usize,
    /// The pass fails at the node with this id.
    stop: usize,
    depth_left: usize,
    /// What an earlier pass found here.
    shape: Option<&'a Node>,
    is_json: bool,
}

/// About how many times the size of an automaton's text serde_yaml takes to read it.
const GROWTH_IN_SERDE_YAML: usize = 90;

const STOPPED: &str = "stopped at the node";
const TOO_DEEP: &str = "nested too deep";

impl<'a> Pass<'a> {
    /// Counts a node, and gives its id.
    fn enter<E: de::Error>(&self) -> Result<usize, E> {
        let id = self.tally.nodes.get();
        self.tally.nodes.set(id + 1);
        let bytes_of_text = self.tally.bytes_of_text.get();
        if id >= self.stop || bytes_of_text > self.most_text {
            return Err(E::custom(STOPPED));
        }
        let bytes = id * size_of::<Node>() + bytes_of_text;
        if let Err(error) = self.budget.allow(0, bytes).and(self.budget.tick(id)) {
            self.tally.over_limit.set(Some(error));
            return Err(E::custom(STOPPED));
        }
        if self.depth_left == 0 {
            return Err(E::custom(TOO_DEEP));
        }
        Ok(id)
    }

    fn text<E: de::Error>(self, text: impl ToString) -> Result<Node, E> {
        let text = text.to_string();
        self.tally.bytes_of_text.update(|bytes| bytes + text.len());
        Ok(Node {
            id: self.enter()?,
            value: Value::Text(text),
        })
    }

    fn inner(self, shape: Option<&'a Node>) -> Self {
        Self {
            depth_left: self.depth_left - 1,
            shape,
            ..self
        }
    }

    fn run(self, text: &str) -> Result<Node, Failure> {
        self.tally.nodes.set(0);
        self.tally.bytes_of_text.set(0);
        if self.is_json {
            self.run_json(text).map_err(|error| Failure {
                message: error.to_string(),
                place: Some(Place::line(error.line())),
            })
        } else {
            let reader = serde_yaml::Deserializer::from_str(text);
            self.deserialize(reader).map_err(|error| Failure {
                message: error.to_string(),
                place: error.location().map(|at| Place {
                    line: at.line(),
                    column: at.column(),
                }),
            })
        }
    }

    fn run_json(self, text: &str) -> serde_json::Result<Node> {
        let mut reader = serde_json::Deserializer::from_str(text);
        let root = self.deserialize(&mut reader)?;
        reader.end()?;
        Ok(root)
    }
}

impl<'de> DeserializeSeed<'de> for Pass<'_> {
    type Value = Node;
    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<Node, D::Error> {
        match self.shape {
            Some(Node {
                value: Value::Text(_),
                ..
            }) => reader.deserialize_str(self),
            _ => reader.deserialize_any(self),
        }
    }
}

macro_rules! as_text {
    ($($visit:ident: $kind:ty),*) => {
        $(fn $visit<E: de::Error>(self, value: $kind) -> Result<Node, E> {
            self.text(value)
        })*
    };
}

impl<'de> Visitor<'de> for Pass<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text, a list or a map")
    }

    as_text!(visit_str: &str, visit_bool: bool, visit_u64: u64, visit_i64: i64, visit_u128: u128, visit_i128: i128);

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Node, E> {
        // Only the YAML parser can say how the number was typed.
        if self.is_json {
            Err(E::custom("a fraction"))
        } else {
            self.text(value)
        }
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        self.text("")
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.text("")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let id = self.enter()?;
        let shapes = self.shape.map(Node::items).unwrap_or_default();
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.inner(shapes.get(items.len())))? {
            items.push(item);
        }
        items.shrink_to_fit();
        Ok(Node {
            id,
            value: Value::List(items),
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let id = self.enter()?;
        let shapes = self
            .shape
            .and_then(|shape| shape.entries().ok())
            .unwrap_or_default();
        let mut entries = Vec::new();
        loop {
            let shape = shapes.get(entries.len());
            let key_pass = self.inner(shape.map(|(key, _)| key));
            let value_pass = self.inner(shape.map(|(_, value)| value));
            let Some(key) = map.next_key_seed(key_pass)? else {
                break;
            };
            entries.push((key, map.next_value_seed(value_pass)?));
        }
        entries.shrink_to_fit();
        Ok(Node {
            id,
            value: Value::Map(entries),
        })
    }
}

impl Document {
    pub fn parse(reading: &mut Reading) -> Result<Self> {
        let text = reading.text;
        let limits = reading.options.limits;
        let budget = reading.budget;
        let tally = Tally::default();
        let json_pass = Pass {
            tally: &tally,
            budget: &budget,
            // Without aliases, the scalars are hardly longer than the document.
            most_text: text.len().saturating_mul(16).saturating_add(1 << 20),
            // Without aliases, a node takes at least one character.
            stop: 2 * text.len() + 10_000,
            // The parsers themselves give up a little deeper than 120.
            depth_left: limits.max_nesting.min(120) + 1,
            shape: None,
            is_json: true,
        };
        // JSON is YAML too, but its own parser is much faster and needs only one pass.
        if text.trim_start().starts_with(['{', '['])
            && let Ok(root) = json_pass.run(text)
        {
            return Ok(Self {
                root,
                is_json: true,
                places: Places::default(),
            });
        }
        if let Some(error) = tally.over_limit.take() {
            return Err(error);
        }

        scan(reading)?;
        if let Some(root) = super::simple::parse(text, json_pass.depth_left, &budget) {
            return Ok(Self {
                root,
                is_json: false,
                places: Places::default(),
            });
        }
        reading.warn_if_heavy(GROWTH_IN_SERDE_YAML);
        let explain = |failure: Failure| {
            let over_limit = tally.over_limit.take();
            over_limit.unwrap_or_else(|| failure.explained(text, &limits))
        };
        let shape_pass = Pass {
            is_json: false,
            ..json_pass
        };
        let shape = shape_pass.run(text).map_err(explain)?;
        let text_pass = Pass {
            shape: Some(&shape),
            ..shape_pass
        };
        let mut root = text_pass.run(text).map_err(explain)?;
        if json::is_meant(text) && json::fault(text).is_none() {
            json::blank_nulls(&mut root, &shape);
        }
        Ok(Self {
            root,
            is_json: false,
            places: Places::default(),
        })
    }

    /// The place of a node in `text`, from which the document was parsed.
    pub fn place(&self, text: &str, node: usize) -> Option<Place> {
        let known = self.places.of(&self.root, text, self.is_json, node);
        known.or_else(|| self.place_by_failing(text, node))
    }

    /// The plain way to find a place, which reads the text again for this one node.
    pub(super) fn place_by_failing(&self, text: &str, node: usize) -> Option<Place> {
        let pass = Pass {
            tally: &Tally::default(),
            budget: &Limits::lifted().start(),
            most_text: usize::MAX,
            stop: node,
            depth_left: usize::MAX,
            shape: None,
            is_json: self.is_json,
        };
        pass.run(text).err()?.place
    }

    /// Gives an error the place of the node with this id, unless it has a place.
    pub fn locate(&self, text: &str, node: usize, error: Error) -> Error {
        if error.is_placed() {
            return error;
        }
        match self.place(text, node) {
            Some(place) => error.at(place),
            None => error,
        }
    }

    /// [`locate`](Self::locate) as a function that readers can pass round.
    pub fn at<'a>(&'a self, text: &'a str) -> impl Fn(&Node, Error) -> Error + 'a {
        move |node, error| self.locate(text, node.id, error)
    }
}

/// Why a pass ended early, in the parser's words.
struct Failure {
    message: String,
    place: Option<Place>,
}

impl Failure {
    fn explained(self, text: &str, limits: &Limits) -> Error {
        let cause = self.message.split(" at line ").next().unwrap_or_default();
        let error = if cause.ends_with(STOPPED) || cause.contains("repetition limit") {
            Error::input("aliases make this document far larger than its text")
                .help("define a name once, and use the name")
        } else if cause.ends_with(TOO_DEEP) || cause.contains("recursion limit") {
            let over_limit = limits.allow_nesting(usize::MAX).err();
            over_limit.unwrap_or_else(|| Error::input(cause))
        } else if cause.contains("more than one document") {
            Error::input("the file holds several documents").help("remove the `---` between them")
        } else if let Some(fault) = json::fault(text) {
            fault
        } else if [
            "mapping values are not allowed",
            "expected key",
            "expected '-'",
        ]
        .iter()
        .any(|sign| cause.contains(sign))
        {
            Error::input(format!("the YAML is malformed: {}", shortened(cause, 200))).help(format!(
                "check the indentation: the keys of one map begin in the same column, each with a \
                 colon and a space after it; if a regex or a name is here, {QUOTE_IT}"
            ))
        } else {
            let help = format!(
                "check the indentation and the brackets; if a regex or a name is here, {QUOTE_IT}"
            );
            Error::input(format!("the YAML is malformed: {}", shortened(cause, 200))).help(help)
        };
        match self.place {
            Some(place) => error.at(place),
            None => error,
        }
    }
}
