//! Reads one section of a `.mata` file.

use super::bit_vectors::FormulaReader;
use super::keys::Keys;
use super::words::{OPERATORS, first_word, without_layout};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::choice::Candidate;
use crate::formats::lines::{Lines, count_line_ends};
use crate::model::{Builder, Label, Letter, Nfa, Valuations};
use std::borrow::Cow;

/// What the header says that the labels of moves are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LabelKind {
    Symbols,
    Formulas,
}

struct Move<'a> {
    from: Cow<'a, str>,
    label: Cow<'a, str>,
    to: Cow<'a, str>,
}

fn label_kind(header: &str) -> Result<LabelKind> {
    match header {
        "@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit" => Ok(LabelKind::Symbols),
        "@NFA-bits" | "@DFA-bits" => Ok(LabelKind::Formulas),
        _ => Err(Error::unknown(
            "header",
            header,
            ["@NFA-explicit", "@NFA-bits", "@NFA"],
        )),
    }
}

fn malformed() -> Error {
    Error::input("this line is not a move").help("write `source symbol target`")
}

/// The state that a text begins with, and the rest.
fn first_state(text: &str) -> Result<(Cow<'_, str>, &str)> {
    let (name, rest) = first_word(text)?;
    if !text.starts_with('"') && name.contains(OPERATORS) {
        return Err(
            Error::input("the name of a state has one of the signs ! & | ( )")
                .help("put the name in double quotes"),
        );
    }
    Ok((name, rest))
}

/// A move may have a `&` before its target, as in `p a & q`.
fn parse_move(text: &str, kind: LabelKind) -> Result<Move<'_>> {
    let (from, rest) = first_state(text)?;
    let (label, rest) = match kind {
        LabelKind::Symbols => {
            let (symbol, rest) = first_word(rest)?;
            (symbol, rest.strip_prefix('&').map_or(rest, str::trim_start))
        }
        LabelKind::Formulas => {
            let end = rest.find('"').or_else(|| rest.rfind(char::is_whitespace));
            let (formula, rest) = rest.split_at(end.ok_or_else(malformed)?);
            let formula = formula.trim_end();
            let formula = formula.strip_suffix('&').unwrap_or(formula);
            (formula.into(), rest.trim_start())
        }
    };
    let (to, surplus) = first_state(rest)?;
    if rest.is_empty() || !surplus.is_empty() {
        return Err(malformed());
    }
    Ok(Move { from, label, to })
}

/// Each section, as the number of its first line and its text. One begins at each header.
fn sections(text: &str) -> Vec<Candidate<(usize, &str)>> {
    let begins_line = |&at: &usize| {
        let before = text[..at].trim_end_matches([' ', '\t']);
        before.ends_with('\n')
    };
    let first = text.len() - text.trim_start().len();
    let headers = memchr::memchr_iter(b'@', text.as_bytes());
    let ends = headers.filter(|&at| at > first).filter(begins_line);

    let mut pieces = Vec::new();
    let mut from = first;
    for end in ends {
        pieces.push(&text[from..end]);
        from = end;
    }
    pieces.push(&text[from..]);

    let are_several = pieces.len() > 1;
    let mut line = 1 + text[..first].matches('\n').count();
    let mut sections = Vec::new();
    for piece in pieces {
        let mut section = Candidate {
            title: None,
            line,
            content: (line, piece),
        };
        if are_several {
            section.title = title(piece);
            line += piece.matches('\n').count();
        }
        sections.push(section);
    }
    sections
}

fn title(section: &str) -> Option<String> {
    let mut lines = section.lines().map(str::trim);
    let value = lines.find_map(|line| line.strip_prefix("%Name"))?;
    Some(first_word(value.trim()).ok()?.0.into())
}

pub(in crate::formats) fn read(reading: &mut Reading) -> Result<Nfa> {
    let text = without_layout(reading.text);
    let (header_line, section) = reading.pick(sections(&text))?;
    let (header, body) = section.split_once('\n').unwrap_or((section, ""));
    let kind = label_kind(header.trim()).map_err(|error| error.on_line(header_line))?;
    let keys = Keys::read(body, header_line + 1, reading)?;
    let epsilons = keys.words(&["Epsilon"])?;
    let has_marks = keys.has("Alphabet-marked");

    let mut builder = match kind {
        LabelKind::Symbols => Builder::new(keys.alphabet()?.as_ref()),
        LabelKind::Formulas => {
            // The symbols are all valuations, even if no move reads any.
            let mut builder = Builder::new(None);
            builder.class(Label::Bits(Valuations::all()));
            builder
        }
    };
    builder.expect_moves(count_line_ends(body), &reading.budget);
    for name in keys.words(&["States", "States-enum"])? {
        builder.state(&name);
    }
    keys.add_mentioned_states("Initial", &mut builder)?;

    // The moves are most of the file, so they are read in passing and never stored.
    let mut formulas = FormulaReader::default();
    for line in Lines::new(body, header_line + 1) {
        let here = |error: Error| error.on_line(line.number);
        let Move { from, label, to } = match (line.plain_words(), kind) {
            (&[from, label, to], LabelKind::Symbols) => Move {
                from: from.into(),
                label: label.into(),
                to: to.into(),
            },
            _ => {
                let text = line.text.trim();
                if text.is_empty() || text.starts_with('%') {
                    continue;
                }
                parse_move(text, kind).map_err(here)?
            }
        };
        let letter = match kind {
            _ if epsilons.contains(&label) => Ok(Letter::EPSILON),
            LabelKind::Symbols if has_marks => builder.letter(unmarked(&label)),
            LabelKind::Symbols => builder.letter(&label),
            LabelKind::Formulas => formulas.letter(label, &mut builder, &reading.budget),
        };
        builder.edge_by_names(&from, letter.map_err(here)?, &to);
        builder.within(&reading.budget)?;
    }
    keys.add_mentioned_states("Final", &mut builder)?;
    builder.start = keys.states("Initial", &builder, reading)?;
    builder.accept = keys.states("Final", &builder, reading)?;
    // An empty list says outright that no state starts.
    if !keys.lists_nothing("Initial") || !reading.options.start.is_empty() {
        reading.expect_start(&mut builder, "list it after %Initial")?;
    }
    builder.finish(&reading.budget)
}

/// Under `%Alphabet-marked`, each symbol is written with an `a` before it.
fn unmarked(label: &str) -> &str {
    match label.strip_prefix('a') {
        Some("") | None => label,
        Some(symbol) => symbol,
    }
}
