//! Reading a view as a number or a boolean, in the host's spellings.

use super::View;
use crate::tcl::value::{Number, Result};

impl View {
    /// The number that the value is.
    pub fn number(&self) -> Result<Option<Number>> {
        self.whole().map_or_else(|| self.with_bytes(Number::parse), Number::of)
    }

    /// The truth that the value spells for `string is boolean`.
    pub fn boolean(&self) -> Result<Option<bool>> {
        const TRUE: [&str; 4] = ["1", "true", "yes", "on"];
        const FALSE: [&str; 4] = ["0", "false", "no", "off"];
        // A number and a list are not printed to see.
        let unprinted = self.whole().filter(|value| value.cached_bytes().is_none());
        if let Some(number) = unprinted.filter(|value| value.is_number()) {
            return Ok(number.cached_int().filter(|int| matches!(int, 0 | 1)).map(|int| int == 1));
        } else if unprinted.and_then(|list| list.rep_len()).is_some_and(|len| len != 1) {
            return Ok(None);
        }
        self.with_bytes(|text| {
            let start = |word: &'static str| word.as_bytes().get(..text.len());
            let is_meant = |word| start(word).is_some_and(|it| it.eq_ignore_ascii_case(text));
            let is_true = TRUE.into_iter().any(is_meant);
            Ok((is_true != FALSE.into_iter().any(is_meant)).then_some(is_true))
        })
    }
}
