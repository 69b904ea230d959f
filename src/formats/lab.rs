//! The course-lab format: accepting states on the first line, then `source letter target` lines.
//! `_` is the empty word, and the start state is 0.

use super::Reading;
use super::numbered::{Move, Numbered, state_number};
use super::remarks::{is_remark, skipped};
use super::write::{Writing, symbol_or};
use crate::error::{Error, Result};
use crate::model::{Edge, Graph, Nfa, State};

const SHAPE: &str =
    "write the accepting states on the first line, then `source letter target` on each other";
const EPSILONS: [&str; 3] = ["_", "λ", "ε"];

pub(super) fn read(reading: &mut Reading) -> Result<Nfa> {
    let mut automaton = Numbered::new(reading);
    let mut remarks = 0;
    for (position, (line, text)) in reading.lines().enumerate() {
        if is_remark(text) {
            reading.warn(skipped(line, text));
            remarks += 1;
            continue;
        }
        let here = |error: Error| error.on_line(line);
        let fields: Vec<&str> = text.split_whitespace().collect();
        let is_first = position == remarks;
        // A blank first line means that no state accepts, unless what follows cannot be a move.
        if is_first && (line == remarks + 1 || fields.len() != 3) {
            for field in fields {
                automaton.set_accepting(state_number(field, SHAPE).map_err(here)?, true);
            }
            continue;
        }
        if is_first && fields[1].parse::<u64>().is_ok() {
            let cause = "the first line is blank, so no state accepts and this line is a move";
            let help = "if these states accept, remove the blank line";
            reading.warn(here(Error::input(cause).help(help)));
        }
        automaton.add_move(parse_move(&fields).map_err(here)?)?;
    }
    automaton.finish(0, &reading.budget)
}

fn parse_move<'a>(fields: &[&'a str]) -> Result<Move<'a>> {
    let [from, symbol, to] = *fields else {
        let cause = format!("a move has 3 fields, and this has {}", fields.len());
        return Err(Error::input(cause).help(SHAPE));
    };
    Ok(Move {
        from: state_number(from, SHAPE)?,
        symbol: (!EPSILONS.contains(&symbol)).then_some(symbol),
        to: state_number(to, SHAPE)?,
    })
}

pub(super) fn write(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    let fits = |symbol: &str| !symbol.contains(char::is_whitespace) && !EPSILONS.contains(&symbol);
    out.require_symbols(nfa, fits)?;
    let nfa = &out.with_one_start(nfa);
    let numbers = out.numbers(nfa);
    let number = |state: State| numbers[state.index()].as_str();
    let accept: Vec<&str> = nfa.graph.accept.iter().copied().map(number).collect();
    if accept.is_empty() && nfa.graph.moves().next().is_none() {
        return Err(out.cannot_hold("an automaton with no edge and no accepting state"));
    }
    out.line(accept.join(" "));
    for (from, Edge(letter, to)) in nfa.graph.moves() {
        let symbol = symbol_or("_", letter, nfa);
        out.line_of([number(from), " ", symbol, " ", number(to)]);
    }
    out.note_unused_symbol(nfa);
    out.note_unused_state(nfa);
    Ok(())
}
