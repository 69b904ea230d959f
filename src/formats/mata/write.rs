//! Writes an automaton over bits as `@NFA-bits`, and any other as `@NFA-explicit`.

use super::bit_vectors::{FormulaWriter, letters_by_target};
use super::words::{OPERATORS, is_bare, written};
use crate::error::Result;
use crate::formats::write::Writing;
use crate::model::{Edge, Graph, Label, Letter, Nfa, State};

/// Some releases of Mata take a word that begins like this for an operator, even in quotes.
fn looks_like_operator(word: &str) -> bool {
    word.starts_with(['!', '&', '|']) || (word.len() == 1 && word.starts_with(OPERATORS))
}

/// A backslash would begin a constant, or continue a line.
fn is_state_name(name: &str) -> bool {
    written(name).is_some() && !looks_like_operator(name) && !name.contains('\\')
}

/// Words that are known to fit, as they are written.
fn all_written<'a>(words: impl Iterator<Item = &'a str>) -> Vec<String> {
    words.filter_map(written).map(String::from).collect()
}

fn key_line<'a>(key: &str, words: impl Iterator<Item = &'a str>) -> String {
    let mut line = format!("%{key}");
    for word in words {
        line.push(' ');
        line.push_str(word);
    }
    if line.ends_with('\\') {
        line.push_str(" # The line ends here.");
    }
    line
}

/// A label for ε-moves that means nothing else.
fn epsilon_label(is_taken: impl Fn(&str) -> bool) -> String {
    let mut epsilon = String::from("eps");
    while is_taken(&epsilon) {
        epsilon.push('\'');
    }
    epsilon
}

pub(in crate::formats) fn write(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    if let Some(formulas) = FormulaWriter::new(nfa) {
        return write_bits(nfa, formulas, out);
    }
    if nfa
        .alphabet
        .labels()
        .any(|label| matches!(label, Label::Bits(_)))
    {
        return Err(out.cannot_hold("bits together with other symbols"));
    }
    write_explicit(nfa, out)
}

fn write_explicit(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    out.require_symbols(nfa, |symbol| written(symbol).is_some())?;
    if let Some(symbol) = nfa.alphabet().find(|symbol| looks_like_operator(symbol)) {
        out.lose(format!(
            "the symbol {symbol:?} in a way that every release of Mata reads"
        ));
    }
    let symbols = all_written(nfa.alphabet());
    let names = all_written(out.names(nfa, is_state_name).iter().map(String::as_str));
    let name = |state: State| names[state.index()].as_str();
    let epsilon = epsilon_label(|label| nfa.alphabet.contains(label));

    out.line("@NFA-explicit");
    out.line(key_line(
        "Alphabet-enum",
        symbols.iter().map(String::as_str),
    ));
    write_keys(nfa, &names, &epsilon, out);
    for (from, Edge(letter, to)) in nfa.graph.moves() {
        let symbol = if letter == Letter::EPSILON {
            &epsilon
        } else {
            &symbols[letter.index()]
        };
        out.line_of([name(from), " ", symbol, " ", name(to)]);
    }
    Ok(())
}

fn write_bits(nfa: &Nfa, mut formulas: FormulaWriter, out: &mut Writing) -> Result<()> {
    if let Some(variable) = formulas.variables().iter().find(|name| !is_bare(name)) {
        return Err(out.cannot_hold(format!("the variable {variable:?}")));
    }
    // Mata tells a state from a variable by its name alone.
    let is_variable = |name: &str| formulas.variables().iter().any(|own| own == name);
    let names = out.names(nfa, |name| is_state_name(name) && !is_variable(name));
    let names = all_written(names.iter().map(String::as_str));
    let name = |state: State| names[state.index()].as_str();
    let epsilon = epsilon_label(is_variable);

    out.line("@NFA-bits");
    out.line("%Alphabet-auto");
    write_keys(nfa, &names, &epsilon, out);
    let budget = out.budget;
    for from in nfa.graph.states() {
        let edges = nfa.graph.row(from);
        for (to, letters) in letters_by_target(edges) {
            let formula = formulas.formula(&letters, &budget)?;
            out.line(format_args!("{} ({formula}) {}", name(from), name(to)));
        }
        for &Edge(_, to) in edges.iter().filter(|edge| edge.0 == Letter::EPSILON) {
            out.line(format_args!("{} {epsilon} {}", name(from), name(to)));
        }
    }
    match (formulas.remaining_variables(), names.first()) {
        (Some(never), Some(state)) => {
            out.line("# This move is never taken. It names the remaining variables.");
            out.line(format_args!("{state} ({never}) {state}"));
        }
        (Some(_), None) => out.lose("the variables of an automaton with no states"),
        (None, _) => {}
    }
    Ok(())
}

/// The keys that list the states, and say which start and accept.
fn write_keys(nfa: &Nfa, names: &[String], epsilon: &str, out: &mut Writing) {
    let name = |state: &State| names[state.index()].as_str();
    out.line(key_line("States-enum", names.iter().map(String::as_str)));
    if nfa.graph.has_epsilon() {
        out.lose(format!(
            "ε-moves for the Mata library, which ignores %Epsilon and reads {epsilon} as a symbol"
        ));
        out.line(format_args!("%Epsilon {epsilon}"));
    }
    out.line(key_line("Initial", nfa.graph.start.iter().map(name)));
    out.line(key_line("Final", nfa.graph.accept.iter().map(name)));
}
