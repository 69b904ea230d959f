//! A table that numbers bit sets in the order that they first appear.
//!
//! A large hash table spends its time waiting for memory. So the work is cut into steps that each
//! take many sets at once, and only the step that stays in the cache is bound to one thread.
//!
//! 1. [`Numbers::find_all`] looks sets up, and changes nothing.
//! 2. [`Numbers::number_new`] numbers those that were not found, in a small table of newcomers.
//! 3. [`Numbers::filing`] moves the newcomers into the large table, whose *shards* are independent.

use super::sets::are_equal;
use crate::model::{Rows, State, id, spread};
use crate::search::threads::Task;
use hashbrown::HashTable;
use std::hash::BuildHasher;

/// The number of a set that has none yet.
pub(super) const UNNUMBERED: State = State(u32::MAX);

const SHARDS: usize = 4;

#[derive(Default)]
pub(super) struct Numbers {
    /// The sets, in the order of their numbers.
    pub sets: Rows<u64>,
    shards: [Shard; SHARDS],
    hasher: foldhash::quality::RandomState,
}

/// The entries of the sets whose hashes choose this shard.
#[derive(Default)]
struct Shard {
    filed: HashTable<Entry>,
    newcomers: HashTable<Entry>,
}

/// A set's number, with enough of its hash that a table can grow without reading the set.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    number: State,
}

/// Where a set belongs.
#[derive(Clone, Copy)]
struct Key {
    shard: usize,
    hash: u32,
}

impl Numbers {
    #[inline]
    fn key(&self, set: &[u64]) -> Key {
        let hash = self.hasher.hash_one(set);
        Key {
            shard: (hash >> 32) as usize % SHARDS,
            hash: hash as u32,
        }
    }

    #[inline]
    fn find_in(&self, table: &HashTable<Entry>, set: &[u64], hash: u32) -> Option<State> {
        let is_match = |entry: &Entry| {
            entry.hash == hash && are_equal(self.sets.row(entry.number.index()), set)
        };
        Some(table.find(spread(hash), is_match)?.number)
    }

    /// The number of each set that is filed, and [`UNNUMBERED`] for the others.
    ///
    /// A look-up waits for memory twice: for the entry, and then for its set. Each has a short loop
    /// of its own, in which the processor waits for many at once.
    pub fn find_all(&self, sets: &[&[u64]]) -> Vec<State> {
        let keys: Vec<Key> = sets.iter().map(|set| self.key(set)).collect();
        let likely_number = |&Key { shard, hash }: &Key| {
            let filed = &self.shards[shard].filed;
            let entry = filed.find(spread(hash), |entry| entry.hash == hash);
            entry.map_or(UNNUMBERED, |entry| entry.number)
        };
        let mut numbers: Vec<State> = keys.iter().map(likely_number).collect();
        for ((number, set), key) in numbers.iter_mut().zip(sets).zip(keys) {
            if *number != UNNUMBERED && !are_equal(self.sets.row(number.index()), set) {
                let found = self.find_in(&self.shards[key.shard].filed, set, key.hash);
                *number = found.unwrap_or(UNNUMBERED);
            }
        }
        numbers
    }

    /// The number of a set that is not filed. Unless it is a newcomer already, it gets the next.
    #[inline]
    pub fn number_new(&mut self, set: &[u64]) -> State {
        let Key { shard, hash } = self.key(set);
        if let Some(number) = self.find_in(&self.shards[shard].newcomers, set, hash) {
            return number;
        }
        let number = State(id(self.sets.len()));
        self.sets.push(set.iter().copied());
        insert(&mut self.shards[shard].newcomers, Entry { hash, number });
        number
    }

    /// The sets alone, with the memory of the hash tables given back.
    pub fn into_sets(self) -> Rows<u64> {
        self.sets
    }

    /// Tasks that file the newcomers. They may run side by side.
    pub fn filing(&mut self) -> impl Iterator<Item = Task<'_>> {
        self.shards.iter_mut().map(|shard| -> Task {
            Box::new(|| {
                for entry in shard.newcomers.drain() {
                    insert(&mut shard.filed, entry);
                }
            })
        })
    }
}

#[inline]
fn insert(table: &mut HashTable<Entry>, entry: Entry) {
    table.insert_unique(spread(entry.hash), entry, |entry| spread(entry.hash));
}
