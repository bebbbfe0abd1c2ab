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
    export LISTX_FIXTURES=$SCRATCH/fixtures.so
    compile_extension "$1" "$LISTX_FIXTURES" tests/c/fixtures.c
    on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "$(tclsh_of "$1")" tests/all.tcl -tmpdir "$SCRATCH" "${@:2}"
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

in_threads() {
    compile_program "$1" "$SCRATCH/threads" tests/c/threads.c
    on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "$SCRATCH/threads"
}

# A program that opens and closes Tcl's library three times, and links neither that nor listx.
survives_reloading() {
    local flags result='59900 {7 208} {n 201 big 1180591620717411303425 list {b 0.5} bytes ok}'
    read -ra flags <<<"$(setting "$1" TCL_INCLUDE_SPEC) $(setting "$1" TCL_STUB_LIB_PATH) $(setting "$1" HOST_LINK_FLAGS)"
    cc "${STRICT[@]}" -o "$SCRATCH/reload" tests/c/reload.c "${flags[@]}" -ldl "-Wl,-rpath,$(setting "$1" TCL_EXEC_PREFIX)/lib"
    prints "$result"$'\n'"$result"$'\n'"$result" \
        on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "$SCRATCH/reload" "$(setting "$1" TCL_LIB_FILE)"
}

# has_listx_built_in CONFIG PROGRAM: examples/static.c works with no listx to load.
has_listx_built_in() {
    prints "" awk '/NEEDED.*listx/' <(readelf -d "$2")
    PACKAGES=$SCRATCH/nowhere prints "$VERSION {a 1} {b 2} {{} Listx}" on_host "$1" "$2" <<'EOF'
        load {} Listx [interp create -safe child]
        pair incr x a
        puts [list [package require listx] $x [child eval {pair incr y b 2; set y}] {*}[info loaded]]
EOF
}
