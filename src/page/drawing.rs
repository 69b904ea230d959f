//! Automata as the page shows them: as diagrams in pixels, and as tables.

use crate::draw::{self, Point};
use crate::error::{Error, Result};
use crate::formats::yaml::edit::{LabelSyntax, Machine, MachineState, Move};
use crate::model::{Nfa, Position, parting_comma};
use serde::{Deserialize, Serialize};

/// The length of one unit of `positions`. A whole number of pixels is a short decimal in this unit.
pub(super) const PIXELS_IN_A_UNIT: f64 = 80.0;
/// Positions are kept to a hundredth of a pixel.
const STEPS_IN_A_PIXEL: f64 = 100.0;

/// A larger automaton is neither shown nor edited.
pub(super) const MOST_STATES: usize = 500;
pub(super) const MOST_CELLS: usize = 20_000;

#[derive(Deserialize, Serialize)]
struct DrawnState {
    name: String,
    x: f64,
    y: f64,
    start: bool,
    accept: bool,
}

#[derive(Deserialize, Serialize)]
struct DrawnEdge {
    from: String,
    to: String,
    label: String,
}

#[derive(Deserialize, Serialize)]
pub(super) struct Drawing {
    states: Vec<DrawnState>,
    edges: Vec<DrawnEdge>,
}

#[derive(Serialize)]
pub(super) struct Table {
    columns: Vec<String>,
    states: Vec<String>,
    rows: Vec<Vec<String>>,
}

fn pixels(position: Position) -> Point {
    let scaled =
        |units: f64| (units * PIXELS_IN_A_UNIT * STEPS_IN_A_PIXEL).round() / STEPS_IN_A_PIXEL + 0.0;
    Point::new(scaled(position.x), scaled(-position.y))
}

fn position(point: Point) -> Position {
    let scaled =
        |pixels: f64| (pixels * STEPS_IN_A_PIXEL).round() / (PIXELS_IN_A_UNIT * STEPS_IN_A_PIXEL);
    Position {
        x: scaled(point.x),
        y: scaled(-point.y),
    }
}

pub(super) fn too_large() -> Error {
    Error::input("this automaton is too large to edit on the page").help("change it in the text")
}

/// Gives a position to each state that has none. `machine` is the author's view of `nfa`.
pub(super) fn place(machine: &mut Machine, nfa: &Nfa) -> Result<()> {
    let pins: Vec<_> = machine
        .states
        .iter()
        .map(|own| own.position.map(pixels))
        .collect();
    let places = draw::places(nfa, &pins).map_err(|_| too_large())?;
    for (state, place) in machine.states.iter_mut().zip(places) {
        state.position.get_or_insert(position(place));
    }
    Ok(())
}

/// The labels of the moves from one state to another.
fn labels_between<'a>(machine: &'a Machine, from: &str, to: &str) -> Vec<&'a str> {
    let moves = machine.moves.iter();
    let between = moves.filter(|own| own.from == from && own.to == to);
    between.map(|own| own.label.as_str()).collect()
}

impl Drawing {
    /// It is `None` unless every state has a position.
    pub fn of(machine: &Machine) -> Option<Self> {
        let mut states = Vec::new();
        for state in &machine.states {
            let Point { x, y } = pixels(state.position?);
            states.push(DrawnState {
                name: state.name.clone(),
                x,
                y,
                start: state.starts,
                accept: state.accepts,
            });
        }
        let mut edges: Vec<DrawnEdge> = Vec::new();
        for Move { from, to, .. } in &machine.moves {
            if !edges.iter().any(|own| own.from == *from && own.to == *to) {
                edges.push(DrawnEdge {
                    from: from.clone(),
                    to: to.clone(),
                    label: labels_between(machine, from, to).join(","),
                });
            }
        }
        Some(Self { states, edges })
    }

    /// The automaton that is drawn. Positions and labels that look as in `old` are taken from it.
    pub fn machine(&self, old: &Machine, syntax: &LabelSyntax) -> Result<Machine> {
        if self.states.len() > MOST_STATES || self.edges.len() > MOST_CELLS {
            return Err(too_large());
        }
        let mut machine = Machine {
            columns: old.columns.clone(),
            ..Machine::default()
        };
        let mut taken = Vec::new();
        for state in &self.states {
            if state.x.abs().max(state.y.abs()) > Position::LIMIT {
                let cause = format!("`{}` is too far away", state.name);
                return Err(Error::input(cause).help("move it nearer to the others"));
            }
            let mut point = pixels(position(Point::new(state.x, state.y)));
            // No two states of a spec may have the same position.
            while taken.contains(&point) {
                point.x += 1.0;
            }
            taken.push(point);
            let earlier = old.state(&state.name).and_then(|own| own.position);
            let unmoved = earlier.filter(|&own| pixels(own) == point);
            machine.states.push(MachineState {
                name: state.name.clone(),
                starts: state.start,
                accepts: state.accept,
                position: unmoved.or(Some(position(point))),
            });
        }
        for DrawnEdge { from, to, label } in &self.edges {
            if machine.state(from).is_none() {
                let names = self.states.iter().map(|own| own.name.as_str());
                return Err(Error::unknown("state", from, names));
            }
            // A symbol may itself hold a comma, so a label that was shown is not cut up again.
            let mut shown = old.moves.iter().filter(|own| label.starts_with(&own.label));
            let known = shown.find_map(|own| {
                let parts = labels_between(old, &own.from, &own.to);
                (parts.join(",") == *label).then_some(parts)
            });
            let labels = match known {
                Some(parts) => parts.into_iter().map(String::from).collect(),
                None => syntax.labels(label)?,
            };
            machine.moves.extend(labels.into_iter().map(|label| Move {
                from: from.clone(),
                label,
                to: to.clone(),
            }));
        }
        Ok(machine)
    }
}

impl Table {
    pub fn of(machine: &Machine) -> Option<Self> {
        if machine.states.len() * machine.columns.len() > MOST_CELLS {
            return None;
        }
        let row = |state: &MachineState| -> Vec<String> {
            let cells = machine.row(&state.name);
            let cell = |column: &String| {
                let found = cells.iter().find(|(label, _)| label == column);
                found
                    .map(|(_, targets)| targets.join(", "))
                    .unwrap_or_default()
            };
            machine.columns.iter().map(cell).collect()
        };
        Some(Self {
            columns: machine.columns.clone(),
            states: machine.states.iter().map(|own| own.name.clone()).collect(),
            rows: machine.states.iter().map(row).collect(),
        })
    }
}

/// The names in a cell of a table, such as `p, q`, `{p, q}` or `∅`. A state's own name comes before
/// any other reading.
pub(super) fn targets<'a>(cell: &'a str, machine: &Machine) -> Vec<&'a str> {
    let is_state = |name: &str| machine.state(name).is_some();
    let leading_state = |text: &str| {
        let commas = text.match_indices(',').map(|(offset, _)| offset);
        commas
            .chain([text.len()])
            .rfind(|&end| is_state(text[..end].trim()))
    };
    let mut rest = cell.trim();
    if leading_state(rest).is_none() && parting_comma(rest).is_none() {
        let in_braces = rest.strip_prefix('{').and_then(|own| own.strip_suffix('}'));
        let in_brackets = rest.strip_prefix('[').and_then(|own| own.strip_suffix(']'));
        rest = in_braces.or(in_brackets).unwrap_or(rest);
    }
    let mut names = Vec::new();
    while !rest.is_empty() {
        let end = leading_state(rest)
            .or(parting_comma(rest))
            .unwrap_or(rest.len());
        let name = rest[..end].trim();
        if is_state(name) {
            names.push(name);
        } else if name.split_whitespace().all(is_state) {
            names.extend(name.split_whitespace());
        } else if !["∅", "-", "–", "—"].contains(&name) {
            names.push(name);
        }
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    names
}
