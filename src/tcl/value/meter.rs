//! Bounding a call that follows many branches: its steps, its time, its memory and its stack.

use std::cell::Cell;
use std::marker::PhantomData;
use std::{mem, ptr};

use super::{Error, Kind, Result, memory};
use crate::sys::{TCL_LIMIT_TIME, Tcl_Interp, Tcl_Time, stub};

/// The most steps that one call takes.
const MAX_STEPS: u64 = 100_000_000;

/// How many steps a call takes between two polls: about a millisecond's work.
const STRIDE: u64 = 1 << 16;

/// Counts the steps of one call, and now and then *polls*: it checks that there is memory left, and
/// whether a time limit or a cancel is due.
///
/// Their handlers are scripts, which must not run in the middle of an evaluation. So a poll only
/// fails the call, with nothing changed, and the command's entry point has the host deal with it.
pub struct Meter<'call> {
    steps: Cell<u64>,
    next_poll: Cell<u64>,
    /// Null if nothing interrupts the call.
    interp: *mut Tcl_Interp,
    call: PhantomData<&'call ()>,
    /// How often the call has looked for an interruption, and how many of those looks it ignores.
    looks: Cell<u64>,
    patience: u64,
    /// How deep the evaluation has recursed.
    depth: Cell<u32>,
}

impl Meter<'_> {
    /// # Safety
    /// `interp` is null, or an interpreter of this thread that outlives the result.
    pub(in crate::tcl) unsafe fn new(interp: *mut Tcl_Interp, patience: u64) -> Self {
        Self {
            steps: Cell::new(0),
            // The first comes early, as nothing has yet shown that there is memory to spare.
            next_poll: Cell::new(STRIDE / 16),
            interp,
            call: PhantomData,
            looks: Cell::new(0),
            patience,
            depth: Cell::new(0),
        }
    }

    /// The meter of a call that cannot start again, and that nothing therefore interrupts.
    pub fn uninterrupted() -> Self {
        // SAFETY: there is no interpreter to outlive.
        unsafe { Self::new(ptr::null_mut(), 0) }
    }

    /// Counts `steps`, and fails if they are too many or the call should stop.
    pub fn spend(&self, steps: usize) -> Result<()> {
        self.steps.set(self.steps.get() + steps as u64);
        if self.steps.get() <= self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    /// Brings the next poll nearer, for work that takes as long as so many `steps`. It does not count
    /// towards the limit, since it depends on how a value is held.
    pub fn work(&self, steps: usize) -> Result<()> {
        self.next_poll.set(self.next_poll.get().saturating_sub(steps as u64));
        self.spend(0)
    }

    #[cold]
    fn poll(&self) -> Result<()> {
        if self.steps.get() > MAX_STEPS {
            return Err(Error::too_many("steps in one call", MAX_STEPS as usize));
        }
        self.next_poll.set(MAX_STEPS.min(self.steps.get() + STRIDE));
        memory::ask_system(memory::HEADROOM)?;
        self.check_interruption()
    }

    /// Fails if a time limit or a cancel is due.
    pub fn check_interruption(&self) -> Result<()> {
        self.looks.set(self.looks.get() + 1);
        if self.interp.is_null() || self.looks.get() <= self.patience {
            return Ok(());
        }
        // SAFETY: the interpreter is alive, zeros are times, and none of these runs a script.
        let is_due = unsafe {
            let is_late = || {
                let [mut now, mut limit]: [Tcl_Time; 2] = mem::zeroed();
                stub!(tcl_GetTime(&mut now));
                stub!(tcl_LimitGetTime(self.interp, &mut limit));
                (limit.sec, limit.usec) < (now.sec, now.usec)
            };
            // A cancel arrives as an asynchronous event.
            stub!(tcl_AsyncReady()) != 0
                || stub!(tcl_LimitTypeEnabled(self.interp, TCL_LIMIT_TIME)) != 0 && is_late()
        };
        if is_due { Err(Error::new(Kind::Interrupted(self.looks.get()))) } else { Ok(()) }
    }

    /// As [`deeper`], for a recursion that does not know its depth.
    pub fn deeper<T>(&self, run: impl FnOnce() -> Result<T>) -> Result<T> {
        let depth = self.depth.get();
        self.depth.set(depth + 1);
        let outcome = deeper(depth, run);
        self.depth.set(depth);
        outcome
    }
}

/// Runs the level of a recursion that is at `depth`, on a new stack if the thread's is nearly used up.
#[inline(always)]
pub fn deeper<T>(depth: u32, run: impl FnOnce() -> Result<T>) -> Result<T> {
    /// Looking at the stack costs about as much as a step, so only one level in so many does.
    const LEVELS: u32 = 8;
    /// Enough for those levels, and for what Tcl does at the last of them.
    const ROOM: usize = 64 << 10;
    if depth % LEVELS == LEVELS - 1 { with_stack(ROOM, run) } else { run() }
}

/// Runs `run` with at least so much `room` on the stack.
#[inline(never)]
pub(super) fn with_stack<T>(room: usize, run: impl FnOnce() -> Result<T>) -> Result<T> {
    if stacker::remaining_stack().is_none_or(|left| left >= room) {
        return run();
    }
    let size = room + memory::SMALL;
    memory::ask(size).and_then(|()| stacker::grow(size, run))
}
