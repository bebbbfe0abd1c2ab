# Runs every test file, each in its own process, against whichever listx
# [package require] finds. Takes tcltest's options, such as -file and -match.

package require tcltest 2.5
tcltest::configure -testdir [file dirname [file normalize [info script]]] {*}$argv
# A file is named without its folder.
foreach option {-file -notfile} {
    tcltest::configure $option [concat {*}[lmap pattern [tcltest::configure $option] {list $pattern */$pattern}]]
}
if {[tcltest::runAllTests]} {exit 1}
