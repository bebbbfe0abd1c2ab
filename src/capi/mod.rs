//! The functions of `include/listx.h`, which says what each does and who owns what.
//!
//! # Safety
//! Every function here has one contract. Each pointer is null or valid: the interpreter and
//! the objects are alive and belong to the calling thread, an array holds as many objects as
//! its count says, and an output can be written.

#![allow(unsafe_code)]

mod call;
mod functions;
mod stubs;

pub use stubs::TABLE;
