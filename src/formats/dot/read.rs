//! Reads a picture as an automaton.

use super::parse::parse;
use super::parts::{Parts, lie_apart};
use super::picture::{Arrow, Picture, Remark};
use super::roles::{Role, roles};
use super::symbols::Symbols;
use super::tools::{Tool, has_output, infinite_words};
use crate::error::{Error, Place, Result};
use crate::formats::Reading;
use crate::formats::choice::Candidate;
use crate::model::{Builder, Nfa, State};
use crate::text::shortened;

/// A message quotes at most this much of a node's text.
const MOST_QUOTED: usize = 30;

/// About how many times the size of its text a graph takes while it is read.
const GROWTH_OF_A_GRAPH: usize = 35;

pub(in crate::formats) fn read(reading: &mut Reading) -> Result<Nfa> {
    reading.warn_if_heavy(GROWTH_OF_A_GRAPH);
    let mut graphs = Vec::new();
    let mut candidates = Vec::new();
    let line_starts: Vec<usize> = reading
        .text
        .match_indices('\n')
        .map(|(end, _)| end + 1)
        .collect();
    for drawing in parse(reading)? {
        let picture = Picture::of(drawing, &reading.budget)?;
        let roles = roles(&picture);
        let parts = Parts::of(&picture, &roles);
        for &position in &parts.automata {
            let subgraph = &picture.drawing.subgraphs[position];
            candidates.push(Candidate {
                title: subgraph.title(),
                line: 1 + line_starts.partition_point(|&start| start <= subgraph.offset),
                content: (graphs.len(), position),
            });
        }
        graphs.push((picture, roles, parts));
    }
    let (graph, subgraph) = reading.pick(candidates)?;
    let (picture, roles, parts) = &graphs[graph];
    let symbols = Symbols::of(&picture.drawing.root().attributes, reading)?;
    let mut reader = Reader {
        builder: Builder::new(symbols.declared.as_ref()),
        symbols,
        reading,
        picture,
        roles,
        tool: Tool::of(picture),
        nodes: (0..roles.len())
            .filter(|&node| parts.home[node] == subgraph)
            .collect(),
        arrows: picture
            .arrows
            .iter()
            .filter(|arrow| parts.home[arrow.from] == subgraph)
            .collect(),
        states: vec![None; roles.len()],
    };
    for Remark { error, offset } in [parts.skipped_legend(picture), infinite_words(picture)]
        .into_iter()
        .flatten()
    {
        reader.warn(error, offset);
    }
    reader.automaton()
}

struct Reader<'r, 'a> {
    reading: &'r mut Reading<'a>,
    picture: &'r Picture<'a>,
    roles: &'r [Role],
    tool: Option<Tool>,
    /// The nodes and arrows of the automaton that was picked.
    nodes: Vec<usize>,
    arrows: Vec<&'r Arrow>,
    /// The state of each node that is one.
    states: Vec<Option<State>>,
    symbols: Symbols,
    builder: Builder,
}

impl Reader<'_, '_> {
    fn automaton(mut self) -> Result<Nfa> {
        let drawing = &self.picture.drawing;
        if !drawing.is_directed {
            let error = Error::input("the graph is undirected, so its edges have no direction")
                .help("write `digraph`, with -> in each edge");
            return Err(self.placed(error, drawing.root().offset));
        }
        self.add_states();
        self.add_marks();
        self.refuse_mealy_machine()?;
        self.add_moves()?;
        self.follow_pointers();
        self.settle_start()?;
        if !self.picture.is_ours {
            self.doubt_whole();
        }
        self.builder.finish(&self.reading.budget)
    }

    fn placed(&self, error: Error, offset: usize) -> Error {
        error.at(Place::of(self.reading.text, offset))
    }

    fn warn(&mut self, warning: Error, offset: usize) {
        let is_new = self
            .reading
            .warnings
            .iter()
            .all(|known| known.message() != warning.message());
        // Finding the place takes a pass over the text.
        if is_new && self.reading.takes_warnings() {
            let warning = self.placed(warning, offset);
            self.reading.warn(warning);
        }
    }

    fn quoted(&self, node: usize) -> String {
        let words = self
            .picture
            .name(node)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        format!("`{}`", shortened(&words, MOST_QUOTED))
    }

    /// The nodes that are states, each with its state.
    fn state_nodes(&self) -> impl Iterator<Item = (usize, State)> {
        self.nodes
            .iter()
            .filter_map(|&node| Some((node, self.states[node]?)))
    }

    fn add_states(&mut self) {
        let picture = self.picture;
        for position in self.nodes.clone() {
            let node = &picture.drawing.nodes[position];
            match self.roles[position] {
                Role::State => {
                    let state = self.builder.another_state(&picture.name(position));
                    self.states[position] = Some(state);
                    if node.is_marked_start() {
                        self.builder.start.push(state);
                    }
                    if node.is_marked_accepting() {
                        self.builder.accept.push(state);
                    }
                    if node.attributes.is_invisible() {
                        let cause = format!(
                            "the invisible node {} is read as a state",
                            self.quoted(position)
                        );
                        let help = "if it only marks a state, give it one arrow with no label";
                        self.warn(Error::input(cause).help(help), node.offset);
                    }
                }
                Role::Note => self.skip_note(position),
                Role::Entry | Role::Pointer | Role::Exit | Role::Spacer => {}
            }
        }
    }

    fn skip_note(&mut self, node: usize) {
        let cause = format!("{} is skipped as a title or a note", self.quoted(node));
        let warning = Error::input(cause).help("draw it as a circle if it is a state");
        self.warn(warning, self.picture.drawing.nodes[node].offset);
    }

    /// Follows the arrows that come from nowhere, and those that lead nowhere.
    fn add_marks(&mut self) {
        for arrow in &self.arrows {
            if self.roles[arrow.from] == Role::Entry {
                self.builder.start.extend(self.states[arrow.to]);
            }
            if self.roles[arrow.to] == Role::Exit {
                self.builder.accept.extend(self.states[arrow.from]);
            }
        }
    }

    fn is_move(&self, arrow: &Arrow) -> bool {
        self.states[arrow.from].is_some() && self.states[arrow.to].is_some()
    }

    fn refuse_mealy_machine(&self) -> Result<()> {
        if self.picture.is_ours
            || self.symbols.declared.is_some()
            || !self.builder.accept.is_empty()
        {
            return Ok(());
        }
        let mut moves = self
            .arrows
            .iter()
            .filter(|arrow| self.is_move(arrow))
            .peekable();
        if let Some(offset) = moves.peek().map(|first| first.offset)
            && moves.all(|arrow| has_output(arrow))
        {
            let error = Error::input(
                "this is a Mealy machine: each edge has an output, and no state accepts",
            )
            .help(
                "label each edge with its input alone, and draw accepting states as double circles",
            );
            return Err(self.placed(error, offset));
        }
        Ok(())
    }

    fn add_moves(&mut self) -> Result<()> {
        for round in 0..self.arrows.len() {
            let arrow = self.arrows[round];
            self.reading.budget.tick(round)?;
            if let (Some(from), Some(to)) = (self.states[arrow.from], self.states[arrow.to]) {
                self.add_move(from, arrow, to)
                    .map_err(|error| self.placed(error, arrow.offset))?;
                self.doubt_move(arrow);
            }
        }
        Ok(())
    }

    fn add_move(&mut self, from: State, arrow: &Arrow, to: State) -> Result<()> {
        let translated = self
            .tool
            .map(|tool| tool.translate(&arrow.label))
            .transpose()?;
        let label = translated.as_ref().unwrap_or(&arrow.label);
        let words = self
            .symbols
            .words(label, &mut self.builder, &self.reading.budget)?;
        if words.is_empty() {
            let tail = self.quoted(arrow.from);
            return Err(Error::input("this edge has no label").help(format!(
                "give it a symbol, or ε for an ε-move; if it marks the start, give {tail} shape=point"
            )));
        }
        for word in words {
            self.builder.path(from, &word, to);
        }
        Ok(())
    }

    fn doubt_move(&mut self, arrow: &Arrow) {
        if !arrow.has_head && arrow.from != arrow.to {
            let warning = Error::input(
                "an edge with no arrowhead is read in the direction of its ->",
            )
            .help("give it dir=both if it leads both ways, or style=invis if it is no move");
            self.warn(warning, arrow.offset);
        }
        if let Some(key) = arrow.other_label {
            let warning = Error::input(format!(
                "the {key} of an edge with another label is skipped"
            ))
            .help("put all of its symbols in one label");
            self.warn(warning, arrow.offset);
        }
    }

    /// Text with an arrow is a note if the start is known, and marks the start if it is not.
    fn follow_pointers(&mut self) {
        let has_start = !self.builder.start.is_empty();
        let pointers = self
            .arrows
            .iter()
            .filter(|arrow| self.roles[arrow.from] == Role::Pointer);
        for arrow in pointers.copied().collect::<Vec<_>>() {
            let node = &self.picture.drawing.nodes[arrow.from];
            // A bare id such as `s` is only there because a node must have one.
            let is_bare = node.is_unseen()
                && self.picture.texts[arrow.from] == node.id.text
                && !node.id.text.contains(' ');
            let is_overruled = !is_bare && !self.reading.options.start.is_empty();
            if has_start || is_overruled {
                self.skip_note(arrow.from);
                continue;
            }
            self.builder.start.extend(self.states[arrow.to]);
            if !is_bare {
                let cause = format!(
                    "the arrow from {} is taken to mark the start",
                    self.quoted(arrow.from)
                );
                self.warn(
                    Error::input(cause).help("give that node shape=point if it does"),
                    arrow.offset,
                );
            }
        }
    }

    /// Where nothing marks the start, the user may name it, or one state may stand out.
    fn settle_start(&mut self) -> Result<()> {
        if !self.builder.start.is_empty() {
            return Ok(());
        }
        let nodes = &self.picture.drawing.nodes;
        let with_id = |id: &str| {
            let found = self
                .state_nodes()
                .find(|&(node, _)| nodes[node].id.text == id);
            found.map(|(_, state)| state)
        };
        let named = &self.reading.options.start;
        let start: Vec<State> = if !named.is_empty() {
            // `require_start` gives the states that the user named.
            Vec::new()
        } else if self.picture.is_ours {
            // Only in a file of our own is an automaton with no start state sure to be meant.
            return Ok(());
        } else if self.tool == Some(Tool::Foma) {
            with_id("0").into_iter().collect()
        } else {
            let emphasised = self
                .state_nodes()
                .filter(|&(node, _)| nodes[node].is_emphasised());
            let states: Vec<State> = emphasised.map(|(_, state)| state).collect();
            if states.len() == 1 {
                states
            } else {
                Vec::new()
            }
        };
        self.builder.start = start;
        self.reading
            .require_start(&mut self.builder, "add `start [shape=point]; start -> q0`")
    }

    fn doubt_whole(&mut self) {
        let nodes = &self.picture.drawing.nodes;
        let mut colours = self.state_nodes().map(|(node, _)| nodes[node].colours());
        let first = colours.next();
        let differ = colours.any(|other| Some(other) != first);
        drop(colours);
        if differ && self.builder.accept.is_empty() {
            self.reading.warn(
                Error::input(
                    "the states differ in colour, but a colour does not make a state accept",
                )
                .help("give each accepting state shape=doublecircle"),
            );
        }
        let start: foldhash::HashSet<State> = self.builder.start.iter().copied().collect();
        let start_nodes: Vec<usize> = self
            .state_nodes()
            .filter(|(_, state)| start.contains(state))
            .map(|(node, _)| node)
            .collect();
        if self.reading.options.start.is_empty() && lie_apart(&start_nodes, self.picture) {
            self.reading.warn(
                Error::input("no edge joins the parts that have a start, so their union is read")
                    .help("if they are separate automata, put each in a digraph of its own"),
            );
        }
    }
}
