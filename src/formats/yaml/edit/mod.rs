//! Edits the text of a spec, which need only be well-formed YAML.
//!
//! An edit is made on the content (`data`). Then the lines are changed to match (`patch`), and are
//! parsed again to see that they do.

mod data;
mod emit;
mod machine;
mod patch;

pub(crate) use data::Data;
pub(crate) use machine::{LabelSyntax, Machine, MachineState, Move};

use super::operand::marks_operand;
use super::{Document, Node, alphabet_or, holds_operand, operand};
use crate::construct::table;
use crate::error::{Error, Result};
use crate::formats::source::Source;
use crate::formats::{ReadOptions, Reading};
use crate::model::{Alphabet, Language};

/// The content of a text. One that holds only comments is the empty map.
pub(crate) fn parse(text: &str, options: &ReadOptions) -> Result<Data> {
    if !text.lines().any(patch::is_content) {
        return Ok(Data::Map(Vec::new()));
    }
    let source = Source::from_reader(text.as_bytes(), "spec.yaml", &options.limits)?;
    let document = Document::parse(&mut Reading::new(&source.text, options))?;
    Data::of(&document.root)
}

fn unplaced(_: &Node, error: Error) -> Error {
    error.unplaced()
}

/// Whether a definition lists states and transitions.
pub(crate) fn is_automaton(definition: &Data) -> bool {
    let is_other = |key: &str| {
        ["regex", "grammar", "file"].contains(&key.to_lowercase().as_str())
            || table::find(key).is_some()
    };
    let mut keys = definition.entries().iter().map(|(key, _)| key.as_str());
    !keys.clone().any(is_other) && keys.any(|key| marks_operand(key) || key == "states")
}

/// The text of a spec, and the content that it is to have.
pub(crate) struct Editor<'a> {
    text: &'a str,
    options: &'a ReadOptions,
    old: Data,
    root: Data,
}

impl<'a> Editor<'a> {
    pub fn new(text: &'a str, options: &'a ReadOptions) -> Result<Self> {
        let old = parse(text, options)?;
        let is_map = |data: &Data| matches!(data, Data::Map(_)) || data.items().is_empty();
        let mut root = old.clone();
        // A bare automaton or regex counts as a spec that defines it as `M`.
        if old.get("define").is_none() && holds_operand(&old.to_node(&mut 0)) {
            let define = Data::Map(vec![("M".into(), old.clone())]);
            root = Data::Map(vec![("define".into(), define)]);
        }
        if !is_map(&root) || !root.get("define").is_none_or(is_map) {
            return Err(Error::input("this text does not have the form of a spec")
                .help("write `define:`, and below it each name with its definition"));
        }
        Ok(Self {
            text,
            options,
            old,
            root,
        })
    }

    /// Whether there is at most a title, a question and an alphabet.
    pub fn is_empty(&self) -> bool {
        self.root.entries().iter().all(|(key, _)| match &**key {
            "define" => self.definitions().is_empty(),
            "claims" => self.claims().is_empty(),
            "title" | "question" | "alphabet" | "$schema" => true,
            _ => false,
        })
    }

    pub fn title(&self) -> Option<&str> {
        self.root.get("title")?.as_text()
    }

    pub fn definitions(&self) -> &[(String, Data)] {
        self.root.get("define").map_or(&[], Data::entries)
    }

    pub fn claims(&self) -> &[Data] {
        self.root.get("claims").map_or(&[], Data::items)
    }

    pub fn definition(&self, name: &str) -> Result<&Data> {
        let names = self.definitions().iter().map(|(own, _)| own.as_str());
        let definition = self.root.get("define").and_then(|define| define.get(name));
        definition.ok_or_else(|| Error::unknown("name", name, names))
    }

    /// Replaces the definition of this name, or adds it below the others.
    pub fn define(&mut self, name: &str, definition: Data) {
        let define = Data::Map(self.definitions().to_vec());
        self.root = self.root.with("define", define.with(name, definition));
    }

    pub fn undefine(&mut self, name: &str) {
        let define = Data::Map(self.definitions().to_vec());
        self.root = self.root.with("define", define.without(name));
    }

    pub fn set_claims(&mut self, claims: Vec<Data>) {
        self.root = self.root.with("claims", Data::List(claims));
    }

    pub fn alphabet(&self, own: Option<&Data>) -> Result<Option<Alphabet>> {
        let list = own.or(self.root.get("alphabet"));
        let node = list.map(|list| list.to_node(&mut 0));
        alphabet_or(node.as_ref(), None, &unplaced)
    }

    /// What an automaton, a regex or a grammar would mean in this spec.
    pub fn read(&self, definition: &Data) -> Result<Language> {
        let node = definition.to_node(&mut 0);
        let outer = self.alphabet(None)?;
        let mut reading = Reading::new("", self.options);
        operand(&node, outer.as_ref(), &unplaced, &mut reading)
    }

    /// The text with the edits made.
    pub fn finish(&self) -> Result<String> {
        let lines: Vec<&str> = self.text.lines().collect();
        let line_end = if self.text.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        let checked = |lines: Vec<String>| {
            let text = lines.join(line_end) + line_end;
            let is_right = parse(&text, self.options).is_ok_and(|read| read == self.root);
            is_right.then_some(text)
        };
        patch::block(&lines, &self.old, &self.root, 0)
            .and_then(checked)
            .or_else(|| checked(patch::rewritten(&lines, &self.root)))
            .ok_or_else(|| {
                Error::input("this change cannot be written into the spec")
                    .help("use shorter names, or make the change in the text")
            })
    }
}
