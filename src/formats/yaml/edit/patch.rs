//! Changes the lines of a document so that they hold new content, and touches as few as it can.
//!
//! The entries of a block are told apart by their indentation alone. That can be wrong, so the
//! caller parses the result.

use super::{Data, emit};

/// One entry of a map, or one item of a list.
struct Chunk<'a> {
    /// The blank lines and the comments above it.
    lead: &'a [&'a str],
    body: &'a [&'a str],
}

pub(super) fn is_content(line: &str) -> bool {
    let text = line.trim();
    !(text.is_empty() || text.starts_with('#') || line.trim_end() == "---")
}

fn indent_of(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// The text of a line before its comment, and the comment.
fn split_comment(line: &str) -> (&str, Option<&str>) {
    let mut quote = None;
    let mut may_begin = true;
    let mut characters = line.char_indices();
    while let Some((offset, c)) = characters.next() {
        match (quote, c) {
            (Some('"'), '\\') => _ = characters.next(),
            (Some(open), _) if c == open => quote = None,
            (Some(_), _) | (None, ' ' | '\t') => {}
            (None, '"' | '\'') if may_begin => quote = Some(c),
            (None, '#') if offset == 0 || line[..offset].ends_with([' ', '\t']) => {
                return (line[..offset].trim_end(), Some(&line[offset..]));
            }
            (None, _) => may_begin = ":,[{-".contains(c),
        }
    }
    (line.trim_end(), None)
}

/// Fresh lines in place of old ones. The old comments go above them, or beside the first.
fn replacing(old: &[&str], mut fresh: Vec<String>, indent: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for (number, line) in old.iter().enumerate() {
        match (split_comment(line), fresh.first_mut()) {
            ((_, None), _) => {}
            ((text, Some(comment)), Some(first)) if number == 0 && !text.is_empty() => {
                *first += &format!("  {comment}");
            }
            ((_, Some(comment)), _) => lines.push(" ".repeat(indent) + comment),
        }
    }
    lines.extend(fresh);
    lines
}

/// The whole document written afresh, below its comments.
pub(super) fn rewritten(lines: &[&str], new: &Data) -> Vec<String> {
    let mut rewritten = replacing(lines, Vec::new(), 0);
    for (key, value) in new.entries() {
        rewritten.extend(emit::entry(key, value, 0, 0));
    }
    rewritten
}

/// Cuts a block into its chunks, and the lines after the last. A list or map in brackets has none.
fn chunks<'a>(lines: &'a [&'a str], is_list: bool) -> Option<(Vec<Chunk<'a>>, &'a [&'a str])> {
    let first = lines.iter().find(|line| is_content(line))?;
    let begins_chunk = |line: &str| {
        let text = line.trim();
        let is_item = text == "-" || text.starts_with("- ");
        indent_of(line) == indent_of(first)
            && is_item == is_list
            && !text.starts_with(['{', '[', '}', ']'])
    };
    if !begins_chunk(first) {
        return None;
    }
    let mut spans: Vec<std::ops::Range<usize>> = Vec::new();
    for (number, line) in lines.iter().enumerate().filter(|(_, own)| is_content(own)) {
        if begins_chunk(line) {
            spans.push(number..number);
        }
        spans.last_mut()?.end = number + 1;
    }
    let mut chunks = Vec::new();
    let mut end = 0;
    for span in spans {
        let lead = &lines[end..span.start];
        end = span.end;
        let body = &lines[span];
        chunks.push(Chunk { lead, body });
    }
    Some((chunks, &lines[end..]))
}

/// The members of a map or a list. Those of a list have no key.
fn members(data: &Data) -> Vec<(Option<&str>, &Data)> {
    match data {
        Data::Text(_) => Vec::new(),
        Data::List(items) => items.iter().map(|item| (None, item)).collect(),
        Data::Map(entries) => entries
            .iter()
            .map(|(key, own)| (Some(&**key), own))
            .collect(),
    }
}

fn owned(lines: &[&str]) -> Vec<String> {
    lines.iter().map(|&line| line.into()).collect()
}

/// The lines of a block that held `old`, changed to hold `new`. It is `None` if they are no block.
pub(super) fn block(lines: &[&str], old: &Data, new: &Data, depth: usize) -> Option<Vec<String>> {
    let is_list = matches!(old, Data::List(_));
    let (old_members, new_members) = (members(old), members(new));
    let (chunks, tail) = chunks(lines, is_list)?;
    let is_same_kind = is_list == matches!(new, Data::List(_));
    if !is_same_kind || chunks.len() != old_members.len() || new_members.is_empty() {
        return None;
    }
    let indent = indent_of(chunks[0].body[0]);

    let mut is_kept = vec![false; chunks.len()];
    let mut origins = Vec::new();
    for &(key, value) in &new_members {
        let origin = (0..chunks.len()).find(|&own| {
            let (old_key, old_value) = old_members[own];
            !is_kept[own] && old_key == key && (key.is_some() || old_value == value)
        });
        if let Some(origin) = origin {
            is_kept[origin] = true;
        }
        origins.push(origin);
    }

    // The comments above a chunk stay, even if the chunk goes.
    let mut patched = Vec::new();
    let mut next = 0;
    let mut pass_removed = |patched: &mut Vec<String>, end: usize| {
        for own in (next..end).filter(|&own| !is_kept[own]) {
            if chunks[own].lead.iter().any(|line| !line.trim().is_empty()) {
                patched.extend(owned(chunks[own].lead));
            }
        }
        next = next.max(end);
    };
    for (&(key, value), origin) in new_members.iter().zip(origins) {
        let Some(origin) = origin else {
            patched.extend(match key {
                Some(key) => emit::entry(key, value, depth, indent),
                None => emit::item(value, indent),
            });
            continue;
        };
        pass_removed(&mut patched, origin);
        let Chunk { lead, body } = chunks[origin];
        let (_, old_value) = old_members[origin];
        patched.extend(owned(lead));
        patched.extend(match key.filter(|_| old_value != value) {
            Some(key) => entry(body, key, old_value, value, depth),
            None => owned(body),
        });
    }
    pass_removed(&mut patched, chunks.len());
    patched.extend(owned(tail));
    Some(patched)
}

/// The lines of an entry whose value changes.
fn entry(body: &[&str], key: &str, old: &Data, new: &Data, depth: usize) -> Vec<String> {
    let (head, _) = split_comment(body[0]);
    if head.ends_with(':')
        && let Some(mut lines) = block(&body[1..], old, new, depth + 1)
    {
        lines.insert(0, body[0].into());
        return lines;
    }
    let indent = indent_of(body[0]);
    replacing(body, emit::entry(key, new, depth, indent), indent)
}
