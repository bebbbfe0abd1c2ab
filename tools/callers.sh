# shellcheck shell=bash
# The ways to run a host with the staged package: the suite, and callers in C.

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

# wrapped CONFIG COMMAND...: runs a command on a host, under the command in WRAPPER if there is one.
wrapped() { on_host "$1" ${WRAPPER[@]+"${WRAPPER[@]}"} "${@:2}"; }

# watched COMMAND...: wraps with valgrind what a command runs, and fails if valgrind says anything.
watched() (
    logs=$(mktemp -d "$SCRATCH/valgrind.XXXXXX")
    # In the environment, so that a test can turn it off for a process that it starts.
    export VALGRIND_OPTS=--leak-check=full
    WRAPPER=(valgrind --quiet --trace-children=yes --show-leak-kinds=definite
        --num-callers=30 --suppressions="$ROOT/tests/helpers/valgrind.supp" --log-file="$logs/%p")
    # Shown after a crash too, which they explain.
    trap 'cat "$logs"/*' EXIT
    "$@"
    [[ -n $(ls "$logs") && -z $(cat "$logs"/*) ]]
)

plainly() { LISTX_PLAIN=1 "$@"; }
briefly() { LISTX_BRIEF=1 "$@"; }

# test_script CONFIG SCRIPT [ARG...]: a script in tests/, with the commands in C that some tests need.
test_script() {
    local fixtures
    fixtures=$SCRATCH/fixtures-$(patchlevel "$1").so
    [[ -f $fixtures ]] || compile_extension "$1" "$fixtures" tests/c/fixtures.c
    LISTX_FIXTURES=$fixtures wrapped "$1" "$(tclsh_of "$1")" "tests/$2" "${@:3}"
}

# suite CONFIG [OPTION...]
suite() { test_script "$1" all.tcl -tmpdir "$SCRATCH" "${@:2}"; }

# The C test cases, by each way in.
cases_linked() {
    compile_program "$1" "$SCRATCH/embed" tests/c/embed.c tests/c/cases.c
    wrapped "$1" "$SCRATCH/embed"
}

cases_by_stubs() {
    compile_extension "$1" "$SCRATCH/cases.so" tests/c/extension.c tests/c/cases.c
    echo "load {$SCRATCH/cases.so} Cases; if {[cases]} {exit 1}" >"$SCRATCH/cases.tcl"
    wrapped "$1" "$(tclsh_of "$1")" "$SCRATCH/cases.tcl"
}

in_threads() {
    compile_program "$1" "$SCRATCH/threads" tests/c/threads.c
    wrapped "$1" "$SCRATCH/threads"
}

# start_c_cases TITLE CONFIG [COMMAND...]: starts those three checks, under a command such as `watched`.
start_c_cases() {
    start "$1: C program" "${@:3}" cases_linked "$2"
    start "$1: C extension" "${@:3}" cases_by_stubs "$2"
    start "$1: C threads" "${@:3}" in_threads "$2"
}

# A program that opens and closes Tcl's library three times, and links neither that nor listx.
survives_reloading() {
    local flags result='59900 {7 208} {n 201 big 1180591620717411303425 list {b 0.5} bytes ok}'
    read -ra flags <<<"$(setting "$1" TCL_INCLUDE_SPEC) $(setting "$1" TCL_STUB_LIB_PATH) $(setting "$1" HOST_LINK_FLAGS)"
    cc "${STRICT[@]}" -o "$SCRATCH/reload" tests/c/reload.c "${flags[@]}" -ldl "-Wl,-rpath,$(setting "$1" TCL_EXEC_PREFIX)/lib"
    prints "$result"$'\n'"$result"$'\n'"$result" wrapped "$1" "$SCRATCH/reload" "$(setting "$1" TCL_LIB_FILE)"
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

# fits_old_glibc LIBRARY...: all that each must find is in glibc 2.17.
fits_old_glibc() {
    local library versions
    for library in "${1:?}" "${@:2}"; do
        versions=$(readelf -V "$library" | sed -En 's/.*Name: ([^ ]+) +Flags.*/\1/p')
        [[ -n $versions ]]
        prints "" sed -E '/^GLIBC_2\.([0-9]|1[0-7])(\.[0-9]+)?$/d' <<<"$versions"
        prints "" awk '/ U / && !/@GLIBC_/' <(nm -D --undefined-only "$library")
    done
}
