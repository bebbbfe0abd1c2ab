//! Generating a value's string, unless that would crash Tcl.
//!
//! A value that is small in memory can have a string that is not: an `lseq`, or sublists
//! that are shared many times over. And Tcl prints nested lists by recursion. So a value is
//! measured before it is printed.

use std::collections::HashMap;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use crate::sys::{TCL_OK, Tcl_Obj, mp_int, stub};
use crate::tcl::layout::types::{BIGNUM, BYTE_ARRAY, UNICODE};
use crate::tcl::value::meter::with_stack;
use crate::tcl::value::rep::{Computed, check_visitable};
use crate::tcl::value::{Builder, Error, Obj, Result, deeper, memory};

/// The longest string that is generated. It is Tcl 8.6's own limit.
const MAX_LEN: usize = i32::MAX as usize;
/// The deepest nest that is printed.
const MAX_DEPTH: u32 = 2_000;
/// More than the stack that Tcl needs to print one level of a nest.
const STACK_PER_LEVEL: usize = 512;
/// A list with a string of this length is measured only once, however often it occurs.
const WORTH_REMEMBERING: usize = 256;

impl Obj {
    /// An upper bound on the length of the string, for the values that know one.
    pub(in crate::tcl) fn text_bound(&self) -> Option<usize> {
        if let Some(bytes) = self.cached_bytes() {
            Some(bytes.len())
        } else if self.is(&BYTE_ARRAY) {
            Some(self.char_count().saturating_mul(2))
        } else if self.is(&UNICODE) {
            Some(self.char_count().saturating_mul(if cfg!(tcl9) { 4 } else { 3 }))
        } else {
            self.is_number().then(|| self.digits_bound())
        }
    }

    /// The length of a byte array, or of a string that is held as characters.
    pub(in crate::tcl) fn char_count(&self) -> usize {
        assert!(self.is(&BYTE_ARRAY) || self.is(&UNICODE));
        // SAFETY: the object is alive. These two types know their length without a string.
        unsafe { stub!(tcl_GetCharLength(self.raw())) as usize }
    }

    fn digits_bound(&self) -> usize {
        const MACHINE_NUMBER: usize = 25;
        let mut big = MaybeUninit::<mp_int>::uninit();
        let big = big.as_mut_ptr();
        // SAFETY: the object is alive, and on success Tcl has put a copy of its value in `big`.
        unsafe {
            let copy = || stub!(tcl_GetBignumFromObj(null_mut(), self.raw(), big.cast()));
            if !self.is(&BIGNUM) || copy() != TCL_OK {
                return MACHINE_NUMBER;
            }
            let words = (*big).used as usize;
            stub!(bignum tclBN_mp_clear(big));
            words.saturating_mul(MACHINE_NUMBER)
        }
    }
}

/// Returns `value` once it has its string. With `spare_byte_arrays`, it returns a copy if printing
/// the value itself would give a string to a byte array.
#[cold]
pub fn print(value: &Obj, spare_byte_arrays: bool) -> Result<Obj> {
    let mut survey = Survey::default();
    survey.measure(value, 0)?;
    let value = if spare_byte_arrays && survey.has_byte_array {
        memory::ask(survey.memory)?;
        copy_unprinted(value, 0, &mut HashMap::new())?
    } else {
        value.clone()
    };
    memory::ask(survey.memory)?;
    // SAFETY: the object is alive. (Tcl 9.1 gives the slot of `Tcl_GetString` to another function.)
    let generate = || Ok(unsafe { stub!(tcl_GetStringFromObj(value.raw(), &mut 0)) });
    with_stack(survey.depth as usize * STACK_PER_LEVEL, generate)?;
    assert!(value.cached_bytes().is_some(), "Tcl has just generated the string");
    Ok(value)
}

/// What printing a value would take.
#[derive(Default)]
struct Survey {
    memory: usize,
    depth: u32,
    has_byte_array: bool,
    /// Lengths, by address. Each entry holds its object, so that no other can come to have that.
    measured: HashMap<*mut Tcl_Obj, (Obj, usize)>,
}

impl Survey {
    /// An upper bound on the length of the string of `value`, which lies at `depth`.
    fn measure(&mut self, value: &Obj, depth: u32) -> Result<usize> {
        if let Some(bytes) = value.cached_bytes() {
            return Ok(bytes.len());
        }
        if let Some(&(_, len)) = self.measured.get(&value.raw()) {
            return Ok(len);
        }
        self.has_byte_array |= value.is(&BYTE_ARRAY);
        let len = match value.text_bound() {
            Some(len) => checked(len)?,
            None => deeper(depth, || self.measure_elements(value, depth))?,
        };
        self.memory = self.memory.saturating_add(len + len.min(1 << 14) + memory::ELEMENT / 2);
        if len >= WORTH_REMEMBERING {
            self.measured.insert(value.raw(), (value.clone(), len));
        }
        Ok(len)
    }

    fn measure_elements(&mut self, list: &Obj, depth: u32) -> Result<usize> {
        if depth == MAX_DEPTH {
            return Err(Error::limit("list is nested too deeply to be used as a string"));
        }
        self.depth = self.depth.max(depth);
        let mut len = 0;
        let mut add = |element: &Obj| {
            let is_nested = element.text_bound().is_none();
            let own = self.measure(element, depth + 1)?;
            // A list needs only braces and a space. Anything else may get a backslash for each byte.
            let quoted = if is_nested { own } else { own.saturating_mul(2) };
            checked(quoted.saturating_add(len + 3)).map(|sum| len = sum)
        };
        if let Some(elements) = list.rep_elements()? {
            elements.iter().try_for_each(add)?;
        } else if let Some(list) = Computed::of(list) {
            check_visitable(list.len)?;
            if list.is_series() && list.len > 0 {
                return checked(list.get(0)?.text_bound().unwrap_or(0).saturating_mul(list.len));
            }
            (0..list.len).try_for_each(|position| add(&list.get(position)?))?;
        }
        // Of some other extension's type, nothing is known.
        Ok(len)
    }
}

fn checked(len: usize) -> Result<usize> {
    if len < MAX_LEN { Ok(len) } else { Err(Error::string_too_long()) }
}

/// A copy of `value` that shares no byte array with it, except inside what has its string already.
/// The copies that are `done` are kept by address, so that a shared sublist is copied only once.
fn copy_unprinted(value: &Obj, depth: u32, done: &mut HashMap<usize, [Obj; 2]>) -> Result<Obj> {
    if value.cached_bytes().is_some() || value.is_number() {
        return Ok(value.clone());
    }
    if let Some([_, copy]) = done.get(&value.raw().addr()) {
        return Ok(copy.clone());
    }
    let elements = match Computed::of(value) {
        Some(list) => list.expand()?.rep_elements()?,
        None => value.rep_elements()?,
    };
    let copy = match elements {
        None => value.duplicate()?,
        Some(elements) => {
            let mut copy = Builder::new(elements.len())?;
            for element in elements.iter() {
                copy.push(deeper(depth, || copy_unprinted(element, depth + 1, done))?)?;
            }
            copy.finish()
        }
    };
    done.insert(value.raw().addr(), [value.clone(), copy.clone()]);
    Ok(copy)
}
