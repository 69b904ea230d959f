//! Hopcroft's refinement in O(m log n), on a partition in the style of Valmari and Lehtinen.
//!
//! The states stand in a line, and each block is a stretch of it. One extra state at the end of
//! the line stands for every missing move. Its block is never used as a splitter, so a partial
//! DFA needs no completing, and dead states end up in that block with no search for them.

use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Post, Rows, State, id, state};
use workbench_check::Split;

#[derive(Clone, Copy)]
struct Block {
    from: u32,
    /// The marked states are those before this position.
    unmarked: u32,
    to: u32,
}

#[derive(Clone, Copy)]
struct Seat {
    position: u32,
    block: u32,
}

struct Partition {
    line: Vec<State>,
    seats: Vec<Seat>,
    /// Block 0 holds the extra state.
    blocks: Vec<Block>,
    touched: Vec<u32>,
    splitters: Vec<u32>,
}

impl Partition {
    /// Parts these distinct states from the others of their blocks. Returns whether any block split.
    #[inline]
    fn split(&mut self, states: &[State]) -> bool {
        for &state in states {
            let Seat { position, block: number } = self.seats[state.index()];
            let block = &mut self.blocks[number as usize];
            if block.to - block.from == 1 {
                continue;
            }
            if block.unmarked == block.from {
                self.touched.push(number);
            }
            let other = std::mem::replace(&mut self.line[block.unmarked as usize], state);
            self.line[position as usize] = other;
            self.seats[other.index()].position = position;
            self.seats[state.index()].position = block.unmarked;
            block.unmarked += 1;
        }
        let before = self.blocks.len();
        while let Some(number) = self.touched.pop() {
            let Block { from, unmarked, to } = self.blocks[number as usize];
            self.blocks[number as usize].unmarked = from;
            if unmarked == to {
                continue;
            }
            // The new block is the smaller part, which is the only one that need be a splitter.
            let (front, back) = (Block { from, unmarked: from, to: unmarked }, Block { from: unmarked, unmarked, to });
            let (new, old) =
                if number == 0 || unmarked - from <= to - unmarked { (front, back) } else { (back, front) };
            let new_number = id(self.blocks.len());
            self.line[new.from as usize..new.to as usize].iter().for_each(|s| self.seats[s.index()].block = new_number);
            self.blocks[number as usize] = old;
            self.blocks.push(new);
            self.splitters.push(new_number);
        }
        self.blocks.len() > before
    }
}

/// The classes of equivalent states of a DFA, numbered along the line.
pub(super) struct Classes {
    /// The class of each state.
    pub of: Vec<u32>,
    /// The number of classes that accept some word. It is also the number of the dead class.
    pub live: usize,
    /// The splits that had an effect, with positions counted in classes.
    pub log: Vec<Split>,
}

pub(super) fn classes(dfa: &Automaton, letters: usize, budget: &Budget) -> Result<Classes> {
    let size = dfa.size();
    let back = Rows::grouped(size, dfa.moves().map(|(from, Edge(letter, to))| (to.index(), Edge(letter, from))));
    let back = Automaton { start: Vec::new(), accept: Vec::new(), edges: back };
    let mut partition = Partition {
        line: (0..=size).map(state).collect(),
        seats: (0..=id(size)).map(|position| Seat { position, block: 0 }).collect(),
        blocks: vec![Block { from: 0, unmarked: 0, to: id(size + 1) }],
        touched: Vec::new(),
        splitters: Vec::new(),
    };
    partition.split(&dfa.accept);
    let (mut sources, mut log, mut rounds) = (Post::new(letters), Vec::new(), 0);
    while let Some(splitter) = partition.splitters.pop().filter(|_| partition.blocks.len() <= size) {
        rounds += 1;
        budget.tick(rounds)?;
        let Block { from, to, .. } = partition.blocks[splitter as usize];
        sources.of(&back, &partition.line[from as usize..to as usize]);
        log.extend(sources.letters.iter().filter(|&&a| partition.split(sources.on(a))).map(|&a| Split(a, from, to)));
    }

    let mut rank = vec![0_u32; size + 1];
    partition.blocks.iter().filter(|block| block.from > 0).for_each(|block| rank[block.from as usize] = 1);
    (1..=size).for_each(|position| rank[position] += rank[position - 1]);
    for Split(_, from, to) in &mut log {
        (*from, *to) = (rank[*from as usize], rank[*to as usize]);
    }
    let of = partition.seats[..size].iter().map(|seat| rank[seat.position as usize]).collect();
    Ok(Classes { of, live: partition.blocks.len() - 1, log })
}
