//! Writes a finite automaton for JFLAP 7, with a position for each state.

use super::{HEADER, is_character};
use crate::draw::{Diagram, Point};
use crate::error::Result;
use crate::formats::write::Writing;
use crate::model::{Edge, Graph, Letter, Nfa};
use crate::text::escape::xml;

const GRID_SPACING: f64 = 100.0;
const MARGIN: f64 = 60.0;
/// JFLAP draws states larger than we do, so our layout is stretched by this factor.
const STRETCH: f64 = 1.5;

pub(in crate::formats) fn write(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    out.require_symbols(nfa, is_character)?;
    if nfa.alphabet.contains("[") {
        out.lose("the symbol [ in a way that JFLAP can run");
    }
    // JFLAP gets every state, those inside an edge that carries a word included.
    let nfa = &Nfa {
        interior: 0,
        positions: nfa.positions.clone(),
        ..out.with_one_start(nfa)
    };
    let names = out.names(nfa, |name| {
        name.trim() == name && !name.contains(crate::text::is_steering)
    });

    out.line(HEADER);
    out.line("<structure>");
    out.line("\t<type>fa</type>");
    out.line("\t<automaton>");
    for (state, position) in nfa.graph.states().zip(positions(nfa)) {
        let id = state.index();
        let name = xml(&names[id]);
        out.line(format_args!("\t\t<state id=\"{id}\" name=\"{name}\">"));
        out.line(format_args!("\t\t\t<x>{:.1}</x>", position.x));
        out.line(format_args!("\t\t\t<y>{:.1}</y>", position.y));
        if nfa.is_start(state) {
            out.line("\t\t\t<initial/>");
        }
        if nfa.is_accepting(state) {
            out.line("\t\t\t<final/>");
        }
        out.line("\t\t</state>");
    }
    for (from, Edge(letter, to)) in nfa.graph.moves() {
        out.line("\t\t<transition>");
        out.line(format_args!("\t\t\t<from>{}</from>", from.index()));
        out.line(format_args!("\t\t\t<to>{}</to>", to.index()));
        if letter == Letter::EPSILON {
            out.line("\t\t\t<read/>");
        } else {
            let symbol = xml(nfa.alphabet.symbol(letter));
            out.line(format_args!("\t\t\t<read>{symbol}</read>"));
        }
        out.line("\t\t</transition>");
    }
    out.line("\t</automaton>");
    out.line("</structure>");
    out.note_unused_symbol(nfa);
    Ok(())
}

/// The states stay where JFLAP had them. If it did not have them all, they go where our own picture
/// has them, or on a square grid if that would be too large.
fn positions(nfa: &Nfa) -> Vec<Point> {
    let own = |name| nfa.positions.of(name).map(|at| Point::new(at.x, -at.y));
    if nfa.positions.are_pixels
        && let Some(all) = nfa.states().map(own).collect()
    {
        return all;
    }
    let in_window = |at: Point| Point::new(STRETCH * at.x + MARGIN, STRETCH * at.y + MARGIN);
    if let Ok(diagram) = Diagram::of(nfa, "λ") {
        return diagram.centres().into_iter().map(in_window).collect();
    }
    let columns = nfa.size().isqrt().max(1);
    let on_grid = |number: usize| {
        let (row, column) = (number / columns, number % columns);
        Point::new(GRID_SPACING * column as f64, GRID_SPACING * row as f64)
    };
    (0..nfa.size()).map(on_grid).map(in_window).collect()
}
