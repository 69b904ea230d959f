//! The words that the label of an arrow stands for.

use super::attributes::Attributes;
use super::strings::shown;
use crate::error::Result;
use crate::formats::Reading;
use crate::formats::labels::{LabelReader, mentions_class};
use crate::limits::Budget;
use crate::model::{Alphabet, Builder, Letter, is_epsilon_name};

pub(super) struct Symbols {
    pub declared: Option<Alphabet>,
    /// The reader of a file that says `labels=classes`.
    classes: Option<LabelReader>,
}

impl Symbols {
    /// Our own writer records the alphabet and the variables in the graph, as JSON lists.
    pub fn of(graph: &Attributes, reading: &Reading) -> Result<Self> {
        let list =
            |key: &str| serde_json::from_str::<Vec<String>>(&shown(graph.get(key)?, &[])).ok();
        let budget = &reading.budget;
        let reader = match list("variables") {
            Some(variables) => LabelReader::with_variables(&variables, budget)?,
            None => LabelReader::default(),
        };
        let has_classes = graph.text("labels") == "classes";
        let declared = match list("alphabet") {
            Some(texts) if has_classes => {
                let listed = texts.iter().map(|text| reader.label(text, budget));
                Some(reader.alphabet(listed.collect::<Result<_>>()?, budget)?)
            }
            Some(symbols) => Some(Alphabet::new(symbols)),
            None => reading.options.declared(),
        };
        Ok(Self {
            declared,
            classes: has_classes.then_some(reader),
        })
    }

    /// The words of a label. A blank label has none.
    pub fn words(
        &self,
        label: &str,
        builder: &mut Builder,
        budget: &Budget,
    ) -> Result<Vec<Vec<Letter>>> {
        match &self.classes {
            Some(_) if label.is_empty() => Ok(Vec::new()),
            Some(reader) => reader.words(label, builder, budget),
            None => words(label, self.declared.as_ref(), builder, budget),
        }
    }
}

/// The words of a label in a file that does not say `labels=classes`. Text in the shape of a class
/// is a class here too, unless the alphabet lists it as a symbol.
fn words(
    label: &str,
    declared: Option<&Alphabet>,
    builder: &mut Builder,
    budget: &Budget,
) -> Result<Vec<Vec<Letter>>> {
    let is_declared = |text: &str| declared.is_some_and(|alphabet| alphabet.contains(text));
    let mut words = Vec::new();
    for line in label_lines(label, declared) {
        let is_plain = |part: &str| is_declared(part.trim()) || is_epsilon_name(part.trim());
        if !mentions_class(line) || is_declared(line) || line.split(',').all(is_plain) {
            words.extend(builder.label(line)?);
        } else {
            words.extend(LabelReader::default().words(line, builder, budget)?);
        }
    }
    Ok(words)
}

/// Each line of a label is a label of its own, unless the whole is a space or a declared symbol.
fn label_lines<'a>(label: &'a str, declared: Option<&Alphabet>) -> Vec<&'a str> {
    if label == " " || declared.is_some_and(|alphabet| alphabet.contains(label)) {
        return vec![label];
    }
    let mut lines: Vec<&str> = label
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect();
    // A list may go on after a comma at the end of a line.
    if let [earlier @ .., _] = &mut lines[..] {
        for line in earlier.iter_mut().filter(|line| **line != ",") {
            *line = line.strip_suffix(',').unwrap_or(*line);
        }
    }
    lines
}
