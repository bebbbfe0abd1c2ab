//! Compares the scanner with a simple reading of the same text, and vector masks with portable ones.

use super::block::{portable, vector};
use super::*;

/// A seeded xorshift generator.
struct Random(u64);

impl Random {
    /// Multiplying by a large odd number sets neighbouring seeds far apart, and keeps them off 0.
    fn new(seed: usize) -> Self {
        Self((seed as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 33) as usize % limit
    }

    fn choose(&mut self, bytes: &[u8]) -> u8 {
        bytes[self.below(bytes.len())]
    }

    /// A length that is mostly short, and sometimes longer than a block or two.
    fn len(&mut self) -> usize {
        let limit = if self.below(12) == 0 { 150 } else { 4 };
        self.below(limit)
    }
}

const SPACES: &[u8] = b" \t\n\x0b\x0c\r";
const ANY: &[u8] = b"{{}}\"\\\\  \t\n\x0b\x0c\ra\0\x08\x0e\x85\xa0\xfb";

/// Reads a list a byte at a time. Gives `None` if it is malformed.
fn simple_reading(text: &[u8], range: Range<usize>) -> Option<Vec<Element>> {
    let (text, mut at) = (&text[..range.end], range.start);
    let is_among = |at: usize, bytes: &[u8]| text.get(at).is_some_and(|byte| bytes.contains(byte));
    let mut elements = Vec::new();
    loop {
        while is_among(at, SPACES) {
            at += 1;
        }
        let Some(&first) = text.get(at) else { return Some(elements) };
        let is_bare = !is_among(at, b"{\"");
        at += usize::from(!is_bare);
        let (start, mut depth, mut is_literal) = (at, 0, true);
        while at < text.len() {
            match (first, text[at]) {
                (_, b'\\') => {
                    is_literal &= first == b'{';
                    at = (at + 1).min(text.len() - 1);
                    let is_newline = text[at] == b'\n';
                    while is_newline && is_among(at + 1, b" \t") {
                        at += 1;
                    }
                }
                (b'{', b'{') => depth += 1,
                (b'{', b'}') if depth > 0 => depth -= 1,
                (b'{', b'}') | (b'"', b'"') => break,
                _ if is_bare && is_among(at, SPACES) => break,
                _ => {}
            }
            at += 1;
        }
        elements.push(Element { start, end: at, is_literal });
        if !is_bare {
            at += 1;
            if at != text.len() && !is_among(at, SPACES) {
                return None;
            }
        }
    }
}

/// Checks both entry points against the simple reading. Says whether the list is sound.
fn check(text: &[u8], range: Range<usize>) -> bool {
    let expected = simple_reading(text, range.clone()).ok_or(Malformed);
    let case = || format!("{range:?} of \"{}\"", text.escape_ascii());

    let mut scanner = Scanner::new(range.clone());
    let streamed = std::iter::from_fn(|| scanner.next(text).transpose());
    assert_eq!(streamed.collect::<Result<Vec<_>, _>>(), expected, "{}", case());

    let mut visited = Vec::new();
    let len = for_each(text, range.clone(), |position, element| {
        assert_eq!(position, visited.len());
        visited.push(element);
    });
    assert_eq!(len.map(|len| visited[..len].to_vec()), expected, "{}", case());
    expected.is_ok()
}

/// Appends a list that is sound, unless an escaped newline happens to join two of its elements.
fn write_list(random: &mut Random, text: &mut Vec<u8>, levels: usize) {
    for _ in 0..random.below(6) {
        match random.below(4) {
            0 | 1 if levels > 0 => {
                text.push(b'{');
                write_list(random, text, levels - 1);
                text.push(b'}');
            }
            2 => {
                text.push(b'"');
                write_word(random, text, b"a \n{}");
                text.push(b'"');
            }
            _ => {
                text.push(b'w');
                write_word(random, text, b"abc\0\xc3\"");
            }
        }
        (0..=random.len()).for_each(|_| text.push(random.choose(SPACES)));
    }
    if random.below(2) == 0 {
        text.truncate(text.trim_ascii_end().len());
    }
}

/// Appends runs of `letters` and of escapes.
fn write_word(random: &mut Random, text: &mut Vec<u8>, letters: &[u8]) {
    for _ in 0..random.below(3) {
        let len = random.len();
        match random.below(6) {
            0 => text.extend([b'\\', random.choose(ANY)]),
            1 => text.extend(b"\\\\".repeat(len)),
            2 => {
                text.extend(b"\\\n".iter().copied().chain((0..len).map(|_| random.choose(b" \t"))))
            }
            _ => text.extend((0..len).map(|_| random.choose(letters))),
        }
    }
}

/// Changes, adds or removes a byte, repeats a stretch, or cuts the text short.
fn damage(random: &mut Random, text: &mut Vec<u8>) {
    let start = random.below(text.len() + 1);
    let end = (start + 1).min(text.len());
    match random.below(8) {
        0 => text.truncate(start),
        1 => text.extend_from_within(start..),
        2 => _ = text.drain(start..end),
        3 => text.insert(start, random.choose(ANY)),
        _ => _ = text.splice(start..end, [random.choose(ANY)]),
    }
}

/// Any bytes. They are drawn from only a few at a time, so that long runs of each kind occur.
fn noise(random: &mut Random) -> Vec<u8> {
    let mut letters = vec![random.below(256) as u8];
    letters.extend((0..random.below(8)).map(|_| random.choose(ANY)));
    let mut text = Vec::new();
    for _ in 0..random.below(2 * WIDTH) {
        let letter = random.choose(&letters);
        let len = if random.below(4) == 0 { random.len() } else { 1 };
        text.resize(text.len() + len, letter);
    }
    text
}

/// Checks a list as a part of a longer text, whose other bytes must not matter.
fn check_among_noise(random: &mut Random, list: &[u8]) -> bool {
    let mut text: Vec<u8> = (0..random.len()).map(|_| random.choose(ANY)).collect();
    let range = text.len()..text.len() + list.len();
    text.extend(list);
    text.extend((0..random.len()).map(|_| random.choose(ANY)));
    check(&text, range)
}

#[test]
fn vector_masks_equal_portable_ones() {
    for first in 0..=u8::MAX {
        for step in [0, 1, 64, 77] {
            let bytes = std::array::from_fn(|at| (usize::from(first) + at * step) as u8);
            let expected = |set: &[u8]| -> u64 {
                (0..WIDTH).map(|at| u64::from(set.contains(&bytes[at])) << at).sum()
            };
            assert_eq!(vector::white_space(&bytes), expected(SPACES));
            assert_eq!(portable::white_space(&bytes), expected(SPACES));
            for &byte in b"{}\"\\\n\t " {
                assert_eq!(vector::find(&bytes, byte), expected(&[byte]));
                assert_eq!(portable::find(&bytes, byte), expected(&[byte]));
            }
        }
    }
}

#[test]
fn known_lists() {
    let read = |text: &'static str| {
        let mut found = Vec::new();
        for_each(text.as_bytes(), 0..text.len(), |_, element| {
            found.push((&text[element.start..element.end], element.is_literal));
        })
        .map(|_| found)
    };
    assert_eq!(read(" \x0b"), Ok(vec![]));
    assert_eq!(read("{} \"\" a{ }"), Ok(vec![("", true), ("", true), ("a{", true), ("}", true)]));
    assert_eq!(
        read(r#"{a\}} "b\"" c\"#),
        Ok(vec![(r"a\}", true), (r#"b\""#, false), (r"c\", false)])
    );
    assert_eq!(read("a\\\n \tb \0"), Ok(vec![("a\\\n \tb", false), ("\0", true)]));
    for text in ["{a}b", "\"a\"b", "{a}}", "{a", "\"a", r"{a\}", "{a}\\\n"] {
        assert_eq!(read(text), Err(Malformed), "{text}");
    }
}

#[test]
fn every_short_text_across_a_blocks_edge() {
    const BYTES: &[u8] = b"{}\"\\ \na";
    for number in 0..BYTES.len().pow(5) {
        let mut text = vec![b' '; WIDTH - number % 6];
        text.extend((0..5).map(|digit| BYTES[number / BYTES.len().pow(digit) % BYTES.len()]));
        check(&text, 0..text.len());
    }
}

/// Each seed gives a list, damaged or not, and some noise. `make soak` sets the two variables.
#[test]
fn random_texts() {
    let setting = |name, default| std::env::var(name).map_or(default, |word| word.parse().unwrap());
    let first = setting("LISTX_SEED", 1);
    let seeds = setting("LISTX_SEEDS", 100 * WIDTH);
    let mut sound = 0;
    for seed in first..first + seeds {
        let mut random = Random::new(seed);
        let mut list = vec![b' '; seed % WIDTH];
        write_list(&mut random, &mut list, seed % 3);
        for _ in 0..random.below(3) {
            damage(&mut random, &mut list);
        }
        sound += usize::from(check_among_noise(&mut random, &list));
        let bytes = noise(&mut random);
        check_among_noise(&mut random, &bytes);
    }
    assert!((seeds / 2..seeds * 9 / 10).contains(&sound), "{sound} of {seeds} lists were sound");
    println!("{} texts agree", 2 * seeds);
}

#[test]
fn every_range_of_a_text() {
    let text = br#"a {b {c d}} e\ f "g {" {} \\\" "#.repeat(3);
    for end in 0..=text.len() {
        for start in 0..=end {
            check(&text, start..end);
            check(&text[..end], start..end);
        }
    }
}

#[test]
fn deep_braces() {
    let text = [b"{".repeat(100_000), b"}".repeat(100_000)].concat();
    assert!(check(&text, 0..text.len()));
    assert!(!check(&text, 1..text.len()));
    assert!(!check(&text, 0..text.len() - 1));
}
