//! A textbook regex that was pasted from LaTeX, Word or a PDF, as it would have been typed.
//!
//! Declared symbols, quoted symbols and escaped characters are left as they are.

use super::Cursor;
use super::textbook::{is_declared, long_symbols, quoted};
use crate::error::{Error, Result};
use crate::model::Alphabet;
use crate::text::pasted::commands::{Command, command};
use crate::text::pasted::look_alikes::{curly_quoted, first_glyph, with_usual_signs};

pub(super) struct Retyped {
    pub text: String,
    pub was_latex: bool,
    /// For each piece, the offsets at which it ends in `text` and in the pasted text.
    ends: Vec<(usize, usize)>,
}

impl Retyped {
    /// The offset in the pasted text that corresponds to the end of a piece.
    pub fn pasted_offset(&self, offset: usize) -> usize {
        let piece = self.ends.partition_point(|&(end, _)| end < offset);
        self.ends.get(piece).map_or(0, |&(_, pasted)| pasted)
    }
}

/// Whether a text surely needs no retyping.
pub(super) fn is_plain(text: &str) -> bool {
    let is_usual = |c: char| (c.is_ascii() && c != '\\' && c != '$') || "ε∅⁺".contains(c);
    text.chars().all(is_usual)
}

/// Retypes the whole text of a cursor. After an error, the cursor is just past the fault.
pub(super) fn retype(cursor: &mut Cursor, declared: Option<&Alphabet>) -> Result<Retyped> {
    let mut typist = Typist {
        declared,
        long_symbols: long_symbols(declared),
        is_latex: is_latex(cursor.text, declared),
        follows_font: false,
        font_braces: Vec::new(),
    };
    let mut text = String::new();
    let mut ends = Vec::new();
    while !cursor.rest().is_empty() {
        text += &typist.piece(cursor)?;
        ends.push((text.len(), cursor.at));
    }
    Ok(Retyped {
        text,
        was_latex: typist.is_latex,
        ends,
    })
}

/// Whether the text stands between dollar signs.
pub(super) fn is_in_dollars(text: &str) -> bool {
    text.starts_with('$') && text.ends_with('$') && !text.trim_matches('$').is_empty()
}

/// Whether the text is LaTeX, in which `\{` and `\,` are not the escapes that they otherwise are.
fn is_latex(text: &str, declared: Option<&Alphabet>) -> bool {
    let text = text.trim();
    let is_free = |sign: &str| !is_declared(sign, declared);
    if is_in_dollars(text) && is_free("$") {
        return true;
    }
    let is_enclosed = |opener: &str, closer: &str| {
        text.starts_with(opener) && text.ends_with(closer) && is_free(&opener[1..])
    };
    let may_be_formula = is_enclosed(r"\(", r"\)") || is_enclosed(r"\[", r"\]");
    let may_have_set = text.contains(r"\{") && is_free("{");
    let mut has_bare_brace = false;
    let mut cursor = Cursor { text, at: 0 };
    while let Some(character) = cursor.next() {
        match character {
            '\\' if has_long_name(cursor.rest())
                && command(cursor.rest()).0 != Command::Unknown =>
            {
                return true;
            }
            '\\' if may_have_set && cursor.rest().starts_with("}^") => return true,
            '\\' => _ = cursor.next(),
            '\'' => _ = quoted(&mut cursor),
            '{' => has_bare_brace = true,
            ',' if may_have_set && !has_bare_brace => return true,
            '^' if may_be_formula => return true,
            _ => {}
        }
    }
    false
}

/// Whether what follows a backslash begins with two letters, as the name of a command does.
pub(super) fn has_long_name(text: &str) -> bool {
    let start = text.as_bytes().get(..2);
    start.is_some_and(|start| start.iter().all(u8::is_ascii_alphabetic))
}

struct Typist<'a> {
    declared: Option<&'a Alphabet>,
    long_symbols: Vec<&'a str>,
    is_latex: bool,
    /// Whether the last piece was a command such as `\mathtt`.
    follows_font: bool,
    /// For each open brace, whether it only holds the argument of such a command.
    font_braces: Vec<bool>,
}

impl Typist<'_> {
    /// Moves past one sign, symbol or command, and returns how it is typed.
    fn piece(&mut self, cursor: &mut Cursor) -> Result<String> {
        let rest = cursor.rest();
        let from = cursor.at;
        let mut long_symbols = self.long_symbols.iter();
        if let Some(&symbol) = long_symbols.find(|symbol| rest.starts_with(**symbol)) {
            cursor.eat(symbol);
            return Ok(symbol.into());
        }
        if self.is_latex
            && let Some(typed) = self.latex_piece(cursor)?
        {
            return Ok(typed);
        }
        if cursor.eat("\\") {
            cursor.next();
        } else if cursor.eat("'") {
            quoted(cursor)?;
        } else {
            return Ok(self.glyph(cursor));
        }
        Ok(cursor.text[from..cursor.at].into())
    }

    fn glyph(&self, cursor: &mut Cursor) -> String {
        let rest = cursor.rest();
        let glyph = first_glyph(rest);
        let is_symbol = |c: char| is_declared(&c.to_string(), self.declared);
        if glyph.chars().filter(|c| !c.is_ascii()).all(is_symbol) {
            cursor.eat(glyph);
            return glyph.into();
        }
        // Double quotes are no part of a regex, so they can only enclose the whole of it.
        let is_at_edge = cursor.at == 0 || glyph == rest.trim_end();
        let is_enclosed = cursor.text.starts_with('“') && cursor.text.trim_end().ends_with('”');
        if is_at_edge && is_enclosed {
            cursor.eat(glyph);
            return String::new();
        }
        if let Some((symbol, after)) = curly_quoted(rest) {
            cursor.at += rest.len() - after.len();
            return format!("'{}'", symbol.replace('\\', r"\\").replace('\'', r"\'"));
        }
        cursor.eat(glyph);
        with_usual_signs(glyph).replace(['‘', '’', '“', '”'], "'")
    }

    /// The next piece, if LaTeX gives it a meaning of its own. What is not shown becomes a space.
    fn latex_piece(&mut self, cursor: &mut Cursor) -> Result<Option<String>> {
        let from = cursor.at;
        let Some(character) = cursor.next() else {
            return Ok(None);
        };
        let follows_font = std::mem::take(&mut self.follows_font);
        let is_symbol = is_declared(&character.to_string(), self.declared);
        let is_shown = match character {
            '\\' => return self.command(cursor).map(Some),
            // An empty group only carries an exponent.
            '{' if cursor.rest().starts_with("}^") => !cursor.eat("}"),
            '{' => {
                self.font_braces.push(follows_font);
                !follows_font
            }
            '}' => self.font_braces.pop() != Some(true),
            ' ' => {
                self.follows_font = follows_font;
                false
            }
            '$' | '~' => is_symbol,
            '_' if !is_symbol => {
                return Err(Error::input("a subscript is not read in a regex")
                    .help("write a symbol of several characters in quotes, as in 'a1'"));
            }
            _ => true,
        };
        if is_shown {
            cursor.at = from;
            return Ok(None);
        }
        Ok(Some(" ".into()))
    }

    /// Reads what follows a backslash.
    fn command(&mut self, cursor: &mut Cursor) -> Result<String> {
        let rest = cursor.rest();
        let (meaning, after) = command(rest);
        let name = &rest[..rest.len() - after.len()];
        cursor.eat(name);
        if has_long_name(name) {
            cursor.eat("{}");
        }
        if name == "left" || name == "right" {
            cursor.eat(".");
        }
        let is_symbol = is_declared(name, self.declared) && !has_long_name(name);
        match meaning {
            Command::Sign('{' | '}') | Command::Unknown if is_symbol => Ok(format!("\\{name}")),
            Command::Sign('•') => Ok("·".into()),
            Command::Sign(sign @ ('\\' | '\'' | '$' | '_')) => Ok(format!("\\{sign}")),
            Command::Sign(sign) if !"∩∖…→←↔⇒".contains(sign) => Ok(sign.into()),
            Command::Font => {
                self.follows_font = true;
                Ok(" ".into())
            }
            Command::Space | Command::NewLine | Command::Layout => Ok(" ".into()),
            Command::Sign(_) | Command::Unknown => Err(Error::input(format!(
                "the LaTeX command `\\{name}` is no part of a regex"
            ))
            .help(r"use \cup, \cdot, ^*, ^+, \varepsilon, \emptyset and \Sigma")),
        }
    }
}
