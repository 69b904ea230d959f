//! The names under `define`, which a spec of any length must be able to look up quickly.

use foldhash::HashMap;

/// The names under `define`, in the order of the spec.
pub(super) struct Defined<'a> {
    names: Vec<&'a str>,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Defined<'a> {
    pub fn new(names: impl IntoIterator<Item = &'a str>) -> Self {
        let names: Vec<&str> = names.into_iter().collect();
        let positions = names.iter().copied().zip(0..).collect();
        Self { names, positions }
    }

    pub fn names(&self) -> &[&'a str] {
        &self.names
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }
}
