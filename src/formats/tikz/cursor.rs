//! Steps through LaTeX by its commands and groups, and counts the lines.

use crate::error::{Error, Result};

#[derive(Clone)]
pub(in crate::formats) struct Cursor<'a> {
    pub rest: &'a str,
    pub line: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, line: usize) -> Self {
        Self { rest: text, line }
    }

    /// Takes this many bytes.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    pub fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Takes this text if it comes next, after any space.
    pub fn eat(&mut self, text: &str) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(text) else {
            return false;
        };
        self.take(self.rest.len() - rest.len());
        true
    }

    /// Takes the command that comes next, and returns its name.
    pub fn command(&mut self) -> Option<&'a str> {
        if !self.eat("\\") {
            return None;
        }
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        Some(if name.is_empty() {
            self.character()
        } else {
            name
        })
    }

    /// Takes one character, or nothing at the end of the text.
    pub fn character(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    /// Takes the text before the next command.
    pub fn until_command(&mut self) -> &'a str {
        self.take_while(|c| c != '\\')
    }

    pub fn braces(&mut self) -> Result<Option<&'a str>> {
        self.group('{', '}')
    }

    pub fn brackets(&mut self) -> Result<Option<&'a str>> {
        self.group('[', ']')
    }

    pub fn parentheses(&mut self) -> Result<Option<&'a str>> {
        self.group('(', ')')
    }

    /// Takes the group that comes next, and returns what is inside. Braces hide other brackets.
    fn group(&mut self, open: char, close: char) -> Result<Option<&'a str>> {
        if !self.eat(&open.to_string()) {
            return Ok(None);
        }
        let mut depth = 0_usize;
        let mut braces = 0_usize;
        let mut characters = self.rest.char_indices();
        while let Some((offset, c)) = characters.next() {
            match c {
                '\\' => _ = characters.next(),
                _ if braces == 0 && depth == 0 && c == close => {
                    let inside = self.take(offset);
                    self.character();
                    return Ok(Some(inside));
                }
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                _ if braces == 0 && c == open => depth += 1,
                _ if braces == 0 && c == close => depth -= 1,
                _ => {}
            }
        }
        Err(Error::input(format!("this `{open}` is never closed"))
            .help(format!("add the `{close}`"))
            .on_line(self.line))
    }

    /// Takes the rest of an environment that has begun, and returns its body.
    pub fn environment(&mut self, name: &str) -> Result<&'a str> {
        let start = self.clone();
        let mut depth = 0_usize;
        loop {
            self.until_command();
            let length = start.rest.len() - self.rest.len();
            match self.command() {
                Some("begin") if self.braces()? == Some(name) => depth += 1,
                Some("end") if self.braces()? == Some(name) => match depth {
                    0 => return Ok(&start.rest[..length]),
                    _ => depth -= 1,
                },
                Some(_) => {}
                None => {
                    return Err(Error::input(format!("this `{name}` never ends"))
                        .help(format!("add `\\end{{{name}}}`"))
                        .on_line(start.line));
                }
            }
        }
    }
}

/// The text without its comments, its listings and what `\iffalse` hides. Lines keep their numbers.
pub(in crate::formats) fn without_comments(text: &str) -> String {
    const HIDDEN: [(&str, &str); 5] = [
        (r"\begin{comment}", r"\end{comment}"),
        (r"\begin{verbatim}", r"\end{verbatim}"),
        (r"\begin{lstlisting}", r"\end{lstlisting}"),
        (r"\begin{minted}", r"\end{minted}"),
        (r"\verb|", "|"),
    ];
    let mut kept = String::new();
    let mut cursor = Cursor::new(text, 1);
    while !cursor.rest.is_empty() {
        kept += cursor.take_while(|c| c != '\\' && c != '%');
        let line = cursor.line;
        if cursor.eat("%") {
            cursor.take_while(|c| c != '\n');
        } else if let Some((_, end)) = HIDDEN.iter().find(|(begin, _)| cursor.eat(begin)) {
            let length = cursor.rest.find(end).map(|offset| offset + end.len());
            cursor.take(length.unwrap_or(cursor.rest.len()));
        } else {
            match cursor.command() {
                Some("iffalse") => skip_false_branch(&mut cursor),
                Some(name) => {
                    kept += &format!("\\{name}");
                    continue;
                }
                None => {}
            }
        }
        kept += &"\n".repeat(cursor.line - line);
    }
    kept
}

fn skip_false_branch(cursor: &mut Cursor) {
    loop {
        cursor.until_command();
        if matches!(cursor.command(), Some("fi" | "else") | None) {
            return;
        }
    }
}
