//! Finds the automata among the figures, tables and listings of a LaTeX or Markdown document.

mod latex;
mod markdown;

use super::choice::Candidate;
use super::figure::Figure;
use super::source::Source;
use super::{Format, Purpose, Reading, dot, mermaid, table, yaml};
use crate::error::{Error, Result};
use crate::model::Language;

/// A figure, a table or a listing.
struct Part {
    title: Option<String>,
    line: usize,
    content: Content,
}

enum Content {
    /// A fault in a figure counts only if that figure is wanted.
    Figure {
        figure: Result<Figure>,
        is_automaton: bool,
    },
    Table(Format, String),
    Dot(String),
    /// YAML or JSON.
    Data(String),
}

impl Content {
    /// `seems_automaton` decides for a figure that could not be parsed.
    fn of_figure(figure: Result<Figure>, seems_automaton: bool) -> Self {
        let is_automaton = figure
            .as_ref()
            .map_or(seems_automaton, Figure::looks_like_automaton);
        Self::Figure {
            figure,
            is_automaton,
        }
    }

    fn of_mermaid(text: &str, line: usize, reading: &Reading) -> Self {
        Self::of_figure(
            mermaid::parse(text, line, reading),
            mermaid::seems_automaton(text),
        )
    }

    fn is_automaton(&self) -> bool {
        let mentions = |text: &str, words: &[&str]| {
            let text = text.to_lowercase();
            words.iter().any(|word| text.contains(word))
        };
        match self {
            Self::Figure { is_automaton, .. } => *is_automaton,
            Self::Table(_, text) => table::is_transition_table(text),
            Self::Dot(text) => mentions(text, &["circle", "peripheries", "point", "start"]),
            Self::Data(text) => mentions(text, &["transitions", "delta", "regex", "grammar"]),
        }
    }
}

/// The format of a document or a figure, if the file shows itself to be one.
pub(super) fn format(source: &Source) -> Option<Format> {
    const SAMPLE_LINES: usize = 200;
    const LATEX_OPENINGS: [&str; 6] = [
        r"\documentclass",
        r"\usetikzlibrary",
        r"\begin{tikzpicture}",
        r"\begin{figure}",
        r"\tikzset",
        r"\node",
    ];
    let text = &source.text;
    let mut sample = text.lines().take(SAMPLE_LINES);
    if mermaid::has_header(text) {
        return Some(Format::Mermaid);
    }
    match Format::of_path(source.name.as_ref()) {
        Some(Format::Tikz) => text.contains(r"\begin{").then_some(Format::Tikz),
        Some(Format::Markdown | Format::Mermaid) => {
            (text.contains("```") || text.contains("~~~")).then_some(Format::Markdown)
        }
        Some(_) => None,
        None => sample.find_map(|line| {
            if line.starts_with("```") {
                return Some(Format::Markdown);
            }
            let is_latex = LATEX_OPENINGS
                .iter()
                .any(|opening| line.starts_with(opening));
            is_latex.then_some(Format::Tikz)
        }),
    }
}

/// Reads a file that is Mermaid, Markdown or LaTeX (for [`Format::Tikz`]).
pub(super) fn read(reading: &mut Reading, format: Format) -> Result<Language> {
    let text = reading.text;
    if format == Format::Mermaid && (mermaid::has_header(text) || !text.contains("```")) {
        return Ok(mermaid::parse(text, 1, reading)?.automaton(reading)?.into());
    }
    let mut parts = match (format, reading.options.purpose) {
        (Format::Tikz, _) => latex::parts(text, 1, reading)?,
        (_, Purpose::File) => markdown::parts(text, reading)?,
        (_, Purpose::Snapshot) => Vec::new(),
    };
    if parts.is_empty() && format != Format::Tikz && !text.contains("\n```") {
        return Ok(table::read(reading, Format::Markdown)?.into());
    }
    if let [only] = &parts[..]
        && let Content::Table(Format::Markdown, table) = &only.content
    {
        let text = markdown::with_prose(text, only.line..only.line + table.lines().count());
        return read_excerpt(&text, 1, reading, |own| {
            Ok(table::read(own, Format::Markdown)?.into())
        });
    }
    let count = parts.len();
    // The only part is read whatever it looks like, so that its own reader names what is wrong.
    if count > 1 {
        parts.retain(|part| part.content.is_automaton());
    }
    if parts.is_empty() {
        return Err(no_automaton(count));
    }
    let candidates = parts.into_iter().map(|part| Candidate {
        title: part.title,
        line: part.line,
        content: (part.line, part.content),
    });
    let (line, content) = reading.pick(candidates.collect())?;
    let language = match content {
        Content::Figure { figure, .. } => figure
            .and_then(|own| own.automaton(reading))
            .map(Into::into),
        Content::Table(format, text) => read_excerpt(&text, line, reading, |own| {
            Ok(table::read(own, format)?.into())
        }),
        Content::Dot(text) => read_excerpt(&text, line, reading, |own| Ok(dot::read(own)?.into())),
        Content::Data(text) => read_excerpt(&text, line, reading, yaml::read),
    };
    language.map_err(|error| error.on_line(line))
}

fn no_automaton(parts: usize) -> Error {
    let cause = match parts {
        0 => "the document has no figure or table that could be an automaton".into(),
        _ => format!("none of the document's {parts} figures and tables looks like an automaton"),
    };
    Error::input(cause).help(
        "draw it in TikZ, Mermaid or DOT, or write its transition table, and mark the start state; \
         images and included files are not opened",
    )
}

/// Reads a part of the document as if all lines before it were blank, so that they keep their numbers.
fn read_excerpt(
    text: &str,
    line: usize,
    reading: &mut Reading,
    read: impl FnOnce(&mut Reading) -> Result<Language>,
) -> Result<Language> {
    let text = "\n".repeat(line - 1) + text;
    let mut excerpt = Reading::new(&text, reading.options);
    let language = read(&mut excerpt);
    for warning in excerpt.warnings {
        reading.warn(warning);
    }
    language
}
