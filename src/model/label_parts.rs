//! Labels as people write them: where their commas part them, and how they spell the empty word.

use super::is_epsilon_name;
use crate::text::pasted::from_latex;

/// Whether a label can only mean the empty word, as `Epsilon`, `<eps>` and `$\varepsilon$` do.
pub(crate) fn spells_epsilon(text: &str) -> bool {
    const NAMES: [&str; 7] = ["ε", "ϵ", "λ", "eps", "epsilon", "varepsilon", "lambda"];
    if is_epsilon_name(text) {
        return true;
    }
    if text.is_ascii() && text.len() < "eps".len() {
        return false;
    }
    let shown = if text.is_ascii() && !text.contains(['\\', '$']) {
        text.into()
    } else {
        std::borrow::Cow::from(from_latex(text))
    };
    let shown = shown.trim();
    let enclosed = |open: char, close: char| shown.strip_prefix(open)?.strip_suffix(close);
    let name = enclosed('<', '>')
        .or_else(|| enclosed('&', ';'))
        .or_else(|| shown.strip_prefix('\\'))
        .unwrap_or(shown);
    name == "Λ" || NAMES.iter().any(|own| own.eq_ignore_ascii_case(name))
}

/// The offset of the first comma that is outside brackets.
///
/// A bracket that stands alone, as in `(, )`, is a symbol and encloses nothing. Nor does one that is
/// never closed.
pub(crate) fn parting_comma(text: &str) -> Option<usize> {
    /// The search for a closing bracket ends here, so that a long label is read in linear time.
    const LONGEST_TUPLE: usize = 1000;
    let first_comma = text.find(',')?;
    let mut open: Vec<char> = Vec::new();
    for (offset, character) in text.char_indices() {
        if offset > first_comma + LONGEST_TUPLE && !open.is_empty() {
            break;
        }
        let is_first = || {
            let before = text[..offset].trim_end();
            before.is_empty() || before.ends_with(',')
        };
        let is_last = || {
            let after = text[offset + character.len_utf8()..].trim_start();
            after.is_empty() || after.starts_with(',')
        };
        match character {
            ',' if open.is_empty() => return Some(offset),
            '(' | '[' | '{' | '⟨' if !is_last() => open.push(character),
            ')' | ']' | '}' | '⟩' if !is_first() => _ = open.pop(),
            // Anywhere else these two compare.
            '<' if is_first() && !is_last() => open.push(character),
            '>' if open.last() == Some(&'<') && !is_first() => _ = open.pop(),
            _ => {}
        }
    }
    (!open.is_empty()).then_some(first_comma)
}

/// Cuts a label at the commas that are outside brackets.
pub(super) fn parts(label: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = label;
    while let Some(comma) = parting_comma(rest) {
        parts.push(rest[..comma].trim());
        rest = &rest[comma + 1..];
    }
    parts.push(rest.trim());
    parts
}
