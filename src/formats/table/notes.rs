//! The lines above and below a table, which may name its start and its accepting states.

use super::cells::Row;
use super::label::{Marks, Notation, RowLabel};
use super::targets::{Finder, is_no_state, listed_names};
use crate::error::Error;
use crate::formats::Reading;
use crate::model::{Builder, State};

/// Notes are looked for among this many rows at each end of the file.
const ROWS_AT_AN_END: usize = 40;

/// A longer line is prose, and states nothing.
const LONGEST_STATEMENT: usize = 2000;

/// A line that is no row of the table.
pub(super) struct Note {
    pub line: usize,
    pub text: String,
}

/// What `Final states: p, q` says. One such as `Σ = {a,b}` gives no marks.
struct Statement<'a> {
    marks: Marks,
    names: &'a str,
}

impl Row {
    pub fn into_note(self) -> Note {
        Note {
            line: self.line,
            text: self.as_text(),
        }
    }

    /// The row as one line. `Start,p` in two cells becomes `Start: p`.
    fn as_text(&self) -> String {
        let filled = self.cells.iter().filter(|cell| !cell.is_empty());
        let cells: Vec<&str> = filled.map(String::as_str).collect();
        let text = cells.join(if self.is_spaced { " " } else { ", " });
        match cells.split_first() {
            Some((key, names))
                if !text.contains([':', '=']) && is_key(key) && !is_sentence(&text) =>
            {
                format!("{key}: {}", names.join(", "))
            }
            _ => text,
        }
    }

    fn first_filled(&self) -> &str {
        self.cell(self.indent())
    }
}

fn is_key(text: &str) -> bool {
    Marks::of_phrase(text).is_some_and(|marks| marks != Marks::NONE)
}

fn is_sentence(text: &str) -> bool {
    !statements(text).is_empty()
}

/// Whether a row that begins with this name could be taken for a note.
pub(super) fn could_begin_note(name: &str) -> bool {
    name.contains([':', '=', ' ']) && (is_sentence(name) || is_key(name))
}

/// Takes out the rows that are statements. A row whose first cell is a target is a state.
pub(super) fn take_statements(rows: &mut Vec<Row>) -> Vec<Note> {
    let has_arrow = |row: &Row| {
        RowLabel::of(row.first_filled(), Notation::Basic)
            .marks
            .starts
    };
    let mut notes = Vec::new();
    let count = rows.len();
    let mut is_last = true;
    for position in (0..count).rev() {
        if position >= ROWS_AT_AN_END && position + ROWS_AT_AN_END < count {
            continue;
        }
        let row = &rows[position];
        let first = row.first_filled();
        let is_in_cells = is_key(first) && !row.cells.iter().any(|cell| cell.contains([':', '=']));
        let is_stated = if is_in_cells && !row.is_spaced {
            // `Final,q` is also the row of a state named Final.
            is_last && position > 1 && (first.contains(' ') || !rows.iter().any(has_arrow))
        } else if is_in_cells && row.as_text().starts_with(&format!("{first}:")) {
            is_last && position > 1 && !rows.iter().any(has_arrow)
        } else {
            !has_arrow(row) && is_sentence(&row.as_text())
        };
        let is_target = || {
            let others = rows.iter().filter(|other| other.line != row.line);
            let mut cells = others.flat_map(|other| other.cells.iter().skip(other.indent() + 1));
            cells.any(|cell| cell.contains(first) && listed_names(cell).contains(&first))
        };
        // In `F = {q}` cut at its spaces, the first cell is only a word of the statement.
        let is_cut_up = row.is_spaced && !is_in_cells;
        if is_stated && (is_cut_up || !is_target()) {
            notes.push(rows.remove(position).into_note());
        } else {
            is_last = false;
        }
    }
    notes
}

/// What the words before a colon or an equals sign give to the states after it.
fn marks_of_key(key: &str) -> Option<Marks> {
    let key = key.trim_matches([' ', '-', '*', '#', '%', '/', '>', '•', ',']);
    let of_letter = |letter: &str| match letter.trim_matches(['(', ')']) {
        "q0" | "q₀" | "q_0" | "s" | "s0" | "s₀" | "I" => Some(Marks::START),
        "F" => Some(Marks::ACCEPT),
        "Q" | "Σ" | "∑" | "States" | "states" | "Alphabet" | "alphabet" => Some(Marks::NONE),
        _ => None,
    };
    let of_words = |words: &str| Marks::of_phrase(words).filter(|&marks| marks != Marks::NONE);
    of_letter(key).or_else(|| of_words(key)).or_else(|| {
        let (words, letter) = key.rsplit_once(' ')?;
        of_letter(letter).and(of_words(words))
    })
}

/// The statements of a line such as `Start: p; F = {q}` or `p is the start state`.
fn statements(text: &str) -> Vec<Statement<'_>> {
    let mut found = Vec::new();
    if text.len() > LONGEST_STATEMENT {
        return found;
    }
    let Some((key, mut rest)) = text.split_once([':', '=']) else {
        return text.split(". ").filter_map(sentence).collect();
    };
    let mut next = marks_of_key(key);
    while let Some(marks) = next.take() {
        let mut names = rest;
        if let Some((between, after)) = rest.split_once([':', '=']) {
            // The next key is the longest ending that is one.
            let gaps = between
                .match_indices([' ', ',', ';'])
                .map(|(gap, _)| gap + 1);
            let is_after_names = |&gap: &usize| between[..gap].contains(|c| !" ,".contains(c));
            let mut keys = gaps.filter(is_after_names);
            if let Some(gap) = keys.find(|&gap| marks_of_key(&between[gap..]).is_some()) {
                next = marks_of_key(&between[gap..]);
                names = &between[..gap];
                rest = after;
            } else if marks_of_key(between) == Some(marks) {
                // As in `Final states: F = {q}`.
                names = after;
            }
        }
        found.push(Statement { marks, names });
    }
    found
}

fn sentence(text: &str) -> Option<Statement<'_>> {
    let text = text.trim_end_matches('.').trim_start_matches("- ");
    let (left, right) = text.split_once(" is ").or(text.split_once(" are "))?;
    [(left, right), (right, left)]
        .into_iter()
        .find_map(|(key, names)| {
            let marks = Marks::of_phrase(key).filter(|&marks| marks != Marks::NONE)?;
            Some(Statement { marks, names })
        })
}

impl Statement<'_> {
    fn states(&self, finder: &Finder, builder: &Builder) -> Option<Vec<State>> {
        let names = self.names.trim_matches([' ', ',', ';', '.']);
        // A remark in brackets may follow.
        let names = names.split_once(" (").map_or(names, |(before, _)| before);
        let names = names.replace(", and ", ", ").replace(" and ", ", ");
        finder.states(&names, builder).ok()
    }
}

/// Gives the states the marks that the notes state, unless the table itself has such marks. Warns
/// of each note that may matter and is not followed.
pub(super) fn follow(notes: &[Note], builder: &mut Builder, reading: &mut Reading) {
    let finder = Finder::new(reading.options.purpose);
    let in_table = marks_given(builder);
    let mut skipped = Vec::new();
    for note in notes {
        let statements = statements(&note.text);
        if statements.is_empty() {
            skipped.push(note);
        }
        for statement in statements.iter().filter(|own| own.marks != Marks::NONE) {
            let Some(states) = statement.states(&finder, builder) else {
                let cause = format!(
                    "this line is skipped, since `{}` is no list of the table's states",
                    statement.names.trim()
                );
                let warning = Error::input(cause).help("name them as the table does");
                reading.warn(warning.on_line(note.line));
                continue;
            };
            let roles = [
                (statement.marks.starts, in_table.starts, &mut builder.start),
                (
                    statement.marks.accepts,
                    in_table.accepts,
                    &mut builder.accept,
                ),
            ];
            for (is_stated, is_marked, marked) in roles {
                if is_stated && !is_marked {
                    marked.extend(&states);
                } else if is_stated && !states.iter().all(|state| marked.contains(state)) {
                    let cause = "this line is skipped, since the marks in the table say otherwise";
                    let warning = Error::input(cause).help("make the two agree");
                    reading.warn(warning.on_line(note.line));
                }
            }
        }
    }
    for note in skipped {
        if may_matter(&note.text, builder) {
            let help = "write it as a row of the table, or as `Start: p` or `Accepting: p, q`";
            let warning = Error::input("this line names states, but is skipped").help(help);
            reading.warn(warning.on_line(note.line));
        }
    }
}

fn marks_given(builder: &Builder) -> Marks {
    Marks {
        starts: !builder.start.is_empty(),
        accepts: !builder.accept.is_empty(),
    }
}

/// Whether a line looks like a row or a move, or speaks of marks that no state has.
fn may_matter(text: &str, builder: &Builder) -> bool {
    let words = text.split(|c: char| c.is_whitespace() || ",;:.{}()=".contains(c));
    let words = words.map(|word| RowLabel::of(word, Notation::Clear).name);
    let words: Vec<&str> = words.filter(|word| !is_no_state(word)).collect();
    let names = words.iter().filter(|word| builder.known(word).is_some());
    let names = names.count();
    let given = marks_given(builder);
    let speaks_of_missing_marks = given.and(Marks::mentioned(text)) != given;
    let is_like_a_row = names >= 2 && names + 2 >= words.len();
    is_like_a_row || (names > 0 && speaks_of_missing_marks)
}
