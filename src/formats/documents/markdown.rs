//! The fenced listings and the tables of a Markdown document.

use super::{Content, Part, latex};
use crate::error::Result;
use crate::formats::{Format, Reading, mermaid, table};
use std::ops::Range;

/// The parts of a document, each with the heading above it for its title.
pub(super) fn parts(text: &str, reading: &Reading) -> Result<Vec<Part>> {
    let lines: Vec<&str> = text.lines().collect();
    let mut parts = Vec::new();
    let mut heading: Option<&str> = None;
    let mut position = 0;
    while position < lines.len() {
        reading.budget.tick(position)?;
        let rest = &lines[position..];
        let line = position + 1;
        let first = rest[0].trim();
        let mut found = Vec::new();
        if let Some(fence) = Fence::opened_by(rest[0]) {
            let body: Vec<&str> = fence.body(&rest[1..]);
            found = listing(&fence.language, body.join("\n") + "\n", line + 1, reading)?;
            position += body.len() + 2;
        } else if first.starts_with("<!--") {
            position += length_through(rest, "-->");
        } else if let Some(end) = latex_end(first) {
            let length = length_through(rest, end);
            found = latex::parts(&rest[..length].join("\n"), line, reading)?;
            position += length;
        } else if begins_table(rest) {
            let length = table_length(rest);
            let text = rest[..length].join("\n") + "\n";
            found.push(untitled(line, Content::Table(Format::Markdown, text)));
            position += length;
        } else {
            heading = heading_of(first).or(heading);
            position += 1;
        }
        for mut part in found {
            part.title = part.title.or_else(|| heading.map(String::from));
            parts.push(part);
        }
    }
    Ok(parts)
}

/// A document's only table with the prose round it, which may name its start and accepting states.
/// Prose that could be taken for a row, such as `|w| is even`, is blanked.
pub(super) fn with_prose(text: &str, table: Range<usize>) -> String {
    let mut kept = String::new();
    for (number, line) in (1..).zip(text.lines()) {
        let is_row = line.trim().starts_with('|') && line.trim().ends_with('|');
        if table.contains(&number) || is_row || !line.contains('|') {
            kept += line;
        }
        kept.push('\n');
    }
    kept
}

fn untitled(line: usize, content: Content) -> Part {
    Part {
        title: None,
        line,
        content,
    }
}

fn heading_of(line: &str) -> Option<&str> {
    let text = line
        .strip_prefix('#')?
        .trim_start_matches('#')
        .strip_prefix(' ')?;
    Some(text.trim_end_matches('#').trim())
}

/// The number of lines up to and with the first that holds `end`.
fn length_through(lines: &[&str], end: &str) -> usize {
    let last = lines.iter().position(|line| line.contains(end));
    last.map_or(lines.len(), |last| last + 1)
}

/// If the line begins a LaTeX picture or table, the command that ends it.
fn latex_end(line: &str) -> Option<&'static str> {
    let name = line
        .trim_start_matches(['$', ' '])
        .strip_prefix(r"\begin")?;
    let ends = [r"\end{tikzpicture}", r"\end{tabular}", r"\end{array}"];
    ends.into_iter()
        .find(|end| name.starts_with(&end[r"\end".len()..]))
}

struct Fence<'a> {
    /// The backticks or tildes.
    marks: &'a str,
    /// The width of what stands before them in a list or a quotation.
    margin: usize,
    language: String,
}

impl<'a> Fence<'a> {
    fn opened_by(line: &'a str) -> Option<Self> {
        let text = line.trim_start_matches([' ', '\t', '>']);
        let info = text.trim_start_matches(['`', '~']);
        let marks = &text[..text.len() - info.len()];
        let mut words = info.split(|c: char| !c.is_alphanumeric());
        (marks.len() >= 3 && !info.contains('`')).then(|| Self {
            marks,
            margin: line.len() - text.len(),
            language: words
                .find(|word| !word.is_empty())
                .unwrap_or_default()
                .to_lowercase(),
        })
    }

    /// The lines up to the closing fence, without their margin.
    fn body(&self, lines: &[&'a str]) -> Vec<&'a str> {
        let mut body = Vec::new();
        for line in lines {
            let text = line.trim_start_matches([' ', '\t', '>']);
            if text.starts_with(self.marks) {
                break;
            }
            body.push(&line[self.margin.min(line.len() - text.len())..]);
        }
        body
    }
}

/// The parts in a fenced listing. A program in some other language has none.
fn listing(language: &str, text: String, line: usize, reading: &Reading) -> Result<Vec<Part>> {
    let is_plain = matches!(language, "" | "text" | "txt");
    let content = match language {
        "tikz" | "latex" | "tex" => return latex::parts(&text, line, reading),
        _ if is_plain && text.contains(r"\begin{") => return latex::parts(&text, line, reading),
        "mermaid" => Content::of_mermaid(&text, line, reading),
        _ if is_plain && mermaid::has_header(&text) => Content::of_mermaid(&text, line, reading),
        "dot" | "graphviz" | "gv" | "viz" => Content::Dot(text),
        _ if is_plain && text.trim_start().starts_with("digraph") => Content::Dot(text),
        "yaml" | "yml" | "json" => Content::Data(text),
        "csv" => Content::Table(Format::Csv, text),
        _ if is_plain && table::is_transition_table(&text) => Content::Table(Format::Table, text),
        _ => return Ok(Vec::new()),
    };
    Ok(vec![untitled(line, content)])
}

/// Whether the lines begin with a header and the rule under it.
fn begins_table(lines: &[&str]) -> bool {
    let [header, rule, ..] = lines else {
        return false;
    };
    let is_rule = rule.contains('-') && rule.chars().all(|c| "|-:+ \t".contains(c));
    header.contains('|') && rule.contains('|') && is_rule
}

/// The number of lines of the table that begins here. Its rows may go on after a gap.
fn table_length(lines: &[&str]) -> usize {
    let mut length = 2;
    for position in 2..lines.len() {
        let line = lines[position].trim();
        if line.is_empty() || line.starts_with("<!--") && line.ends_with("-->") {
            continue;
        }
        let follows_gap = position > length;
        let cells = |row: &str| row.matches('|').count();
        let is_row = line.starts_with('|') || cells(line) == cells(lines[0]);
        let is_other = heading_of(line).is_some() || Fence::opened_by(line).is_some();
        if is_other || follows_gap && (!is_row || begins_table(&lines[position..])) {
            break;
        }
        length = position + 1;
    }
    length
}
