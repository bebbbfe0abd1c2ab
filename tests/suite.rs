//! Runs the tcltest suite on a debug build of the library, in the Tcl that it was built for.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Cargo builds no `cdylib` for a test, so the test asks for it. With no optimisation at all, the
/// tests of limits would run out of time.
fn build_library() -> PathBuf {
    let target = Path::new(SCRATCH).parent().unwrap();
    let status = Command::new(env!("CARGO"))
        .args(["build", "--config", "profile.dev.package.listx.opt-level=1", "--target-dir"])
        .arg(target)
        .status()
        .expect("cannot run cargo");
    assert!(status.success(), "the library did not build");
    target.join("debug").join(format!("{DLL_PREFIX}listx{DLL_SUFFIX}"))
}

#[test]
fn tcltest_suite() {
    let library = build_library();
    let folder = Path::new(SCRATCH).join("pkg");
    let version = env!("CARGO_PKG_VERSION");
    fs::create_dir_all(&folder).unwrap();
    let index =
        format!("package ifneeded listx {version} {{load {{{}}} Listx}}\n", library.display());
    fs::write(folder.join("pkgIndex.tcl"), index).unwrap();

    let status = Command::new(env!("LISTX_TCLSH"))
        .arg("tests/all.tcl")
        .env("TCLLIBPATH", format!("{{{}}}", folder.display()))
        .status()
        .expect("cannot run tclsh");
    assert!(status.success(), "the tcltest suite failed");
}
