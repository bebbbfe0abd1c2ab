# Random clauses and picks for the episodes of mixed.tcl, sound and malformed.

namespace eval mixed {}

# A clause whose tests are aimed at one of the fan's values, so that they often pass.
proc mixed::clause {value} {
    set words [list [pick {where where first}] {*}[probe $value]]
    foreach joint [some {0 0 0 0 1 1 2 3} {pick {and or}}] {lappend words $joint {*}[probe $value]}
    return $words
}

# One test.
proc mixed::probe {value} {
    set words [list {*}[lrepeat [chance 0.2] not] {*}[walk value [pick {0 0 1 1 1 2 2 3}]]]
    if {[chance 0.15]} {return [lappend words exists]}
    if {[chance [expr {[model::IsNumber $value] ? 0.6 : 0.1}]]} {
        set near [if {[model::IsNumber $value]} {list $value $value [expr {$value + 1}] [expr {$value * 0.5}]}]
        set operand [pick [expr {[chance 0.03] ? {x {} NaN {1 2}} : [list {*}$near 0 1 1.0 0x7 -Inf 1e19]}]]
        return [lappend words [pick $::model::numeric] $operand]
    }
    if {[chance 0.25]} {
        lappend words -nocase
        set value [string toupper $value]
    } elseif {[chance 0.1]} {
        set value [pick [list [name] [value 0] and or where pick]]
    }
    set operator [pick [list eq eq {*}$::model::textual]]
    lappend words $operator [switch $operator {
        in - ni {pick [list [list $value] [list [name] $value [value 0]] [wide 20 [list $value]] [value 0] [value 1]]}
        glob {pick [list $value [string index $value 0]* *[string index $value end] ? * {*[a-c0-1]*}]}
        regexp {pick [list [string range $value 0 20] ^[string index $value 0] {^\d+$} {a|B} {} {^.?$} {(.) \1}]}
        default {set value}
    }]
}

# A pick of what one of the path's values has.
proc mixed::fields {value} {
    set paths [some {1 2 2 3} {
        set inner $value
        list {*}[lmap step [walk inner [pick {1 1 1 2}]] {if {[model::IsFan $step]} {list 0} else {set step}}]
    }]
    set words [list pick {*}[lindex $paths 0]]
    foreach path [lrange $paths 1 end] {lappend words and {*}$path}
    return $words
}

# The words with a slip in them: one too many, a wrong one, or the last few left off.
proc mixed::spoil {words} {
    set at [pick [model::Numbered $words]]
    set stray [pick {where first pick and or not exists -nocase eq == in regexp * 0 .a wher ex -no (}]
    pick [list [linsert $words $at $stray] [linsert $words end $stray] [lreplace $words $at $at $stray] [lrange $words 0 $at]]
}
