//! Finds the elements of Tcl list text: bytes in, ranges out.
//!
//! The rules are those of Tcl's `TclFindElement`:
//!
//! - White space separates elements.
//! - An element that begins with `{` runs to the matching `}`, and one that begins with `"` runs to
//!   the next `"`. White space or the list's end must follow. In a *bare* element, which begins
//!   with anything else, braces and quotes mean nothing.
//! - A backslash *escapes* the byte after it, which then means nothing either. An escaped newline
//!   takes the spaces and tabs after it along.
//!
//! The text is read in blocks of 64 bytes. Each question about a block, such as "which bytes are
//! `{`?", is answered by a *mask*: a `u64` whose bit `i` speaks for byte `i`. For each block:
//!
//! 1. Find the escaped bytes, and leave them out of the masks of braces, quotes and white space.
//! 2. Go from each `{` or `"` that follows white space to its partner, and strike out the white
//!    space between the two. Only this step loops, and its work is per brace and not per byte.
//! 3. The white space that remains is the gaps between elements. An element starts where a gap
//!    ends, and ends where a gap starts.
//!
//! ```text
//! text         a {b {c d}} e\ f "g"
//! white space  .1..1..1...1....1...1
//! gaps         .1.........1....1...1
//! starts       1.1.........1....1...
//! ends         .1.........1....1...1
//! ```
//!
//! Whatever lies past the list's end counts as white space. What is unfinished at a block's end,
//! such as an open brace, is carried into the next block.
//!
//! Substituting backslashes and wording an error are left to the host.

mod block;
mod escapes;
#[cfg(test)]
#[path = "../../tests/text/scanner.rs"]
mod tests;

use std::ops::Range;

use block::{Block, WIDTH};
use escapes::Escapes;

/// Where an element is in the text, without the braces or quotes around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Element {
    pub start: usize,
    pub end: usize,
    /// Whether these bytes are the element's value. If not, they hold backslashes to substitute.
    pub is_literal: bool,
}

/// The text is not a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed;

/// Checks the whole list `text[range]`, visits each element with its position, and gives the
/// length. Elements may have been visited by the time that a fault is found.
pub fn for_each(
    text: &[u8],
    range: Range<usize>,
    mut visit: impl FnMut(usize, Element),
) -> Result<usize, Malformed> {
    let mut scanner = Scanner::new(range);
    let mut len = 0;
    while let Some(element) = scanner.next(text)? {
        visit(len, element);
        len += 1;
    }
    Ok(len)
}

/// Hands out the elements of a list one at a time. It does not borrow the text, so each call must
/// be given the same bytes. Those outside the list may be loaded, but never affect the answer.
#[derive(Clone, Default)]
pub struct Scanner {
    /// The offset of the first block that is not yet read.
    unread: usize,
    /// The offset of the list's end.
    end: usize,
    /// The offset where the next element starts, counting its brace or quote.
    start: usize,

    // Masks of the block last read. An element's end is the byte after it.
    /// The starts after `start`.
    starts: u64,
    /// The ends of the elements that are not yet handed out.
    ends: u64,
    /// The ends of the elements that are in braces or quotes.
    enclosed_ends: u64,
    /// The ends of the elements that have backslashes to substitute.
    escaped_ends: u64,

    // What the block last read leaves unfinished.
    escapes: Escapes,
    /// How many braces are open.
    depth: usize,
    in_quotes: bool,
    in_element: bool,
    /// Whether the unfinished element has had a backslash to substitute.
    has_backslash: bool,
    /// Whether the last byte was the brace or quote that closes an element.
    just_closed: bool,
}

impl Scanner {
    /// A scanner at the start of the list that fills `range` of some text.
    pub fn new(range: Range<usize>) -> Self {
        debug_assert!(range.start <= range.end);
        let Range { start, end } = range;
        Self { unread: start, end, ..Self::default() }
    }

    /// The next element, or `None` after the last. A fault may be reported up to a block before
    /// the scan gets to it, and the scanner is of no use afterwards.
    #[inline(always)]
    pub fn next(&mut self, text: &[u8]) -> Result<Option<Element>, Malformed> {
        debug_assert!(self.end <= text.len());
        while self.ends == 0 {
            // The last element's end is at `self.end`, so that offset has to be in a block too.
            if self.unread > self.end {
                return if self.in_element { Err(Malformed) } else { Ok(None) };
            }
            self.read_block(text)?;
        }
        let end = lowest(self.ends);
        let margin = usize::from(self.enclosed_ends & end != 0);
        let element = Element {
            start: self.start + margin,
            end: self.offset(self.ends) - margin,
            is_literal: self.escaped_ends & end == 0,
        };
        debug_assert!(element.start <= element.end && element.end <= self.end);
        self.ends &= self.ends - 1;
        self.take_start();
        Ok(Some(element))
    }

    /// The offset in the text of the first byte that a mask of the block last read names.
    fn offset(&self, mask: u64) -> usize {
        self.unread - WIDTH + mask.trailing_zeros() as usize
    }

    /// Moves to the next start in this block. If there is none, a later block will set it.
    fn take_start(&mut self) {
        self.start = self.offset(self.starts);
        self.starts &= self.starts.wrapping_sub(1);
    }

    /// Reads one more block, by the steps at the head of this file.
    #[inline(always)]
    fn read_block(&mut self, text: &[u8]) -> Result<(), Malformed> {
        let block = Block::load(text, self.unread, self.end);
        self.unread += WIDTH;

        let backslashes = block.find(b'\\');
        let escaped = self.escapes.find(&block, backslashes);
        let mut opens = block.find(b'{') & !escaped;
        let closes = block.find(b'}') & !escaped;

        // `closer` is the brace or quote that closed an element most recently, or 0 while one is
        // open. `braced` and `quoted` gather the bytes from each opener up to its closer.
        let mut closer = 0;
        let mut braced = 0;
        let mut quoted = 0;
        if self.depth > 0 {
            closer = matching_brace(&mut self.depth, opens, closes);
            if closer == 0 {
                // The whole block is inside one element, and holds nothing else of interest.
                return Ok(());
            }
            braced = closer - 1;
        }
        let quotes = block.find(b'"') & !escaped;
        let spaces = block.white_space() & !escaped | block.past_end();
        if self.in_quotes {
            closer = lowest(quotes);
            quoted = closer.wrapping_sub(1);
            self.in_quotes = closer == 0;
        }
        let mut closers = closer;
        let after_spaces = spaces << 1 | u64::from(!self.in_element);
        let mut openers = (opens | quotes) & after_spaces & !(braced | quoted | closer);
        while openers != 0 {
            let opener = lowest(openers);
            if opener & quotes == 0 {
                opens &= above(opener);
                self.depth = 1;
                closer = matching_brace(&mut self.depth, opens, closes & above(opener));
                braced |= closer.wrapping_sub(opener);
            } else {
                closer = lowest(quotes & above(opener));
                quoted |= closer.wrapping_sub(opener);
                self.in_quotes = closer == 0;
            }
            closers |= closer;
            openers &= above(closer);
        }

        let gaps = spaces & !(braced | quoted);
        self.enclosed_ends = shift(closers, &mut self.just_closed);
        if self.enclosed_ends & !gaps != 0 {
            return Err(Malformed);
        }
        let was_in_element = self.in_element;
        let after_element = shift(!gaps, &mut self.in_element);
        self.starts = !gaps & !after_element;
        self.ends = gaps & after_element;
        self.escaped_ends = add(!gaps, backslashes & !braced, &mut self.has_backslash) & gaps;
        if !was_in_element {
            self.take_start();
        }
        Ok(())
    }
}

/// The bit of the `}` that takes `depth` to zero. If the block has none, gives 0 and leaves `depth`
/// as it is at the block's end.
fn matching_brace(depth: &mut usize, mut opens: u64, mut closes: u64) -> u64 {
    debug_assert!(*depth > 0 && opens & closes == 0);
    while closes != 0 {
        let close = lowest(closes);
        closes ^= close;
        // Only the count matters, so any `{` before this `}` may cancel it: take the first.
        if opens & (close - 1) != 0 {
            opens &= opens - 1;
        } else {
            *depth -= 1;
            if *depth == 0 {
                return close;
            }
        }
    }
    *depth += opens.count_ones() as usize;
    0
}

/// As `==`. Most names are so short that two overlapping loads beat a call to `memcmp`.
#[inline(always)]
pub fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    fn ends_equal<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.last_chunk::<N>() == b.last_chunk::<N>() && a.first_chunk::<N>() == b.first_chunk::<N>()
    }
    a.len() == b.len()
        && match a.len() {
            4.. => ends_equal::<4>(a, b) && (a.len() <= 8 || a == b),
            2.. => ends_equal::<2>(a, b),
            _ => a.first() == b.first(),
        }
}

/// The lowest set bit of `mask`, or 0.
fn lowest(mask: u64) -> u64 {
    mask & mask.wrapping_neg()
}

/// The bits above the single bit `bit`, or none if that is 0.
fn above(bit: u64) -> u64 {
    bit.wrapping_neg() ^ bit
}

/// The bytes that come just after those of `mask`. `carry` links one block to the next.
fn shift(mask: u64, carry: &mut bool) -> u64 {
    mask << 1 | u64::from(std::mem::replace(carry, mask >> (WIDTH - 1) != 0))
}

/// Adds `marks` to `runs`. A mark inside a run of ones carries to the run's end, and so sets the
/// bit after it. `carry` links one block to the next.
fn add(runs: u64, marks: u64, carry: &mut bool) -> u64 {
    let sum = u128::from(runs) + u128::from(marks) + u128::from(*carry);
    *carry = sum >> WIDTH != 0;
    sum as u64
}
