//! Recognises files that are in no format of ours, so that a refusal can say what they are.

use crate::error::Error;
use std::path::Path;

const GIVE_THE_SOURCE: &str =
    "give the file that it was made from, or type the automaton as a table";
const TYPE_A_TABLE: &str = "write the automaton as a table, or in YAML or JSON";

fn this_is(what: &str, cure: &str) -> Error {
    Error::input(format!(
        "this is {what}, which cannot be read as an automaton"
    ))
    .help(cure)
}

/// The refusal of a file whose first bytes show that it is not plain text.
pub(super) fn by_signature(bytes: &[u8]) -> Option<Error> {
    let begins = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    let has_at = |offset: usize, mark: &[u8]| bytes.get(offset..offset + mark.len()) == Some(mark);
    let holds = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    let is_zip = begins(&[b"PK\x03\x04"]);

    let is_image = begins(&[
        b"\x89PNG",
        b"\xff\xd8\xff",
        b"GIF87a",
        b"GIF89a",
        b"II*\0",
        b"MM\0*",
    ]) || (begins(&[b"RIFF"]) && has_at(8, b"WEBP"))
        || (begins(&[b"\0"]) && has_at(4, b"ftypheic"));
    let is_word = is_zip && (holds(b"word/document.xml") || holds(b"opendocument.text"));
    let copy_out = "copy the table or the regex into a plain text file";
    if begins(&[b"%PDF-"]) {
        Some(this_is("a PDF document", GIVE_THE_SOURCE))
    } else if begins(&[b"%!PS"]) {
        Some(this_is("a PostScript document", GIVE_THE_SOURCE))
    } else if is_image {
        Some(this_is("an image", GIVE_THE_SOURCE))
    } else if is_word || begins(&[b"{\\rtf"]) {
        Some(this_is("a word processor's document", copy_out))
    } else if begins(&[b"\xd0\xcf\x11\xe0"]) {
        Some(this_is("an office document in an old format", copy_out))
    } else if begins(&[b"\x1f\x8b"]) {
        Some(this_is("a compressed file", "unpack it first"))
    } else {
        None
    }
}

/// The name of the first element of a text that begins as XML or HTML does.
pub(super) fn root_element(text: &str) -> Option<&str> {
    let mut rest = text.trim_start().strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        if rest
            .get(..13)
            .is_some_and(|own| own.eq_ignore_ascii_case("!doctype html"))
        {
            return Some("html");
        }
        let end = if rest.starts_with("!--") { "-->" } else { ">" };
        rest = rest.split_once(end)?.1.trim_start().strip_prefix('<')?;
    }
    rest.split([' ', '\n', '\t', '>', '/']).next()
}

/// The refusal of XML or HTML that is not JFLAP's.
pub(super) fn markup(root: &str) -> Error {
    match root.to_lowercase().as_str() {
        "svg" => this_is("an SVG picture", GIVE_THE_SOURCE),
        "mxfile" | "mxgraphmodel" => this_is("a draw.io picture", TYPE_A_TABLE),
        "html" | "head" | "body" | "div" | "table" => this_is(
            "a web page in HTML",
            "if it shows a file, download the raw file; if it shows a table, save that as CSV",
        ),
        _ => Error::input("this XML is not a JFLAP file, and no other XML is read")
            .help(TYPE_A_TABLE),
    }
}

pub(super) fn source_code() -> Error {
    this_is("the source code of a program", TYPE_A_TABLE)
}

pub(super) fn is_named_as_code(name: &str) -> bool {
    const EXTENSIONS: [&str; 18] = [
        "py", "ipynb", "java", "c", "h", "cc", "cpp", "hpp", "cs", "js", "ts", "rs", "go", "hs",
        "ml", "rb", "rkt", "sh",
    ];
    let extension = Path::new(name).extension().unwrap_or_default();
    EXTENSIONS
        .iter()
        .any(|own| extension.eq_ignore_ascii_case(own))
}

/// Whether a text has a line that only a program would have.
pub(super) fn is_code(text: &str, lines: &[&str]) -> bool {
    let is_statement = |line: &&str| {
        let (keyword, rest) = line.split_once(' ').unwrap_or_default();
        match keyword {
            "import" | "package" | "using" | "use" => {
                rest.ends_with(';') || (keyword == "import" && !rest.contains(' '))
            }
            "from" => rest.contains(" import "),
            "def" | "class" => rest.ends_with([':', '{']),
            "public" | "static" | "function" | "fn" | "func" | "int" | "void" => {
                rest.ends_with('{') && !rest.contains("->")
            }
            "const" | "let" | "var" => rest.contains(" = ") && rest.ends_with([';', '{', '[']),
            _ => false,
        }
    };
    text.starts_with("#!/") || text.starts_with("#include") || lines.iter().any(is_statement)
}

/// Whether most lines have several words in a row, as sentences do.
pub(super) fn is_prose(lines: &[&str]) -> bool {
    let is_word = |word: &&str| {
        let word = word.trim_end_matches([',', '.', ':', '!', '?']);
        !word.is_empty() && word.chars().all(char::is_alphabetic)
    };
    let is_phrase = |words: &[&str]| {
        let long_words = words.iter().filter(|word| word.chars().count() > 2);
        // A regex over a, b and c may have spaces between its words too.
        let has_late_letter = |word: &&str| word.contains(|c| matches!(c, 'e'..='w'));
        words.iter().all(is_word) && long_words.copied().filter(has_late_letter).count() > 1
    };
    let is_sentence = |line: &str| {
        let words: Vec<&str> = line.split(' ').take(100).collect();
        words.windows(3).any(is_phrase)
    };
    let length = |line: &&str| line.len();
    let in_sentences: usize = lines
        .iter()
        .filter(|line| is_sentence(line))
        .map(length)
        .sum();
    2 * in_sentences > lines.iter().map(length).sum()
}
