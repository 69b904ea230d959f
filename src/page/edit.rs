//! The requests that change one definition or claim in the text of a spec.

use super::drawing::{self, Drawing, MOST_CELLS, MOST_STATES};
use super::shared;
use crate::construct::table;
use crate::error::{Error, Result};
use crate::formats::yaml::edit::{self, Data, Editor, LabelSyntax, Machine, MachineState, Move};
use crate::formats::{Format, ReadOptions};
use crate::model::{Graph, Language, Nfa, Origin};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Serialize)]
pub(super) struct Edited {
    text: String,
    /// The name of the definition that was added.
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum NewKind {
    Automaton,
    Regex,
    Copy,
}

#[derive(Deserialize)]
pub(super) struct Cell {
    text: String,
    name: String,
    state: String,
    column: String,
    targets: String,
}

/// A spec that is being edited.
pub(super) struct Edit<'a> {
    text: &'a str,
    editor: Editor<'a>,
    options: &'a ReadOptions,
}

impl<'a> Edit<'a> {
    pub fn of(text: &'a str, options: &'a ReadOptions) -> Result<Self> {
        Ok(Self {
            text,
            editor: Editor::new(text, options)?,
            options,
        })
    }

    pub fn draw(mut self, name: &str, drawing: &Drawing) -> Result<Edited> {
        let definition = self.automaton(name)?;
        // A drawing may replace an automaton that cannot be read.
        let old = self
            .read(&definition)
            .map(|(old, _)| old)
            .unwrap_or_default();
        let machine = drawing.machine(&old, &LabelSyntax::of(&definition, &self.editor)?)?;
        let written = self.written(&machine, &definition)?;
        self.editor.define(name, written);
        self.finish(None)
    }

    pub fn set_cell(cell: &Cell, options: &ReadOptions) -> Result<Edited> {
        let mut edit = Edit::of(&cell.text, options)?;
        let definition = edit.automaton(&cell.name)?;
        let (mut machine, nfa) = edit.read(&definition)?;
        // The states stay where they were shown. One that is too large to show needs no positions.
        drawing::place(&mut machine, &nfa).ok();
        let labels = if machine.columns.contains(&cell.column) {
            vec![cell.column.clone()]
        } else {
            LabelSyntax::of(&definition, &edit.editor)?.labels(&cell.column)?
        };
        let targets = drawing::targets(&cell.targets, &machine);
        for &name in [cell.state.as_str()].iter().chain(&targets) {
            if machine.state(name).is_none() {
                machine.states.push(MachineState {
                    name: name.into(),
                    starts: false,
                    accepts: false,
                    position: None,
                });
            }
        }
        machine
            .moves
            .retain(|own| own.from != cell.state || !labels.contains(&own.label));
        for label in &labels {
            machine.moves.extend(targets.iter().map(|&to| Move {
                from: cell.state.clone(),
                label: label.clone(),
                to: to.into(),
            }));
        }
        let written = edit.written(&machine, &definition)?;
        edit.editor.define(&cell.name, written);
        edit.finish(None)
    }

    pub fn tidy(mut self, name: &str) -> Result<Edited> {
        let definition = self.automaton(name)?.without("positions");
        let (mut machine, nfa) = self.read(&definition)?;
        drawing::place(&mut machine, &nfa)?;
        let written = self.written(&machine, self.editor.definition(name)?)?;
        self.editor.define(name, written);
        self.finish(None)
    }

    pub fn set_regex(mut self, name: &str, regex: &str) -> Result<Edited> {
        let old = self.editor.definition(name)?;
        if old.get("regex").is_none() {
            return Err(not_written_out(name, "a regex"));
        }
        let definition = old.with("regex", Data::text(regex));
        self.editor.read(&definition)?;
        self.editor.define(name, definition);
        self.finish(None)
    }

    pub fn define(mut self, kind: &NewKind, from: Option<&str>) -> Result<Edited> {
        let nothing = Data::Map(Vec::new());
        let definition = match kind {
            NewKind::Automaton => Machine::default().written_into(&nothing),
            NewKind::Regex => nothing.with("regex", Data::text("∅")),
            NewKind::Copy => self.copy(from.unwrap_or_default())?,
        };
        let is_regex = definition.get("regex").is_some();
        let name = self.unused_name(if is_regex { "RST" } else { "MNABC" });
        self.editor.define(&name, definition);
        self.finish(Some(name))
    }

    pub fn construct(
        mut self,
        construction: &str,
        operands: &[String],
        options: &BTreeMap<String, String>,
    ) -> Result<Edited> {
        let names = table::ENTRIES.iter().map(|entry| entry.name);
        let entry = table::find(construction)
            .ok_or_else(|| Error::unknown("construction", construction, names))?;
        for operand in operands {
            self.editor.definition(operand)?;
        }
        let mut definition = Data::Map(vec![(entry.name.into(), Data::one_or_list(operands))]);
        for (option, text) in options {
            let names = entry.settings.iter().map(|setting| setting.name);
            let Some(setting) = entry.settings.iter().find(|own| own.name == option) else {
                return Err(Error::unknown("option", option, names));
            };
            if text.trim().is_empty() || setting.choices.first() == Some(&text.as_str()) {
                continue;
            }
            // The brackets around a map or a list may be left out.
            let is_bare = setting.choices.is_empty() && !text.trim().starts_with(['{', '[']);
            let yaml = match (is_bare, setting.takes_map()) {
                (true, true) if !text.contains('\n') => format!("{{{text}}}"),
                (true, false) => format!("[{text}]"),
                (true, true) | (false, _) => text.clone(),
            };
            let value = edit::parse(&yaml, self.options).map_err(|error| error.unplaced())?;
            definition = definition.with(option, value);
        }
        let name = self.unused_name(match entry.name {
            "to-regex" | "simplify" => "RST",
            "to-grammar" => "G",
            "determinize" | "minimize" | "complete" | "complement" => "DMABC",
            _ => "NMABC",
        });
        self.editor.define(&name, definition);
        self.finish_readable(Some(name), |error| error.unplaced())
    }

    pub fn claim(mut self, claim: &str) -> Result<Edited> {
        let claim = edit::parse(claim, self.options).map_err(|error| error.unplaced())?;
        if claim.entries().is_empty() {
            return Err(Error::input("this is no claim").help("write one such as equal: [M, R]"));
        }
        let mut claims = self.editor.claims().to_vec();
        claims.push(claim);
        self.editor.set_claims(claims);
        self.finish_readable(None, |error| error.unplaced())
    }

    pub fn remove(mut self, name: &str) -> Result<Edited> {
        let mut claims = self.editor.claims().to_vec();
        let position = (0..claims.len()).find(|own| name == format!("claim {}", own + 1));
        match (self.editor.definition(name).cloned(), position) {
            (Ok(_), _) => self.editor.undefine(name),
            (Err(_), Some(position)) => {
                claims.remove(position);
                self.editor.set_claims(claims);
            }
            (Err(error), None) => return Err(error),
        }
        self.finish_readable(None, |_| {
            Error::input(format!("`{name}` is still used by a definition or a claim"))
                .help("remove what uses it first")
        })
    }

    /// The definition of this name, which must list states and transitions.
    fn automaton(&self, name: &str) -> Result<Data> {
        let definition = self.editor.definition(name)?;
        if !edit::is_automaton(definition) {
            return Err(not_written_out(name, "an automaton"));
        }
        Ok(definition.clone())
    }

    fn read(&self, definition: &Data) -> Result<(Machine, Nfa)> {
        let nfa = self.editor.read(definition)?.meaning();
        Ok((self.machine(&nfa, definition)?, nfa))
    }

    fn machine(&self, nfa: &Nfa, definition: &Data) -> Result<Machine> {
        if nfa.size() > MOST_STATES || nfa.graph.moves().count() > MOST_CELLS {
            return Err(drawing::too_large());
        }
        Machine::of(nfa, Some(definition), &self.options.limits.start())
    }

    /// The definition `old` with this automaton in it, and with a position for every state.
    fn written(&self, machine: &Machine, old: &Data) -> Result<Data> {
        let (mut read_back, nfa) = self.read(&machine.written_into(old))?;
        if let Some(lost) = machine
            .states
            .iter()
            .find(|own| read_back.state(&own.name).is_none())
        {
            let cause = format!("`{}` cannot be the name of this state", lost.name);
            return Err(Error::input(cause).help("choose a name with no comma"));
        }
        // One that is too large to show needs no positions.
        drawing::place(&mut read_back, &nfa).ok();
        let mut placed = machine.clone();
        for (state, read) in placed.states.iter_mut().zip(&read_back.states) {
            state.position = read.position;
        }
        placed.columns = read_back.columns;
        Ok(placed.written_into(old))
    }

    /// A definition that writes out the automaton or the regex of another.
    fn copy(&self, from: &str) -> Result<Data> {
        let original = self.editor.definition(from)?;
        if edit::is_automaton(original) || original.get("regex").is_some() {
            return Ok(original.clone());
        }
        let mut language = shared::language(self.text, from, self.options)?;
        if let Some(nfa) = language.as_automaton() {
            if nfa.size() > MOST_STATES {
                return Err(drawing::too_large());
            }
            let mut plain = nfa.clone();
            plain.origin = Origin::Automaton;
            language = Language::from(plain);
        }
        let mut copy = edit::parse(&language.write(Format::Yaml, None)?.text, self.options)?;
        if let Some(nfa) = language.as_automaton() {
            copy = self.written(&self.machine(nfa, &copy)?, &copy)?;
        }
        // An alphabet of its own would only keep the student from adding symbols.
        let shorter = copy.without("alphabet");
        let is_same = |read: Language| {
            !read.is_open() && read.alphabet().symbols() == language.alphabet().symbols()
        };
        if !language.alphabet().has_classes() && self.editor.read(&shorter).is_ok_and(is_same) {
            return Ok(shorter);
        }
        Ok(copy)
    }

    /// The first of these letters that names nothing, or else the first of them with a number.
    fn unused_name(&self, letters: &str) -> String {
        let numbered = (2..).map(|number: usize| format!("{}{number}", &letters[..1]));
        let mut names = letters.chars().map(String::from).chain(numbered);
        let unused = names.find(|name| self.editor.definition(name).is_err());
        unused.expect("there are more numbers than definitions")
    }

    fn finish(&self, name: Option<String>) -> Result<Edited> {
        let text = self.editor.finish()?;
        Ok(Edited { text, name })
    }

    /// Refuses the edit if it is what makes the spec unreadable.
    fn finish_readable(
        &self,
        name: Option<String>,
        refusal: impl Fn(Error) -> Error,
    ) -> Result<Edited> {
        let edited = self.finish(name)?;
        if !self.editor.is_empty()
            && let Err(error) = shared::spec(&edited.text, self.options)
            && (Editor::new(self.text, self.options)?.is_empty()
                || shared::spec(self.text, self.options).is_ok())
        {
            return Err(refusal(error));
        }
        Ok(edited)
    }
}

fn not_written_out(name: &str, kind: &str) -> Error {
    Error::input(format!("`{name}` is not written out as {kind}"))
        .help("make a copy of it, and edit that")
}
