//! What the Rust workloads on text share.

use rayon::prelude::*;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// A hasher that multiplies a word at a time, as those do that people put in place of the default.
#[derive(Default)]
pub struct WordHasher(u64);

impl WordHasher {
    #[inline]
    fn add(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(5) ^ word).wrapping_mul(0x9e3779b97f4a7c15);
    }
}

impl Hasher for WordHasher {
    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        while let Some((word, rest)) = bytes.split_first_chunk() {
            self.add(u32::from_le_bytes(*word) as u64);
            bytes = rest;
        }
        self.add(bytes.iter().fold(0, |word, &byte| word << 8 | byte as u64));
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.add(number as u64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}

pub type FastHash = BuildHasherDefault<WordHasher>;
pub type Table<'a, V> = HashMap<&'a str, V, FastHash>;

pub fn read_input() -> String {
    std::fs::read_to_string(std::env::args().nth(1).expect("missing argument")).expect("no input")
}

/// Folds the lines into a table for each piece of work, and merges the tables.
pub fn aggregate_lines<'a, V: Send>(
    text: &'a str,
    add: impl Fn(&mut Table<'a, V>, &'a str) + Sync,
    merge: impl Fn(&mut V, V) + Sync,
) -> Table<'a, V> {
    let add_line = |mut table, line| {
        add(&mut table, line);
        table
    };
    text.par_lines().fold(Table::default, add_line).reduce(Table::default, |mut table, other| {
        for (key, value) in other {
            match table.get_mut(key) {
                Some(known) => merge(known, value),
                None => drop(table.insert(key, value)),
            }
        }
        table
    })
}
