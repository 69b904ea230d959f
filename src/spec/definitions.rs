//! The entries under `define`. Each gives a name to an automaton, a regex, a grammar, a condition,
//! a pattern, the content of a file, or the result of a construction.
//!
//! An operand is a name from above, or a nested definition. A nested definition becomes an entry of
//! its own, under a name that `nested` makes for it, so the rest of the spec sees only names.

use super::defined::Defined;
use super::nested::Namer;
use super::{Files, SUBMISSION};
use crate::construct::Construction;
use crate::construct::table::{self, Chosen};
use crate::describe::Description;
use crate::error::{Error, Result, Setting};
use crate::formats::yaml::{self, At, Entry, Node, Value};
use crate::formats::{self, ReadOptions, Reading};
use crate::limits::Limits;
use crate::model::{Alphabet, Language};
use crate::text::nearest;
use std::path::Path;

pub(super) struct Definition {
    pub name: String,
    /// The id of its node in the document, which gives an error its place.
    pub node: usize,
    /// Whether it stands in another definition or in a claim, and so has a name made for it.
    pub is_nested: bool,
    pub body: Body,
}

pub(super) enum Body {
    Given(Language),
    Described(Description),
    /// A condition with no declared alphabet. It is read once the letters of the question are known.
    OpenCondition(String),
    Built {
        construction: Construction,
        operands: Vec<String>,
    },
}

impl Definition {
    /// The names that must be defined before this can run.
    pub fn uses(&self) -> &[String] {
        match &self.body {
            Body::Given(_) | Body::Described(_) | Body::OpenCondition(_) => &[],
            Body::Built { operands, .. } => operands,
        }
    }
}

impl Body {
    fn named(self, name: &str) -> Self {
        match self {
            Self::Given(language) => Self::Given(language.named(name)),
            Self::Described(description) => Self::Described(description.named(name)),
            Self::OpenCondition(_) | Self::Built { .. } => self,
        }
    }
}

/// The keys that begin a definition and are no construction.
const GIVEN_KEYS: [&str; 6] = ["regex", "file", "start", "condition", "pattern", "grammar"];

const HOW_TO_DEFINE: &str =
    "write {regex: ...}, {file: ...}, a construction such as {determinize: M}, or an automaton";

/// The names of a spec, as one definition sees them.
#[derive(Clone, Copy)]
struct Names<'a> {
    defined: &'a Defined<'a>,
    /// How many of them are above it, and so may be used.
    above: usize,
}

pub(super) struct Reader<'a> {
    /// The spec's alphabet, for the definitions that have none of their own.
    pub alphabet: Option<&'a Alphabet>,
    /// The folder that paths are relative to.
    pub folder: &'a Path,
    pub files: Files<'a>,
    pub at: At<'a>,
    pub namer: Namer,
    /// The definitions that have been read, each after those that it uses.
    pub definitions: Vec<Definition>,
}

impl Reader<'_> {
    pub fn read(
        &mut self,
        entries: &[Entry],
        defined: &Defined,
        reading: &mut Reading,
    ) -> Result<()> {
        for (position, &Entry { name, key, value }) in entries.iter().enumerate() {
            if name.is_empty() || value.entries().unwrap_or_default().is_empty() {
                let error = Error::input(format!("`{name}` is not defined by anything"));
                return Err((self.at)(key, error.help(HOW_TO_DEFINE)));
            }
            let names = Names {
                defined,
                above: position,
            };
            let body = self.body(value, names, reading)?;
            self.definitions.push(Definition {
                name: name.into(),
                node: key.id,
                is_nested: false,
                body: body.named(name),
            });
        }
        Ok(())
    }

    /// Reads an operand of a claim, which may use all the `defined` names.
    pub fn operand_of_claim(
        &mut self,
        node: &Node,
        defined: &Defined,
        reading: &mut Reading,
    ) -> Result<String> {
        let names = Names {
            defined,
            above: defined.names().len(),
        };
        self.operand(node, names, reading)
    }

    /// Reads a name or a nested definition, and returns the name of its language.
    fn operand(&mut self, node: &Node, names: Names, reading: &mut Reading) -> Result<String> {
        let error = match &node.value {
            Value::Map(entries) if entries.iter().any(|(_, value)| !value.is_blank()) => {
                return self.nested(node, names, reading);
            }
            Value::Map(_) | Value::List(_) => Error::input("a name or a definition is due here")
                .help("write a name from `define`, or a definition such as {regex: ...}"),
            Value::Text(name) => match names.defined.position(name) {
                Some(position) if position < names.above => return Ok(name.clone()),
                Some(_) => Error::input("this name is not defined yet")
                    .help("a definition may use only those above it"),
                None if name == SUBMISSION => return Ok(name.clone()),
                None => {
                    let above = &names.defined.names()[..names.above];
                    Error::unknown("name", name, above.iter().copied())
                }
            },
        };
        Err((self.at)(node, error))
    }

    /// The recursion is as deep as the document, which has been held to the limit on nesting.
    fn nested(&mut self, node: &Node, names: Names, reading: &mut Reading) -> Result<String> {
        if let Some(name) = self.namer.earlier(node) {
            return Ok(name);
        }
        let body = self.body(node, names, reading)?;
        let name = self.namer.name(node, &body);
        self.definitions.push(Definition {
            name: name.clone(),
            node: node.id,
            is_nested: true,
            body: body.named(&name),
        });
        Ok(name)
    }

    /// Reads a map that is not empty.
    fn body(&mut self, map: &Node, names: Names, reading: &mut Reading) -> Result<Body> {
        let fields = map.keyed(self.at)?;
        let limits = reading.options.limits;
        if let Some(construction) = fields.iter().find_map(|field| table::find(field.name)) {
            self.built(construction, &fields, names, reading)
        } else if let Some(path) = map.get("file") {
            self.file(map, path, reading).map(Body::Given)
        } else if let Some(text) = map.get("condition") {
            self.condition(map, text, &limits)
        } else if let Some(shape) = map.get("pattern") {
            self.pattern(map, shape, &limits).map(Body::Described)
        } else if fields.iter().any(|field| yaml::is_operand_key(field.name)) {
            formats::proofread_operand(map, self.alphabet, self.at, reading).map(Body::Given)
        } else {
            Err(self.unknown_construction(&fields))
        }
    }

    fn condition(&self, map: &Node, text: &Node, limits: &Limits) -> Result<Body> {
        let at = self.at;
        let [_, alphabet] = map.fields([&["condition"], &["alphabet"]], at)?;
        let condition = text.text_at(at)?;
        let Some(alphabet) = yaml::alphabet_or(alphabet, self.alphabet, at)? else {
            return Ok(Body::OpenCondition(condition.into()));
        };
        Description::of_condition(condition, &alphabet, limits)
            .map(Body::Described)
            .map_err(|error| at(text, error))
    }

    fn pattern(&self, map: &Node, shape: &Node, limits: &Limits) -> Result<Description> {
        let at = self.at;
        let [_, condition, alphabet] = map.fields([&["pattern"], &["where"], &["alphabet"]], at)?;
        let alphabet = yaml::alphabet_or(alphabet, self.alphabet, at)?;
        let text = shape.text_at(at)?;
        let read = |condition| Description::of_pattern(text, condition, alphabet.as_ref(), limits);
        // The shape is read alone first, so that an error is placed at the key that holds it.
        let unconditional = read(None).map_err(|error| at(shape, error))?;
        match condition {
            Some(node) => read(Some(node.text_at(at)?)).map_err(|error| at(node, error)),
            None => Ok(unconditional),
        }
    }

    /// Blames the first key that looks like a misspelling, or else the first key of all.
    fn unknown_construction(&self, fields: &[Entry]) -> Error {
        let constructions = table::ENTRIES.iter().map(|entry| entry.name);
        let known = constructions.chain(GIVEN_KEYS);
        let is_misspelt = |field: &&Entry| nearest(field.name, known.clone()).is_some();
        let blamed = fields.iter().find(is_misspelt).unwrap_or(&fields[0]);
        (self.at)(
            blamed.key,
            Error::unknown("construction", blamed.name, known),
        )
    }

    /// Reads a construction. One field is its name with the operands, and the others are options.
    fn built(
        &mut self,
        entry: &table::Entry,
        fields: &[Entry],
        names: Names,
        reading: &mut Reading,
    ) -> Result<Body> {
        let mut chosen = Chosen::default();
        let mut operands = Vec::new();
        for field in fields {
            let mut options = entry.settings.iter().map(|setting| setting.name);
            if let Some(position) = options.clone().position(|name| name == field.name) {
                choose(entry, position, field.value, &mut chosen)
                    .map_err(|error| (self.at)(field.value, error))?;
            } else if field.name == entry.name {
                operands = self.operands(entry, field.value, names, reading)?;
            } else {
                let what = format!("option of {}", entry.name);
                let error = Error::unknown(&what, field.name, &mut options);
                return Err((self.at)(field.key, error));
            }
        }
        Ok(Body::Built {
            construction: entry.make(&chosen),
            operands,
        })
    }

    fn operands(
        &mut self,
        entry: &table::Entry,
        list: &Node,
        names: Names,
        reading: &mut Reading,
    ) -> Result<Vec<String>> {
        let items = list.items();
        let construction = entry.make(&Chosen::default());
        if !construction.takes(items.len()) {
            let expected = construction.operands_text();
            let example = if entry.operands == 1 { "A" } else { "[A, B]" };
            let error = Error::input(format!("{} takes {expected}", entry.name))
                .help(format!("write {}: {example}", entry.name));
            return Err((self.at)(list, error));
        }
        let operand = |item| self.operand(item, names, reading);
        items.iter().map(operand).collect()
    }

    fn file(&mut self, definition: &Node, path: &Node, reading: &mut Reading) -> Result<Language> {
        let options = self.file_options(definition, reading.options)?;
        let path = self.folder.join(path.text_at(self.at)?);
        let Some(source) = (self.files)(&path, &options.limits)? else {
            let error = Error::input(format!("there is no file {}", path.display()))
                .help("a path is relative to the spec's folder");
            return Err((self.at)(definition, error));
        };
        let loaded = formats::load(&source, &options).map_err(|error| {
            error
                .with_setting_as(Setting::Start, "`start` beside `file` in the spec")
                .with_setting_as(Setting::Pick, "`pick` beside `file` in the spec")
        })?;
        if let (Some(node), Some(nfa)) = (definition.get("start"), loaded.language.as_automaton()) {
            let is_start = |name: &String| {
                nfa.state(name)
                    .is_ok_and(|state| nfa.graph.start.contains(&state))
            };
            if !options.start.iter().all(is_start) {
                let error =
                    Error::input("the file marks another start state, so this has no effect")
                        .help("remove `start` here, or the mark in the file");
                reading.warn((self.at)(node, error));
            }
        }
        for warning in loaded.warnings {
            reading.warnings.push(warning.0);
        }
        Ok(loaded.language)
    }

    /// How to read a file: as the keys beside `file` say, and otherwise as the spec is read.
    fn file_options(&self, definition: &Node, outer: &ReadOptions) -> Result<ReadOptions> {
        const KEYS: [&[&str]; 6] = [
            &["file"],
            &["from", "format"],
            &["comma-lists", "comma_lists"],
            &["alphabet"],
            &["start"],
            &["pick"],
        ];
        let at = self.at;
        let [_path, format, comma_lists, alphabet, start, pick] = definition.fields(KEYS, at)?;
        let alphabet = yaml::alphabet_or(alphabet, self.alphabet, at)?;
        let mut options = ReadOptions {
            format: None,
            alphabet: None,
            letters: alphabet,
            ..outer.clone()
        };
        if let Some(start) = start {
            options.start = start.texts(at)?;
        }
        if let Some(pick) = pick {
            options.pick = Some(pick.text_at(at)?.into());
        }
        if let Some(format) = format {
            let format = format.text_at(at)?.parse();
            options.format = Some(format.map_err(|error| at(definition, error))?);
        }
        if let Some(comma_lists) = comma_lists {
            options.comma_lists = match comma_lists.text_at(at)? {
                "true" => true,
                "false" => false,
                other => {
                    let error = Error::unknown("value of comma-lists", other, ["true", "false"]);
                    return Err(at(definition, error));
                }
            };
        }
        Ok(options)
    }
}

/// Sets the option of a construction at this position. One with no choices takes a list of states.
fn choose(entry: &table::Entry, position: usize, value: &Node, chosen: &mut Chosen) -> Result<()> {
    if entry.settings[position].takes_map() {
        for (letter, image) in value.entries()? {
            let symbols = image
                .items()
                .iter()
                .map(|item| item.text().map(String::from));
            let image = match image.text() {
                Ok(text) => crate::construct::map::read_image(text),
                Err(_) => symbols.collect::<Result<_>>()?,
            };
            chosen.map.push((letter.text()?.into(), image));
        }
        return Ok(());
    }
    if !entry.settings[position].choices.is_empty() {
        return entry.choose(chosen, position, value.text()?);
    }
    let states = value
        .items()
        .iter()
        .map(|item| item.text().map(String::from));
    chosen.states = states.collect::<Result<_>>()?;
    Ok(())
}
