# Runs every test file, each in its own process, against whichever listx
# [package require] finds. Takes tcltest's options, such as -file and -match.

package require tcltest 2.5
tcltest::configure -testdir [file dirname [file normalize [info script]]] {*}$argv
# A file is named without its folder.
foreach option {-file -notfile} {
    tcltest::configure $option [concat {*}[lmap pattern [tcltest::configure $option] {list $pattern */$pattern}]]
}

# Why a test that lacks a constraint is skipped.
set reasons {
    tcl8        {they are about Tcl 8.6}
    tcl9        {they are about Tcl 9, which `make test` runs too}
    64bit       {they need a 64-bit Tcl}
    notBrief    {they are long, and LISTX_BRIEF is set; `make test-exhaustive` runs them}
    fixtures    {they need tests/c/fixtures.c, which `make test` compiles and names in LISTX_FIXTURES}
    cap         {they need Linux, and tests/c/fixtures.c, which `make test` compiles and names in LISTX_FIXTURES}
    ulimit      {they bound a process's memory with `ulimit -v`, which does not work here}
    has8GB      {they need 8 GB of free memory}
    direct      {they are about Tcl's private layouts, which listx does not use in plain mode}
    bothBuilds  {they need the libraries for both Tcl 8.6 and 9 in one folder, as `make test` stages them}
    threads     {they need the Thread package}
    tcllibJson  {they need tcllib's json and huddle packages}
}
# tcltest calls this just before it prints the counts and forgets them.
proc tcltest::cleanupTestsHook {} {
    set ::skipped [array get ::tcltest::skippedBecause]
}

set failed [tcltest::runAllTests]
dict for {constraint reason} $reasons {
    if {[dict exists $skipped $constraint]} {puts "[dict get $skipped $constraint] skipped for $constraint: $reason"}
}
if {$failed} {exit 1}
