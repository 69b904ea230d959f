//! Helpers for text that know nothing of automata.

pub(crate) mod escape;
pub(crate) mod grid;
pub(crate) mod latex;
pub(crate) mod lookalikes;
pub(crate) mod pasted;

/// The candidate that `word` is most likely a slip for.
///
/// About one character in three may be wrong, but never all of them. Case does not count.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let comparable = |text: &str| shortened(text, 60).to_lowercase();
    let word = comparable(word);
    let length = word.chars().count();
    let allowed = length.div_ceil(3).min(length.saturating_sub(1));
    let distance = |candidate: &&str| strsim::osa_distance(&word, &comparable(candidate));
    let closest = candidates.into_iter().min_by_key(distance)?;
    (distance(&closest) <= allowed).then_some(closest)
}

/// Whether a character can steer a terminal, or change the order in which a line is shown:
/// a control, a mark of direction, or a separator of lines.
pub(crate) fn is_steering(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// Text with its control and bidirectional characters escaped, so that it cannot steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_steering(character) {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}

/// At most `most` characters of `text`, and an ellipsis if there were more.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// A number with its noun: `1 state`, `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// Whether a character shows as a mark of its own: a letter, a digit, punctuation or a sign.
/// Spaces, controls, combining accents and unassigned code points do not.
pub(crate) fn is_visible(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_graphic();
    }
    // The standard library keeps the table, and escapes exactly the characters that do not show.
    character.escape_debug().len() == 1
}
