//! Mermaid's state diagrams and flowcharts.

mod chart;
mod flowchart;
mod states;
mod text;

use super::Reading;
use super::figure::Figure;
use crate::error::{Error, Result};
use crate::text::shortened;
use chart::Chart;

#[derive(Clone, Copy)]
enum Kind {
    States,
    Flowchart,
}

/// The trimmed lines with their numbers, without front matter, comments and directives.
fn statements(text: &str, first_line: usize) -> impl Iterator<Item = (usize, &str)> {
    let mut is_first = true;
    // The text that ends the block which is being skipped.
    let mut awaited = None;
    let lines = (first_line..).zip(text.lines().map(str::trim));
    lines.filter(move |&(_, line)| {
        if let Some(end) = awaited {
            if line.ends_with(end) {
                awaited = None;
            }
            return false;
        }
        if is_first && line == "---" {
            awaited = Some("---");
        } else if line.starts_with("%%{") && !line.contains("}%%") {
            awaited = Some("}%%");
        } else if line.starts_with("accDescr") && line.ends_with('{') {
            awaited = Some("}");
        }
        is_first &= line.is_empty();
        awaited.is_none() && !line.is_empty() && !line.starts_with("%%")
    })
}

/// The kind of diagram that a first line announces, and what follows on that line.
fn header(line: &str) -> Option<(Kind, &str)> {
    let (head, rest) = line.split_once(';').unwrap_or((line, ""));
    let head = head.split("%%").next().unwrap_or(head);
    let words: Vec<&str> = head.split_whitespace().take(3).collect();
    match words[..] {
        ["stateDiagram" | "stateDiagram-v2"] => Some((Kind::States, rest)),
        ["graph" | "flowchart" | "flowchart-elk"]
        | [
            "graph" | "flowchart" | "flowchart-elk",
            "LR" | "RL" | "TB" | "TD" | "BT",
        ] => Some((Kind::Flowchart, rest)),
        _ => None,
    }
}

/// Whether a text begins as a state diagram or a flowchart does.
pub(super) fn has_header(text: &str) -> bool {
    let mut lines = statements(text, 1).map(|(_, line)| line);
    // DOT has the word `graph` too, with a brace after it.
    lines.next().and_then(header).is_some()
        && !lines.next().is_some_and(|line| line.starts_with('{'))
}

/// Whether a diagram that cannot be read was meant as an automaton.
pub(super) fn seems_automaton(text: &str) -> bool {
    has_header(text) && (text.contains("stateDiagram") || text.contains("(("))
}

pub(super) fn parse(text: &str, first_line: usize, reading: &Reading) -> Result<Figure> {
    let mut lines = statements(text, first_line);
    let (line, first) = lines.next().unwrap_or((first_line, ""));
    let Some((kind, rest)) = header(first) else {
        let cause = format!(
            "`{}` begins no state diagram or flowchart",
            shortened(first, 30)
        );
        let help = "begin with a line `stateDiagram-v2` or `flowchart LR`";
        return Err(Error::input(cause).help(help).on_line(line));
    };
    let mut lines = std::iter::once((line, rest.trim())).chain(lines);
    let mut chart = Chart::default();
    while let Some((line, statement)) = lines.next() {
        reading.budget.tick(line)?;
        chart.line = line;
        let outcome = match kind {
            Kind::States => states::read_line(statement, &mut lines, &mut chart),
            Kind::Flowchart => flowchart::read_line(statement, &mut chart, &reading.budget),
        };
        outcome.map_err(|error| error.on_line(line))?;
    }
    let how_to_start = match kind {
        Kind::States => "add `[*] --> q0`",
        Kind::Flowchart => "add `start[ ] --> q0`",
    };
    Ok(Figure {
        how_to_start,
        ..chart.finish()
    })
}

fn not_understood(text: &str, help: &str) -> Error {
    let cause = match text.trim() {
        "" => "this line ends too soon".into(),
        text => format!(
            "`{}` is not understood in a Mermaid diagram",
            shortened(text, 30)
        ),
    };
    Error::input(cause).help(help)
}
