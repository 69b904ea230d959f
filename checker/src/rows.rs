//! A list of lists in two flat arrays.
//!
//! All items lie end to end in one array, and a second array gives the *bounds*: the places at which
//! one row ends and the next begins.
//!
//! There is one shortcut. If the first rows all have the same width, their bounds are multiples of
//! that width, so they are computed and not stored. These rows are called *uniform*. Every row of a
//! complete DFA is uniform, so looking up its moves reads one array and not two. For example,
//! `[[a, b], [c, d], [e], [f, g]]` has two uniform rows of width 2, and the bounds `[4, 5, 7]`.

use crate::rejection::{Outcome, bad_index};
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{fmt, marker::PhantomData};

/// A list of lists, stored without an allocation for each. In JSON it is an array of arrays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    /// The number of uniform rows. It is always as large as it can be, so that equal lists have
    /// equal fields.
    uniform: usize,
    /// The width of the first row, and so of every uniform row.
    width: usize,
    /// Where the uniform rows end, and then where each later row ends. So row `uniform + i` is
    /// `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T> Rows<T> {
    /// No rows, with room for `rows` rows of `items` items in all.
    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(rows.saturating_add(1));
        bounds.push(0);
        Self {
            uniform: 0,
            width: 0,
            bounds,
            items: Vec::with_capacity(items),
        }
    }

    /// Appends a row.
    #[inline]
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        let start = self.items.len();
        self.items.extend(row);
        let end = self.items.len();
        if self.uniform == 0 {
            self.width = end - start;
        }
        // A single bound means that all rows so far are uniform.
        if let [end_of_uniform] = self.bounds.as_mut_slice()
            && end - start == self.width
        {
            self.uniform += 1;
            *end_of_uniform = end;
        } else {
            self.bounds.push(end);
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.uniform + self.bounds.len() - 1
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One row, or `None` past the end.
    #[inline]
    fn get(&self, index: usize) -> Option<&[T]> {
        if index < self.uniform {
            let start = index * self.width;
            return self.items.get(start..start + self.width);
        }
        let later = index - self.uniform;
        let start = *self.bounds.get(later)?;
        let end = *self.bounds.get(later + 1)?;
        self.items.get(start..end)
    }

    /// One row. A row past the end is empty.
    #[inline]
    pub fn row(&self, index: usize) -> &[T] {
        self.get(index).unwrap_or(&[])
    }

    /// One row. A row past the end is a rejection, so the rules use this and not [`Self::row`].
    #[inline]
    pub(crate) fn at(&self, index: usize) -> Outcome<&[T]> {
        self.get(index).ok_or_else(bad_index)
    }

    /// The rows in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// The items of all rows, in order.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The rows that `bounds` mark off in `items`, if the bounds run in order from 0 to its end.
    pub fn cut(items: Vec<T>, bounds: Vec<usize>) -> Option<Self> {
        let spans_items = bounds.first() == Some(&0) && bounds.last() == Some(&items.len());
        (spans_items && bounds.is_sorted()).then(|| Self::from_bounds(bounds, items))
    }

    /// The rows that `bounds` mark off in `items`. The first bound is 0.
    fn from_bounds(mut bounds: Vec<usize>, items: Vec<T>) -> Self {
        let mut widths = bounds.array_windows().map(|[start, end]| end - start);
        let (uniform, width) = match widths.next() {
            Some(first) => (1 + widths.take_while(|&next| next == first).count(), first),
            None => (0, 0),
        };
        bounds.drain(..uniform);
        bounds.shrink_to_fit();
        Self {
            uniform,
            width,
            bounds,
            items,
        }
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts `(row, item)` entries into `rows` rows, and keeps the order of each row's items.
    /// An entry for a row past the end is left out.
    pub fn grouped(rows: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // This is a counting sort. After the leading 0, `bounds` has one counter for each row.
        // The passes use `for_each`, because it is much faster than `for` over nested iterators.
        let mut bounds = vec![0; rows.saturating_add(1)];
        let (_, counters) = bounds.split_at_mut(1);

        // First each counter holds the length of its row.
        entries.clone().for_each(|(row, _)| {
            if let Some(length) = counters.get_mut(row) {
                *length += 1;
            }
        });

        // Then it holds the place at which its row starts.
        let mut total = 0;
        for counter in counters.iter_mut() {
            let length = *counter;
            *counter = total;
            total += length;
        }

        // It moves on as the row fills, and so comes to rest where the row ends.
        let mut items = vec![T::default(); total];
        entries.for_each(|(row, item)| {
            if let Some(next) = counters.get_mut(row)
                && let Some(slot) = items.get_mut(*next)
            {
                *slot = item;
                *next += 1;
            }
        });
        Self::from_bounds(bounds, items)
    }

    /// As [`Self::grouped`], except that an entry for a row past the end is a rejection.
    pub(crate) fn all_grouped(
        rows: usize,
        entries: impl ExactSizeIterator<Item = (usize, T)> + Clone,
    ) -> Outcome<Self> {
        let count = entries.len();
        let grouped = Self::grouped(rows, entries);
        if grouped.items.len() != count {
            return Err(bad_index());
        }
        Ok(grouped)
    }
}

impl<T, R: IntoIterator<Item = T>> FromIterator<R> for Rows<T> {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut all = Self::default();
        for row in rows {
            all.push(row);
        }
        all
    }
}

impl<T: Serialize> Serialize for Rows<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Rows<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(RowsVisitor(PhantomData))
    }
}

/// Reads an array of arrays one row at a time, so that no vector of vectors is ever built.
struct RowsVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for RowsVisitor<T> {
    type Value = Rows<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an array of arrays")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Rows<T>, A::Error> {
        let mut rows = Rows::default();
        while let Some(row) = seq.next_element::<Vec<T>>()? {
            rows.push(row);
        }
        Ok(rows)
    }
}
