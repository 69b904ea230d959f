//! What the heading of a column says: a symbol, perhaps among words, or that the column has
//! another job.

use super::label::Marks;
use crate::model::{is_epsilon_name, read_class};

/// The job of a column that holds no targets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Job {
    /// It says yes or no: whether the state has these marks.
    Flag(Marks),
    /// It holds marks, such as `→` or `final`.
    Marks,
    /// It holds remarks for people.
    Remarks,
    /// It holds the outputs of a Moore or Mealy machine.
    Output,
}

/// The words of a heading in lower case, whether it is `nextState`, `next_state` or `Next state`.
fn run_together(heading: &str) -> String {
    let heading = heading.to_lowercase().replace("(s)", "");
    heading.replace([' ', '_', '-', '?', '.', ':'], "")
}

pub(super) fn job(heading: &str) -> Option<Job> {
    if matches!(heading, "F" | "F?" | "∈F" | "∈ F" | "in F" | "in F?") {
        return Some(Job::Flag(Marks::ACCEPT));
    }
    match run_together(heading).as_str() {
        "isstart" | "isinitial" => Some(Job::Flag(Marks::START)),
        "isfinal" | "isaccept" | "isaccepting" | "end" => Some(Job::Flag(Marks::ACCEPT)),
        "type" | "statetype" | "kind" | "role" | "status" | "mark" | "marks" => Some(Job::Marks),
        "meaning" | "description" | "comment" | "comments" | "note" | "notes" | "remark"
        | "remarks" | "explanation" | "interpretation" | "invariant" | "εclosure" => {
            Some(Job::Remarks)
        }
        "output" | "outputs" => Some(Job::Output),
        _ => match Marks::of_phrase(heading)? {
            marks @ (Marks::START | Marks::ACCEPT) => Some(Job::Flag(marks)),
            _ => Some(Job::Marks),
        },
    }
}

/// Whether a heading says in words that its column holds the states.
pub(super) fn is_of_states(heading: &str) -> bool {
    let words = run_together(heading.split('(').next().unwrap_or_default());
    let of_any_kind = ["present", "current", "dfa", "nfa", "in", "from", "source"]
        .iter()
        .find_map(|kind| words.strip_prefix(kind));
    matches!(
        of_any_kind.unwrap_or(&words),
        "state" | "states" | "statename"
    )
}

/// Whether a cell is what people write in the corner of a table.
pub(super) fn is_corner(cell: &str) -> bool {
    let is_divided = cell.contains(['/', '\\']) && read_class(cell).is_none();
    let is_sign = matches!(cell.to_lowercase().as_str(), "" | "δ" | "delta");
    is_sign || cell == "Q" || is_divided || is_of_states(cell)
}

/// Whether a heading is one that stands over all the symbols, in a header of two rows.
pub(super) fn is_over_symbols(heading: &str) -> bool {
    let words = run_together(heading);
    let beginnings = ["input", "symbol", "nextstate", "alphabet", "transition"];
    let is_worded = beginnings.iter().any(|word| words.starts_with(word));
    (is_worded && symbol(heading) == heading) || matches!(heading, "δ" | "Σ")
}

/// Whether a heading is that of the sources, the symbols or the targets of a list of edges, as the
/// number 0, 1 or 2.
pub(super) fn part_of_edge(heading: &str) -> Option<usize> {
    match run_together(heading.split('(').next()?).as_str() {
        "from" | "source" | "src" | "origin" | "current" => Some(0),
        "symbol" | "symbols" | "input" | "inputs" | "inputsymbol" | "label" | "letter" | "read"
        | "on" | "char" | "character" | "event" => Some(1),
        "to" | "tostate" | "target" | "targets" | "targetstate" | "next" | "nextstate"
        | "nextstates" | "newstate" | "destination" | "destinationstate" | "dest" | "dst" => {
            Some(2)
        }
        _ => is_of_states(heading).then_some(0),
    }
}

/// The symbol in a heading such as `Input a`, `δ(q,a)`, `on 0` or `'a'`. Any other heading is
/// returned whole.
pub(super) fn symbol(heading: &str) -> &str {
    let bare = argument_of_delta(heading)
        .or_else(|| among_words(heading))
        .or_else(|| value_of_variable(heading))
        .or_else(|| epsilon_with_a_word(heading))
        .unwrap_or(heading);
    let inside = |(open, close)| bare.strip_prefix(open)?.strip_suffix(close);
    let quoted = [('\'', '\''), ('‘', '’'), ('“', '”')].map(inside);
    let mut quoted = quoted.into_iter().flatten();
    quoted
        .find(|inner| !inner.is_empty() && !inner.contains(['\'', '’', '”']))
        .unwrap_or(bare)
}

fn argument_of_delta(heading: &str) -> Option<&str> {
    let (function, arguments) = heading.strip_suffix(')')?.split_once('(')?;
    let function = function.trim().trim_end_matches(['\'', '′']);
    if !matches!(function, "δ" | "Δ" | "𝛿" | "delta" | "Delta") {
        return None;
    }
    let last = arguments
        .split_once(',')
        .map_or(arguments, |(_, last)| last);
    Some(last.trim()).filter(|symbol| !symbol.is_empty())
}

fn among_words(heading: &str) -> Option<&str> {
    const OPENERS: [&str; 10] = [
        "input",
        "on",
        "next",
        "symbol",
        "read",
        "reading",
        "when",
        "if",
        "transition",
        "upon",
    ];
    const FILLERS: [&str; 13] = [
        "state", "states", "for", "of", "with", "is", "the", "it", "can", "go", "goes", "to", "at",
    ];
    let is_among = |words: &[&str], word: &str| words.iter().any(|w| w.eq_ignore_ascii_case(word));
    let is_gap = |c: char| " =:_".contains(c);
    let is_word = |word: &str| is_among(&OPENERS, word) || is_among(&FILLERS, word);

    let (first, mut rest) = heading.split_once(|c| is_gap(c) || c == '(')?;
    if !is_among(&OPENERS, first) {
        let (symbol, last) = heading.split_once(' ')?;
        return is_among(&["input", "transition"], last).then_some(symbol);
    }
    let is_an_identifier = heading[first.len()..].starts_with('_');
    if is_an_identifier && !is_among(&["input", "on"], first) {
        return None;
    }
    // `Next state(s)` has no symbol.
    if heading.ends_with("(s)") {
        return None;
    }
    if heading.contains('(') && heading.ends_with(')') {
        rest = rest.strip_suffix(')')?;
    }
    rest = rest.trim_start();
    while let Some((word, after)) = rest.split_once(|c| is_gap(c) || c == '(')
        && (word.is_empty() || is_word(word))
        && !after.is_empty()
    {
        rest = after;
    }
    while let Some((before, word)) = rest.rsplit_once(' ')
        && is_word(word)
    {
        rest = before;
    }
    let symbol = value_of_variable(rest).unwrap_or(rest);
    // A word is more likely part of a name, as in `read file` or `on_hold`.
    let is_short = |part: &str| part.chars().count() == 1 || is_epsilon_name(part);
    let is_symbol =
        |part: &str| is_short(part.trim().trim_matches(['\'', '"', '‘', '’', '“', '”']));
    let says_so = !is_an_identifier && heading.to_lowercase().contains("input");
    let is_named = says_so && !symbol.contains(' ') && !is_word(symbol.trim_end_matches('s'));
    (!symbol.is_empty() && (is_named || symbol.split(',').all(is_symbol))).then_some(symbol)
}

/// As in `x = 0`.
fn value_of_variable(heading: &str) -> Option<&str> {
    let (variable, value) = heading.split_once('=')?;
    let is_input = matches!(variable.trim(), "x" | "X" | "w" | "σ" | "Σ");
    (is_input && value.trim().chars().count() == 1).then_some(value.trim())
}

/// As in `ε-move` and `ε (empty)`.
fn epsilon_with_a_word(heading: &str) -> Option<&str> {
    let (first, rest) = heading.split_once([' ', '-'])?;
    let word = rest.trim_matches(['(', ')']).trim_end_matches('s');
    let explains = matches!(word, "move" | "transition" | "empty" | "epsilon" | "lambda");
    (explains && !first.is_empty() && is_epsilon_name(first)).then_some(first)
}
