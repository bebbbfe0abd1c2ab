//! Changing values in place.
//!
//! It all goes through `&mut Obj`, as with `Rc::make_mut`: a value that is shared is first replaced by a
//! copy. [`Obj::open`](super::Obj::open) does that for a level, drops its string, and hands out
//! `&mut Obj` for the values in it. While that borrow lasts, nothing else leads to the level, so
//! nothing can convert it, print it or come to share it.
//!
//! The changes check nothing about the data, and fail only for want of memory. Whoever wants all or
//! nothing makes its checks first, adds up the costs in `cost`, and asks for that.

mod cost;
mod open;
mod whole;
mod root;

pub use open::Open;
pub use root::Root;
