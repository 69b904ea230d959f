//! Makes the automaton that a figure shows.

use super::roles::Role;
use super::{Arrow, Figure, Look};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::labels::{LabelReader, mentions_class};
use crate::model::{Builder, Nfa, State};
use crate::text::shortened;
use foldhash::HashSet;

/// What an arrow begins or ends at.
#[derive(Clone, Copy)]
enum End {
    State(State),
    /// Mermaid's `[*]`.
    Terminal,
    /// A point, or a node that only holds an end of the arrow.
    Mark,
    Remark,
}

impl Figure {
    pub fn automaton(mut self, reading: &mut Reading) -> Result<Nfa> {
        for warning in std::mem::take(&mut self.warnings) {
            reading.warn(warning);
        }
        let mut builder = Builder::new(reading.options.declared().as_ref());
        let ends = self.add_states(&mut builder);
        if builder.size() == 0 {
            return Err(Error::input("the figure has no states")
                .help("draw each state as a node, and each move as an arrow with a label"));
        }
        let end = |node: Option<usize>| node.map_or(End::Mark, |node| ends[node]);
        let is_state = |node: Option<usize>| matches!(end(node), End::State(_));
        let is_move = |arrow: &&Arrow| is_state(arrow.from) && is_state(arrow.to);
        let moves = self.arrows.iter().filter(is_move);
        let symbols: HashSet<&str> = moves.flat_map(Arrow::parts).collect();
        let mut joined = Vec::new();
        for (round, arrow) in self.arrows.iter().enumerate() {
            reading.budget.tick(round)?;
            let (from, to) = (end(arrow.from), end(arrow.to));
            add_arrow(arrow, from, to, &symbols, &mut builder, reading)
                .map_err(|error| error.on_line(arrow.line))?;
            builder.within(&reading.budget)?;
            if let (End::State(from), End::State(to)) = (from, to) {
                joined.push((from, to));
            }
        }
        reading.require_start(&mut builder, self.how_to_start)?;
        if !are_connected(&builder.start, &joined, builder.size()) {
            let cause = "the figure has separate parts with start states of their own, \
                         and they are read as one automaton";
            reading.warn(Error::input(cause).help("give each automaton a figure of its own"));
        }
        builder.finish(&reading.budget)
    }

    /// Adds the nodes that are states, and returns what each node is to an arrow.
    fn add_states(&self, builder: &mut Builder) -> Vec<End> {
        let mut ends = Vec::new();
        for (node, role) in self.nodes.iter().zip(self.roles()) {
            ends.push(match role {
                Role::State => {
                    let state = builder.another_state(&node.name());
                    if node.starts {
                        builder.start.push(state);
                    }
                    if node.accepts {
                        builder.accept.push(state);
                    }
                    End::State(state)
                }
                Role::Mark if node.look == Look::Terminal => End::Terminal,
                Role::Mark => End::Mark,
                Role::Remark => End::Remark,
            });
        }
        ends
    }
}

/// `symbols` is what the labels of all moves list.
fn add_arrow(
    arrow: &Arrow,
    from: End,
    to: End,
    symbols: &HashSet<&str>,
    builder: &mut Builder,
    reading: &mut Reading,
) -> Result<()> {
    let mut warn = |cause: String, help: &str| {
        reading.warn(Error::input(cause).help(help).on_line(arrow.line));
    };
    match (from, to) {
        (End::State(from), End::State(to)) => return add_moves(arrow, from, to, builder, reading),
        (End::Mark | End::Terminal, End::State(state)) if arrow.may_mark_start() => {
            builder.start.push(state);
        }
        (End::State(state), End::Terminal) if arrow.may_mark_acceptance() => {
            builder.accept.push(state);
        }
        (End::Terminal, End::State(state)) if arrow.has_caption(symbols) => {
            builder.start.push(state);
            let name = builder.name(state);
            warn(skipped_caption(arrow, name, "a start state"), CAPTION_HELP);
        }
        (End::State(state), End::Terminal) if arrow.has_caption(symbols) => {
            builder.accept.push(state);
            let name = builder.name(state);
            warn(skipped_caption(arrow, name, "accepting"), CAPTION_HELP);
        }
        (End::State(state), End::Mark) if arrow.may_mark_acceptance() => {
            builder.accept.push(state);
            let name = builder.name(state);
            warn(
                format!(
                    "an arrow leads from `{name}` to no state, so `{name}` is read as accepting"
                ),
                "draw an accepting state as a double circle, and end other arrows at states",
            );
        }
        _ if arrow.label.is_empty() => warn(
            "this arrow does not join two states, so it is skipped".into(),
            "let it begin and end at states if it is a move",
        ),
        _ => {
            let label = shortened(&arrow.label, 40);
            let cause = format!("the arrow with the label `{label}` does not join two states");
            return Err(Error::input(cause).help(
                "let a move begin and end at states; an arrow that marks a state has no label",
            ));
        }
    }
    Ok(())
}

const CAPTION_HELP: &str = "remove the label, or put a state in place of `[*]` if it is a move";

fn skipped_caption(arrow: &Arrow, state: &str, meaning: &str) -> String {
    let label = shortened(&arrow.label, 40);
    format!("the label `{label}` at `[*]` is skipped, and `{state}` is read as {meaning}")
}

fn add_moves(
    arrow: &Arrow,
    from: State,
    to: State,
    builder: &mut Builder,
    reading: &mut Reading,
) -> Result<()> {
    if arrow.label.is_empty() {
        let (from, to) = (builder.name(from), builder.name(to));
        let cause = format!("the arrow from `{from}` to `{to}` has no label");
        return Err(Error::input(cause).help("give it a symbol, or ε for an ε-move"));
    }
    let lines = arrow.label.lines().map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    while let Some(mut line) = lines.next() {
        // A list may be broken after one of its commas.
        if lines.peek().is_some() && line != "," {
            line = line.strip_suffix(',').unwrap_or(line).trim_end();
        }
        let words = if mentions_class(line) && !builder.has_symbol(line) {
            LabelReader::default().words(line, builder, &reading.budget)?
        } else {
            builder.label(line)?
        };
        for word in words {
            builder.path(from, &word, to);
        }
    }
    Ok(())
}

/// Whether all start states lie in one part of the figure, if arrows are followed either way.
fn are_connected(starts: &[State], joined: &[(State, State)], size: usize) -> bool {
    let mut neighbours = vec![Vec::new(); size];
    for &(from, to) in joined {
        neighbours[from.index()].push(to);
        neighbours[to.index()].push(from);
    }
    let mut is_reached = vec![false; size];
    let mut worklist: Vec<State> = starts.iter().copied().take(1).collect();
    while let Some(state) = worklist.pop() {
        is_reached[state.index()] = true;
        worklist.append(&mut neighbours[state.index()]);
    }
    starts.iter().all(|start| is_reached[start.index()])
}
