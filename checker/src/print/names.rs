//! Names and symbols, written so that each reads one way only.
//!
//! They come from the certificate, so one may look like punctuation, like another name, or like
//! nothing at all. Such a name is put in quotes, and inside quotes every doubtful character is
//! written by its code point.

/// A name of more bytes than this is printed as its position, so that no text is far larger than
/// the certificate.
pub(super) const LONGEST_NAME: usize = 200;

/// What has a meaning of its own in a printed statement.
const PUNCTUATION: &str = " \"ε#;=≠⊆⊈∈∉∪∩∖→";

/// The other signs beyond ASCII that are common in names, and that look like no punctuation.
const SIGNS: &str = "∅·⁺′⟨⟩…¬∧∨±×";

/// The Greek and Cyrillic letters that look like Latin ones.
const LOOKALIKES: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧονАВЕКМНОРСТХЅІЈаеорсухѕіј";

/// Whether a character is a control, or changes the order in which a line is shown.
fn is_steering(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// Text from a certificate with its control characters escaped, so that it cannot forge a line.
pub(crate) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if is_steering(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// Whether a character shows as itself, in its place, and passes for no other.
fn is_clear(character: char) -> bool {
    match character {
        ' '..='~' => true,
        // Letters that look like quotes, like bars or like ε.
        '\u{2b0}'..='\u{2ff}' | '\u{1c0}'..='\u{1c3}' | 'ϵ' | 'ɛ' => false,
        // Letters that are blank.
        '\u{115f}' | '\u{1160}' | '\u{3164}' => false,
        // Scripts that run from right to left, and so swap the names beside each other.
        '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{feff}' => false,
        '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}' => false,
        // Other letters in another width or typeface.
        '\u{2100}'..='\u{218f}' | '\u{ff00}'..='\u{ffef}' | '\u{1d400}'..='\u{1d7ff}' => false,
        _ => {
            // The standard library escapes the marks that combine with the character before them.
            let stands_alone = character.escape_debug().len() == 1;
            let is_sign = PUNCTUATION.contains(character) || SIGNS.contains(character);
            is_sign || (character.is_alphanumeric() && stands_alone)
        }
    }
}

/// Whether a character is clear even with no other letter beside it.
pub(super) fn is_unmistakable(character: char) -> bool {
    is_clear(character) && !LOOKALIKES.contains(character)
}

/// Whether a name has Greek or Cyrillic letters, and yet would be read as a Latin one.
fn passes_for_latin(name: &str) -> bool {
    let mut foreign = name.chars().filter(|c| c.is_alphabetic() && !c.is_ascii());
    foreign.clone().next().is_some() && foreign.all(|c| LOOKALIKES.contains(c))
}

/// A name in quotes.
pub(super) fn in_quotes(name: &str) -> String {
    let is_disguised = passes_for_latin(name);
    let mut text = String::from('"');
    for character in name.chars() {
        let is_doubtful = !is_clear(character) || (is_disguised && LOOKALIKES.contains(character));
        if is_doubtful || character == '"' || character == '\\' {
            text.extend(character.escape_default());
        } else {
            text.push(character);
        }
    }
    text + "\""
}

/// A name or symbol, in quotes if it could mislead.
pub(crate) fn quoted(name: &str) -> String {
    let misleads = |c: char| !is_clear(c) || PUNCTUATION.contains(c);
    if name.is_empty() || name.contains(misleads) || passes_for_latin(name) {
        in_quotes(name)
    } else {
        name.into()
    }
}

/// The name of an operand. It stands between brackets, which it must not be able to close.
pub(super) fn operand(name: &str) -> String {
    if has_matching_brackets(name) {
        quoted(name)
    } else {
        in_quotes(name)
    }
}

fn has_matching_brackets(name: &str) -> bool {
    let mut open: usize = 0;
    for character in name.chars() {
        match character {
            '(' => open += 1,
            ')' if open == 0 => return false,
            ')' => open -= 1,
            _ => {}
        }
    }
    open == 0
}

/// One name of a list. A name that is missing or very long goes by its position, as `#3`.
pub(super) fn name_in(names: &[String], index: usize) -> String {
    match names.get(index) {
        Some(name) if name.len() <= LONGEST_NAME => quoted(name),
        _ => format!("#{index}"),
    }
}
