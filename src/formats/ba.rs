//! BA: a `[start]` line, `a,[p]->[q]` lines, then `[accepting]` lines. It was made for Büchi
//! automata, and is read here over finite words.

use super::Reading;
use super::remarks::{is_remark, skipped};
use super::write::Writing;
use crate::error::{Error, Result};
use crate::model::{Builder, Edge, Graph, Nfa, State, state};

const SHAPE: &str =
    "write [start], then moves such as a,[p]->[q], then each [accepting] state on a line";

enum Line<'a> {
    State(&'a str),
    Move {
        symbol: &'a str,
        from: &'a str,
        to: &'a str,
    },
}

/// The name of a state, without its brackets. A name such as `[p][q]` keeps them.
fn state_name(text: &str) -> &str {
    let text = text.trim();
    match text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    {
        Some(inner) if !inner.contains('[') => inner,
        _ => text,
    }
}

/// Whether a line is several words, with no sign of a state or a move.
fn is_prose(text: &str) -> bool {
    text.contains(char::is_whitespace) && !text.contains(['[', ']', ',', '>'])
}

fn parse_line(text: &str) -> Option<Line<'_>> {
    let Some((before_arrow, to)) = text.split_once("->") else {
        let is_bracketed = text.starts_with('[') && text.ends_with(']');
        let is_bare = !text.starts_with('[') && !text.ends_with(']') && !text.contains(',');
        return (is_bracketed || is_bare).then(|| Line::State(state_name(text)));
    };
    let (symbol, from) = before_arrow.split_once(',')?;
    if to.trim().starts_with('[') && !to.ends_with(']') {
        return None;
    }
    let (from, to) = (state_name(from), state_name(to));
    if symbol.is_empty() || from.is_empty() || to.is_empty() {
        return None;
    }
    let symbol = symbol.trim();
    Some(Line::Move { symbol, from, to })
}

pub(super) fn read(reading: &mut Reading) -> Result<Nfa> {
    let mut builder = Builder::new(None);
    // States before the moves start, and those after them accept. With no moves, the first starts.
    let mut awaits_moves = reading.text.contains("->");
    for (line, text) in reading.lines() {
        if is_remark(text) || is_prose(text) {
            reading.warn(skipped(line, text));
            continue;
        }
        match parse_line(text) {
            Some(Line::State(name)) if awaits_moves || builder.start.is_empty() => {
                builder.add_start(name)
            }
            Some(Line::State(name)) => builder.add_accept(name),
            Some(Line::Move { symbol, from, to }) => {
                let from = builder.state(from);
                let letter = builder.letter(symbol)?;
                let to = builder.state(to);
                builder.edge(from, letter, to);
                if builder.start.is_empty() {
                    builder.start.push(from);
                }
                awaits_moves = false;
            }
            None => {
                let cause = "this line is neither a state nor a move";
                return Err(Error::input(cause).help(SHAPE).on_line(line));
            }
        }
    }
    reading.warn(
        Error::input("BA is read over finite words, not as a Büchi automaton")
            .help("convert it to another format to say so"),
    );
    if builder.accept.is_empty() {
        reading.warn(
            Error::input("no accepting state is listed, so by BA's convention all accept")
                .help("list the accepting states"),
        );
        builder.accept = (0..builder.size()).map(state).collect();
    }
    builder.finish(&reading.budget)
}

pub(super) fn write(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    let is_plain = |text: &str| {
        text.trim() == text && !text.contains(['[', ']', '\n', '\r']) && !text.contains("->")
    };
    out.require_symbols(nfa, |symbol| {
        is_plain(symbol) && !symbol.contains(',') && !is_remark(&format!("{symbol},"))
    })?;
    if nfa.graph.has_epsilon() {
        return Err(out
            .cannot_hold("ε-moves")
            .help("apply remove-epsilon first"));
    }
    if nfa.graph.start.len() != 1 {
        return Err(out
            .cannot_hold("more or fewer than one start state")
            .help("apply determinize first"));
    }
    if nfa.graph.accept.is_empty() {
        return Err(out.cannot_hold(
            "an automaton with no accepting state, since it reads that as all accepting",
        ));
    }
    let names = out.names(nfa, is_plain);
    let name = |state: State| &names[state.index()];
    out.line(format_args!("[{}]", name(nfa.graph.start[0])));
    for (from, Edge(letter, to)) in nfa.graph.moves() {
        let symbol = nfa.alphabet.symbol(letter);
        out.line(format_args!("{symbol},[{}]->[{}]", name(from), name(to)));
    }
    for &accepting in &nfa.graph.accept {
        out.line(format_args!("[{}]", name(accepting)));
    }
    out.note_unused_symbol(nfa);
    out.note_unused_state(nfa);
    Ok(())
}
