//! Builds an automaton from the states and transitions that a YAML or JSON document gives.

use super::commas::{self, Usage};
use super::node::{Name, fail};
use super::proofread::{self, Mentions};
use super::states::Listed;
use super::transitions::{Arrow, Ends, Transition};
use super::{At, Node};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::labels::LabelReader;
use crate::model::{Alphabet, Builder, Nfa, State};
use crate::text::lookalikes::Lookalikes;
use crate::text::pasted::plain;
use foldhash::HashMap;

/// The values under the keys of an automaton.
pub(super) struct Parts<'a> {
    /// The automaton as a whole.
    pub node: &'a Node,
    pub alphabet: Option<Alphabet>,
    /// The reader of the labels, if they may be classes.
    pub classes: Option<&'a LabelReader>,
    /// If the states are listed, any other name is an error.
    pub states: Option<Vec<Listed<'a>>>,
    pub start: Option<&'a Node>,
    pub accept: Option<&'a Node>,
    pub transitions: Vec<Transition<'a>>,
}

struct Reader<'a> {
    parts: &'a Parts<'a>,
    builder: Builder,
    state_forms: Lookalikes,
    symbol_forms: Lookalikes,
    /// The states by their ids, if the transitions call them by those.
    by_id: HashMap<&'a str, State>,
    /// It is worked out when the first name with a comma is met.
    usage: Option<Usage<'a>>,
    /// One entry for each state.
    mentions: Vec<Mentions<'a>>,
    /// The first label of several characters that was read as one symbol.
    long_label: Option<Name<'a>>,
    /// The first text that was read as several states.
    bare_list: Option<Name<'a>>,
    at: At<'a>,
}

pub(super) fn read<'a>(parts: &'a Parts<'a>, at: At<'a>, reading: &mut Reading) -> Result<Nfa> {
    let mut reader = Reader {
        parts,
        builder: Builder::new(parts.alphabet.as_ref()),
        state_forms: state_forms(parts),
        symbol_forms: symbol_forms(parts),
        by_id: HashMap::default(),
        usage: None,
        mentions: Vec::new(),
        long_label: None,
        bare_list: None,
        at,
    };
    if let Some(all_bits) = parts.classes.and_then(LabelReader::all_bits) {
        // The variables count even if no edge mentions them.
        reader.builder.class(all_bits);
    }
    if let Some(listed) = &parts.states {
        reader.declare_states(listed)?;
    }
    let start = parts.start.filter(|node| !node.is_blank());
    if let Some(node) = start {
        let states = reader.states(Ends::Node(node))?;
        reader.builder.start = agreed(&reader.builder.start, states, node, at)?;
    }
    reader.add_transitions(reading)?;
    if let Some(node) = parts.accept {
        let states = reader.states(Ends::Node(node))?;
        reader.builder.accept = agreed(&reader.builder.accept, states, node, at)?;
    }
    // `start: []` says that there is no start state.
    if start.is_none() {
        reading
            .require_start(&mut reader.builder, "write start: q0")
            .map_err(|error| at(parts.start.unwrap_or(parts.node), error))?;
    }
    reader.proofread(reading)?;
    reader.builder.finish(&reading.budget)
}

/// The states that a key names. Those that are marked by a flag must be among them.
fn agreed(flagged: &[State], named: Vec<State>, node: &Node, at: At) -> Result<Vec<State>> {
    if !flagged.is_empty() {
        let named: foldhash::HashSet<&State> = named.iter().collect();
        if !flagged.iter().all(|state| named.contains(state)) {
            return Err(fail(
                node,
                "this disagrees with the flags of the states",
                "keep one of the two",
                at,
            ));
        }
    }
    Ok(named)
}

/// The forms of names that are kept as typed: those that are listed, or else those that head a row.
fn state_forms(parts: &Parts) -> Lookalikes {
    if let Some(listed) = &parts.states {
        return Lookalikes::among(listed.iter().map(|state| state.name.text));
    }
    Lookalikes::among(
        parts
            .transitions
            .iter()
            .filter_map(|transition| match transition.sources {
                Ends::One(name) => Some(name.text),
                Ends::Node(_) => None,
            }),
    )
}

/// The forms of symbols that are kept as typed: those that are declared, or else those that one
/// state tells apart by having a move on each.
fn symbol_forms(parts: &Parts) -> Lookalikes {
    if let Some(alphabet) = &parts.alphabet {
        return Lookalikes::among(alphabet.plain_symbols());
    }
    let moves = || {
        parts.transitions.iter().filter_map(|transition| {
            let source = match transition.sources {
                Ends::One(name) => name.text,
                Ends::Node(node) => node.text().ok()?,
            };
            Some((source, transition.arrow.as_ref()?.label.text))
        })
    };
    if moves().all(|(_, label)| plain(label) == label) {
        return Lookalikes::default();
    }
    let mut first_forms = HashMap::default();
    let mut told_apart = Vec::new();
    for (source, label) in moves() {
        let first = *first_forms.entry((source, plain(label))).or_insert(label);
        if first != label {
            told_apart.extend([first, label]);
        }
    }
    Lookalikes::among(told_apart)
}

impl<'a> Reader<'a> {
    fn declare_states(&mut self, listed: &[Listed<'a>]) -> Result<()> {
        if let [only] = listed
            && let Some(names) = Usage::of(self.parts).split(only.name)
        {
            let listed: Vec<Listed> = names.into_iter().map(Listed::named).collect();
            return self.declare_states(&listed);
        }
        for one in listed {
            let is_repeated = match one.id {
                Some(id) => self.by_id.contains_key(id),
                None => self.builder.known(one.name.text).is_some(),
            };
            if is_repeated {
                return Err(fail(
                    one.name.node,
                    "a state is listed twice",
                    "list each once",
                    self.at,
                ));
            }
            let state = self.add_state(one.name.text, one.name.node);
            self.by_id.extend(one.id.map(|id| (id, state)));
            self.builder.start.extend(one.starts.then_some(state));
            self.builder.accept.extend(one.accepts.then_some(state));
        }
        if !self.by_id.is_empty() && !self.uses_ids()? {
            self.by_id.retain(|id, _| self.builder.known(id).is_none());
        }
        Ok(())
    }

    /// Whether every target is an id. That decides a text which is one state's id and another's name.
    fn uses_ids(&self) -> Result<bool> {
        for arrow in self
            .parts
            .transitions
            .iter()
            .filter_map(|transition| transition.arrow.as_ref())
        {
            if !arrow
                .targets
                .names(self.at)?
                .iter()
                .all(|name| self.by_id.contains_key(name.text))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn add_state(&mut self, name: &str, node: &'a Node) -> State {
        self.mentions.push(Mentions {
            first: node,
            count: 0,
            has_row: false,
        });
        self.builder.another_state(name)
    }

    /// The states at the end of a transition, or under a key.
    fn states(&mut self, ends: Ends<'a>) -> Result<Vec<State>> {
        let mut names = ends.names(self.at)?;
        if let Ends::Node(node) = ends
            && let [whole] = names[..]
            && whole.node.id == node.id
            && commas::parts(whole).is_some()
            && self.builder.known(whole.text).is_none()
            && let Some(parts) = self
                .usage
                .get_or_insert_with(|| Usage::of(self.parts))
                .split(whole)
        {
            self.bare_list.get_or_insert(whole);
            names = parts;
        }
        names.into_iter().map(|name| self.state(name)).collect()
    }

    /// The state of a name. A new one is added, unless the states were listed.
    fn state(&mut self, name: Name<'a>) -> Result<State> {
        let text = self.state_forms.name(name.text);
        let by_id = self.by_id.get(name.text).copied();
        let state = match by_id.or_else(|| self.builder.known(&text)) {
            Some(state) => state,
            None if self.parts.states.is_some() => {
                let known = self.builder.names();
                let mut error = Error::unknown("state", name.text, known);
                if ["null", "~", "None"].contains(&name.text) {
                    error = error.help("write [] for no state");
                }
                return Err((self.at)(name.node, error));
            }
            None => self.add_state(&text, name.node),
        };
        self.mentions[state.index()].count += 1;
        Ok(state)
    }

    fn add_transitions(&mut self, reading: &Reading) -> Result<()> {
        let transitions = &self.parts.transitions;
        // All sources come first, so that the states are numbered in the order of their rows.
        let mut all_sources = Vec::new();
        for transition in transitions {
            let sources = self.states(transition.sources)?;
            for source in &sources {
                self.mentions[source.index()].has_row = true;
            }
            all_sources.push(sources);
        }
        for (transition, sources) in transitions.iter().zip(all_sources) {
            if let Some(arrow) = &transition.arrow {
                self.add_arrow(&sources, arrow, reading)?;
            }
        }
        Ok(())
    }

    fn add_arrow(&mut self, sources: &[State], arrow: &Arrow<'a>, reading: &Reading) -> Result<()> {
        let Arrow { label, targets } = *arrow;
        let words = match self.parts.classes {
            // A class lists code points, so its text is taken as typed.
            Some(reader) => reader.words(label.text, &mut self.builder, &reading.budget),
            None if self.builder.has_symbol(label.text) => self.builder.label(label.text),
            None => self.builder.label(&self.symbol_forms.symbols(label.text)),
        };
        let words = words.map_err(|error| (self.at)(label.node, error))?;
        let is_one_symbol = words.len() == 1 && words[0].len() == 1;
        if self.long_label.is_none() && is_one_symbol && label.text.chars().count() > 1 {
            self.long_label = Some(label);
        }
        for to in self.states(targets)? {
            for &from in sources {
                for word in &words {
                    self.builder.path(from, word, to);
                }
            }
            self.builder.within(&reading.budget)?;
        }
        Ok(())
    }

    fn proofread(&self, reading: &mut Reading) -> Result<()> {
        let Self {
            parts,
            builder,
            mentions,
            at,
            ..
        } = self;
        if let (Some(label), None, None) = (self.long_label, &parts.alphabet, parts.classes) {
            proofread::long_label(label, builder, *at, reading);
        }
        if parts.states.is_some() {
            return Ok(());
        }
        if let Some(list) = self.bare_list {
            let cause = format!("`{}` is read as several states", list.text);
            let help = format!(
                "write [{0}], or [\"{0}\"] for one state of that name",
                list.text
            );
            reading.warn(fail(list.node, cause, help, *at));
        }
        proofread::null_targets(mentions, builder, *at, reading);
        proofread::swapped_labels(parts, builder, *at, reading)?;
        if mentions.len() <= proofread::MOST_STATES {
            proofread::lone_states(mentions, builder, *at, reading);
        }
        Ok(())
    }
}
