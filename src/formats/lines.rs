//! The lines of a large file, found in one pass together with their words.
//!
//! Nearly every line that a program writes is *plain*: up to four words, with one space or tab
//! between them and nothing round them. A plain word is ASCII and has no sign that any format of
//! moves gives a meaning. A reader may take such words as they are. Any other line it parses itself.

const MOST_WORDS: usize = 4;

/// For each byte, whether it may be part of a plain word.
const IS_PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        let is_sign = matches!(byte, b'!' | b'&' | b'|' | b'(' | b')' | b'"' | b'%' | b'\\');
        table[byte as usize] = !is_sign;
        byte += 1;
    }
    table
};

pub(super) struct Line<'a> {
    pub number: usize,
    /// The text without its line end.
    pub text: &'a str,
    words: [&'a str; MOST_WORDS],
    word_count: usize,
}

impl<'a> Line<'a> {
    /// The words, if the line is plain, and else none.
    pub fn plain_words(&self) -> &[&'a str] {
        &self.words[..self.word_count]
    }
}

pub(super) struct Lines<'a> {
    rest: &'a str,
    next_number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, first_number: usize) -> Self {
        Self {
            rest: text,
            next_number: first_number,
        }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Line<'a>> {
        let rest = self.rest;
        if rest.is_empty() {
            return None;
        }
        let mut line = Line {
            number: self.next_number,
            text: "",
            words: [""; MOST_WORDS],
            word_count: 0,
        };
        self.next_number += 1;

        let bytes = rest.as_bytes();
        let mut start = 0;
        for position in 0..MOST_WORDS {
            let mut end = start;
            while end < bytes.len() && IS_PLAIN[usize::from(bytes[end])] {
                end += 1;
            }
            if end == start {
                break;
            }
            line.words[position] = &rest[start..end];
            match bytes.get(end) {
                Some(b' ' | b'\t') => start = end + 1,
                Some(b'\n') => {
                    line.text = &rest[..end];
                    line.word_count = position + 1;
                    self.rest = &rest[end + 1..];
                    return Some(line);
                }
                _ => break,
            }
        }
        (line.text, self.rest) = rest.split_once('\n').unwrap_or((rest, ""));
        Some(line)
    }
}

/// The words of a list of any length, if it has only plain words and spaces.
pub(super) fn plain_list(text: &str) -> Option<impl Iterator<Item = &str>> {
    let fits = |byte: u8| byte == b' ' || IS_PLAIN[usize::from(byte)];
    text.bytes()
        .all(fits)
        .then(|| text.split_ascii_whitespace())
}

pub(super) fn count_line_ends(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}
