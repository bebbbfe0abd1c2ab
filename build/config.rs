//! Finding Tcl's `tclConfig.sh`, and reading it.

use std::collections::HashMap;
use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The settings of a Tcl 8.6 or 9.
pub struct Config {
    /// Its `tclConfig.sh`.
    pub file: PathBuf,
    settings: HashMap<String, String>,
}

impl Config {
    /// The Tcl that `TCL_CONFIG` names, by its `tclConfig.sh` or its folder, or else the machine's.
    pub fn find() -> Result<Self, String> {
        if let Some(given) = env::var_os("TCL_CONFIG").filter(|given| !given.is_empty()) {
            let given = PathBuf::from(given);
            let file = if given.is_dir() { given.join("tclConfig.sh") } else { given };
            return Self::read(&file).ok_or_else(|| {
                format!("TCL_CONFIG: {} is not the tclConfig.sh of Tcl 8.6 or 9", file.display())
            });
        }
        let reported = ["tcl", "tcl8.6", "tcl9.0"].into_iter().flat_map(|name| {
            let folder = printed(Command::new("pkg-config").args(["--variable=libdir", name]));
            folder.into_iter().flat_map(move |folder| [format!("{folder}/{name}"), folder])
        });
        let usual = include_str!("../tools/tcl-folders.txt")
            .lines()
            .flat_map(|folder| ["", "/tcl8.6", "/tcl9.0"].map(|sub| format!("{folder}{sub}")));
        reported
            .chain(usual)
            .find_map(|folder| Self::read(&Path::new(&folder).join("tclConfig.sh")))
            .ok_or_else(|| "found no Tcl 8.6 or 9: install tcl-dev (or set TCL_CONFIG)".into())
    }

    /// Tcl writes the file as plain assignments, which need no shell: Windows has none. Only a
    /// script that stands in for it, as Debian's does for each architecture's, is run by one.
    fn read(file: &Path) -> Option<Self> {
        let file = std::path::absolute(file).ok()?;
        let mut settings = assignments(&String::from_utf8_lossy(&fs::read(&file).ok()?));
        if !settings.contains_key("TCL_VERSION") {
            let script = r#". "$0" && set | grep ^TCL_"#;
            settings = assignments(&printed(Command::new("sh").args(["-c", script]).arg(&file))?);
        }
        Some(Self { file, settings }).filter(|tcl| tcl.get("TCL_VERSION") == "8.6" || tcl.is_nine())
    }

    fn get(&self, name: &str) -> &str {
        self.settings.get(name).map_or("", String::as_str)
    }

    /// Whether this is Tcl 9.
    pub fn is_nine(&self) -> bool {
        self.get("TCL_VERSION").starts_with("9.")
    }

    /// A setting that names a file or a folder.
    ///
    /// On Windows, Tcl is seldom where it was configured to be. If its prefix does not exist,
    /// the folder above that of `tclConfig.sh` takes its place.
    pub fn path(&self, name: &str) -> PathBuf {
        let (path, prefix) = (self.get(name).trim_start_matches("-I"), self.get("TCL_PREFIX"));
        match (path.strip_prefix(prefix), self.file.ancestors().nth(2)) {
            (Some(rest), Some(moved)) if !Path::new(prefix).is_dir() => {
                moved.join(rest.split(['/', '\\']).collect::<PathBuf>())
            }
            _ => path.into(),
        }
    }

    /// Its `tclsh`.
    pub fn shell(&self) -> PathBuf {
        // Microsoft's build of Tcl counts `bin` as a part of this prefix, and may add a `t`.
        let prefix = self.path("TCL_EXEC_PREFIX");
        let bin = if prefix.ends_with("bin") { prefix } else { prefix.join("bin") };
        let version = self.get("TCL_VERSION");
        [".exe", "t.exe"]
            .map(|ending| bin.join(format!("tclsh{}{ending}", version.replace('.', ""))))
            .into_iter()
            .find(|shell| shell.is_file())
            .unwrap_or_else(|| bin.join(format!("tclsh{version}")))
    }

    /// What a C compiler needs to read Tcl's headers, the private ones too.
    pub fn compiler_flags(&self) -> Result<Vec<String>, String> {
        let mut folders = vec![self.path("TCL_INCLUDE_SPEC")];
        folders.extend(["generic", "unix", "win"].map(|sub| self.path("TCL_SRC_DIR").join(sub)));
        for (header, target) in [("tcl.h", "install"), ("tclInt.h", "install-private-headers")] {
            if !folders.iter().any(|folder| folder.join(header).is_file()) {
                return Err(self.lacks(header, target));
            }
        }
        let includes = folders.iter().map(|folder| format!("-I{}", folder.display()));
        Ok(includes.chain(self.definitions()).collect())
    }

    /// The message for a missing file, which `target` of Tcl's own Makefile installs.
    pub fn lacks(&self, file: &str, target: &str) -> String {
        format!(
            "found no {file} for {}: install that Tcl's development package, such as tcl-dev, \
             or run `make {target}` where it was compiled",
            self.file.display()
        )
    }

    /// The macros that Tcl was compiled with, which its private headers expect. Microsoft's build
    /// lists its whole command line, with `/D` for `-D`, and the macro that marks Tcl's own code.
    fn definitions(&self) -> impl Iterator<Item = String> {
        shlex::Shlex::new(self.get("TCL_DEFS")).filter_map(|flag| {
            let definition = flag.strip_prefix(['-', '/'])?.strip_prefix('D')?;
            (definition != "BUILD_tcl").then(|| format!("-D{definition}"))
        })
    }
}

/// The words of a shell script that have the form `name=value`.
fn assignments(script: &str) -> HashMap<String, String> {
    shlex::Shlex::new(&script.replace('\r', ""))
        .filter_map(|word| word.split_once('=').map(|(name, value)| (name.into(), value.into())))
        .collect()
}

/// What a command prints, if it succeeds.
fn printed(command: &mut Command) -> Option<String> {
    let done = command.output().ok().filter(|done| done.status.success())?;
    Some(String::from_utf8_lossy(&done.stdout).trim().into())
}
