//! Finds the bytes that a backslash deprives of their meaning.
//!
//! A longer sequence, such as `\u00e9`, needs no care: its other bytes mean nothing to a list.

use super::block::Block;
use super::{add, shift};

/// The bytes at even positions of a block.
const EVEN: u64 = 0x5555_5555_5555_5555;

/// The escape that one block leaves unfinished for the next.
#[derive(Clone, Default)]
pub struct Escapes {
    /// Whether the last byte was a backslash that is not itself escaped.
    after_backslash: bool,
    /// Whether the last byte was an escaped newline.
    after_newline: bool,
    /// Whether the last byte was a space or tab that an escaped newline took along.
    in_blanks: bool,
}

impl Escapes {
    /// The escaped bytes of the next block, given its backslashes.
    #[inline(always)]
    pub fn find(&mut self, block: &Block, backslashes: u64) -> u64 {
        if backslashes == 0 && !(self.after_backslash | self.after_newline | self.in_blanks) {
            return 0;
        }
        // In a run of backslashes the first, third and so on escape the byte after them. Those are
        // at even positions if the run starts at one. Adding a run's first bit clears the run.
        let runs = backslashes & !u64::from(self.after_backslash);
        let even_runs = runs & !runs.wrapping_add(runs & !(runs << 1) & EVEN);
        let escaping = even_runs & EVEN | runs & !even_runs & !EVEN;
        let escaped = shift(escaping, &mut self.after_backslash);

        let after_newlines = shift(escaped & block.find(b'\n'), &mut self.after_newline);
        if after_newlines == 0 && !self.in_blanks {
            return escaped;
        }
        let blanks = block.find(b' ') | block.find(b'\t');
        escaped | blanks & !add(blanks, after_newlines & blanks, &mut self.in_blanks)
    }
}
