//! The characters that word processors and PDFs put in place of the signs of regexes and grammars.

use super::{is_invisible, plain};
use unicode_normalization::char::is_combining_mark;

/// Each sign, with the characters that look like it. Those from U+F000 are Word's Symbol font.
const LOOK_ALIKES: &[(char, &str)] = &[
    ('*', "⋆＊﹡⁎✱✳٭\u{f02a}"),
    ('|', "∣│｜ǀ⏐\u{f07c}"),
    ('+', "＋﹢\u{f02b}"),
    ('∪', "⋃⊔\u{f0c8}"),
    ('·', "⋅∙•◦\u{f0d7}"),
    ('^', "ˆ＾"),
    ('(', "（\u{f028}"),
    (')', "）\u{f029}"),
    ('ε', "ɛƐℇ∊∈\u{f065}"),
    ('λ', "\u{f06c}"),
    ('∅', "⌀\u{f0c6}"),
    ('Σ', "∑\u{f053}"),
    ('→', "➔\u{f0ae}\u{f0e0}"),
];

/// The first character of a text, with the accents and invisible marks that follow it.
pub(crate) fn first_glyph(text: &str) -> &str {
    let mut later = text.char_indices().skip(1);
    match later.find(|&(_, character)| !joins_previous(character)) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

fn joins_previous(character: char) -> bool {
    let continues_hangul_syllable = matches!(character, '\u{1160}'..='\u{11ff}');
    is_combining_mark(character) || is_invisible(character) || continues_hangul_syllable
}

/// The [`plain`] text, with each look-alike replaced by its sign.
pub(crate) fn with_usual_signs(text: &str) -> String {
    let usual = |character: char| {
        let found = LOOK_ALIKES.iter().find(|(_, all)| all.contains(character));
        found.map_or(character, |&(sign, _)| sign)
    };
    plain(text).chars().map(usual).collect()
}

/// Whether a symbol needs quotes to be read as itself, and not as something that was pasted.
pub(crate) fn looks_pasted(symbol: &str) -> bool {
    !symbol.is_ascii()
        && (with_usual_signs(symbol) != symbol
            || symbol.starts_with(joins_previous)
            || symbol.contains(['‘', '’', '“', '”']))
}

/// What stands in the curly quotes with which a text begins, and the text after them.
pub(crate) fn curly_quoted(text: &str) -> Option<(&str, &str)> {
    if let Some(inner) = text.strip_prefix(['‘', '’']) {
        return inner.split_once(['’', '‘', '\'']);
    }
    text.strip_prefix(['“', '”'])?.split_once(['”', '“', '"'])
}
