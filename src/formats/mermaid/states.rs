//! The lines of a `stateDiagram`.

use super::chart::Chart;
use super::not_understood;
use super::text::{final_entity, shown};
use crate::error::{Error, Result};
use crate::formats::figure::{Look, says_accept};

const SHAPE: &str = "write a move as `p --> q : a`, the start as `[*] --> p`, and an accepting state as `q --> [*]`";

/// Reads one line. A note may take some of the `following` lines with it.
pub(super) fn read_line<'a>(
    line: &str,
    following: &mut impl Iterator<Item = (usize, &'a str)>,
    chart: &mut Chart,
) -> Result<()> {
    let mut line = line.split("%%").next().unwrap_or(line).trim_end();
    if final_entity(line).is_none() && !line.trim_end_matches([';', ' ']).ends_with(':') {
        line = line.trim_end_matches(';');
    }
    if line.is_empty() || line == "hide empty description" || chart.read_styling(line) {
        return Ok(());
    }
    let (head, text) = split_at_colon(line);
    match head.split_once([' ', '\t']) {
        Some(("state", _)) if !head.contains("-->") => {
            return declare(&line["state".len()..], chart);
        }
        Some(("note", _)) if !head.contains("-->") => return skip_note(text, following, chart),
        Some(_) | None => {}
    }
    let text = text.unwrap_or_default();
    if let Some((from, to)) = head.split_once("-->") {
        if text.contains("-->") {
            return Err(Error::input("this line has two arrows").help("give each its own line"));
        }
        let (from, to) = (state(from, chart)?, state(to, chart)?);
        chart.arrow(from, &shown(text), to);
    } else {
        let position = state(head, chart)?;
        if !text.is_empty() {
            chart.figure.nodes[position].text = shown(text);
        }
    }
    Ok(())
}

/// Cuts a line at its first colon that is no part of a `:::`.
fn split_at_colon(line: &str) -> (&str, Option<&str>) {
    match line.replace(":::", "   ").find(':') {
        Some(colon) => (&line[..colon], Some(&line[colon + 1..])),
        None => (line, None),
    }
}

/// The position of the state that is written as `id` or `id:::class`.
fn state(text: &str, chart: &mut Chart) -> Result<usize> {
    let (id, class) = text.split_once(":::").unwrap_or((text, ""));
    let id = id.trim();
    if id == "[*]" {
        return Ok(chart.node(id, Look::Terminal));
    }
    let is_foreign = |c: char| c.is_whitespace() || "-{}[]|<>\"".contains(c);
    if id.is_empty() || id.contains(is_foreign) || id.contains("((") {
        return Err(not_understood(id, SHAPE));
    }
    if !class.is_empty() {
        chart.add_class(id, class.trim());
    }
    Ok(chart.node(id, Look::State))
}

/// Reads what follows the word `state`.
fn declare(declaration: &str, chart: &mut Chart) -> Result<()> {
    let (text, id) = declaration.rsplit_once(" as ").unwrap_or(("", declaration));
    let (text, id) = if id.trim().starts_with('"') {
        (id, text)
    } else {
        (text, id)
    };
    if id.contains('{') {
        return Err(
            Error::input("a composite state, which holds other states, cannot be read")
                .help("draw all states on one level"),
        );
    }
    if id.contains("<<") || id.contains("[[") {
        return Err(Error::input("a choice, a fork or a join cannot be read")
            .help("use a plain state, with a symbol or ε on each arrow"));
    }
    let position = state(id, chart)?;
    if !text.is_empty() {
        chart.figure.nodes[position].text = shown(text);
    }
    Ok(())
}

/// Skips a note. One with no `text` on its own line runs to `end note`.
fn skip_note<'a>(
    text: Option<&str>,
    following: &mut impl Iterator<Item = (usize, &'a str)>,
    chart: &mut Chart,
) -> Result<()> {
    let mut note = text.unwrap_or_default().to_owned();
    if text.is_none() {
        loop {
            match following.next() {
                Some((_, "end note")) => break,
                Some((_, line)) => note += &format!(" {line}"),
                None => return Err(Error::input("this note never ends").help("add `end note`")),
            }
        }
    }
    if note.split_whitespace().any(says_accept) {
        let cause = "this note is skipped, and makes no state accept";
        chart.figure.warn(
            chart.line,
            cause,
            "mark an accepting state with `q --> [*]`",
        );
    }
    Ok(())
}
