//! The lines of a `flowchart` or `graph`.

use super::chart::Chart;
use super::not_understood;
use super::text::shown;
use crate::error::{Error, Result};
use crate::formats::figure::Look;
use crate::limits::Budget;

const SHAPE: &str =
    "write a move as `p((p)) -->|a| q(((q)))`, with three parentheses round an accepting state";

const DOUBLE_CIRCLE: &str = "(((";

/// The brackets round the text of a node. The longer come first.
const BRACKETS: [(&str, &str, Look); 10] = [
    (DOUBLE_CIRCLE, ")))", Look::Circle),
    ("((", "))", Look::Circle),
    ("([", "])", Look::Box),
    ("[[", "]]", Look::Box),
    ("[(", ")]", Look::Box),
    ("{{", "}}", Look::Box),
    ("(", ")", Look::Box),
    ("[", "]", Look::Box),
    ("{", "}", Look::Box),
    (">", "]", Look::Box),
];

enum Direction {
    Forward,
    Both,
    /// The link is a plain line, or ends in a circle or a cross.
    Unsaid,
    /// The link is not drawn, and only steers the layout.
    Unseen,
}

struct Line<'a> {
    rest: &'a str,
    chart: &'a mut Chart,
}

/// Reads one line, on which semicolons may part several statements.
pub(super) fn read_line(text: &str, chart: &mut Chart, budget: &Budget) -> Result<()> {
    let mut line = Line { rest: text, chart };
    while !line.is_over() {
        let (statement, after) = line.rest.split_once(';').unwrap_or((line.rest, ""));
        let statement = statement.trim();
        if let Some(title) = statement.strip_prefix("subgraph ") {
            let id = title.split('[').next().unwrap_or(title).trim();
            line.chart.subgraphs.insert(id.into());
            line.rest = after;
        } else if matches!(statement, "" | "end" | "subgraph") || line.chart.read_styling(statement)
        {
            line.rest = after;
        } else {
            line.chain(budget)?;
        }
    }
    Ok(())
}

impl<'a> Line<'a> {
    fn is_over(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.is_empty() || self.rest.starts_with("%%")
    }

    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Takes the text before `end`, which does not count within quotes.
    fn take_until(&mut self, end: &str) -> Result<&'a str> {
        let quoted = self.rest.trim_start().strip_prefix('"');
        let after_quotes = quoted.and_then(|rest| rest.split_once('"'));
        let searched = after_quotes.map_or(self.rest, |(_, after)| after);
        let Some(offset) = searched.find(end) else {
            let cause = format!("a text on this line is not closed by `{end}`");
            return Err(Error::input(cause).help(SHAPE));
        };
        Ok(self.take(self.rest.len() - searched.len() + offset))
    }

    /// Takes the text before `end`, and that too.
    fn enclosed(&mut self, end: &str) -> Result<&'a str> {
        let text = self.take_until(end)?;
        self.take(end.len());
        Ok(text)
    }

    /// Reads a statement such as `p & q -->|a| r -->|b| s`.
    fn chain(&mut self, budget: &Budget) -> Result<()> {
        let mut sources = self.nodes()?;
        while !self.is_over() && !self.eat(";") {
            let (direction, label) = self.link()?;
            let targets = self.nodes()?;
            for &from in &sources {
                let arrows = self.chart.figure.arrows.len() + targets.len();
                budget.allow(0, arrows.saturating_mul(128 + label.len()))?;
                for &to in &targets {
                    self.connect(from, &direction, &label, to);
                }
            }
            sources = targets;
        }
        Ok(())
    }

    fn connect(&mut self, from: usize, direction: &Direction, label: &str, to: usize) {
        match direction {
            Direction::Forward => {}
            Direction::Both => self.chart.arrow(to, label, from),
            Direction::Unsaid => {
                let cause = "this link has no arrowhead, so it is read from left to right";
                self.chart
                    .figure
                    .warn(self.chart.line, cause, "write it as `-->`");
            }
            Direction::Unseen => return,
        }
        self.chart.arrow(from, label, to);
    }

    fn nodes(&mut self) -> Result<Vec<usize>> {
        let mut nodes = vec![self.node()?];
        while self.eat("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    /// Takes the name of a node or a class. A hyphen or a dot belongs to it if a letter follows.
    fn name(&mut self) -> &'a str {
        let is_letter = |c: char| {
            c.is_alphanumeric() || "_'*".contains(c) || !(c.is_ascii() || c.is_whitespace())
        };
        self.rest = self.rest.trim_start();
        let rest = self.rest;
        let end = rest.char_indices().find(|&(offset, c)| {
            let joins = "-.".contains(c) && rest[offset + 1..].starts_with(is_letter);
            !is_letter(c) && !joins
        });
        self.take(end.map_or(rest.len(), |(offset, _)| offset))
    }

    fn node(&mut self) -> Result<usize> {
        let id = self.name();
        if id.is_empty() {
            return Err(not_understood(self.rest, SHAPE));
        }
        let position = self.chart.node(id, Look::Box);
        if self.eat("@{") {
            self.attributes(position)?;
        } else if let Some(&(open, close, look)) = BRACKETS.iter().find(|(open, ..)| self.eat(open))
        {
            let text = shown(self.enclosed(close)?);
            let node = &mut self.chart.figure.nodes[position];
            node.text = text;
            node.look = look;
            if node.accepts && open != DOUBLE_CIRCLE {
                let cause = format!("`{id}` loses its double circle here, so it does not accept");
                node.accepts = false;
                let help = "Mermaid draws the last shape: give a node its shape once";
                self.chart.figure.warn(self.chart.line, cause, help);
            } else {
                node.accepts = open == DOUBLE_CIRCLE;
            }
        } else if self.chart.subgraphs.contains(id) {
            return Err(Error::input(format!("`{id}` is a subgraph, and no state"))
                .help("let each arrow begin and end at a node"));
        }
        if self.eat(":::") {
            let class = self.name();
            self.chart.add_class(id, class);
        }
        Ok(position)
    }

    /// Reads the rest of `@{ shape: circle, label: "p" }`.
    fn attributes(&mut self, position: usize) -> Result<()> {
        while !self.eat("}") {
            let key = self.enclosed(":")?.trim();
            let value = if self.eat("\"") {
                self.enclosed("\"")?
            } else {
                self.name()
            };
            self.eat(",");
            let node = &mut self.chart.figure.nodes[position];
            match (key, value) {
                ("label", _) => node.text = shown(value),
                ("shape", "circle" | "circ") => node.look = Look::Circle,
                ("shape", "dbl-circ" | "double-circle" | "fr-circ" | "framed-circle" | "stop") => {
                    node.look = Look::Circle;
                    node.accepts = true;
                }
                ("shape", "sm-circ" | "small-circle" | "start" | "f-circ" | "filled-circle") => {
                    node.look = Look::Unseen;
                }
                ("shape", "text") => node.look = Look::Text,
                _ => {}
            }
        }
        Ok(())
    }

    fn shaft(&mut self) -> &'a str {
        let length = self.rest.find(|c| !"-=.~".contains(c));
        self.take(length.unwrap_or(self.rest.len()))
    }

    /// Reads a link, and returns its direction and its label.
    fn link(&mut self) -> Result<(Direction, String)> {
        let whole = self.rest;
        let points_back = self.eat("<");
        let shaft = self.shaft();
        if shaft.len() < 2 {
            return Err(not_understood(whole, SHAPE));
        }
        let mut label = "";
        let is_open = !self.rest.starts_with('>')
            && !self.rest.starts_with("o|")
            && !self.rest.starts_with("x|");
        if is_open && matches!(shaft, "--" | "==" | "-.") {
            label = self.take_until(if shaft == "-." { ".-" } else { shaft })?;
            self.shaft();
        }
        let has_head = self.rest.starts_with('>');
        if has_head
            || ["o ", "x ", "o|", "x|"]
                .iter()
                .any(|tip| self.rest.starts_with(tip))
        {
            self.take(1);
        }
        if label.is_empty() && self.eat("|") {
            label = self.enclosed("|")?;
        }
        let direction = match (points_back, has_head) {
            _ if shaft.starts_with('~') => Direction::Unseen,
            (false, true) => Direction::Forward,
            (true, true) => Direction::Both,
            (false, false) => Direction::Unsaid,
            (true, false) => return Err(not_understood(whole, SHAPE)),
        };
        Ok((direction, shown(label)))
    }
}
