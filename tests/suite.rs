//! Runs the tcltest suite on the library that Cargo built, in the Tcl that it was built for.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::process::Command;
use std::{env, fs, path::Path};

#[test]
fn tcltest_suite() {
    let library =
        env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}listx{DLL_SUFFIX}"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pkg");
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
