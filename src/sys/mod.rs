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
/// Unsafe as the function is, and the tables must have been filled. An 8.6 build is loaded into
/// every 8.6, so there a function past the end of 8.6.0's table does not compile.
macro_rules! stub {
    (internal $($call:tt)*) => { $crate::sys::stub!(@ tclIntStubsPtr TclIntStubs 249 $($call)*) };
    (bignum $($call:tt)*) => { $crate::sys::stub!(@ tclTomMathStubsPtr TclTomMathStubs 63 $($call)*) };
    (@ $table:ident $kind:ident $last:literal $function:ident ( $($argument:expr),* $(,)? )) => {{
        const {
            // Two words come before slot 0.
            let slot = std::mem::offset_of!($crate::sys::$kind, $function) / size_of::<usize>() - 2;
            assert!(cfg!(tcl9) || slot <= $last, "Tcl 8.6.0 lacks this function");
        }
        ((*$crate::sys::$table).$function.unwrap_unchecked())($($argument),*)
    }};
    ($($call:tt)*) => { $crate::sys::stub!(@ tclStubsPtr TclStubs 630 $($call)*) };
}
pub(crate) use stub;
