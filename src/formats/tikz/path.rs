//! One path, up to its semicolon. In TikZ even `\node` begins a path, and edges may follow it.

use super::cursor::Cursor;
use super::not_understood;
use super::options::{Options, Tips, spaced};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::figure::{Arrow, Figure, Look, Node};
use crate::text::pasted::from_latex;
use foldhash::HashMap;

/// What has been drawn so far.
#[derive(Default)]
pub(super) struct Canvas {
    pub figure: Figure,
    /// The position of each named node, or `None` for a named coordinate.
    names: HashMap<String, Option<usize>>,
}

/// A place that a path visits.
#[derive(Clone, Copy, Default)]
struct Spot {
    node: Option<usize>,
    /// Whether it lies at some distance from the node, as `([xshift=-1cm]p.west)` does.
    is_shifted: bool,
}

/// A line from one node to the next, which may pass through bare points.
struct Stroke {
    from: Spot,
    to: Spot,
    options: Options,
    /// An `edge` is drawn by itself, and the path stays where it was.
    is_edge: bool,
    /// Whether an operation such as `--` still waits for its target.
    is_open: bool,
    line: usize,
}

pub(super) struct Path<'a, 'text> {
    cursor: &'a mut Cursor<'text>,
    canvas: &'a mut Canvas,
    reading: &'a Reading<'a>,
    options: Options,
    first_line: usize,
    current: Spot,
    /// The latest stroke. A label may still follow its target.
    stroke: Option<Stroke>,
}

impl<'a, 'text> Path<'a, 'text> {
    pub fn new(
        cursor: &'a mut Cursor<'text>,
        canvas: &'a mut Canvas,
        options: Options,
        reading: &'a Reading<'a>,
    ) -> Self {
        Self {
            first_line: cursor.line,
            cursor,
            canvas,
            reading,
            options,
            current: Spot::default(),
            stroke: None,
        }
    }

    /// Reads the path that this command has begun.
    pub fn read(mut self, command: &str) -> Result<()> {
        match command {
            "node" => self.current.node = self.node()?,
            "coordinate" => self.coordinate()?,
            "draw" | "filldraw" => self.options.is_drawn = Some(true),
            _ => {}
        }
        while !self.cursor.eat(";") {
            self.cursor.skip_space();
            let line = self.cursor.line;
            self.reading.budget.in_time()?;
            self.operation().map_err(|error| error.on_line(line))?;
        }
        self.finish_stroke()
    }

    fn operation(&mut self) -> Result<()> {
        if let Some(list) = self.cursor.brackets()? {
            if let Some(stroke) = self
                .stroke
                .as_mut()
                .filter(|own| own.is_open || !own.is_edge)
            {
                stroke.options.apply(list, self.reading)?;
                if stroke.is_open {
                    return Ok(());
                }
            }
            return self.options.apply(list, self.reading);
        }
        let is_relative = self.cursor.eat("++") || self.cursor.eat("+");
        if let Some(inside) = self.cursor.parentheses()? {
            let spot = if is_relative {
                Spot::default()
            } else {
                self.spot(inside)?
            };
            return self.arrive(spot);
        }
        if ["--", "-|", "|-", ".."]
            .iter()
            .any(|sign| self.cursor.eat(sign))
        {
            return self.begin_stroke(false);
        }
        match self.cursor.take_while(char::is_alphabetic) {
            "edge" => self.begin_stroke(true),
            "to" => self.begin_stroke(false),
            "node" => self.node().map(drop),
            "coordinate" => self.coordinate(),
            "controls" | "and" => {
                self.cursor.take_while(|c| c == '+' || c.is_whitespace());
                self.cursor.parentheses().map(drop)
            }
            shape @ ("rectangle" | "circle" | "ellipse" | "grid" | "cycle") => {
                let cause = format!("the path with this `{shape}` is skipped");
                let help = r"if it is a state, write it as `\node[state]`";
                self.canvas.figure.warn(self.cursor.line, cause, help);
                self.cursor.take_while(|c| c != ';');
                self.stroke = None;
                Ok(())
            }
            "" => Err(match self.cursor.command() {
                Some("node" | "path" | "draw" | "end") => missing_semicolon(self.first_line),
                Some(command) => not_understood(&format!("\\{command}")),
                None if self.cursor.rest.is_empty() => missing_semicolon(self.first_line),
                None => not_understood(self.cursor.character()),
            }),
            word => Err(not_understood(word)),
        }
    }

    /// The place that stands in parentheses.
    fn spot(&self, inside: &str) -> Result<Spot> {
        let mut cursor = Cursor::new(inside, self.cursor.line);
        let is_shifted = cursor.brackets()?.is_some();
        let name = spaced(cursor.rest);
        if name.is_empty() {
            return Ok(self.current);
        }
        let names = &self.canvas.names;
        let without_anchor = name.split('.').next().unwrap_or_default().trim_end();
        let is_computed = name.contains([',', ':', '$', '|']) || name.starts_with("current ");
        let node = match (names.get(&name), names.get(without_anchor)) {
            (Some(&node), _) => node,
            (None, _) if is_computed => None,
            (None, Some(&node)) => node,
            (None, None) => {
                let mut known: Vec<&str> = names.keys().map(String::as_str).collect();
                known.sort_unstable();
                return Err(Error::unknown("node", without_anchor, known));
            }
        };
        Ok(Spot { node, is_shifted })
    }

    fn begin_stroke(&mut self, is_edge: bool) -> Result<()> {
        if let Some(stroke) = &mut self.stroke
            && !is_edge
            && !stroke.is_edge
            && (stroke.is_open || stroke.to.node.is_none())
        {
            stroke.is_open = true;
            return Ok(());
        }
        self.finish_stroke()?;
        let every = if is_edge { "every edge" } else { "every to" };
        let mut options = self.options.inherited(every, self.reading)?;
        options.is_loop |= self.options.is_loop;
        if !is_edge {
            options.is_drawn = Some(self.options.is_drawn == Some(true));
        }
        self.stroke = Some(Stroke {
            from: self.current,
            to: Spot::default(),
            options,
            is_edge,
            is_open: true,
            line: self.cursor.line,
        });
        Ok(())
    }

    fn arrive(&mut self, spot: Spot) -> Result<()> {
        let Some(stroke) = self.stroke.as_mut().filter(|stroke| stroke.is_open) else {
            self.current = spot;
            return self.finish_stroke();
        };
        stroke.to = spot;
        stroke.is_open = false;
        if !stroke.is_edge {
            self.current = spot;
        }
        Ok(())
    }

    fn finish_stroke(&mut self) -> Result<()> {
        let Some(stroke) = self.stroke.take() else {
            return Ok(());
        };
        let Stroke {
            from,
            mut to,
            options,
            line,
            ..
        } = stroke;
        if stroke.is_open {
            let help = "name its target in parentheses, or write `()` after a loop";
            return Err(Error::input("this edge has no target")
                .help(help)
                .on_line(line));
        }
        let labels: Vec<String> = options
            .labels
            .iter()
            .map(|text| self.shown(text, line))
            .collect();
        let label = labels.join("\n").trim().to_owned();
        let figure = &mut self.canvas.figure;
        if options.is_drawn == Some(false) {
            if !label.is_empty() {
                let cause =
                    format!("the path with the label `{label}` is not drawn, so it is skipped");
                figure.warn(line, cause, r"if it is a move, use `\draw` or `edge`");
            }
            return Ok(());
        }
        if options.is_loop && to.node != from.node {
            let cause = "this loop names another node as its target, which TikZ ignores";
            figure.warn(line, cause, "write `()` as the target, or remove `loop`");
            to = from;
        }
        let is_stub = label.is_empty() && from.node == to.node;
        let end = |spot: Spot| spot.node.filter(|_| !(is_stub && spot.is_shifted));
        let (from, to) = (end(from), end(to));
        let ends = match options.tips {
            Tips::Forward | Tips::Unsaid => vec![(from, to)],
            Tips::Backward => vec![(to, from)],
            Tips::Both => vec![(from, to), (to, from)],
            Tips::Neither => {
                let cause = "this line has no arrowhead, so it is read in the order of its ends";
                figure.warn(line, cause, "give it the option `->`");
                vec![(from, to)]
            }
        };
        for (from, to) in ends {
            let label = label.clone();
            figure.arrows.push(Arrow {
                from,
                to,
                label,
                line,
            });
        }
        Ok(())
    }

    /// Takes the options, the name and the place of a node, which may come in any order.
    fn node_options(&mut self) -> Result<Options> {
        let mut options = self.options.inherited("every node", self.reading)?;
        loop {
            if let Some(list) = self.cursor.brackets()? {
                options.apply(list, self.reading)?;
            } else if let Some(name) = self.cursor.parentheses()? {
                options.name = Some(name.into());
            } else if self.cursor.eat("at") {
                self.cursor.take_while(|c| c == '+' || c.is_whitespace());
                self.cursor.parentheses()?;
            } else {
                return Ok(options);
            }
        }
    }

    fn coordinate(&mut self) -> Result<()> {
        if let Some(name) = self.node_options()?.name {
            self.canvas.names.insert(spaced(&name), None);
        }
        Ok(())
    }

    /// Reads a node, and returns its position unless it is the label of a stroke.
    fn node(&mut self) -> Result<Option<usize>> {
        let line = self.cursor.line;
        let options = self.node_options()?;
        let Some(text) = self.cursor.braces()? else {
            return Err(Error::input("this node has no text in braces")
                .help("give it options in `[]`, a name in `()` and then a text in `{}`"));
        };
        let id = spaced(options.name.as_deref().unwrap_or_default());
        let look = options.look();
        let is_label = |stroke: &&mut Stroke| stroke.is_open || look != Look::State;
        if let Some(stroke) = self.stroke.as_mut().filter(is_label) {
            if stroke.is_edge && !stroke.is_open && !stroke.options.labels.is_empty() {
                let cause = "this node comes after the target of its edge, so it is skipped";
                let help = "if it is a label, put it before the target";
                self.canvas.figure.warn(line, cause, help);
            } else {
                stroke.options.labels.push(text.into());
            }
            self.canvas.names.insert(id, None);
            return Ok(None);
        }
        if let Some(option) = options.unknown.as_ref().filter(|_| !id.is_empty()) {
            let cause = format!("the option `{option}` is not known, so it is skipped");
            let help = r"if it is a style that marks states, define it here with `\tikzset`";
            self.canvas.figure.warn(line, cause, help);
        }
        let position = self.canvas.figure.add(Node {
            id: id.clone(),
            text: from_latex(&spaced(text)).trim().into(),
            look,
            starts: options.starts,
            accepts: options.accepts,
        });
        self.canvas.names.insert(id, Some(position));
        Ok(Some(position))
    }

    /// The plain text of a label, with a warning if a command is left in it.
    fn shown(&mut self, latex: &str, line: usize) -> String {
        let mut text = from_latex(&spaced(latex));
        if latex.contains("--") {
            text = with_dashes(&text);
        }
        let mut cursor = Cursor::new(&text, line);
        cursor.until_command();
        if let Some(name) = cursor.command().filter(|name| !name.is_empty()) {
            let cause = format!("`\\{name}` is not known, so it is read as part of a symbol");
            let help = r"write the symbol itself, or define the command here with `\newcommand`";
            self.canvas.figure.warn(line, cause, help);
        }
        text
    }
}

/// TeX sets the two hyphens of a range such as `0--9` as one dash.
fn with_dashes(text: &str) -> String {
    let mut pieces = text.split("--");
    let mut joined = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_range = joined.trim_end().ends_with(char::is_alphanumeric)
            && piece.trim_start().starts_with(char::is_alphanumeric);
        joined += if is_range { "–" } else { "--" };
        joined += piece;
    }
    joined
}

fn missing_semicolon(line: usize) -> Error {
    Error::input("this path does not end")
        .help("end it with `;`")
        .on_line(line)
}
