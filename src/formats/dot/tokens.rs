//! The tokens of the DOT language.

use super::attributes::Value;
use crate::error::{Error, Place, Result};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A bare word, which may be a keyword.
    Word(&'a str),
    /// A quoted or HTML string, as written between its delimiters.
    Text(Value<'a>),
    /// `->`
    Arrow,
    /// `--`
    Line,
    Sign(char),
}

impl Token<'_> {
    pub fn is_name(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Text(_))
    }
}

/// Each token with its offset.
pub(super) fn tokens(text: &str) -> Result<Vec<(usize, Token<'_>)>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let offset = text.len() - rest.len();
        let here = |error: Error| error.at(Place::of(text, offset));
        if let Some(after) = after_comment(rest).map_err(here)? {
            rest = after.trim_start();
            continue;
        }
        let (token, after) = split_token(first, rest).map_err(here)?;
        tokens.push((offset, token));
        rest = after.trim_start();
    }
    Ok(tokens)
}

fn unclosed() -> Error {
    Error::input("this is never closed").help("add the closing sign")
}

/// If the text begins with a comment, what follows it.
fn after_comment(text: &str) -> Result<Option<&str>> {
    if text.starts_with('#') || text.starts_with("//") {
        let (_comment, after) = text.split_once('\n').unwrap_or_default();
        return Ok(Some(after));
    }
    if let Some(inside) = text.strip_prefix("/*") {
        let (_comment, after) = inside.split_once("*/").ok_or_else(unclosed)?;
        return Ok(Some(after));
    }
    Ok(None)
}

/// The token that begins with `first` at the start of the text, and what follows it.
fn split_token(first: char, text: &str) -> Result<(Token<'_>, &str)> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii();
    let rest = &text[first.len_utf8()..];
    match first {
        '-' if rest.starts_with('>') => Ok((Token::Arrow, &rest[1..])),
        '-' if rest.starts_with('-') => Ok((Token::Line, &rest[1..])),
        '"' => {
            let end = closing_quote(rest).ok_or_else(unclosed)?;
            Ok((
                Token::Text(Value::plain(unquoted(&rest[..end]))),
                &rest[end + 1..],
            ))
        }
        '<' => {
            let end = closing_angle(rest).ok_or_else(unclosed)?;
            let html = Value {
                text: rest[..end].into(),
                is_html: true,
            };
            Ok((Token::Text(html), &rest[end + 1..]))
        }
        '{' | '}' | '[' | ']' | '=' | ';' | ',' | ':' | '+' => Ok((Token::Sign(first), rest)),
        _ if is_in_word(first) || first == '-' => {
            let after = rest.trim_start_matches(is_in_word);
            let word = &text[..text.len() - after.len()];
            Ok((Token::Word(word), after))
        }
        _ => Err(Error::input(format!("`{first}` has no meaning here"))
            .help("put names and labels in double quotes")),
    }
}

/// The offset of the first quote that is not escaped.
fn closing_quote(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, c) in text.char_indices() {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' => return Some(offset),
            _ => {}
        }
    }
    None
}

/// The offset of the `>` that ends an HTML string.
fn closing_angle(text: &str) -> Option<usize> {
    let mut open_tags = 0_usize;
    for (offset, c) in text.char_indices() {
        match c {
            '<' => open_tags += 1,
            '>' if open_tags == 0 => return Some(offset),
            '>' => open_tags -= 1,
            _ => {}
        }
    }
    None
}

/// The content of a string. `\"` is a quote, and a backslash at the end of a line continues the
/// string. Other escapes are left for the label that shows them.
fn unquoted(content: &str) -> Cow<'_, str> {
    if !content.contains('\\') {
        return content.into();
    }
    let mut unquoted = String::new();
    let mut characters = content.chars().peekable();
    while let Some(c) = characters.next() {
        if c != '\\' {
            unquoted.push(c);
            continue;
        }
        characters.next_if_eq(&'\r');
        match characters.next() {
            Some('"') => unquoted.push('"'),
            Some('\n') | None => {}
            Some(escaped) => unquoted.extend(['\\', escaped]),
        }
    }
    unquoted.into()
}

/// Whether a bare word such as `1a` or `q.1` is neither a number nor a name to Graphviz.
pub(super) fn is_split_by_graphviz(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    let is_number =
        digits.chars().all(|c| c.is_ascii_digit() || c == '.') && digits.matches('.').count() <= 1;
    let is_name =
        !word.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !word.contains('.');
    !is_name && !is_number
}
