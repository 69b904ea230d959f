//! Which certificates an item of the spec is compared with.

use super::Exhibit;
use crate::model::Language;

/// The exhibits that one item may use.
pub(super) struct Offer<'a> {
    /// Those that are named after the item come first.
    exhibits: Vec<&'a Exhibit>,
    /// The files that the item has taken.
    pub used: Vec<String>,
}

impl<'a> Offer<'a> {
    pub fn new(all: &'a [Exhibit], item: &str) -> Self {
        let is_named = |exhibit: &&Exhibit| exhibit.items.iter().any(|own| own == item);
        let spare = all.iter().filter(|exhibit| exhibit.items.is_empty());
        Self {
            exhibits: all.iter().filter(is_named).chain(spare).collect(),
            used: Vec::new(),
        }
    }

    pub fn unused(&self) -> impl Iterator<Item = &'a Exhibit> + use<'a> {
        let exhibits = self.exhibits.clone().into_iter();
        exhibits.filter(|exhibit| !exhibit.is_used.get())
    }

    /// The unused exhibits whose first operands are these values.
    pub fn about(&self, values: &[&Language]) -> Vec<&'a Exhibit> {
        let is_about = |exhibit: &&Exhibit| exhibit.first_difference(values).is_none();
        self.unused().filter(is_about).collect()
    }

    pub fn take(&mut self, exhibit: &Exhibit) {
        exhibit.is_used.set(true);
        self.used.push(exhibit.file.clone());
    }

    /// Marks what is named after an item that compares none of it, so that it is not called stale.
    pub fn use_all(&self) {
        for exhibit in self.unused().filter(|exhibit| !exhibit.items.is_empty()) {
            exhibit.is_used.set(true);
        }
    }

    /// Why nothing on offer serves an item that is about these values.
    pub fn lack(&self, values: &[&Language]) -> String {
        let Some(exhibit) = self.unused().find(|exhibit| !exhibit.items.is_empty()) else {
            return "its certificate is missing".into();
        };
        let file = &exhibit.file;
        match exhibit.first_difference(values) {
            Some(value) => format!("{file} is not about {} as the spec has it", value.name()),
            None => format!("{file} proves something else"),
        }
    }
}
