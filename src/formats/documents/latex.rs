//! The pictures and tables of a LaTeX document.

use super::{Content, Part};
use crate::error::Result;
use crate::formats::tikz::{self, Cursor, Definitions, without_comments};
use crate::formats::{Format, Reading};
use crate::text::pasted::from_latex;

const FLOATS: [&str; 6] = [
    "figure",
    "subfigure",
    "wrapfigure",
    "table",
    "subtable",
    "minipage",
];
const TABLES: [&str; 4] = ["tabular", "tabularx", "longtable", "array"];
const HEADINGS: [&str; 5] = [
    "chapter",
    "section",
    "subsection",
    "subsubsection",
    "paragraph",
];

/// An environment whose caption or label names the parts in it.
struct Float {
    first_part: usize,
    caption: Option<String>,
    label: Option<String>,
}

struct Search<'a> {
    reading: &'a Reading<'a>,
    definitions: Definitions,
    parts: Vec<Part>,
    /// For each part, the heading above it.
    headings: Vec<Option<String>>,
    heading: Option<String>,
    floats: Vec<Float>,
}

/// The parts of a text that begins on `first_line` of its file.
pub(super) fn parts(text: &str, first_line: usize, reading: &Reading) -> Result<Vec<Part>> {
    let text = without_comments(text);
    let mut search = Search {
        reading,
        definitions: Definitions::default(),
        parts: Vec::new(),
        headings: Vec::new(),
        heading: None,
        floats: Vec::new(),
    };
    let mut cursor = Cursor::new(&text, first_line);
    for round in 0.. {
        reading.budget.tick(round)?;
        cursor.until_command();
        let line = cursor.line;
        if cursor.rest.is_empty() || cursor.rest.starts_with(r"\end{document}") {
            break;
        }
        search
            .command(&mut cursor)
            .map_err(|error| error.on_line(line))?;
    }
    if search.parts.is_empty() && text.contains(r"\node") {
        // The body of a picture has been saved without its environment.
        search.definitions = Definitions::default();
        search.add_picture(Cursor::new(&text, first_line));
    }
    for (part, heading) in search.parts.iter_mut().zip(search.headings) {
        part.title = part.title.take().or(heading);
    }
    Ok(search.parts)
}

impl Search<'_> {
    fn command(&mut self, cursor: &mut Cursor) -> Result<()> {
        let start = cursor.clone();
        match cursor.command().unwrap_or_default() {
            "begin" => self.begin(cursor, &start)?,
            "end" => {
                if is_among(cursor.braces()?.unwrap_or_default(), &FLOATS) {
                    self.end_float();
                }
            }
            "tikz" => {
                let after_name = cursor.clone();
                cursor.brackets()?;
                if cursor.braces()?.is_none() {
                    cursor.take_while(|c| c != ';');
                    cursor.eat(";");
                }
                self.add_picture(between(&after_name, cursor));
            }
            "caption" | "subcaption" => {
                let caption = title(cursor)?;
                if let Some(float) = self.floats.last_mut() {
                    float.caption = caption;
                }
            }
            "label" => {
                if let Some(float) = self.floats.last_mut() {
                    float.label = cursor.braces()?.map(String::from);
                }
            }
            name if HEADINGS.contains(&name) => self.heading = title(cursor)?,
            name => _ = self.definitions.learn(name, cursor, self.reading)?,
        }
        Ok(())
    }

    /// `start` is the place of the `\begin`.
    fn begin<'t>(&mut self, cursor: &mut Cursor<'t>, start: &Cursor<'t>) -> Result<()> {
        let name = cursor.braces()?.unwrap_or_default();
        if name == "tikzpicture" {
            let line = cursor.line;
            self.add_picture(Cursor::new(cursor.environment(name)?, line));
        } else if is_among(name, &FLOATS) {
            self.floats.push(Float {
                first_part: self.parts.len(),
                caption: None,
                label: None,
            });
        } else if is_among(name, &TABLES) {
            let mut end = cursor.clone();
            let body = end.environment(name)?;
            // A table that holds pictures or tables only sets them side by side.
            if !body.contains(r"\begin{tikzpicture}") && !body.contains(&format!("{{{name}}}")) {
                let text = self
                    .definitions
                    .expanded(between(start, &end), self.reading)?;
                self.add(start.line, Content::Table(Format::Table, text));
                *cursor = end;
            }
        }
        Ok(())
    }

    fn end_float(&mut self) {
        let Some(float) = self.floats.pop() else {
            return;
        };
        let title = float.caption.or(float.label);
        for part in &mut self.parts[float.first_part..] {
            part.title = part.title.take().or_else(|| title.clone());
        }
    }

    fn add_picture(&mut self, body: Cursor) {
        let line = body.line;
        let seems_automaton = tikz::seems_automaton(body.rest);
        let figure = tikz::parse(body, &self.definitions, self.reading);
        self.add(line, Content::of_figure(figure, seems_automaton));
    }

    fn add(&mut self, line: usize, content: Content) {
        self.headings.push(self.heading.clone());
        self.parts.push(Part {
            title: None,
            line,
            content,
        });
    }
}

fn is_among(environment: &str, names: &[&str]) -> bool {
    names.contains(&environment.trim_end_matches('*'))
}

/// The text from one place to a later one.
fn between<'t>(start: &Cursor<'t>, end: &Cursor<'t>) -> Cursor<'t> {
    Cursor::new(&start.rest[..start.rest.len() - end.rest.len()], start.line)
}

/// Takes the argument of a heading or a caption, and returns it as plain text.
fn title(cursor: &mut Cursor) -> Result<Option<String>> {
    cursor.eat("*");
    cursor.brackets()?;
    let Some(latex) = cursor.braces()? else {
        return Ok(None);
    };
    let text = from_latex(latex.split(r"\label").next().unwrap_or(latex));
    let words: Vec<&str> = text.split_whitespace().collect();
    Ok((!words.is_empty()).then(|| words.join(" ")))
}
