# What every test file starts with.

package require tcltest 2.5
namespace import tcltest::*
configure {*}$argv
package require listx

set project [file normalize [file join [file dirname [info script]] .. ..]]

testConstraint tcl9 [package vsatisfies [info tclversion] 9]
testConstraint tcl8 [expr {![testConstraint tcl9]}]
testConstraint 64bit [expr {$tcl_platform(pointerSize) == 8}]
testConstraint threads [expr {![catch {package require Thread}]}]
testConstraint notBrief [expr {![info exists env(LISTX_BRIEF)]}]
testConstraint fixtures [info exists env(LISTX_FIXTURES)]
testConstraint direct [expr {[listx::pkgconfig get path] eq "direct"}]

# The length of an abstract list that no memory would hold.
set vast [expr {[testConstraint 64bit] ? 100000000000 : 2000000000}]

proc checksum {text} {
    zlib crc32 [encoding convertto utf-8 [regsub -all {[^\0-\x7f]} $text ?]]
}

# The name of a test that is a row of a table: its group, and the words that tell it from the other
# rows. So it stays the same when rows are added. A long name ends in a checksum of what was cut,
# and one that has been given before in a count.
proc row {group args} {
    set name $group:[regsub -all {[^!-~]+} [join $args] _]
    if {[string length $name] > 70} {set name [format %.64s~%04x $name [expr {[checksum $args] & 0xffff}]]}
    if {[incr ::rowsNamed($name)] > 1} {append name #$::rowsNamed($name)}
    return $name
}

# Whether to run a slow row. A brief run has about one in `stride` of them, and always the same ones.
proc sampled {stride args} {
    expr {[testConstraint notBrief] || [checksum $args] % $stride == 0}
}

# The file that listx was loaded from.
proc loadedLibrary {} {
    lindex [lsearch -inline -index 1 [info loaded] Listx] 0
}

# What a script does in the caller's frame: {ok result} or {error message errorCode}.
proc outcome {script} {
    if {[catch {uplevel 1 $script} result options]} {
        return [list error $result [dict get $options -errorcode]]
    }
    list ok $result
}

# A message without the advice that follows it. commands/advice.test has the words of that.
proc uncured {message} {
    regsub {; .*} $message {}
}

# Runs a script with variables of its own.
proc local {script} {
    apply [list {} $script]
}

# The type of a value's internal rep, with a "+" if it has a string too.
proc rep {value} {
    set text [tcl::unsupported::representation $value]
    regexp {^value is a (.*?) with } $text -> type
    string cat $type [expr {[string match "*no string representation" $text] || $type eq "pure string" ? "" : "+"}]
}

# Which object a value is.
proc address {value} {
    regexp {object pointer at (\w+)} [tcl::unsupported::representation $value] -> address
    return $address
}

# A value's reference count, which includes the references that this call holds.
proc references {value} {
    regexp {refcount of (\d+)} [tcl::unsupported::representation $value] -> count
    return $count
}

# A new object with the same string and no internal rep.
proc fresh {value} {
    string range "x$value" 1 end
}

# An integer that has no string.
proc int {value} {
    expr {[incr value] - 1}
}

# Records the traces that fire on a variable in ::fired.
proc watch {name} {
    set ::fired {}
    uplevel 1 [list trace add variable $name {read write unset} {apply {{_ _ op} {lappend ::fired $op}}}]
}

# A name/value list of count pairs: k0 0 k1 1 ...
proc pairs {count} {
    set list {}
    for {set i 0} {$i < $count} {incr i} {lappend list k$i $i}
    return $list
}

# Runs a script in the caller's frame, while there is a new interpreter called `child`, which was
# created with `options` and has not loaded listx. The script may delete it.
proc inChild {script {options {}}} {
    interp create {*}$options child
    try {uplevel 1 $script} finally {if {[interp exists child]} {interp delete child}}
}

# The same, with listx loaded in the child.
proc inChildWithListx {script {options {}}} {
    uplevel 1 [list inChild "[list load [loadedLibrary] Listx child]\n$script" $options]
}

# Runs a script in a new process, and returns what it prints. The process loads
# listx first, unless the first argument is -bare. Other arguments wrap its command line.
proc spawn {script args} {
    if {[lindex $args 0] eq "-bare"} {
        set args [lrange $args 1 end]
    } else {
        set script "package require listx; $script"
    }
    exec {*}$args [interpreter] << "[list if "\[[list catch $script]\]" {puts $::errorInfo; exit 1}]\n"
}
