//! Cuts a LaTeX `tabular` or `array` into rows and cells.

use super::cells::Row;
use crate::error::{Error, Result};
use crate::text::pasted::from_latex;

/// The environments, each with the number of arguments in braces that it takes.
const ENVIRONMENTS: [(&str, usize); 5] = [
    ("\\begin{tabular}", 1),
    ("\\begin{array}", 1),
    ("\\begin{longtable}", 1),
    ("\\begin{tabular*}", 2),
    ("\\begin{tabularx}", 2),
];

/// A `\multicolumn` spans no more columns than this.
const WIDEST_SPAN: usize = 256;

/// Whether a line opens a table, perhaps in displayed mathematics.
pub(super) fn opens_table(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches("\\[");
    let line = line.trim_start_matches(['$', ' ']);
    ENVIRONMENTS.iter().any(|(name, _)| line.starts_with(name))
}

/// The text that is still to be read, and the line on which it begins.
struct Scanner<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Scanner<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    /// A command such as `\hline` or `\&`, or else one character.
    fn token(&mut self) -> Option<&'a str> {
        let mut characters = self.rest.chars();
        let first = characters.next()?;
        let mut length = first.len_utf8();
        if first == '\\' {
            let letters = characters.clone().take_while(char::is_ascii_alphabetic);
            length += letters
                .count()
                .max(characters.next().map_or(0, char::len_utf8));
        }
        Some(self.take(length))
    }

    /// The content of the brackets that come next, if they do.
    fn group(&mut self, open: &str, close: &str) -> Option<&'a str> {
        let spaces = self.rest.len() - self.rest.trim_start().len();
        if !self.rest[spaces..].starts_with(open) {
            return None;
        }
        self.take(spaces + open.len());
        let content = self.rest;
        let mut depth = 1;
        while depth > 0 {
            let token = self.token()?;
            if token == open {
                depth += 1;
            } else if token == close {
                depth -= 1;
            }
        }
        Some(&content[..content.len() - self.rest.len() - close.len()])
    }

    /// Skips an optional argument only if it follows at once, since a row may begin with `[p]`.
    fn skip_option(&mut self) {
        if self.rest.starts_with('[') {
            self.group("[", "]");
        }
    }

    fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.skip_option();
            self.group("{", "}");
        }
    }

    /// The source of the next cell and the token that ends it. `None` is the end of the text.
    fn cell(&mut self, row: &mut Row) -> Option<&'a str> {
        let mut source = String::new();
        let mut span = 1;
        let end = loop {
            let token = self.token()?;
            match token {
                "&" | "\\\\" | "\\tabularnewline" | "\\cr" | "\\end" => break token,
                "%" => _ = self.take(self.rest.find('\n').unwrap_or(self.rest.len())),
                "\\hline" | "\\hdashline" | "\\toprule" | "\\midrule" | "\\bottomrule"
                | "\\endhead" | "\\centering" => self.skip_option(),
                "\\cline" | "\\hhline" | "\\rowcolor" | "\\cellcolor" | "\\noalign" => {
                    self.skip_arguments(1);
                }
                "\\cmidrule" => {
                    self.group("(", ")");
                    self.skip_arguments(1);
                }
                "\\diagbox" | "\\backslashbox" | "\\slashbox" => {
                    self.skip_arguments(2);
                    source.push('δ');
                }
                "\\multirow" => {
                    self.skip_arguments(2);
                    self.rest = self.rest.strip_prefix('*').unwrap_or(self.rest);
                }
                "\\multicolumn" => {
                    let count = self.group("{", "}").and_then(|n| n.trim().parse().ok());
                    span = count.unwrap_or(1).clamp(1, WIDEST_SPAN);
                    self.skip_arguments(1);
                }
                _ => {
                    if row.line == 0 && !token.trim().is_empty() {
                        row.line = self.line;
                    }
                    source.push_str(if token == "\n" { " " } else { token });
                }
            }
        };
        // A title spans the table from its first column. Any other cell holds for each column.
        let text = from_latex(&source);
        let copy = if row.cells.is_empty() { "" } else { &text };
        let copies = vec![copy.to_owned(); span - 1];
        row.cells.push(text);
        row.cells.extend(copies);
        Some(end)
    }
}

/// The rows of the first table in a text, and the last line of that table.
pub(super) fn rows(text: &str, first_line: usize) -> Result<(Vec<Row>, usize)> {
    let mut scanner = Scanner {
        rest: text,
        line: 1,
    };
    let lines_before = text.split_inclusive('\n').take(first_line - 1);
    scanner.take(lines_before.map(str::len).sum());
    scanner.take(scanner.rest.find("\\begin").unwrap_or(0));
    for (name, arguments) in ENVIRONMENTS {
        if scanner.rest.starts_with(name) {
            scanner.take(name.len());
            scanner.skip_arguments(arguments);
            break;
        }
    }
    let mut rows = Vec::new();
    let mut row = Row::default();
    loop {
        let Some(end) = scanner.cell(&mut row) else {
            return Err(Error::input("this table has no \\end")
                .help("close it, and each brace in it")
                .on_line(first_line));
        };
        if end == "&" {
            continue;
        }
        row.line = row.line.max(first_line);
        rows.push(std::mem::take(&mut row));
        if end == "\\end" {
            return Ok((rows, scanner.line));
        }
        scanner.skip_option();
    }
}
