//! Finds a state by its name.
//!
//! In a large file this is most of the reading. Such files nearly always number their states, as in
//! `q0`, `q1`, `q2`, so those names are found by their number, with no hashing.

use super::{State, id, state};
use hashbrown::HashTable;
use std::hash::BuildHasher;

/// Names that lie end to end in one text, so that none needs an allocation of its own.
#[derive(Default)]
pub(super) struct NameList {
    text: String,
    ends: Vec<usize>,
}

impl NameList {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, position: usize) -> &str {
        let start = position.checked_sub(1).map_or(0, |last| self.ends[last]);
        &self.text[start..self.ends[position]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|position| self.get(position))
    }

    fn push(&mut self, name: &str) -> State {
        let new = state(self.len());
        self.text.push_str(name);
        self.ends.push(self.text.len());
        new
    }
}

/// The names of the states in order, and the first state of each name.
#[derive(Default)]
pub(super) struct Directory {
    pub names: NameList,
    pub has_repeats: bool,
    /// About how many states there may come to be.
    expected: usize,
    /// What comes before the number in the first name that ends in one: the `q` of `q0`.
    stem: Option<String>,
    /// The states that are named with the stem and a number, by that number.
    numbered: Vec<State>,
    /// A bit for each number, which says whether it has a state. The bits fit the processor's cache
    /// where the states do not.
    is_taken: Vec<u64>,
    /// All other states, each with the hash of its name.
    others: HashTable<(u64, State)>,
    hasher: foldhash::fast::RandomState,
}

/// The bytes in a name such as `q123456`.
const USUAL_NAME: usize = 7;

/// A ticket is a number with this bit set. The limits keep every state far below it.
const TICKET: u32 = 1 << 31;

/// A number of this many digits lies below [`TICKET`].
const MOST_DIGITS: usize = 9;

impl Directory {
    /// Prepares for about this many states, whose numbers may come in any order.
    pub fn expect(&mut self, states: usize) {
        self.expected = states;
        self.numbered.reserve(states);
        self.names.ends.reserve(states);
        self.names.text.reserve(USUAL_NAME * states);
    }

    /// The number after the stem. `q07` has none, or it would be taken for `q7`.
    #[inline]
    fn number(&self, name: &str) -> Option<usize> {
        let stem = self.stem.as_deref()?.as_bytes();
        let (front, digits) = name.as_bytes().split_at_checked(stem.len())?;
        // A stem is short or empty, and a call to memcmp would take longer than all the rest.
        let has_stem = front.iter().zip(stem).all(|(own, wanted)| own == wanted);
        if !has_stem || matches!(digits, [] | [b'0', _, ..]) || digits.len() > MOST_DIGITS {
            return None;
        }
        let mut number = 0;
        for digit in digits {
            if !digit.is_ascii_digit() {
                return None;
            }
            number = 10 * number + usize::from(digit - b'0');
        }
        Some(number)
    }

    #[inline]
    fn has_number(&self, number: usize) -> bool {
        let bits = self.is_taken.get(number / 64);
        bits.is_some_and(|bits| (bits >> (number % 64)) & 1 == 1)
    }

    /// The first state of this name.
    pub fn find(&self, name: &str) -> Option<State> {
        self.find_with(name, self.number(name))
    }

    #[inline]
    fn find_with(&self, name: &str, number: Option<usize>) -> Option<State> {
        if let Some(number) = number
            && self.has_number(number)
        {
            return Some(self.numbered[number]);
        }
        self.find_by_hash(name)
    }

    #[inline]
    fn find_by_hash(&self, name: &str) -> Option<State> {
        if self.others.is_empty() {
            return None;
        }
        let hash = self.hasher.hash_one(name);
        let has_name =
            |&(other, state): &(u64, State)| other == hash && self.names.get(state.index()) == name;
        self.others.find(hash, has_name).map(|&(_, state)| state)
    }

    /// The first state of this name, which is added if there is none.
    pub fn find_or_add(&mut self, name: &str) -> State {
        let ticket = self.ticket(name);
        self.redeem(ticket)
    }

    /// Like [`find_or_add`](Self::find_or_add), but it may give a *ticket* in place of the state.
    ///
    /// To fetch the state of a random number is to wait for the memory. A loop that does nothing but
    /// [`redeem`](Self::redeem) tickets waits for many at once, and so takes a fraction of the time.
    #[inline]
    pub fn ticket(&mut self, name: &str) -> State {
        match self.number(name) {
            Some(number) if self.has_number(number) => State(TICKET | id(number)),
            number => self
                .find_by_hash(name)
                .unwrap_or_else(|| self.add_new(name, number)),
        }
    }

    /// The state of a ticket. A state stays as it is.
    #[inline]
    pub fn redeem(&self, ticket: State) -> State {
        match ticket.0.checked_sub(TICKET) {
            Some(number) => self.numbered[number as usize],
            None => ticket,
        }
    }

    /// Adds a state, even if its name is taken.
    pub fn add(&mut self, name: &str) -> State {
        let number = self.number(name);
        if self.find_with(name, number).is_none() {
            return self.add_new(name, number);
        }
        self.has_repeats = true;
        self.names.push(name)
    }

    /// Adds a state whose name is not taken, and makes it findable.
    fn add_new(&mut self, name: &str, mut number: Option<usize>) -> State {
        if self.stem.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            self.stem = Some(name.trim_end_matches(|c: char| c.is_ascii_digit()).into());
            number = self.number(name);
        }
        // A number far beyond the count of states would make the list far larger than the file.
        let is_near = |&number: &usize| number < 2 * self.expected + 16 * self.names.len() + 1024;
        let number = number.filter(is_near);
        let new = self.names.push(name);
        match number {
            Some(number) => {
                if number >= self.numbered.len() {
                    self.is_taken.resize(number / 64 + 1, 0);
                    self.numbered.resize(64 * self.is_taken.len(), State(0));
                }
                self.is_taken[number / 64] |= 1 << (number % 64);
                self.numbered[number] = new;
            }
            None => {
                let hash = self.hasher.hash_one(name);
                self.others
                    .insert_unique(hash, (hash, new), |&(hash, _)| hash);
            }
        }
        new
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_finds_its_first_state_however_like_another_it_is() {
        let odd = [
            "p",
            "q7",
            "q07",
            "q+7",
            "q7 ",
            "7",
            "q",
            "qq7",
            "r7",
            "q00",
            "q5000",
            "q999999999",
            "q2147483655",
            "q18446744073709551623",
        ];
        let mut directory = Directory::default();
        for name in odd
            .into_iter()
            .map(String::from)
            .chain((0..6000).map(|number| format!("q{number}")))
        {
            let expected = odd
                .iter()
                .take(directory.names.len())
                .position(|own| *own == name)
                .map(state);
            assert_eq!(directory.find(&name), expected, "{name}");
            assert_eq!(directory.has_repeats, directory.names.len() > odd.len() + 7);
            let new = directory.add(&name);
            assert_eq!(directory.find(&name), expected.or(Some(new)), "{name}");
            let ticket = directory.ticket(&name);
            assert_eq!(directory.redeem(ticket), expected.unwrap_or(new), "{name}");
        }
    }
}
