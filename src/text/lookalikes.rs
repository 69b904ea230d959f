//! Names that look the same and differ in their Unicode form.
//!
//! A name that is known as it was typed is always that name, so a list that holds two forms tells
//! them apart. Any other name stands for the known one that has the same [`plain`] form.

use super::pasted::plain;
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

/// The known names that are not in their plain form. Nearly always there are none.
#[derive(Default)]
pub(crate) struct Lookalikes {
    as_typed: HashSet<String>,
    by_plain_form: HashMap<String, String>,
}

impl Lookalikes {
    pub fn among<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut lookalikes = Self::default();
        let mut plain_names = Vec::new();
        for name in names {
            let form = plain_form(name);
            if form == name {
                plain_names.push(name);
            } else {
                lookalikes.as_typed.insert(name.into());
                lookalikes
                    .by_plain_form
                    .entry(form.into_owned())
                    .or_insert_with(|| name.into());
            }
        }
        if !lookalikes.as_typed.is_empty() {
            for name in plain_names {
                lookalikes.by_plain_form.remove(name);
            }
        }
        lookalikes
    }

    /// The known name that this one stands for, or else its plain form.
    pub fn name<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.as_typed.contains(name) {
            return name.into();
        }
        let form = plain_form(name);
        match self.by_plain_form.get(&*form) {
            Some(known) => known.clone().into(),
            None => form,
        }
    }

    /// Like [`name`](Self::name), for a text that may hold several symbols, as a word or a label does.
    pub fn symbols<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.as_typed.is_empty() {
            return plain_form(text);
        }
        let mut respelt = String::new();
        for piece in text.split_inclusive([',', ' ']) {
            let part = piece.trim_end_matches([',', ' ']);
            let whole = self.name(part);
            let is_known = |c: char| self.as_typed.contains(&c.to_string());
            if self.as_typed.contains(&*whole) {
                respelt += &whole;
            } else {
                let characters = if part.contains(is_known) {
                    part
                } else {
                    &whole
                };
                respelt.extend(
                    characters
                        .chars()
                        .map(|c| self.name(&c.to_string()).into_owned()),
                );
            }
            respelt += &piece[part.len()..];
        }
        respelt.into()
    }
}

/// A name made of invisible characters alone stays as it is, since the empty text would be ε.
fn plain_form(name: &str) -> Cow<'_, str> {
    let form = plain(name);
    if form.is_empty() { name.into() } else { form }
}
