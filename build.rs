//! Finds Tcl, generates bindings from its headers and compiles the C shim.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, exit};

/// The parts of `src/sys/shim.h` that get bindings, with all that they mention.
const ITEMS: &str = "listx_.*|LISTX_.*|tcl(Int|TomMath)?StubsPtr|List|ListStore|ListSpan|Var\
    |Tcl_HashEntry|TCL_[A-Z_]+";

fn main() {
    if let Err(problem) = build() {
        eprintln!("listx: {problem}");
        exit(1);
    }
}

fn build() -> Result<(), String> {
    println!("cargo::rerun-if-env-changed=TCL_CONFIG");
    println!("cargo::rerun-if-changed=src/sys");
    println!("cargo::rustc-check-cfg=cfg(tcl9)");

    let tcl: Config = Config::find()?;
    println!("cargo::rerun-if-changed={}", tcl.0.display());
    let version: String = tcl.get("TCL_VERSION");
    if version.starts_with("9.") {
        println!("cargo::rustc-cfg=tcl9");
    }
    // For tests/suite.rs.
    let prefix: String = tcl.get("TCL_EXEC_PREFIX");
    println!("cargo::rustc-env=LISTX_TCLSH={prefix}/bin/tclsh{version}");

    let flags: Vec<String> = tcl.compiler_flags()?;
    generate_bindings(&flags)?;
    compile_shim(&flags)?;
    link(&tcl)
}

fn generate_bindings(flags: &[String]) -> Result<(), String> {
    clang_sys::load()
        .map_err(|_| "found no libclang: install libclang-dev (or set LIBCLANG_PATH)")?;
    let out: PathBuf = env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?.into();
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
        .write_to_file(out.join("bindings.rs"))
        .map_err(|error| format!("cannot write the bindings: {error}"))
}

fn compile_shim(flags: &[String]) -> Result<(), String> {
    cc::Build::new()
        .file("src/sys/shim.c")
        .flags(flags)
        .try_compile("shim")
        .map_err(|error| format!("cannot compile C: install gcc or clang ({error})"))
}

/// Links Tcl's stubs library, never Tcl itself.
fn link(tcl: &Config) -> Result<(), String> {
    let stubs: PathBuf = tcl.get("TCL_STUB_LIB_PATH").into();
    let (Some(folder), Some(file), true) = (stubs.parent(), stubs.file_stem(), stubs.is_file())
    else {
        return Err(format!("found no {}: install tcl-dev", stubs.display()));
    };
    let file = file.to_string_lossy();
    let name = file.strip_prefix("lib").unwrap_or(&file);
    println!("cargo::rustc-link-search=native={}", folder.display());
    println!("cargo::rustc-link-lib=static={name}");

    if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        let nine: &str = if tcl.get("TCL_MAJOR_VERSION") == "9" { "tcl9" } else { "" };
        let name: String = format!("lib{nine}listx{}.dylib", env!("CARGO_PKG_VERSION"));
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/{name}");
    } else if env::var_os("CARGO_CFG_UNIX").is_some() {
        // The code stays mapped after `unload`, which a trace may call in the middle of
        // one of our commands, and which other extensions' stubs pointers outlive.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
    Ok(())
}

/// The path of a `tclConfig.sh`.
struct Config(PathBuf);

impl Config {
    fn find() -> Result<Self, String> {
        if let Some(path) = env::var_os("TCL_CONFIG").filter(|path| !path.is_empty()) {
            let named: Self = Self(Path::new(".").join(&path));
            return named.is_supported().then_some(named).ok_or_else(|| {
                format!("TCL_CONFIG is not the tclConfig.sh of Tcl 8.6 or 9: {}", path.display())
            });
        }
        let reported = ["tcl", "tcl8.6", "tcl9.0"].into_iter().flat_map(|name| {
            let folder = output(Command::new("pkg-config").args(["--variable=libdir", name]));
            folder.into_iter().flat_map(move |folder| [format!("{folder}/{name}"), folder])
        });
        let usual = include_str!("tools/tcl-folders.txt")
            .lines()
            .flat_map(|folder| ["", "/tcl8.6", "/tcl9.0"].map(|sub| format!("{folder}{sub}")));
        reported
            .chain(usual)
            .map(|folder| Self(Path::new(&folder).join("tclConfig.sh")))
            .find(Self::is_supported)
            .ok_or_else(|| "found no Tcl 8.6 or 9: install tcl-dev (or set TCL_CONFIG)".into())
    }

    fn is_supported(&self) -> bool {
        let version: String = self.get("TCL_VERSION");
        version == "8.6" || version.starts_with("9.")
    }

    /// Runs `script` in a shell that has read the file, which may itself be any script.
    fn shell(&self, script: &str) -> String {
        let script: String = format!(". \"$0\" && {script}");
        output(Command::new("sh").arg("-c").arg(script).arg(&self.0)).unwrap_or_default()
    }

    fn get(&self, name: &str) -> String {
        self.shell(&format!("printf %s \"${name}\""))
    }

    fn compiler_flags(&self) -> Result<Vec<String>, String> {
        let public: String = self.get("TCL_INCLUDE_SPEC").trim_start_matches("-I").into();
        let source: String = self.get("TCL_SRC_DIR");
        let mut folders: Vec<String> = vec![public];
        folders.extend(["generic", "unix", "win"].map(|sub| format!("{source}/{sub}")));
        for header in ["tcl.h", "tclInt.h"] {
            if !folders.iter().any(|folder| Path::new(folder).join(header).is_file()) {
                return Err(format!("found no {header} for {}: install tcl-dev", self.0.display()));
            }
        }
        // The private headers expect the definitions that Tcl itself was compiled with.
        let definitions: String = self.shell(r#"eval "set -- $TCL_DEFS" && printf '%s\n' "$@""#);
        let includes = folders.iter().map(|folder| format!("-I{folder}"));
        Ok(includes.chain(definitions.lines().map(String::from)).collect())
    }
}

/// What a command prints, if it succeeds.
fn output(command: &mut Command) -> Option<String> {
    let done = command.output().ok().filter(|done| done.status.success())?;
    Some(String::from_utf8_lossy(&done.stdout).trim().into())
}
