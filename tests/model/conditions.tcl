# Random clauses and fields for the episodes of mixed.tcl, sound and malformed.

namespace eval mixed {
    # How many parentheses are open in the words that are being made.
    variable nesting 0
}

# The words that a script makes, in parentheses.
proc mixed::parenthesised {script} {
    variable nesting
    incr nesting
    try {list ( {*}[uplevel 1 $script] )} finally {incr nesting -1}
}

# Whether to open a parenthesis, which is the less likely the more are open.
proc mixed::nests {p} {
    variable nesting
    chance [expr {$p / (1 + $nesting * $nesting)}]
}

# A clause whose tests are aimed at one of the fan's values, so that they often pass.
proc mixed::clause {value} {
    list [pick {where where first}] {*}[pick {{} {} {} {is dict and}}] {*}[condition $value]
}

proc mixed::condition {value} {
    set words [probe $value]
    foreach joint [some {0 0 0 0 1 1 2 3} {pick {and or}}] {lappend words $joint {*}[probe $value]}
    return $words
}

# One test.
proc mixed::probe {start} {
    set value $start
    set words [list {*}[lrepeat [chance 0.2] not] {*}[walk value [pick {0 0 1 1 1 2 2 3}] 0 [nests 0.15]]]
    if {[nests 0.15]} {return [lappend words {*}[parenthesised {condition $value}]]}
    if {[chance 0.15]} {
        lappend words key
        set value [pick [list [name] 0 1 n]]
    } elseif {[chance 0.1]} {
        lappend words length
        set value [pick {0 1 2 4}]
    }
    if {[chance 0.12]} {return [lappend words is [pick $::model::classes]]}
    if {[chance 0.15]} {return [lappend words exists]}
    if {[nests 0.2]} {
        set operator [pick [list eq ne {*}$::model::textual {*}$::model::numeric]]
        set options [expr {$operator in $::model::numeric ? "-field" : [pick {-field -field {-field -nocase} {-nocase -field}}]}]
        return [lappend words {*}$options $operator {*}[field $start]]
    }
    lappend words {*}[comparison $value]
}

# An operator and an operand.
proc mixed::comparison {value} {
    if {[chance [expr {[model::IsNumber $value] ? 0.6 : 0.05}]]} {
        set near [if {[model::IsNumber $value]} {
            list $value $value [expr {[model::Decimal $value] + 1}] [expr {[model::Decimal $value] * 0.5}]
        }]
        set operand [if {[chance 0.03]} nonNumber else {pick [list {*}$near [number] [number] 1.0 1e19]}]
        return [list [pick $::model::numeric] $operand]
    }
    if {[chance 0.25]} {
        lappend words -nocase
        set value [string toupper $value]
    } elseif {[chance 0.1]} {
        set value [pick [list [name] [value 0] and or where pick key length is ) ( -field]]
    }
    set operator [pick [list eq eq {*}$::model::textual]]
    lappend words $operator [switch $operator {
        in - ni {pick [list [list $value] [list [name] $value [value 0]] [wide 20 [list $value]] [value 0] [value 1]]}
        glob {pick [list $value [string index $value 0]* *[string index $value end] ? * {*[a-c0-1]*}]}
        regexp {pick [list [string range $value 0 20] ^[string index $value 0] {^\d+$} {a|B} {} {^.?$} {(.) \1}]}
        default {set value}
    }]
}

# So many indices and names.
proc mixed::singleSteps {value count} {
    lmap step [walk value $count] {if {[model::IsFan $step]} {list 0} else {set step}}
}

# A field that the value mostly has.
proc mixed::field {value} {
    if {[chance 0.15]} {return [pick {key key length}]}
    if {![nests 0.4]} {return [singleSteps $value 1]}
    parenthesised {list {*}[walk value [pick {0 1 1 2 2 3}] 0.3 [nests 0.3]] {*}[if {[nests 0.5]} {ending $value}]}
}

# `key`, `length`, or a pick of what one of the path's values has.
proc mixed::ending {value} {
    if {[chance 0.4]} {return [pick {key length}]}
    concat {*}[lmap word [lrange {pick and and} 0 [pick {0 1 1 2}]] {
        list $word {*}[if {[chance 0.5]} {field $value} else {
            list {*}[singleSteps $value [pick {1 1 2}]] {*}[lrepeat [chance 0.15] [pick {key length}]]
        }]
    }]
}

# The words with a slip in them: one too many, a wrong one, or the last few left off.
proc mixed::spoil {words} {
    set at [pick [model::Numbered $words]]
    set stray [pick {
        where first pick and or not exists -nocase eq == in regexp * 0 .a wher ex -no ( ) (.a key keep recurse -field is dict length && !
    }]
    pick [list [linsert $words $at $stray] [linsert $words end $stray] [lreplace $words $at $at $stray] [lrange $words 0 $at]]
}
