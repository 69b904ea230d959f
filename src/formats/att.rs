//! AT&T text: `source target symbol` lines and `state` lines for accepting states. The first line
//! begins with the start state. foma repeats the symbol, and OpenFst may add a weight.
//! HFST puts a line `--` between networks.

use super::Reading;
use super::choice::Candidate;
use super::lines::Lines;
use super::numbered::{Move, Numbered, state_number};
use super::remarks::{is_remark, skipped};
use super::write::Writing;
use crate::error::{Error, Result};
use crate::model::{Edge, Graph, Letter, Nfa};

const SHAPE: &str = "write `source target symbol` for a move, and `state` for an accepting state";
const EPSILONS: [&str; 5] = ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@", "ε"];
const SEPARATOR: &str = "--";
const SPACE: &str = "@_SPACE_@";

/// What a line says of the state that it begins with.
enum Fact<'a> {
    Accepts,
    Moves { target: &'a str, symbol: &'a str },
}

struct Line<'a> {
    state: u64,
    fact: Fact<'a>,
    weight: Option<&'a str>,
}

fn is_weight(field: &str) -> bool {
    field.parse::<f64>().is_ok()
}

/// foma parts fields by tabs alone, so its symbols may be or hold spaces. OpenFst and HFST part them
/// by any white space.
fn fields(line: &str) -> Vec<&str> {
    if line.contains('\t') && line.contains(' ') {
        let mut fields: Vec<&str> = line.trim_start().split('\t').collect();
        for field in &mut fields {
            *field = match field.trim() {
                "" => field.get(..1).unwrap_or_default(),
                trimmed => trimmed,
            };
        }
        if let [_, _, input, output, ..] = fields[..]
            && !input.is_empty()
            && !output.is_empty()
            && (input == output || input == " " || output == " ")
        {
            let weights = fields.split_off(4).into_iter();
            fields.extend(weights.filter(|field| !field.trim().is_empty()));
            return fields;
        }
    }
    line.split_whitespace().collect()
}

#[inline]
fn parse_line<'a>(text: &str, fields: &[&'a str]) -> Result<Line<'a>> {
    let fail = |cause: &str, help: &str| Err(Error::input(cause).help(help));
    let state = state_number(fields[0], SHAPE)?;
    let (fact, weight) = match fields[1..] {
        [] => (Fact::Accepts, None),
        [target] if target.parse::<u64>().is_ok_and(|n| n > 0) && text.contains("\t ") => {
            return fail("a space is a symbol here", "write @_SPACE_@ for it");
        }
        [weight] if is_weight(weight) => (Fact::Accepts, Some(weight)),
        [target, symbol] => (Fact::Moves { target, symbol }, None),
        [target, symbol, output] if symbol == output => (Fact::Moves { target, symbol }, None),
        [target, symbol, output, weight] if symbol == output && is_weight(weight) => {
            (Fact::Moves { target, symbol }, Some(weight))
        }
        // Two whole numbers are an input and an output, and not a symbol with a weight.
        [target, symbol, weight]
            if is_weight(weight) && (!is_weight(symbol) || weight.parse::<u64>().is_err()) =>
        {
            (Fact::Moves { target, symbol }, Some(weight))
        }
        [_, _, _] | [_, _, _, _] => {
            let cause = "input and output differ, so this is a transducer";
            return fail(cause, "project it to one side first");
        }
        _ => return fail("this line is neither a move nor an accepting state", SHAPE),
    };
    Ok(Line {
        state,
        fact,
        weight,
    })
}

/// The symbol that a field stands for, or `None` for the empty word.
fn symbol_of(field: &str) -> Result<Option<&str>> {
    match field {
        "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" => {
            Err(Error::input("\"any other symbol\" needs an alphabet")
                .help("intersect with an explicit alphabet before saving"))
        }
        _ if is_flag(field) => Err(Error::input(format!(
            "{field} is a flag diacritic, which restricts paths and is no symbol"
        ))
        .help("run `eliminate flags` in foma before saving")),
        SPACE => Ok(Some(" ")),
        "@_TAB_@" => Ok(Some("\t")),
        "@_COLON_@" => Ok(Some(":")),
        _ if EPSILONS.contains(&field) => Ok(None),
        _ => Ok(Some(field)),
    }
}

/// Whether a field is like `@P.case.upper@`.
fn is_flag(field: &str) -> bool {
    matches!(field.as_bytes(), [b'@', kind, b'.', _, .., b'@'] if b"PNRDCUE".contains(kind))
}

/// The line on which each network begins.
fn networks(text: &str) -> Vec<Candidate<usize>> {
    let mut first_lines = vec![1];
    if text.contains("--") {
        first_lines.clear();
        let mut awaits_network = true;
        for (line, content) in (1..).zip(text.lines().map(str::trim)) {
            if content == SEPARATOR {
                awaits_network = true;
            } else if awaits_network && !content.is_empty() {
                first_lines.push(line);
                awaits_network = false;
            }
        }
    }
    let network = |line: usize| Candidate {
        title: None,
        line,
        content: line,
    };
    first_lines.into_iter().map(network).collect()
}

pub(super) fn read(reading: &mut Reading) -> Result<Nfa> {
    let first_line = reading.pick(networks(reading.text))?;
    let mut automaton = Numbered::new(reading);
    let mut start = None;
    let mut other_fields;
    for line in Lines::new(reading.text, 1) {
        let mut own_fields = line.plain_words();
        let content = if own_fields.is_empty() {
            line.text.trim()
        } else {
            line.text
        };
        if line.number < first_line || content.is_empty() {
            continue;
        }
        if content == SEPARATOR {
            break;
        }
        if is_remark(content) {
            reading.warn(skipped(line.number, content));
            continue;
        }
        if own_fields.is_empty() {
            other_fields = fields(line.text);
            own_fields = &other_fields;
        }
        let here = |error: Error| error.on_line(line.number);
        let Line {
            state,
            fact,
            weight,
        } = parse_line(line.text, own_fields).map_err(here)?;
        start.get_or_insert(state);
        let weight = weight.and_then(|weight| weight.parse::<f64>().ok());
        // To OpenFst, what has an infinite weight is not there.
        let is_absent = weight == Some(f64::INFINITY);
        if !is_absent && weight.is_some_and(|weight| weight != 0.0) {
            let warning = Error::input("weights are ignored").help("remove them to say so");
            reading.warn(here(warning));
        }
        match fact {
            Fact::Accepts => automaton.set_accepting(state, !is_absent),
            Fact::Moves { target, symbol } => {
                let to = state_number(target, SHAPE).map_err(here)?;
                let symbol = symbol_of(symbol).map_err(here)?;
                if is_absent {
                    automaton.mention(state);
                    automaton.mention(to);
                } else {
                    automaton.add_move(Move {
                        from: state,
                        symbol,
                        to,
                    })?;
                }
            }
        }
    }
    let start = start.unwrap_or_default();
    let nfa = automaton.finish(start, &reading.budget)?;
    warn_where_programs_differ(&nfa, start, reading);
    Ok(nfa)
}

fn warn_where_programs_differ(nfa: &Nfa, start: u64, reading: &mut Reading) {
    let is_numeric = nfa.alphabet().all(|symbol| symbol.parse::<u64>().is_ok());
    if is_numeric && nfa.alphabet.contains("0") && !nfa.graph.has_epsilon() {
        let cause = "0 is read as a symbol, as foma does, though OpenFst numbers the empty word 0";
        reading.warn(Error::input(cause).help("if the empty word is meant, write <eps>"));
    }
    let has_other_start = || start != 0 && nfa.states().any(|name| name == "0");
    if !is_numeric && has_other_start() && !reading.text.contains("<eps>") {
        let cause = format!("the start is {start}, as in OpenFst, though foma and HFST start in 0");
        reading.warn(Error::input(cause).help("if 0 is the start, put one of its lines first"));
    }
}

fn is_plain(symbol: &str) -> bool {
    !symbol.contains(char::is_whitespace)
        && !EPSILONS.contains(&symbol)
        && !symbol.starts_with("@_")
        && !is_flag(symbol)
}

/// What follows the target on the line of a move: the symbol as the input and as the output.
fn ending(symbol: &str) -> String {
    let symbol = symbol.replace(' ', SPACE);
    format!("\t{symbol}\t{symbol}")
}

pub(super) fn write(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    out.require_symbols(nfa, |symbol| symbol == " " || is_plain(symbol))?;
    if nfa.alphabet.contains(" ") {
        out.lose(format!(
            "a space for both HFST and foma, which reads {SPACE} as a long symbol"
        ));
    }
    if nfa.alphabet().any(|symbol| symbol.parse() == Ok(0_i64)) {
        out.lose("the symbol 0 for OpenFst, which reads it as ε unless it is given a symbol table");
    }
    let nfa = &out.with_one_start(nfa);
    let numbers = out.numbers(nfa);
    let start = nfa.graph.start[0];
    let is_accepting = nfa.graph.flags(&nfa.graph.accept);
    let endings: Vec<String> = nfa.alphabet().map(ending).collect();
    let epsilon_ending = ending("@0@");
    let longest_ending = endings.iter().map(String::len).max().unwrap_or_default();
    let digits = nfa.size().to_string().len();
    out.expect_lines(
        nfa.graph.edges.items().len() + nfa.size(),
        2 * digits + longest_ending + 2,
    );
    let others = nfa.graph.states().filter(|&state| state != start);
    for from in std::iter::once(start).chain(others) {
        let source = &numbers[from.index()];
        for &Edge(letter, to) in nfa.graph.row(from) {
            let ending = match letter {
                Letter::EPSILON => &epsilon_ending,
                _ => &endings[letter.index()],
            };
            out.line_of([source, "\t", &numbers[to.index()], ending]);
        }
        if is_accepting[from.index()] {
            out.line_of([source]);
        } else if from == start && nfa.graph.row(from).is_empty() {
            // The start state needs the first line, and only a loop says nothing to every program.
            out.lose("a start state that neither moves nor accepts, so it gets an ε-loop");
            out.line(format_args!("{source}\t{source}\t@0@\t@0@"));
        }
    }
    out.note_unused_symbol(nfa);
    out.note_unused_state(nfa);
    Ok(())
}
