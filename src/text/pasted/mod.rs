//! Text that was pasted from LaTeX, Word or a PDF, and what its author meant by it.

pub(crate) mod commands;
pub(crate) mod look_alikes;

use commands::{Command, command};
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_compatible;

/// A name or a label in one Unicode form, so that texts which look the same are the same.
///
/// Invisible marks are dropped, styled letters such as `𝑎` become plain ones, and accents are
/// composed with their letters (NFC). Subscripts and superscripts stay as they are.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut unstyled = String::with_capacity(text.len());
    for character in text.chars() {
        if is_styled(character) {
            decompose_compatible(character, |part| unstyled.push(part));
        } else if !is_invisible(character) {
            unstyled.push(character);
        }
    }
    unstyled.nfc().collect::<String>().into()
}

/// Whether a character only steers the typesetting: a soft hyphen, a mark of zero width or of
/// direction, an invisible operator, or a variation selector.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}'
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2064}'
            | '\u{2066}'..='\u{2069}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
    )
}

/// Whether a character is a letter or a digit in a mathematical or full-width font, or a ligature.
fn is_styled(character: char) -> bool {
    // The mathematical italic h is older than its alphabet, and stands apart from it.
    matches!(
        character,
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' | 'ﬀ'..='ﬆ'
    )
}

/// What a piece of LaTeX shows, as plain text: `$q_{0}$` is `q0`, and `\varepsilon` is `ε`.
///
/// A command that is not known stays as it was typed, with its argument in braces. Each line is
/// trimmed, and has single spaces.
pub(crate) fn from_latex(text: &str) -> String {
    let text = plain(text);
    let mut rest: &str = &text;
    let mut shown = String::with_capacity(rest.len());
    // For each brace that is open, whether it is kept.
    let mut braces: Vec<bool> = Vec::new();
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            '$' | '_' => {}
            '{' => braces.push(false),
            '}' => {
                if braces.pop() == Some(true) {
                    shown.push('}');
                }
            }
            '\\' => {
                let (meaning, after) = command(rest);
                let typed = &rest[..rest.len() - after.len()];
                rest = after;
                match meaning {
                    Command::Sign(sign) => shown.push(sign),
                    Command::Space => shown.push(' '),
                    Command::NewLine => shown.push('\n'),
                    Command::Font | Command::Layout => {}
                    Command::Unknown => {
                        shown.push('\\');
                        shown.push_str(typed);
                        if let Some(argument) = rest.strip_prefix('{') {
                            shown.push('{');
                            braces.push(true);
                            rest = argument;
                        }
                    }
                }
            }
            '∗' | '⋆' => shown.push('*'),
            _ if character == '~' || character.is_whitespace() => shown.push(' '),
            _ => shown.push(character),
        }
    }
    // A star and a prime look raised in plain text already.
    let shown = shown.replace("^*", "*").replace("^'", "'");
    let tidy = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines: Vec<String> = shown.lines().map(tidy).collect();
    lines.join("\n").trim().into()
}

#[cfg(test)]
mod tests {
    use super::{from_latex, plain};

    #[test]
    fn texts_that_look_the_same_are_the_same() {
        assert_eq!(plain("e\u{200b}\u{301}"), "é");
        assert_eq!(plain("\u{202a}𝑞𝟎ℎ𝜀\u{ad}"), "q0hε");
        assert_eq!(plain("ｑ１ﬁ"), "q1fi");
        assert_eq!(plain("q₀²"), "q₀²");
    }

    #[test]
    fn latex_is_read_as_what_it_shows() {
        let cases = [
            (r"$q_{0}$", "q0"),
            (r"\(\{q_0, q_{12}\}\)", "{q0, q12}"),
            (r"$\rightarrow\, {}^{\ast}q^\prime$", "→ *q'"),
            (r"\texttt{a},~$\varepsilon$ \\[2pt] b", "a, ε\nb"),
            (r"\textcolor{red}{\textbf{x\_1}}\hspace*{1em}", "x_1"),
            (r"\left(a \cup b\right)^*", "(a ∪ b)*"),
            (r"\overline{q_{1}}\", r"\overline{q1}\"),
        ];
        for (latex, shown) in cases {
            assert_eq!(from_latex(latex), shown);
        }
    }
}
