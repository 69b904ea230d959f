//! A look at YAML before the parser sees it, for what the parser would misread or choke on.
//!
//! `!a b`, `&a b` and `a #b` silently lose text, a tab in the indentation gives an obscure
//! message, and deep brackets take quadratic time.

use crate::error::{Error, Place, Result};
use crate::formats::Reading;

pub(super) const QUOTE_IT: &str = "put the text in double quotes";

/// The parser keeps about this many bytes for each scalar and bracket, before it gives out any.
const BYTES_FOR_A_TOKEN: usize = 100;
pub(super) const CURLY_QUOTES: [char; 5] = ['“', '”', '„', '‘', '’'];

/// What is still open when a line ends.
#[derive(Default)]
struct Scanner {
    /// The number of open brackets and braces.
    depth: usize,
    quote: Option<char>,
    is_json: bool,
    /// Within a block of text that `|` or `>` began, the indentation of the line that began it.
    block_indent: Option<usize>,
    /// About how many scalars and brackets have been met.
    tokens: usize,
}

struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl Line<'_> {
    fn indent(&self) -> usize {
        self.text.len() - self.text.trim_start_matches(' ').len()
    }

    fn place(&self, offset: usize) -> Place {
        Place {
            line: self.number,
            column: self.text[..offset].chars().count() + 1,
        }
    }

    fn fail(&self, offset: usize, cause: &str, help: &str) -> Error {
        Error::input(cause).help(help).at(self.place(offset))
    }
}

pub(super) fn scan(reading: &mut Reading) -> Result<()> {
    let mut scanner = Scanner {
        is_json: super::json::is_meant(reading.text),
        ..Scanner::default()
    };
    for (number, text) in (1..).zip(reading.text.lines()) {
        let line = Line { number, text };
        let is_in_block = scanner
            .block_indent
            .is_some_and(|outer| line.indent() > outer);
        if text.trim().is_empty() || is_in_block {
            continue;
        }
        scanner.block_indent = None;
        scanner.check_indentation(&line)?;
        scanner.scan_line(&line, reading)?;
        let bytes = scanner.tokens.saturating_mul(BYTES_FOR_A_TOKEN);
        reading.budget.allow(0, bytes)?;
    }
    Ok(())
}

impl Scanner {
    fn check_indentation(&self, line: &Line) -> Result<()> {
        let indent = line.indent();
        let is_comment = line.text.trim().starts_with('#');
        let indentation_matters = self.depth == 0 && self.quote.is_none() && !is_comment;
        if indentation_matters && line.text[indent..].starts_with('\t') {
            return Err(line.fail(
                indent,
                "a tab indents this line",
                "YAML is indented with spaces",
            ));
        }
        Ok(())
    }

    fn scan_line(&mut self, line: &Line, reading: &mut Reading) -> Result<()> {
        // Most signs are special only where a value may begin, and not inside unquoted text.
        let mut may_begin = true;
        let mut characters = line.text.char_indices();
        while let Some((offset, c)) = characters.next() {
            if let Some(quote) = self.quote {
                if c == quote {
                    self.quote = None;
                } else if c == '\\' && quote == '"' {
                    let _escaped = characters.next();
                }
                continue;
            }
            let rest = characters.as_str();
            let space_follows = rest.chars().next().is_none_or(char::is_whitespace);
            let in_brackets = self.depth > 0;
            if may_begin && !c.is_whitespace() {
                self.tokens += 1;
            }
            match c {
                ' ' | '\t' => {}
                '#' if offset == 0 || line.text[..offset].ends_with([' ', '\t']) => {
                    if !may_begin && !space_follows && !rest.starts_with('#') {
                        report_doubtful_comment(line, offset, reading)?;
                    }
                    break;
                }
                '/' if self.is_json
                    && rest.starts_with(['/', '*'])
                    && (may_begin || line.text[..offset].ends_with(' ')) =>
                {
                    return Err(line.fail(offset, "JSON has no comments", "remove this one"));
                }
                _ if may_begin
                    && CURLY_QUOTES.contains(&c)
                    && rest.contains(CURLY_QUOTES)
                    && !rest.starts_with([',', ':']) =>
                {
                    let cause = "curly quotes are read as part of the text";
                    reading.warn(line.fail(offset, cause, "replace them by straight quotes"));
                    may_begin = false;
                }
                '"' | '\'' if may_begin => self.quote = Some(c),
                '[' | '{' if may_begin || in_brackets => {
                    self.depth += 1;
                    may_begin = true;
                    let allowed = reading.options.limits.allow_nesting(self.depth);
                    allowed.map_err(|error| error.at(line.place(offset)))?;
                }
                ']' | '}' if in_brackets => {
                    self.depth -= 1;
                    may_begin = true;
                }
                ',' if in_brackets => may_begin = true,
                ':' if space_follows || (may_begin && in_brackets) => may_begin = true,
                '-' | '?' if may_begin && space_follows => {}
                '|' | '>' if may_begin && !in_brackets => {
                    self.block_indent = Some(line.indent());
                    break;
                }
                '!' | '&' if may_begin => {
                    let name = tag_or_anchor(c, rest, reading.text)
                        .map_err(|error| error.at(line.place(offset)))?;
                    reading.budget.in_time()?;
                    for _ in name.chars() {
                        characters.next();
                    }
                }
                _ => may_begin = false,
            }
        }
        Ok(())
    }
}

/// In `a #b`, the `#b` may have been meant as part of the value. In a regex that would change the
/// language, so there it is an error.
fn report_doubtful_comment(line: &Line, offset: usize, reading: &mut Reading) -> Result<()> {
    let help = "quote the value, or put a space after the #";
    let dropped = line.fail(offset, "YAML drops this as a comment", help);
    if line.text[..offset].contains("regex") {
        return Err(dropped);
    }
    reading.warn(dropped);
    Ok(())
}

/// The name after a `!` or an `&`. The only tag allowed is `!!str`, and an anchor must be used
/// somewhere in the document.
fn tag_or_anchor<'a>(sign: char, rest: &'a str, document: &str) -> Result<&'a str> {
    let ends_name = |c: char| c.is_whitespace() || ",[]{}".contains(c);
    let name = &rest[..rest.find(ends_name).unwrap_or(rest.len())];
    if sign == '!' && !rest.starts_with("!str ") {
        return Err(Error::input("YAML takes this for a tag, and drops it").help(QUOTE_IT));
    }
    if sign == '&' && !document.contains(&format!("*{name}")) {
        return Err(Error::input("YAML takes this for an anchor, and drops it").help(QUOTE_IT));
    }
    Ok(name)
}
