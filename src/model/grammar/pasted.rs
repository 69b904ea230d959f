//! A grammar that was pasted from LaTeX, Word or a PDF, as it would have been typed.
//!
//! Declared symbols and quoted terminals are left as they are, and lines keep their numbers.

use super::parse::{Token, next_token};
use crate::model::Alphabet;
use crate::text::pasted::commands::{Command, command};
use crate::text::pasted::from_latex;
use crate::text::pasted::look_alikes::{curly_quoted, first_glyph, with_usual_signs};
use std::borrow::Cow;

pub(super) fn retyped<'a>(text: &'a str, alphabet: Option<&Alphabet>) -> Cow<'a, str> {
    let is_usual = |c: char| (c.is_ascii() && c != '\\') || "→ε".contains(c);
    if text.chars().all(is_usual) {
        return text.into();
    }
    let is_latex = text.lines().any(has_latex_arrow);
    let mut typed = String::new();
    for line in text.lines().map(str::trim) {
        let is_frame = is_latex && (line.starts_with(r"\begin{") || line.starts_with(r"\end{"));
        if !is_frame {
            typed += &retyped_line(line, is_latex, alphabet);
        }
        typed.push('\n');
    }
    typed.into()
}

/// Whether the first arrow of a line is a LaTeX command.
fn has_latex_arrow(line: &str) -> bool {
    let left = line.split(['→', '>', '=', '"', '#']).next().unwrap_or(line);
    let mut commands = left.split('\\').skip(1);
    commands.any(|name| command(name).0 == Command::Sign('→'))
}

fn retyped_line(line: &str, is_latex: bool, alphabet: Option<&Alphabet>) -> String {
    let retype = |text: &str| {
        if is_latex {
            // `&` aligns the rules, and `\\` ends one.
            let parts: Vec<String> = text
                .split(r"\&")
                .map(|part| part.replace('&', " "))
                .collect();
            from_latex(&parts.join("&")).replace('\n', ";")
        } else {
            retyped_signs(text, alphabet)
        }
    };
    let mut typed = String::new();
    let mut unquoted_from = 0;
    let mut rest = line;
    while !rest.is_empty() {
        let at = line.len() - rest.len();
        let is_symbol = alphabet.is_some_and(|own| own.contains(first_glyph(rest)));
        let (terminal, after) = match (curly_quoted(rest), next_token(rest)) {
            (Some((terminal, after)), _) if !is_symbol => (Some(terminal.to_owned()), after),
            (_, Ok((Token::Quoted(terminal), after))) => (Some(terminal), after),
            (_, Ok((_, after))) => (None, after),
            (_, Err(_)) => break,
        };
        if let Some(terminal) = terminal {
            typed += &retype(&line[unquoted_from..at]);
            typed += &serde_json::Value::from(terminal).to_string();
            unquoted_from = line.len() - after.len();
        }
        rest = after.trim_start();
    }
    typed + &retype(&line[unquoted_from..])
}

/// Makes Unicode plain, and replaces the few commands that people mix into typed rules.
fn retyped_signs(mut text: &str, alphabet: Option<&Alphabet>) -> String {
    let is_symbol = |symbol: &str| alphabet.is_some_and(|own| own.contains(symbol));
    let mut typed = String::new();
    while !text.is_empty() {
        if let Some((Command::Sign(sign), after)) = text.strip_prefix('\\').map(command)
            && "ελΛ∅|".contains(sign)
            && !is_symbol("\\")
            && !is_symbol(&sign.to_string())
        {
            typed.push(sign);
            text = after;
            continue;
        }
        let glyph = first_glyph(text);
        let mut foreign = glyph.chars().filter(|c| !c.is_ascii());
        if is_symbol(glyph) || foreign.all(|c| is_symbol(&c.to_string())) {
            typed += glyph;
        } else {
            typed += &with_usual_signs(glyph);
        }
        text = &text[glyph.len()..];
    }
    typed
}
