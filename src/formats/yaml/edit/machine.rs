//! An automaton as its author sees it: an edge may carry a word, and a state may have a position.

use super::{Data, Editor};
use crate::error::{Error, Result};
use crate::formats::labels;
use crate::formats::yaml::keys;
use crate::limits::Budget;
use crate::model::{Alphabet, Edge, Graph, Letter, Nfa, Position};
use crate::model::{is_epsilon_name, parting_comma, spells_epsilon};
use crate::text::shortened;

#[derive(Clone)]
pub(crate) struct MachineState {
    pub name: String,
    pub starts: bool,
    pub accepts: bool,
    pub position: Option<Position>,
}

/// An edge with one symbol, class or word, or with ε.
#[derive(Clone, PartialEq)]
pub(crate) struct Move {
    pub from: String,
    pub label: String,
    pub to: String,
}

#[derive(Clone, Default)]
pub(crate) struct Machine {
    pub states: Vec<MachineState>,
    pub moves: Vec<Move>,
    /// The labels that a table has columns for, with ε last.
    pub columns: Vec<String>,
}

fn has_class_labels(definition: &Data) -> bool {
    definition.get("labels").is_some() || definition.get("variables").is_some()
}

impl Machine {
    /// The labels are spelt as they would be in `definition`.
    pub fn of(nfa: &Nfa, definition: Option<&Data>, budget: &Budget) -> Result<Self> {
        let has_classes = nfa.alphabet.has_classes() || definition.is_some_and(has_class_labels);
        let spelt = if has_classes {
            labels::with_texts(nfa, budget)?
        } else {
            nfa.clone()
        };
        let symbol = |letter| spelt.alphabet.symbol(letter);
        let shown = crate::draw::states_to_draw(nfa);
        let mut machine = Self::default();
        machine.columns.extend(spelt.alphabet().map(String::from));
        for from in nfa.graph.states().take(shown) {
            let name = nfa.name(from);
            machine.states.push(MachineState {
                name: name.into(),
                starts: nfa.is_start(from),
                accepts: nfa.is_accepting(from),
                position: nfa.positions.of(name),
            });
            for &Edge(letter, mut to) in spelt.graph.row(from) {
                let mut label = symbol(letter).to_owned();
                let is_word = to.index() >= shown;
                while to.index() >= shown {
                    let Edge(next_letter, next) = spelt.graph.row(to)[0];
                    label += symbol(next_letter);
                    to = next;
                }
                if is_word && !machine.columns.contains(&label) {
                    machine.columns.push(label.clone());
                }
                machine.moves.push(Move {
                    from: name.into(),
                    label,
                    to: nfa.name(to).into(),
                });
            }
        }
        machine.columns.push(symbol(Letter::EPSILON).into());
        Ok(machine)
    }

    pub fn state(&self, name: &str) -> Option<&MachineState> {
        self.states.iter().find(|state| state.name == name)
    }

    /// The labels on which a state moves, each with its targets.
    pub fn row(&self, from: &str) -> Vec<(&str, Vec<&str>)> {
        let mut cells: Vec<(&str, Vec<&str>)> = Vec::new();
        for Move { label, to, .. } in self.moves.iter().filter(|own| own.from == from) {
            match cells.iter_mut().find(|(own, _)| own == label) {
                Some((_, targets)) if targets.contains(&to.as_str()) => {}
                Some((_, targets)) => targets.push(to),
                None => cells.push((label, vec![to])),
            }
        }
        // A row then reads the same in whatever order its edges were drawn.
        let column = |label: &str| self.columns.iter().position(|own| own == label);
        cells.sort_by_key(|&(label, _)| (column(label).unwrap_or(usize::MAX), label));
        cells
    }

    fn names(&self, is_wanted: fn(&MachineState) -> bool) -> Vec<&str> {
        let wanted = self.states.iter().filter(|state| is_wanted(state));
        wanted.map(|state| state.name.as_str()).collect()
    }

    /// The definition `old` with this automaton in it. Its other keys stay as they are.
    pub fn written_into(&self, old: &Data) -> Data {
        const OWN: [&[&str]; 5] = [
            keys::STATES,
            keys::START,
            keys::ACCEPT,
            keys::TRANSITIONS,
            &["positions"],
        ];
        let mut entries: Vec<(String, Data)> = Vec::new();
        for (key, value) in old.entries() {
            let is_among = |names: &&[&str]| keys::is_among(key, names);
            if let Some(names) = OWN.into_iter().find(is_among) {
                // The list of states goes before the first key that names states.
                for name in ["states", names[0]] {
                    if !entries.iter().any(|(own, _)| own == name) {
                        entries.push((name.into(), value.clone()));
                    }
                }
            } else if keys::AUTOMATON.iter().any(is_among) || is_among(&keys::REMARKS) {
                entries.push((key.clone(), value.clone()));
            }
        }

        let mut rows = Vec::new();
        let mut positions = Vec::new();
        for MachineState { name, position, .. } in &self.states {
            let cells = self.row(name).into_iter();
            let cells = cells.map(|(label, targets)| (label.into(), Data::one_or_list(&targets)));
            rows.push((name.clone(), Data::Map(cells.collect())));
            if let Some(Position { x, y }) = position {
                // Adding zero turns -0 into 0.
                let pair = [x, y].map(|own| (own + 0.0).to_string());
                positions.push((name.clone(), Data::list(&pair)));
            }
        }
        Data::Map(entries)
            .with("states", Data::list(&self.names(|_| true)))
            .with("start", Data::one_or_list(&self.names(|own| own.starts)))
            .with("accept", Data::list(&self.names(|own| own.accepts)))
            .with("transitions", Data::Map(rows))
            .with("positions", Data::Map(positions))
    }
}

/// How the labels of one definition are read.
pub(crate) struct LabelSyntax {
    has_classes: bool,
    declared: Option<Alphabet>,
}

impl LabelSyntax {
    pub fn of(definition: &Data, editor: &Editor) -> Result<Self> {
        let has_classes = has_class_labels(definition);
        let mut entries = definition.entries().iter();
        let own = entries.find(|(key, _)| keys::is_among(key, keys::ALPHABET));
        let declared = editor.alphabet(own.map(|(_, list)| list))?;
        Ok(Self {
            has_classes,
            declared: declared.filter(|_| !has_classes),
        })
    }

    fn is_declared(&self, symbol: &str) -> bool {
        self.declared
            .as_ref()
            .is_some_and(|own| own.contains(symbol))
    }

    /// The labels of the moves that a text such as `a, eps` stands for.
    pub fn labels(&self, text: &str) -> Result<Vec<String>> {
        let mut parts = Vec::new();
        if self.is_declared(text) || text == "," {
            parts.push(text);
        } else if self.has_classes {
            parts = labels::parts(text);
        } else {
            let mut rest = text;
            while let Some(comma) = parting_comma(rest) {
                parts.push(rest[..comma].trim());
                rest = &rest[comma + 1..];
            }
            parts.push(rest.trim());
        }
        if parts.len() > 1 && parts.contains(&"") {
            let cause = format!("the label `{text}` has nothing on one side of a comma");
            return Err(Error::input(cause).help("write ε for the empty word"));
        }
        parts.into_iter().map(|part| self.label(part)).collect()
    }

    fn label(&self, text: &str) -> Result<String> {
        let Some(alphabet) = &self.declared else {
            // With classes, `_` and the like may be declared as symbols, so the reader decides.
            let is_epsilon = text.is_empty() || (!self.has_classes && spells_epsilon(text));
            return Ok(if is_epsilon { labels::EPSILON } else { text }.into());
        };
        let is_word = alphabet.is_of_characters()
            && !is_epsilon_name(text)
            && text.chars().all(|own| alphabet.contains(&own.to_string()));
        if alphabet.contains(text) || is_word {
            return Ok(text.into());
        }
        if spells_epsilon(text) {
            return Ok(alphabet.symbol(Letter::EPSILON).into());
        }
        let symbols = shortened(&alphabet.symbols().join(", "), 80);
        let cause = format!(
            "`{}` is not in the alphabet {{{symbols}}}",
            shortened(text, 40)
        );
        Err(Error::input(cause)
            .help("use one of these symbols, or add it to `alphabet` in the text"))
    }
}
