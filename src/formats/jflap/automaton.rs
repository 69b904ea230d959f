//! Reads a finite automaton as JFLAP 4 to 8 save it.
//!
//! JFLAP 4 puts the states and transitions straight into the body, and versions 5 to 7 wrap them
//! in an `<automaton>`. JFLAP 8 has a `<structure>` for each part of the five-tuple.

use super::SAVE_AGAIN;
use super::label::Label;
use super::xml::{attribute_or_field, child, children, field, place};
use crate::error::{Error, Result, Setting};
use crate::formats::Reading;
use crate::limits::Budget;
use crate::model::{Builder, Nfa, Position, Positions, State};
use crate::text::shortened;
use roxmltree::Node;

#[derive(Default)]
pub(super) struct Reader {
    builder: Builder,
    states_by_id: foldhash::HashMap<String, State>,
    positions: Vec<(State, Position)>,
}

fn fail(node: Node, cause: impl Into<String>, help: &str) -> Error {
    Error::input(cause).help(help).at(place(node))
}

/// One part of an automaton from JFLAP 8.
fn part<'a, 'text>(body: Node<'a, 'text>, kind: &str) -> Option<Node<'a, 'text>> {
    children(body, "structure").find(|node| node.attribute("type") == Some(kind))
}

/// The elements of this name in one part of an automaton from JFLAP 8.
fn members<'a, 'text>(body: Node<'a, 'text>, kind: &str, name: &str) -> Vec<Node<'a, 'text>> {
    match part(body, kind) {
        Some(part) => children(part, name).collect(),
        None => Vec::new(),
    }
}

pub(super) fn read(body: Node, reading: &mut Reading) -> Result<Nfa> {
    let automaton = child(body, "automaton").unwrap_or(body);
    if let Some(block) = child(automaton, "block") {
        return Err(fail(
            block,
            "building blocks are not supported",
            "draw the states themselves",
        ));
    }
    let mut reader = Reader::default();
    for node in children(part(body, "state_set").unwrap_or(automaton), "state") {
        reader.add_state(node)?;
    }
    for node in members(body, "start_state", "state") {
        reader.builder.start.push(reader.referred_to(node)?);
    }
    for node in members(body, "final_states", "state") {
        reader.builder.accept.push(reader.referred_to(node)?);
    }
    reader.settle_start(reading)?;
    warn_of_skipped_elements(automaton, reading);
    for node in
        children(automaton, "transition").chain(members(body, "transition_set", "fsa_trans"))
    {
        reader.add_transition(node, reading)?;
    }
    reader.finish(&reading.budget)
}

/// Warns of the elements that hold states or transitions where JFLAP does not look for them.
pub(super) fn warn_of_skipped_elements(automaton: Node, reading: &mut Reading) {
    const READ: [&str; 3] = ["state", "transition", "structure"];
    let is_part = |node: Node| node.has_tag_name("from") || node.has_tag_name("state");
    for node in automaton.children().filter(Node::is_element) {
        let name = node.tag_name().name();
        if !READ.contains(&name) && node.descendants().any(is_part) && reading.takes_warnings() {
            let cause = format!("the element <{}> is skipped", shortened(name, 40));
            reading.warn(fail(node, cause, SAVE_AGAIN));
        }
    }
}

/// Where a state is drawn, if the file says. JFLAP's y grows downwards, and JFLAP 8 has the
/// coordinates in a `<point>`.
fn position(state: Node) -> Option<Position> {
    let point = child(state, "point").unwrap_or(state);
    Some(Position {
        x: Position::coordinate(&field(point, "x")?)?,
        y: -Position::coordinate(&field(point, "y")?)?,
    })
}

impl Reader {
    pub fn add_state(&mut self, node: Node) -> Result<()> {
        let Some(id) = attribute_or_field(node, "id") else {
            return Err(fail(node, "this state has no id", SAVE_AGAIN));
        };
        let id = id.trim();
        let name = attribute_or_field(node, "name").unwrap_or_default();
        let state = match name.trim() {
            "" => self.builder.another_state(&format!("q{id}")),
            name => self.builder.another_state(name),
        };
        if self.states_by_id.insert(id.to_owned(), state).is_some() {
            return Err(fail(node, "two states have this id", SAVE_AGAIN));
        }
        if let Some(position) = position(node) {
            self.positions.push((state, position));
        }
        if child(node, "initial").is_some() {
            self.builder.start.push(state);
        }
        if child(node, "final").is_some() {
            self.builder.accept.push(state);
        }
        Ok(())
    }

    /// Sees to it that there is a start. Call it once all states are known.
    pub fn settle_start(&mut self, reading: &mut Reading) -> Result<()> {
        self.keep_one_start(reading);
        let how = "in JFLAP, right-click a state and tick Initial";
        if self.builder.start.is_empty() && reading.options.start.is_empty() {
            return Err(Error::input("there is no initial state")
                .help(format!("{how}, or name it with "))
                .and_setting(Setting::Start));
        }
        reading.require_start(&mut self.builder, how)
    }

    pub fn finish(self, budget: &Budget) -> Result<Nfa> {
        let mut nfa = self.builder.finish(budget)?;
        let positions = self.positions.into_iter();
        let by_name = positions.map(|(state, position)| (nfa.name(state).to_owned(), position));
        nfa.positions = Positions::in_pixels(by_name.collect());
        Ok(nfa)
    }

    /// JFLAP makes the states in the order of their ids, and each initial one replaces the last.
    fn keep_one_start(&mut self, reading: &mut Reading) {
        let starts: foldhash::HashSet<State> = self.builder.start.iter().copied().collect();
        let initial = self
            .states_by_id
            .iter()
            .filter(|(_, state)| starts.contains(state));
        let last = initial.max_by_key(|&(id, _)| (id.len(), id));
        if let Some((_, &kept)) = last
            && starts.len() > 1
        {
            let name = self.builder.name(kept);
            let cause = format!("several states are initial, and JFLAP keeps only {name}");
            let help = "draw a new initial state with an empty transition to each";
            reading.warn(Error::input(cause).help(help));
            self.builder.start = vec![kept];
        }
    }

    /// The state whose id an element holds, as its text or in an `<id>`.
    fn referred_to(&self, node: Node) -> Result<State> {
        let id_field = field(node, "id");
        let id = id_field
            .as_deref()
            .or(node.text())
            .unwrap_or_default()
            .trim();
        self.states_by_id.get(id).copied().ok_or_else(|| {
            let help = "draw the state, or remove what refers to it";
            fail(node, format!("no state has the id `{id}`"), help)
        })
    }

    fn end_of(&self, transition: Node, end: &str) -> Result<State> {
        let Some(node) = child(transition, end) else {
            let cause = "this transition lacks <from> or <to>";
            return Err(fail(transition, cause, "draw it again in JFLAP"));
        };
        self.referred_to(node)
    }

    pub fn add_transition(&mut self, node: Node, reading: &mut Reading) -> Result<()> {
        let from = self.end_of(node, "from")?;
        let to = self.end_of(node, "to")?;
        let text = field(node, "read")
            .or_else(|| field(node, "input"))
            .unwrap_or_default();
        let label = Label::read(&text, reading.options.comma_lists);
        // Finding a place takes a pass over the text, so it is done only while it is of use.
        if let Some(doubt) = label.doubt
            && reading.takes_warnings()
        {
            reading.warn(doubt.warning(&shortened(&text, 40)).at(place(node)));
        }
        for word in label.words {
            let mut letters = Vec::new();
            for c in word.chars() {
                letters.push(self.builder.letter(&c.to_string())?);
            }
            self.builder.path(from, &letters, to);
        }
        self.builder.within(&reading.budget)
    }
}
