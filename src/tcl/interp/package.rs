//! Putting the package into an interpreter, and taking it out again.

use std::ffi::{CStr, CString, c_void};
use std::mem;
use std::ptr::{self, null_mut};
use std::rc::Rc;

use super::command::{Command, Registration};
use super::handle::Interp;
use super::hold::Hold;
use super::host;
use super::shield::shielded;
use crate::sys::{TCL_GLOBAL_ONLY, TCL_OK, TCL_PATCH_LEVEL, Tcl_Config, Tcl_Interp, stub};
use crate::tcl::value::{Error, Obj, Result};

/// The package's name, which is also that of its namespace.
pub const NAME: &CStr = c"listx";

const VERSION: &CStr =
    match CStr::from_bytes_with_nul(concat!(env!("CARGO_PKG_VERSION"), "\0").as_bytes()) {
        Ok(version) => version,
        Err(_) => unreachable!(),
    };

/// A command, with its name.
pub type Named = (&'static CStr, Command);

/// What `unload` needs to know of one interpreter.
#[derive(Default)]
struct Registry {
    commands: Vec<Rc<Registration>>,
    declined: usize,
    #[cfg(not(tcl9))]
    link: crate::tcl::layout::loaded::LinkPosition,
}

/// Checks the host, creates `commands` and provides the package with its stubs table.
pub fn provide<T>(interp: &mut Interp, commands: &[Named], stubs: &'static T) -> Result<()> {
    let _hold = Hold::on(interp)?;
    let raw = interp.raw();
    host::examine()?;
    // First, since it fails if another version is present.
    let stubs = ptr::from_ref(stubs).cast();
    // SAFETY: the interpreter is alive, and the table is static.
    if unsafe { stub!(tcl_PkgProvideEx(raw, NAME.as_ptr(), VERSION.as_ptr(), stubs)) } != TCL_OK {
        return Err(Error::raised());
    }

    let mut created = Vec::new();
    for &(name, command) in commands {
        created.push(Registration::create(interp, &qualified(&[NAME, name]), command));
        let global = qualified(&[name]);
        // SAFETY: the interpreter is alive, and the names are C strings.
        unsafe {
            if stub!(tcl_FindCommand(raw, global.as_ptr(), null_mut(), TCL_GLOBAL_ONLY)).is_null() {
                created.push(Registration::create(interp, &global, command));
            }
            let namespace =
                stub!(tcl_FindNamespace(raw, NAME.as_ptr(), null_mut(), TCL_GLOBAL_ONLY));
            if !namespace.is_null() {
                stub!(tcl_Export(raw, namespace, name.as_ptr(), 0));
            }
        }
    }
    with_registry(interp, |registry| registry.commands.extend(created));
    // If Tcl replaced an earlier `pkgconfig` itself, that would delete the new entries too.
    delete_config(interp);
    // Tcl would abort for want of a command.
    interp.check_not_deleted()?;
    register_config(interp);
    #[cfg(not(tcl9))]
    // SAFETY: the interpreter is alive.
    with_registry(interp, |registry| unsafe { registry.link.note(raw) });
    Ok(())
}

/// Deletes the commands, renamed ones too, and lets `package require` load the package again.
/// `_keeps_library` says, for Tcl 8.6, whether Tcl keeps the library in the process.
pub fn withdraw(interp: &mut Interp, _keeps_library: bool) -> Result<()> {
    if interp.is_deleted() {
        return decline(interp);
    }
    let _hold = Hold::on(interp)?;
    let commands = with_registry(interp, |registry| mem::take(&mut registry.commands));
    commands.iter().for_each(|command| command.delete(interp));
    delete_config(interp);
    // Tcl has no function for this one.
    let forget = [b"::package", &b"forget"[..], NAME.to_bytes()].map(Obj::text);
    let raw = interp.raw_for_scripts();
    // SAFETY: the interpreter and the words are alive, and the registry is that interpreter's.
    unsafe {
        shielded(|| stub!(tcl_EvalObjv(raw, 3, forget.as_ptr().cast(), 0)));
        shielded(|| stub!(tcl_ResetResult(raw)));
        #[cfg(not(tcl9))]
        with_registry(interp, |registry| registry.link.vacate(raw, _keeps_library));
    }
    Ok(())
}

/// Answers an unload from a deleted interpreter, whose commands go with it in any case.
///
/// Tcl 9 unloads the libraries of each interpreter that it deletes, and frees its record of a
/// library along with the last of them. It does so even while a `load`, in another thread or around
/// a trace, is using that record. An error makes it keep the record.
fn decline(interp: &mut Interp) -> Result<()> {
    // Tcl asks once for each spelling of the library's path. The bound is for a Tcl that would ask
    // until it succeeds.
    const MOST: usize = 1000;
    let declined = with_registry(interp, |registry| {
        registry.declined += 1;
        registry.declined
    });
    if cfg!(tcl9) && declined <= MOST { interp.check_not_deleted() } else { Ok(()) }
}

/// Creates `::listx::pkgconfig`.
fn register_config(interp: &mut Interp) {
    let entry = |key: &CStr, value| Tcl_Config { key: key.as_ptr(), value };
    let entries = [
        entry(c"version", VERSION.as_ptr()),
        entry(c"tcl", TCL_PATCH_LEVEL.as_ptr().cast()),
        entry(c"path", host::path().as_ptr()),
        Tcl_Config { key: ptr::null(), value: ptr::null() },
    ];
    let raw = interp.raw_for_scripts();
    // SAFETY: the interpreter is alive, and Tcl copies the entries.
    unsafe {
        shielded(|| {
            stub!(tcl_RegisterConfig(raw, NAME.as_ptr(), entries.as_ptr(), c"utf-8".as_ptr()))
        });
    }
}

/// Deletes `::listx::pkgconfig`, if it exists.
fn delete_config(interp: &mut Interp) {
    let raw = interp.raw_for_scripts();
    let name = qualified(&[NAME, c"pkgconfig"]);
    // SAFETY: the interpreter is alive, and the name is a C string.
    unsafe { shielded(|| stub!(tcl_DeleteCommand(raw, name.as_ptr()))) };
}

/// Lets `change`, which must run no script, at the interpreter's registry.
fn with_registry<T>(interp: &mut Interp, change: impl FnOnce(&mut Registry) -> T) -> T {
    unsafe extern "C" fn free(registry: *mut c_void, _: *mut Tcl_Interp) {
        // SAFETY: Tcl calls this once, with the box that it was given below.
        drop(unsafe { Box::from_raw(registry.cast::<Registry>()) });
    }
    // The key names this copy of the library: another version's data has another layout.
    let key = CString::new(format!("listx {:p}", free as *const ())).expect("it has no NUL");
    // SAFETY: the interpreter is alive, and owns the registry from its creation on.
    unsafe {
        let mut registry: *mut Registry =
            stub!(tcl_GetAssocData(interp.raw(), key.as_ptr(), null_mut())).cast();
        if registry.is_null() {
            registry = Box::into_raw(Box::default());
            stub!(tcl_SetAssocData(interp.raw(), key.as_ptr(), Some(free), registry.cast()));
        }
        change(&mut *registry)
    }
}

/// The full name of a command, such as `::listx::pair`.
fn qualified(parts: &[&CStr]) -> CString {
    let bytes: Vec<_> = parts.iter().flat_map(|part| [b"::", part.to_bytes()].concat()).collect();
    CString::new(bytes).expect("C strings have no NUL")
}
