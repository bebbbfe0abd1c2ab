# Tests of lpath that are written as the rows of a table.

source [file join $project tests model shapes.tcl]

# The ways in which each value is held. Text that is long enough is scanned, and other text is parsed.
set holdings {{} long {list list list} {dict dict dict} {span dict list}}
set padding [string repeat { } 2000]

# A new object for `value`. It is long text if `holding` is "long", and otherwise has those reps.
proc held {value holding} {
    if {$holding eq "long"} {fresh $::padding$value} else {shaped $value $holding}
}

# What a result would be if the value had not been made long.
proc unpadded {text} {
    string map [list $::padding {}] $text
}

# Calls lpath with x holding `value`, or unset if that is "-". Returns the result (for an
# error, its code without LISTX), then x afterwards, then e if that was set.
proc called {value holding call} {
    if {$value ne "-"} {set x [held $value $holding]}
    set result [regsub {^LISTX } [lindex [outcome "lpath $call"] end] {}]
    list [unpadded $result] [expr {[info exists x] ? [list [unpadded $x]] : "-"}] {*}[if {[info exists e]} {list $e}]
}

# Each row is a value, a call, its result, and x afterwards: "=" if it is as before.
# A take's result is followed by what it stored.
proc table {group rows} {
    foreach {value call result after} $rows {
        if {$after eq "="} {set after $value}
        set taken [expr {[string match take* $call] && [string is digit [lindex $result 0]] ? [lassign $result result] : ""}]
        set expected [list $result [expr {$after eq "-" ? "-" : [list $after]}] {*}$taken]
        test [row [file rootname [file tail [info script]]]-$group $call $value] \
            "lpath $call on $value, held as text, as lists and as dicts" \
            [list lmap holding $::holdings "called [list $value] \$holding [list $call]"] \
            [lrepeat [llength $::holdings] $expected]
    }
}
