//! DOT's strings, which have both backslash escapes and HTML's character references.

use super::attributes::Value;
use crate::formats::source::NO_BREAK_SPACE;

/// The string that Graphviz shows as this text.
pub(super) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if c == '&' || crate::text::is_steering(c) || c == NO_BREAK_SPACE => {
                quoted += &format!("&#{};", u32::from(c))
            }
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// What Graphviz shows for a label. `names` gives the text for escapes such as `\N`, the node's id.
pub(super) fn shown(label: &Value, names: &[(char, &str)]) -> String {
    if !label.is_html && !label.text.contains(['\\', '&']) {
        return label.text.to_string();
    }
    let text = with_names(&label.text, names);
    if label.is_html {
        decoded(&without_tags(&text))
    } else {
        unescaped(&decoded(&text))
    }
}

fn with_names(text: &str, names: &[(char, &str)]) -> String {
    /// Past this length no more names are put in, since each may be as long as the file.
    const LONGEST: usize = 4096;
    let mut result = String::new();
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        if c == '\\'
            && let Some(escaped) = characters.next()
        {
            match names.iter().find(|(letter, _)| *letter == escaped) {
                Some((_, name)) if result.len() < LONGEST => result += name,
                Some(_) | None => result.extend([c, escaped]),
            }
        } else {
            result.push(c);
        }
    }
    result
}

fn unescaped(text: &str) -> String {
    let mut result = String::new();
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        if c != '\\' {
            result.push(c);
            continue;
        }
        match characters.next() {
            // These end a line that is centred, flush left or flush right.
            Some('n' | 'l' | 'r') => result.push('\n'),
            Some(escaped) => result.push(escaped),
            None => {}
        }
    }
    result
}

/// The text of an HTML label, with a line for each `<br/>` and each row of a table.
fn without_tags(html: &str) -> String {
    let html = html.replace(['\n', '\r', '\t'], "");
    let mut text = String::new();
    let mut rest = html.as_str();
    while let Some((before, inside)) = rest.split_once('<') {
        text += before;
        let closing = if inside.starts_with("!--") {
            "-->"
        } else {
            ">"
        };
        let (tag, after) = inside.split_once(closing).unwrap_or_default();
        let name = tag.split_whitespace().next().unwrap_or_default();
        match name.trim_end_matches('/').to_ascii_lowercase().as_str() {
            "br" | "/tr" => text.push('\n'),
            "/td" => text.push(' '),
            _ => {}
        }
        rest = after;
    }
    text + rest
}

/// Replaces each reference such as `&alpha;` or `&#945;` by its character.
fn decoded(text: &str) -> String {
    const LONGEST_REFERENCE: usize = 12;
    let mut result = String::new();
    let mut rest = text;
    while let Some(start) = rest.find('&') {
        result += &rest[..start];
        rest = &rest[start..];
        let end = rest[..rest.floor_char_boundary(LONGEST_REFERENCE)].find(';');
        if let Some(end) = end
            && let Some(meant) = referred_to(&rest[1..end])
        {
            result += &meant;
            rest = &rest[end + 1..];
        } else {
            result.push('&');
            rest = &rest[1..];
        }
    }
    result + rest
}

fn referred_to(name: &str) -> Option<String> {
    let Some(number) = name.strip_prefix('#') else {
        let mut entities = html_escape::NAMED_ENTITIES.iter();
        let (_, meant) = entities.find(|(own, _)| *own == name.as_bytes())?;
        return Some((*meant).into());
    };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
        None => number.parse().ok()?,
    };
    char::from_u32(code).map(String::from)
}
