//! The steps that are one word.

use crate::tcl::{Error, Fan, Index, Name, Obj, Result, Selector};

/// Parses a word of `lpath` or `lselect`. `None` if it is neither an index nor a name.
#[inline(always)]
pub fn parse_selector(word: &Obj) -> Result<Option<Selector<'_>>> {
    if let Some(name) = Name::from_step(word) {
        return Ok(Some(Selector::Name(name)));
    }
    match Index::ready(word) {
        Some(index) => Ok(Some(Selector::Index(index))),
        None => parse_unusual(word),
    }
}

#[inline(never)]
fn parse_unusual(word: &Obj) -> Result<Option<Selector<'_>>> {
    // Tcl is slow to say that a word is no index, so fans, keywords and operators are ruled out
    // by their first bytes. Those of `end` and of a negative number are left out.
    if let Some(
        [b'!' | b'('..=b'*' | b'<'..=b'>' | b'a'..=b'd' | b'f'..=b'z', ..]
        | [b'e', b'q' | b'x', ..]
        | [b'-', b'f' | b'n', ..],
    ) = word.cached_bytes()
    {
        return Ok(None);
    }
    match Index::parse(word)? {
        Some(index) => Ok(Some(Selector::Index(index))),
        // A name is recognised by its string, which the word may not have had so far.
        None => word.bytes().map(|_| Name::from_step(word).map(Selector::Name)),
    }
}

/// Parses an index or a name, or gives the host's `bad index` error.
#[inline(always)]
pub fn selector(word: &Obj) -> Result<Selector<'_>> {
    parse_selector(word)?.ok_or_else(|| Error::bad_index(word))
}

/// Parses a fan, or gives the host's `bad index` error.
pub fn parse_fan(word: &Obj) -> Result<Fan> {
    match word.bytes()? {
        b"*" => Ok(Fan::Range(Index::FIRST, Index::LAST)),
        b"*values" => Ok(Fan::Values),
        bytes => {
            let dots = dots_in(bytes).ok_or_else(|| Error::bad_index(word))?;
            let end = |bytes| Index::of(&Obj::string(bytes)?);
            Ok(Fan::Range(end(&bytes[..dots])?, end(&bytes[dots + 2..])?))
        }
    }
}

/// Whether a word that is spelt `bytes` is meant for a fan, well formed or not.
pub fn looks_like_fan(bytes: &[u8]) -> bool {
    bytes.starts_with(b"*") || bytes.len() > 3 && dots_in(bytes).is_some()
}

fn dots_in(bytes: &[u8]) -> Option<usize> {
    bytes.windows(2).position(|two| two == b"..")
}
