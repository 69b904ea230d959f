//! The words of a `.mata` file: comments, continued lines and quotes.

use crate::error::{Error, Result};
use std::borrow::Cow;

/// The signs of formulas. A name that holds one needs quotes.
pub(super) const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];

/// The text without its comments, and with each continued line joined to its beginning. Lines keep
/// their numbers.
pub(super) fn without_layout(text: &str) -> Cow<'_, str> {
    if memchr::memchr2(b'#', b'\\', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut joined = String::with_capacity(text.len());
    let mut owed_line_ends = 0;
    let mut is_continued = false;
    for line in text.lines().map(str::trim) {
        let content = before_comment(line.strip_suffix('\\').unwrap_or(line));
        if !content.is_empty() {
            is_continued = line.ends_with('\\');
        }
        joined.push_str(content);
        owed_line_ends += 1;
        if is_continued {
            joined.push(' ');
        } else {
            joined.extend(std::iter::repeat_n('\n', owed_line_ends));
            owed_line_ends = 0;
        }
    }
    joined.into()
}

fn before_comment(line: &str) -> &str {
    if !line.contains('#') {
        return line;
    }
    let mut rest = line;
    while let Some(at) = rest.find(['#', '"']) {
        rest = &rest[at..];
        if rest.starts_with('#') {
            return &line[..line.len() - rest.len()];
        }
        match quoted(rest) {
            Ok((_, after)) => rest = after,
            Err(_) => break,
        }
    }
    line
}

/// What stands in the quotes that begin a text, and the rest. Only `\"` is an escape, and any other
/// backslash stays, together with the character after it.
fn quoted(text: &str) -> Result<(Cow<'_, str>, &str)> {
    let mut word = String::new();
    let mut characters = text[1..].chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => return Ok((word.into(), characters.as_str())),
            '\\' => {
                let escaped = characters.next();
                if escaped != Some('"') {
                    word.push('\\');
                }
                word.extend(escaped);
            }
            _ => word.push(character),
        }
    }
    Err(Error::input("a quote is never closed").help(r#"close it, and write \" for a quote"#))
}

/// The first word of a trimmed text, without its quotes, and the trimmed rest.
pub(super) fn first_word(text: &str) -> Result<(Cow<'_, str>, &str)> {
    first_word_until(text, char::is_whitespace)
}

/// The same, where a word without quotes ends at the first character that passes `ends`.
pub(super) fn first_word_until(
    text: &str,
    ends: impl Fn(char) -> bool,
) -> Result<(Cow<'_, str>, &str)> {
    if text.starts_with('"') {
        let (word, rest) = quoted(text)?;
        return Ok((word, rest.trim_start()));
    }
    let (word, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
    Ok((word.into(), rest.trim_start()))
}

/// Whether Mata reads this as one word when it has no quotes.
pub(super) fn is_bare(word: &str) -> bool {
    let is_sign = |c: char| OPERATORS.contains(&c) || matches!(c, '"' | '#' | '%' | '@');
    !word.contains(|c: char| c.is_whitespace() || is_sign(c))
}

/// A word as it is written, if it can be.
pub(super) fn written(word: &str) -> Option<Cow<'_, str>> {
    if is_bare(word) {
        return Some(word.into());
    }
    let text = format!("\"{}\"", word.replace('"', "\\\""));
    let reads_back = quoted(&text).is_ok_and(|(back, rest)| back == word && rest.is_empty());
    let has_line_end = word.contains(['\n', '\r']);
    (reads_back && !has_line_end).then_some(text.into())
}
