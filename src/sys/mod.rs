//! Tcl's C interface, as bindgen reads it from `shim.h`.

#[allow(warnings, unsafe_code, clippy::all, clippy::undocumented_unsafe_blocks)]
mod bindings {
    include!(concat!(env!("OUT_DIR"), "/bindings.rs"));
}
pub use bindings::*;

/// Tcl's type for lengths and positions: `int` on 8.6, `Tcl_Size` on 9.
pub type Size = listx_size;

/// Calls a function through one of Tcl's stubs tables, by default the public one.
///
/// Unsafe as the function is, and the tables must have been filled.
macro_rules! stub {
    ($table:ident . $function:ident ( $($argument:expr),* $(,)? )) => {
        ((*$crate::sys::$table).$function.unwrap_unchecked())($($argument),*)
    };
    ($($call:tt)*) => { $crate::sys::stub!(tclStubsPtr.$($call)*) };
}
pub(crate) use stub;
