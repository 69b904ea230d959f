//! JFLAP's regexes. `+`, `*` and round brackets are the only operators, `!` and `λ` are the empty
//! word, and there are no escapes.

use super::{HEADER, is_character};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::source::NO_BREAK_SPACE;
use crate::formats::write::Writing;
use crate::limits::Limits;
use crate::model::{Alphabet, Language, Letter, Notation, Regex, Syntax, Token};
use crate::text::escape::xml;

/// Characters that mean something in other notations, and are symbols to JFLAP.
const FALSE_OPERATORS: &str = " |?.[{∪^,";
/// Characters that JFLAP cannot take for symbols in a regex.
const RESERVED: &str = "+*()!λε∅ø ";
/// The first character of Unicode's private use area A.
const FIRST_STAND_IN: u32 = 0xF_0000;

pub(super) fn read(expression: &str, reading: &mut Reading) -> Result<Language> {
    let expression = expression.trim();
    if let Some(sign) = expression.chars().find(|&c| FALSE_OPERATORS.contains(c)) {
        let cause = format!("JFLAP reads `{sign}` in a regex as an ordinary symbol");
        reading.warn(Error::input(cause).help("only +, * and brackets are operators"));
    }
    if expression.contains('∅') {
        let cause = "∅ is read as the empty language, though JFLAP takes it for a symbol";
        reading.warn(Error::input(cause).help("write the regex without it"));
    }
    let translated: String = expression.chars().map(in_textbook_syntax).collect();
    // The brackets keep the word e·p·s from being read as the empty word.
    let text = format!("({translated})");
    let regex = Regex::read(&text, Syntax::Textbook, None, &reading.options.limits)?;
    // The translation is not what the author typed, so only its tokens are kept.
    Ok(Regex::new(&regex.alphabet, regex.tokens).into())
}

fn in_textbook_syntax(c: char) -> String {
    match c {
        '!' | 'λ' | 'ε' => "ε".into(),
        '+' | '*' | '(' | ')' | '∅' | 'ø' => c.into(),
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ => format!("\\{c}"),
    }
}

pub(in crate::formats) fn write(regex: &Regex, out: &mut Writing) -> Result<()> {
    for symbol in regex.alphabet.names() {
        if !is_character(symbol) || RESERVED.contains(symbol) || symbol.contains(NO_BREAK_SPACE) {
            return Err(out.cannot_hold(format!("the symbol {symbol:?} in a regex")));
        }
    }
    let tokens = with_basic_operators(&regex.tokens)?;
    if tokens.len() > regex.size() {
        out.lose("the operators ? and ⁺, so they are written out");
    }
    if tokens.contains(&Token::Empty) {
        out.lose("∅ in a regex for JFLAP itself, which takes it for a symbol");
    }
    out.note_symbol_not_in(regex);
    let text = printed(tokens, &regex.alphabet);
    out.line(HEADER);
    out.line("<structure>");
    out.line("\t<type>re</type>");
    out.line(format_args!("\t<expression>{text}</expression>"));
    out.line("</structure>");
    Ok(())
}

/// Rewrites `r?` as `r+ε` and `r⁺` as `rr*`. The tokens are in postfix order.
fn with_basic_operators(tokens: &[Token]) -> Result<Vec<Token>> {
    let mut rewritten = Vec::new();
    // Where each subexpression that still awaits its operator begins in `rewritten`.
    let mut beginnings: Vec<usize> = Vec::new();
    for &token in tokens {
        let first_operand = beginnings.len() - token.arity();
        let beginning = beginnings
            .get(first_operand)
            .copied()
            .unwrap_or(rewritten.len());
        beginnings.truncate(first_operand);
        beginnings.push(beginning);
        if matches!(token, Token::Optional) {
            rewritten.extend([Token::Epsilon, Token::Union]);
        } else if matches!(token, Token::Plus) {
            let operand_size = rewritten.len() - beginning;
            Limits::portable().allow_regex(rewritten.len() + operand_size)?;
            rewritten.extend_from_within(beginning..);
            rewritten.extend([Token::Star, Token::Concat]);
        } else {
            rewritten.push(token);
        }
    }
    Ok(rewritten)
}

/// Our printer would escape some symbols, which JFLAP cannot read. So it prints private
/// characters that stand in for the symbols, and these are then replaced.
fn printed(tokens: Vec<Token>, alphabet: &Alphabet) -> String {
    let stand_in = |letter: Letter| char::from_u32(FIRST_STAND_IN + letter.0).unwrap_or('?');
    let stand_ins = Alphabet::new(alphabet.letters().map(stand_in));
    let mut text = String::new();
    let printed = Regex::new(&stand_ins, tokens).print(Notation::default());
    for (at, c) in printed.char_indices() {
        match u32::from(c).checked_sub(FIRST_STAND_IN) {
            Some(letter) => text += &xml(alphabet.symbol(Letter(letter))),
            None if c == 'ε' && is_alternative(&printed, at) => text.push('!'),
            // JFLAP refuses a `!` that stands beside another factor.
            None if c == 'ε' => text.push_str("(!)"),
            None => text.push(c),
        }
    }
    text
}

/// Whether the `ε` at this offset is a whole alternative.
fn is_alternative(printed: &str, at: usize) -> bool {
    let (before, after) = (&printed[..at], &printed[at + 'ε'.len_utf8()..]);
    (before.is_empty() || before.ends_with(['(', '+']))
        && (after.is_empty() || after.starts_with([')', '+']))
}
