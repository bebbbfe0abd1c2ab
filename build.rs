//! Generates bindings from Tcl's headers, compiles the C shim and says how to link.

#[path = "build/config.rs"]
mod config;

use std::env;
use std::fs;
use std::path::PathBuf;
use std::process::exit;

use config::Config;

/// The parts of `src/sys/shim.h` that get bindings, with all that they mention.
const ITEMS: &str = "listx_.*|LISTX_.*|tcl(Int|TomMath)?StubsPtr|List|ListStore|ListSpan|Var\
    |Tcl_HashEntry|TCL_[A-Z_]+";

const SHIM: &str = "src/sys/shim.c";

/// `src/tcl/interp/shield.rs` says why.
const NO_UNWIND_TABLES: [&str; 4] =
    ["-fno-exceptions", "-fno-asynchronous-unwind-tables", "-fno-unwind-tables", "-fno-lto"];

fn main() {
    if let Err(problem) = build() {
        eprintln!("listx: {problem}");
        exit(1);
    }
}

fn build() -> Result<(), String> {
    println!("cargo::rerun-if-env-changed=TCL_CONFIG");
    println!("cargo::rerun-if-changed=src/sys");
    println!("cargo::rustc-check-cfg=cfg(tcl9, misuse)");

    let tcl = Config::find()?;
    println!("cargo::rerun-if-changed={}", tcl.file.display());
    if tcl.is_nine() {
        println!("cargo::rustc-cfg=tcl9");
    }
    // For tests/suite.rs.
    println!("cargo::rustc-env=LISTX_TCLSH={}", tcl.shell().display());

    let flags = tcl.compiler_flags()?;
    generate_bindings(&flags)?;
    compile_shim(&flags)?;
    link_stubs(&tcl)?;
    for flag in library_flags(&tcl)? {
        println!("cargo::rustc-cdylib-link-arg={flag}");
    }
    Ok(())
}

fn generate_bindings(flags: &[String]) -> Result<(), String> {
    clang_sys::load()
        .map_err(|_| "found no libclang: install libclang-dev (or set LIBCLANG_PATH)")?;
    bindgen::builder()
        .header("src/sys/shim.h")
        .clang_args(flags)
        .allowlist_item(ITEMS)
        .ctypes_prefix("::libc")
        .default_macro_constant_type(bindgen::MacroTypeVariation::Signed)
        .prepend_enum_name(false)
        .generate_comments(false)
        .formatter(bindgen::Formatter::None)
        .generate()
        .map_err(|error| format!("cannot read Tcl's headers: {error}"))?
        .write_to_file(output("bindings.rs")?)
        .map_err(|error| format!("cannot write the bindings: {error}"))
}

fn compile_shim(flags: &[String]) -> Result<(), String> {
    let problem = |error| format!("cannot compile C: install gcc or clang ({error})");
    let mut build = cc::Build::new();
    build.flags(flags);
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        // `cc` would let the environment's CFLAGS override these.
        let object = output("shim.o")?;
        let mut compiler = build.try_get_compiler().map_err(problem)?.to_command();
        compiler.args(NO_UNWIND_TABLES).args(["-c", SHIM, "-o"]).arg(&object);
        if !compiler.status().is_ok_and(|status| status.success()) {
            return Err(format!("cannot compile C: install gcc or clang ({compiler:?} failed)"));
        }
        build.object(object);
    } else {
        build.file(SHIM);
    }
    build.try_compile("shim").map_err(problem)
}

/// Links Tcl's stubs library, never Tcl itself.
fn link_stubs(tcl: &Config) -> Result<(), String> {
    let stubs = tcl.path("TCL_STUB_LIB_PATH");
    let (Some(folder), Some(stem), true) = (stubs.parent(), stubs.file_stem(), stubs.is_file())
    else {
        return Err(tcl.lacks(&stubs.to_string_lossy(), "install"));
    };
    println!("cargo::rustc-link-search=native={}", folder.display());
    println!("cargo::rustc-link-lib=static={}", stem.to_string_lossy().trim_start_matches("lib"));
    Ok(())
}

/// The linker's flags for the shared library.
///
/// On macOS and Windows a program looks for a library by the name that is written inside it.
/// That must be the name under which it is staged, not Cargo's.
fn library_flags(tcl: &Config) -> Result<Vec<String>, String> {
    let nine = if tcl.is_nine() { "tcl9" } else { "" };
    let stem = format!("{nine}listx{}", env!("CARGO_PKG_VERSION"));
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    Ok(match (&*target("VENDOR"), &*target("OS"), &*target("ENV")) {
        ("apple", _, _) => vec![format!("-Wl,-install_name,@rpath/lib{stem}.dylib")],
        // Microsoft's linker takes the name from the file that it writes, whatever it is told.
        (_, "windows", "msvc") => vec![],
        (_, "windows", _) => {
            let file = output("name.def")?;
            fs::write(&file, format!("LIBRARY {}.dll\n", stem.replace('.', "")))
                .map_err(|error| format!("cannot write {}: {error}", file.display()))?;
            vec![file.display().to_string()]
        }
        _ => vec![
            // The code stays mapped after `unload`, which a trace may call in the middle of
            // one of our commands, and which other extensions' stubs pointers outlive.
            "-Wl,-z,nodelete".into(),
            // It calls its own functions, even where the process has another version's.
            "-Wl,-Bsymbolic".into(),
        ],
    })
}

/// Where a generated file goes.
fn output(name: &str) -> Result<PathBuf, String> {
    Ok(PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?).join(name))
}
