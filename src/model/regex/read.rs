//! From the text of a regex to what it stands for.

use super::{Assembly, Cursor, Regex, Syntax, Typed, common, pasted, perl, posix, textbook};
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Alphabet, Form, Language};
use crate::text::shortened;

/// Reads one syntax into an assembly. After an error, the cursor is just past the fault.
type Reader = fn(&mut Cursor, &mut Assembly) -> Result<()>;

impl Language {
    /// Reads a regex. The result is an automaton if the regex has an assertion that matters, such
    /// as `\b`, since no operator of a [`Regex`] stands for one.
    pub(crate) fn of_regex_text(
        text: &str,
        syntax: Syntax,
        declared: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Self> {
        let reader: Reader = match syntax {
            Syntax::Textbook if common::applies_to(text, declared, limits) => common::read,
            Syntax::Textbook if pasted::is_plain(text) => textbook::read,
            Syntax::Textbook => read_pasted,
            Syntax::Posix => posix::read,
            Syntax::Perl => perl::read,
        };
        Ok(match with(reader, text, declared, limits)? {
            Form::Regex(mut regex) => {
                regex.typed = typed(text, syntax, declared);
                regex.into()
            }
            Form::Automaton(nfa) => Self::from(nfa).named("R"),
        })
    }
}

impl Regex {
    /// Reads a regex that must not turn out to be an automaton.
    pub(crate) fn read(
        text: &str,
        syntax: Syntax,
        declared: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Self> {
        match Language::of_regex_text(text, syntax, declared, limits)?.form {
            Form::Regex(regex) => Ok(regex),
            Form::Automaton(_) => Err(Error::input(format!(
                "the regex `{}` has a word boundary or an inner anchor, which a `Regex` cannot hold",
                shortened(text, 60)
            ))
            .help("read it with `Language::parse`, which gives an automaton for it")),
        }
    }
}

/// Reads a textbook regex that may have been pasted, and keeps the cursor in the text as pasted.
fn read_pasted(cursor: &mut Cursor, out: &mut Assembly) -> Result<()> {
    let retyped = pasted::retype(cursor, out.declared)?;
    let mut inner = Cursor {
        text: &retyped.text,
        at: 0,
    };
    let outcome = textbook::read(&mut inner, out);
    cursor.at = retyped.pasted_offset(inner.at);
    outcome
}

/// Runs a reader, and says where in the text any error is.
pub(super) fn with(
    reader: Reader,
    text: &str,
    declared: Option<&Alphabet>,
    limits: &Limits,
) -> Result<Form> {
    let mut assembly = Assembly::new(declared, limits);
    let mut cursor = Cursor { text, at: 0 };
    let form = reader(&mut cursor, &mut assembly).and_then(|()| assembly.finish());
    form.map_err(|error| {
        let character = text[..cursor.at].chars().count().max(1);
        let text = shortened(text, 60);
        error.context(format!("in the regex `{text}`, at character {character}"))
    })
}

/// The text to show for a regex. A textbook regex is put on one line, which could change the
/// meaning of an escape, so one with a backslash is printed afresh. So is one that was pasted, or
/// that would look pasted without its alphabet.
fn typed(text: &str, syntax: Syntax, declared: Option<&Alphabet>) -> Option<Typed> {
    let is_retyped = |declared| match pasted::retype(&mut Cursor { text, at: 0 }, declared) {
        Ok(retyped) => retyped.was_latex || retyped.text != text,
        Err(_) => true,
    };
    let looks_pasted = || !pasted::is_plain(text) && (is_retyped(declared) || is_retyped(None));
    let text = match syntax {
        Syntax::Textbook if text.contains('\\') || looks_pasted() => return None,
        Syntax::Textbook => text.replace(['\n', '\r'], " ").trim().into(),
        Syntax::Posix | Syntax::Perl => text.into(),
    };
    Some(Typed { text, syntax })
}
