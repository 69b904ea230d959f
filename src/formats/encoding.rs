//! Turns bytes into text. UTF-8 and UTF-16 are recognised, and Windows-1252 is the last resort.

use crate::error::{Error, Result};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(super) struct Decoded {
    pub text: String,
    /// A warning, if the encoding had to be guessed.
    pub guess: Option<Error>,
}

fn not_text(cause: impl Into<String>) -> Error {
    Error::input(cause).help("save it as plain text in UTF-8")
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<Decoded> {
    if let Some(refusal) = super::foreign::by_signature(&bytes) {
        return Err(refusal);
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let decoded = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => decode_as(encoding, &bytes)?,
        None => match String::from_utf8(bytes) {
            Ok(text) => Decoded { text, guess: None },
            Err(error) => windows_1252(error.as_bytes(), error.utf8_error().valid_up_to())?,
        },
    };
    if memchr::memchr(0, decoded.text.as_bytes()).is_none() {
        Ok(decoded)
    } else if decoded.text.starts_with("PK") {
        Err(not_text("this is a zip archive or an office document"))
    } else {
        Err(not_text("this is a binary file"))
    }
}

/// Recognises UTF-16 that has no byte-order mark. In text that is mostly ASCII, the high byte of
/// most pairs is zero and the low byte almost never is.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(400)];
    let zeros_from = |first: usize| {
        let every_other = sample.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let (even_zeros, odd_zeros) = (zeros_from(0), zeros_from(1));
    let fits = |high: usize, low: usize| 4 * high > sample.len() && 8 * low < high;
    if fits(odd_zeros, even_zeros) {
        Some(UTF_16LE)
    } else if fits(even_zeros, odd_zeros) {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<Decoded> {
    let (text, encoding, is_malformed) = encoding.decode(bytes);
    if is_malformed {
        return Err(not_text(format!(
            "the file is not valid {}",
            encoding.name()
        )));
    }
    Ok(Decoded {
        text: text.into_owned(),
        guess: None,
    })
}

/// Decodes bytes of which only the first `valid` are UTF-8.
fn windows_1252(bytes: &[u8], valid: usize) -> Result<Decoded> {
    let valid_part = &bytes[..valid];
    let line = valid_part.iter().filter(|&&byte| byte == b'\n').count() + 1;
    if !valid_part.is_ascii() && !bytes.contains(&0) {
        let cause = "the file begins as UTF-8 and goes on as something else";
        return Err(not_text(cause).on_line(line));
    }
    let (text, ..) = WINDOWS_1252.decode(bytes);
    let guess = not_text("the file is not UTF-8, so it is read as Windows-1252").on_line(line);
    Ok(Decoded {
        text: text.into_owned(),
        guess: Some(guess),
    })
}
