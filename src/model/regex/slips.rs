//! Letters in a textbook regex that were probably typed for a sign: `e` for ε, and `U` for ∪.

use super::Cursor;
use super::pasted::{has_long_name, retype};
use super::textbook::quoted;
use crate::error::Error;

const FOR_EPSILON: &str = "eEєЄ€";
const FOR_UNION: &str = "Uu";
/// Stands for a symbol that is quoted or escaped, and so is meant.
const MEANT: char = '0';

/// What to write if the letter was typed for a sign.
pub(super) fn hint(letter: char) -> Option<&'static str> {
    if FOR_EPSILON.contains(letter) {
        Some("for the empty word write ε or ()")
    } else if FOR_UNION.contains(letter) {
        Some("for union write +, | or ∪")
    } else {
        None
    }
}

/// The warnings about a textbook regex that has no declared alphabet.
pub(crate) fn slips(text: &str) -> Vec<Error> {
    let may_slip = |c: char| c == '\\' || !c.is_ascii() || hint(c).is_some();
    if !text.contains(may_slip) {
        return Vec::new();
    }
    let Ok(retyped) = retype(&mut Cursor { text, at: 0 }, None) else {
        return Vec::new();
    };
    let mut warnings = Vec::new();
    let mut signs = Vec::new();
    let mut cursor = Cursor {
        text: &retyped.text,
        at: 0,
    };
    while let Some(character) = cursor.next() {
        match character {
            '\\' => {
                if has_long_name(cursor.rest()) && warnings.is_empty() {
                    let cause = "a backslash before letters is read as an escape, not as LaTeX";
                    warnings.push(Error::input(cause).help("remove it if the letters are meant"));
                }
                cursor.next();
                signs.push(MEANT);
            }
            '\'' => {
                _ = quoted(&mut cursor);
                signs.push(MEANT);
            }
            _ if character.is_whitespace() => {}
            _ => signs.push(character),
        }
    }
    for letter in FOR_EPSILON.chars().chain(FOR_UNION.chars()) {
        if let Some(hint) = hint(letter)
            && is_likely_sign(letter, &signs, &retyped.text)
        {
            let cause = format!("`{letter}` is read as a symbol of the alphabet");
            let help = format!("{hint}; if the symbol is meant, declare the alphabet");
            warnings.push(Error::input(cause).help(help));
        }
    }
    warnings
}

/// Whether a letter stands only where its sign would, and is no natural member of the alphabet.
fn is_likely_sign(letter: char, signs: &[char], text: &str) -> bool {
    let code = u32::from(letter);
    let has_neighbour = signs.iter().any(|&c| u32::from(c).abs_diff(code) == 1);
    if !signs.contains(&letter) || has_neighbour {
        return false;
    }
    let places = (0..signs.len()).filter(|&at| signs[at] == letter);
    // The two ends of the text count as brackets.
    let mut surroundings = places.map(|at| {
        let before = at.checked_sub(1).map_or('(', |before| signs[before]);
        (before, signs.get(at + 1).copied().unwrap_or(')'))
    });
    let awaits_operand = |before: char| "([{+|∪,Uu".contains(before);
    if FOR_EPSILON.contains(letter) {
        let ends_alternative = |after: char| ")]}+|∪,Uu".contains(after);
        return surroundings
            .all(|(before, after)| awaits_operand(before) && ends_alternative(after));
    }
    let is_usual = |c: &char| !c.is_ascii_alphabetic() || "abcxyeEUu".contains(*c);
    let is_set_off = text.contains(&format!(" {letter} ")) || text.contains(&format!("){letter}("));
    let begins_operand = |after: char| !")]}+|∪,*∗^⁺?".contains(after);
    (is_set_off || signs.iter().all(is_usual))
        && surroundings.all(|(before, after)| !awaits_operand(before) && begins_operand(after))
}
