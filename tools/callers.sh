# shellcheck shell=bash
# Compiling C against a host and the staged package.

STRICT=(-std=c99 -pedantic -Wall -Wextra -Werror -O2 -g)

# compile_program CONFIG OUTPUT SOURCE...: a program that embeds Tcl and links listx.
compile_program() {
    local flags
    read -ra flags <<<"$(setting "$1" TCL_INCLUDE_SPEC) $(setting "$1" TCL_LIB_SPEC) $(setting "$1" HOST_LINK_FLAGS)"
    cc "${STRICT[@]}" -Iinclude -o "$2" "${@:3}" "${flags[@]}" -L"$PACKAGE" -l"$(library_stem "$1")" \
        "-Wl,-rpath,$PACKAGE,-rpath,$(setting "$1" TCL_EXEC_PREFIX)/lib"
}

# compile_extension CONFIG OUTPUT SOURCE...: an extension that links nothing but Tcl's stubs.
compile_extension() {
    cc "${STRICT[@]}" -shared -fPIC -DUSE_TCL_STUBS -DUSE_LISTX_STUBS -Iinclude "$(setting "$1" TCL_INCLUDE_SPEC)" \
        -o "$2" "${@:3}" "$(setting "$1" TCL_STUB_LIB_PATH)"
}

# suite CONFIG [OPTION...]: the tcltest suite, with the commands in C that some tests need.
# Here and below, WRAPPER may hold a command to run under.
suite() {
    if [[ -f tests/c/fixtures.c ]]; then
        export LISTX_FIXTURES=$SCRATCH/fixtures.so
        compile_extension "$1" "$LISTX_FIXTURES" tests/c/fixtures.c
    fi
    on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "$(tclsh_of "$1")" tests/all.tcl "${@:2}"
}

# The C test cases, by each way in.
cases_linked() {
    compile_program "$1" "$SCRATCH/embed" tests/c/embed.c tests/c/cases.c
    on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "$SCRATCH/embed"
}

cases_by_stubs() {
    compile_extension "$1" "$SCRATCH/cases.so" tests/c/extension.c tests/c/cases.c
    echo "load {$SCRATCH/cases.so} Cases; if {[cases]} {exit 1}" >"$SCRATCH/cases.tcl"
    on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "$(tclsh_of "$1")" "$SCRATCH/cases.tcl"
}
