# shellcheck shell=bash disable=SC2153 # PACKAGE is common.sh's
# The installation checks that follow the manual's recipes, as they stand on its pages.

USE='package require listx; puts [lpath get {a {1 2}} .a end]'

# recipe PAGE HEADING: the first block of code under a heading.
recipe() {
    awk -v heading="$2" '/^#+ / && substr($0, index($0, " ") + 1) == heading { there = 1 }
        there && /^```/ { if (on) exit; on = 1; next } on' "$ROOT/docs/$1.md"
}

# Goes to a folder where the recipes find the staged package, and Tcl does not.
enter_scratch() {
    export PACKAGES=$SCRATCH/nowhere
    cd "$SCRATCH" || return
    mkdir target
    ln -s "${PACKAGE%/*}" target/pkg
}

cargo_output() {
    enter_scratch
    ln -s "$ROOT/target/build/tcl$(major "$SYSTEM")/release" target/release
    prints 2 on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" <<<"$(recipe building "Without installing"); $USE"
}

zipkit() {
    enter_scratch
    mkdir app
    echo "lappend auto_path //zipfs:/app/lib; $USE" >app/main.tcl
    PATH=$(dirname "$(tclsh_of "$NINE")"):$PATH on_host "$NINE" sh -ec "$(recipe building "In a zipkit")"
    rm -r app target
    prints 2 on_host "$NINE" ./kit
}

vfs() {
    enter_scratch
    mkdir listx
    cp "$PACKAGE/pkgIndex.tcl" "$(staged_library "$SYSTEM")" listx
    python3 -m zipfile --create listx.zip listx
    rm -r listx
    prints 2 on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" <<<"$(recipe building "In a VFS"); $USE"
}

# module CONFIG: a second interpreter gets it too.
module() {
    local use="tcl::tm::path add {$SCRATCH}; $USE"
    enter_scratch
    recipe building "As a module" | sed "s/liblistx$VERSION/lib$(library_stem "$1")/" | sh -e
    prints $'2\n2' on_host "$1" "$(tclsh_of "$1")" <<<"$use; [interp create] eval {$use}"
}

# extension PREFIX CONFIG: the compile line for that Tcl, with Debian's name for the stubs library of 9.
extension() {
    local stubs
    stubs=$(setting "$2" TCL_STUB_LIB_PATH)
    export PACKAGES=$1/lib PKG_CONFIG_PATH=$1/lib/pkgconfig:${stubs%/*}/pkgconfig
    cp examples/extension/*.c "$SCRATCH"
    cd "$SCRATCH" || return
    recipe c-api "Getting in" | grep -B 1 "listx-tcl$(major "$2")" | sed 's/-ltclstub$/&9.0/' | sh -e
    prints 80 on_host "$2" "$(tclsh_of "$2")" <<<'load ./ext.so Setting; puts [setting {port 80} port]'
}

# start_recipes PREFIX: which has listx for both versions of Tcl.
start_recipes() {
    local config
    start "recipe: the output of cargo" cargo_output
    start "recipe: a zipkit" zipkit
    start "recipe: a VFS" vfs
    for config in "$SYSTEM" "$NINE"; do
        start "recipe: a module, on Tcl $(major "$config")" module "$config"
        start "recipe: an extension, on Tcl $(major "$config")" extension "$1" "$config"
    done
}
