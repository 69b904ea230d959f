//! The syntax of textbooks, in which `+` is union.

use super::{Assembly, Cursor, slips};
use crate::error::{Error, Result, Setting};
use crate::model::{Alphabet, Token, is_epsilon_name};

/// The characters that are not letters unless they follow a backslash.
pub(super) const OPERATORS: &str = "+|∪,()[]{}*∗^⁺?·∘\\'⁰¹²³⁴⁵⁶⁷⁸⁹";
/// The characters that are not letters unless the declared alphabet holds them.
pub(super) const CONSTANTS: &str = "εϵλΛ∅øφϕΦØΣ.";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn ambiguous(cause: &str) -> Error {
    Error::input(cause)
        .help("for one or more write ^+, or choose `syntax: posix` (")
        .and_setting(Setting::Syntax)
        .and_help("); here + is union")
}

/// The error for a missing operand, after the binary operator `after` if there was one.
fn no_operand(after: Option<char>) -> Error {
    match after {
        Some('+') => ambiguous("a `+` has no right operand"),
        Some(operator) => Error::input(format!("a `{operator}` has no right operand"))
            .help("write ε for the empty word"),
        None => Error::input("an operand is missing")
            .help("write ε for the empty word, or ∅ for the empty language"),
    }
}

pub(super) fn read(cursor: &mut Cursor, out: &mut Assembly) -> Result<()> {
    let whole = cursor.rest().trim();
    if out.declared.is_none() && !whole.is_empty() && is_epsilon_name(whole) {
        return out.constant(Token::Epsilon);
    }
    let long_symbols = long_symbols(out.declared);
    let mut has_plus = false;
    let mut has_bar = false;
    // The binary operator that still waits for its right operand.
    let mut waiting = None;
    loop {
        cursor.eat_while(char::is_whitespace);
        if let Some(symbol) = long_symbols
            .iter()
            .find(|symbol| cursor.rest().starts_with(**symbol))
        {
            cursor.eat(symbol);
            out.symbol(symbol)?;
            waiting = None;
            continue;
        }
        let Some(c) = cursor.next() else { break };
        let is_union = "+|∪".contains(c) || (c == ',' && out.opener() == Some('{'));
        let is_binary = is_union || "·∘".contains(c);
        let follows_operand = is_binary || ")]}*∗^⁺?".contains(c);
        if (follows_operand && waiting.is_some()) || (is_binary && !out.has_operand()) {
            return Err(no_operand(waiting));
        }
        waiting = is_binary.then_some(c);
        if is_union {
            has_plus |= c == '+';
            has_bar |= c == '|';
            if has_plus && has_bar {
                return Err(ambiguous("`+` and `|` stand in one expression"));
            }
            out.end_alternative();
        } else if !is_binary {
            read_sign(c, cursor, out)?;
        }
    }
    let is_blank = !out.has_operand() && out.opener().is_none();
    if waiting.is_some() || is_blank {
        return Err(no_operand(waiting));
    }
    Ok(())
}

/// The declared symbols of several characters that may stand without quotes, longest first.
///
/// One that holds a space or an operator could be two things side by side, so it needs quotes.
pub(super) fn long_symbols(declared: Option<&Alphabet>) -> Vec<&str> {
    let is_sign = |c: char| c.is_whitespace() || OPERATORS.contains(c);
    let mut symbols: Vec<&str> = declared.into_iter().flat_map(Alphabet::names).collect();
    symbols.retain(|symbol| symbol.chars().count() > 1 && !symbol.contains(is_sign));
    symbols.sort_by_key(|symbol| std::cmp::Reverse(symbol.len()));
    symbols
}

/// Whether the alphabet lists a symbol. A class such as `[^k]` happens to hold `ε` and `Σ`, which
/// does not make them mere letters.
pub(super) fn is_declared(symbol: &str, declared: Option<&Alphabet>) -> bool {
    declared.is_some_and(|alphabet| {
        let letter = alphabet.letter_named(symbol);
        letter.is_some_and(|letter| alphabet.class(letter).is_none())
    })
}

/// Reads what begins with `c`, which is not a binary operator.
fn read_sign(c: char, cursor: &mut Cursor, out: &mut Assembly) -> Result<()> {
    let symbol = c.to_string();
    match c {
        '(' | '[' | '{' => out.open(c),
        ')' => close('(', Token::Epsilon, out),
        ']' => close('[', Token::Epsilon, out),
        '}' => close('{', Token::Empty, out),
        '*' | '∗' => out.postfix(Token::Star),
        '⁺' => out.postfix(Token::Plus),
        '?' => out.postfix(Token::Optional),
        '^' => exponent(cursor, out),
        _ if SUPERSCRIPTS.contains(c) => {
            let power = superscript(c, cursor);
            out.repeat(power, Some(power))
        }
        '\\' => match cursor.next() {
            Some(escaped) => out.symbol(&escaped.to_string()),
            None => {
                Err(Error::input("a backslash ends the regex").help("write \\\\ for a backslash"))
            }
        },
        '\'' => out.symbol(&quoted(cursor)?),
        _ if is_declared(&symbol, out.declared) => out.symbol(&symbol),
        'ε' | 'ϵ' | 'λ' | 'Λ' => out.constant(Token::Epsilon),
        '∅' | 'ø' | 'φ' | 'ϕ' | 'Φ' | 'Ø' => out.constant(Token::Empty),
        'Σ' => out.any_letter(),
        ',' => Err(Error::input("a comma stands outside braces")
            .help("write + for union, or \\, for a comma")),
        '.' => {
            let help = "write · to concatenate, Σ for any letter or \\. for a dot; or choose `syntax: posix`";
            Err(Error::input("a dot has several meanings").help(help))
        }
        '-' if out.opener() == Some('[') && out.has_operand() => Err(Error::input(
            "square brackets only group here, so this is no range",
        )
        .help("for a range choose `syntax: posix` (")
        .and_setting(Setting::Syntax)
        .and_help("); for a hyphen write \\-")),
        _ => out.symbol(&symbol).map_err(|error| match slips::hint(c) {
            Some(hint) if error.limit().is_none() => error.help(hint),
            Some(_) | None => error,
        }),
    }
}

/// Closes a bracket. With nothing inside, it stands for the constant `when_empty`.
fn close(opener: char, when_empty: Token, out: &mut Assembly) -> Result<()> {
    if !out.has_operand() {
        out.constant(when_empty)?;
    }
    out.close(opener)
}

/// The number in superscript digits that begins with `first`.
fn superscript(first: char, cursor: &mut Cursor) -> usize {
    let rest = cursor.eat_while(|c| SUPERSCRIPTS.contains(c));
    let mut number: usize = 0;
    for digit in std::iter::once(first).chain(rest.chars()) {
        let value = SUPERSCRIPTS.chars().take_while(|&c| c != digit).count();
        number = number.saturating_mul(10).saturating_add(value);
    }
    number
}

/// What follows a `^`: `+`, `*` or a number, perhaps in braces.
fn exponent(cursor: &mut Cursor, out: &mut Assembly) -> Result<()> {
    let malformed =
        || Error::input("a `^` needs +, * or a number after it").help("write a^+, a^3 or a^{12}");
    cursor.eat_while(char::is_whitespace);
    let braced = cursor.eat("{");
    cursor.eat_while(char::is_whitespace);
    if cursor.eat("+") {
        out.postfix(Token::Plus)?;
    } else if cursor.eat("*") || cursor.eat("∗") {
        out.postfix(Token::Star)?;
    } else {
        let from = cursor.at;
        let power = cursor.number().ok_or_else(malformed)?;
        // In 0^21 the last digit may be a letter.
        let is_letter = |digit: char| match out.declared {
            Some(alphabet) => alphabet.contains(&digit.to_string()),
            None => out.has_symbol_like(|c| c.is_ascii_digit()),
        };
        if !braced && cursor.text[from..cursor.at].chars().skip(1).any(is_letter) {
            return Err(Error::input(
                "it is not clear where the power ends, since digits are letters here",
            )
            .help("put the power in braces, as in 0^{2}1"));
        }
        out.repeat(power, Some(power))?;
    }
    if braced {
        cursor.eat_while(char::is_whitespace);
    }
    if braced && !cursor.eat("}") {
        Err(malformed())
    } else {
        Ok(())
    }
}

/// The symbol after an opening quote.
pub(super) fn quoted(cursor: &mut Cursor) -> Result<String> {
    let mut symbol = String::new();
    loop {
        match cursor.next() {
            Some('\'') if !symbol.is_empty() => return Ok(symbol),
            Some('\\') => symbol.extend(cursor.next()),
            Some('\'') | None => {
                let help = "write 'if' for a symbol of several characters, or \\' for a quote";
                return Err(Error::input("a quote encloses no symbol").help(help));
            }
            Some(c) => symbol.push(c),
        }
    }
}
