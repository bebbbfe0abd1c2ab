# Tests of lpath that are written as the rows of a table.

source [file join $project tests model shapes.tcl]

# Calls lpath with x holding `value` in some shape, or unset if that is "-". Returns the
# result (for an error, its code without LISTX), then x afterwards, then e if that was set.
proc with {value kinds call} {
    if {$value ne "-"} {set x [shaped $value $kinds]}
    set result [regsub {^LISTX } [lindex [outcome "lpath $call"] end] {}]
    list $result [expr {[info exists x] ? [list $x] : "-"}] {*}[if {[info exists e]} {list $e}]
}

# Each row is a value, a call, its result, and x afterwards: "=" if it is as before.
# A take's result is followed by what it stored.
proc table {group rows} {
    foreach {value call result after} $rows {
        if {$after eq "="} {set after $value}
        set taken [expr {[string match take* $call] && [string is digit [lindex $result 0]] ? [lassign $result result] : ""}]
        set expected [list $result [expr {$after eq "-" ? "-" : [list $after]}] {*}$taken]
        test [row [file rootname [file tail [info script]]]-$group $call $value] \
            "lpath $call on $value, held as a string, as lists and as dicts" \
            [list lmap kinds {{} {list list list} {dict dict dict} {span dict list}} "with [list $value] \$kinds [list $call]"] \
            [lrepeat 4 $expected]
    }
}
