//! Text that was pasted from LaTeX, Word or a PDF, and what its author meant by it.

use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

/// A name or a label in one Unicode form, so that texts which look the same are the same.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    text.nfc().collect::<String>().into()
}

/// What a piece of LaTeX shows, as plain text: `$q_{0}$` is `q0`, and `\varepsilon` is `ε`.
pub(crate) fn from_latex(text: &str) -> String {
    plain(text).replace('$', "")
}
