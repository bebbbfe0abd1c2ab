//! Surviving a script that ends its thread.
//!
//! glibc's `pthread_exit` unwinds the stack, and aborts the process if that meets a
//! `catch_unwind`. But where it cannot unwind further, it jumps to the thread's start, as other C
//! libraries always do. So Tcl is called through a frame that it cannot unwind. What the frames
//! above that hold is leaked, as what Tcl's own hold is.

use std::ffi::c_void;

unsafe extern "C" {
    fn listx_shield(run: unsafe extern "C-unwind" fn(*mut c_void), data: *mut c_void);
}

/// Makes a call into C that may run a script.
///
/// # Safety
/// `call` does nothing else: it does not panic, and has nothing to drop.
pub unsafe fn shielded<T: Copy, F: FnOnce() -> T + Copy>(call: F) -> T {
    unsafe extern "C-unwind" fn run<T: Copy, F: FnOnce() -> T + Copy>(data: *mut c_void) {
        // SAFETY: this is the pair from below, which nothing else is using.
        let (call, outcome) = unsafe { &mut *data.cast::<(F, Option<T>)>() };
        *outcome = Some(call());
    }
    let mut pair = (call, None);
    // SAFETY: the shim calls `run` with `pair`, once.
    unsafe { listx_shield(run::<T, F>, (&raw mut pair).cast()) };
    pair.1.expect("the call was made")
}
