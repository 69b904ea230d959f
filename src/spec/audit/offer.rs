//! Which certificates an item of the spec is compared with.

use super::Exhibit;
use crate::model::Language;
use std::collections::BTreeMap;

/// All the exhibits, sorted by the items that they are named after.
pub(super) struct Catalogue<'a> {
    named: BTreeMap<&'a str, Vec<&'a Exhibit>>,
    /// Those that are named after no item, and so are offered to every one.
    spare: Vec<&'a Exhibit>,
}

impl<'a> Catalogue<'a> {
    pub fn new(exhibits: &'a [Exhibit]) -> Self {
        let mut named: BTreeMap<&str, Vec<&Exhibit>> = BTreeMap::new();
        for exhibit in exhibits {
            for item in &exhibit.items {
                named.entry(item).or_default().push(exhibit);
            }
        }
        let spare = exhibits.iter().filter(|exhibit| exhibit.items.is_empty());
        Self {
            named,
            spare: spare.collect(),
        }
    }

    pub fn offer(&self, item: &str) -> Offer<'a> {
        let named = self.named.get(item).into_iter().flatten();
        Offer {
            exhibits: named.chain(&self.spare).copied().collect(),
            used: Vec::new(),
        }
    }
}

/// The exhibits that one item may use.
pub(super) struct Offer<'a> {
    /// Those that are named after the item come first.
    exhibits: Vec<&'a Exhibit>,
    /// The files that the item has taken.
    pub used: Vec<String>,
}

impl<'a> Offer<'a> {
    pub fn unused(&self) -> impl Iterator<Item = &'a Exhibit> + use<'a> {
        let exhibits = self.exhibits.clone().into_iter();
        exhibits.filter(|exhibit| !exhibit.is_used.get())
    }

    /// Whether an unused exhibit is named after the item.
    pub fn has_own(&self) -> bool {
        self.unused().any(|exhibit| !exhibit.items.is_empty())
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
