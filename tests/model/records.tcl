# Episodes on a table of records as people write them: mostly sound, with a number or a record here and there that is not.

namespace eval records {
    namespace path ::mixed

    # Steps that lead from a record to something that most records have.
    variable fields {.n .n .n .m ~M .on .tags {.tags *} {.tags 0} {.by .n} {.parts * .n} {.parts *} .new}
}

# `flaws` is the chance that a record, or one of its fields, is unlike the others.
proc records::record {flaws} {
    set record [list n [number] m [number] on [pick {0 1 true No of o tRu 2 {} {"on}}] tags [some {0 1 2 3} {pick {a b B 08}}]]
    lappend record by [list n [number]] parts [some {0 1 2} {list n [number]}]
    for {set at 1} {$at < [llength $record]} {incr at 2} {
        if {[chance $flaws]} {lset record $at [pick [list [nonNumber] [nonNumber] null [damaged [lindex $record $at]]]]}
    }
    if {[chance $flaws]} {set record [lrange $record 2 end]}
    if {[chance $flaws]} {pick [list null {} [damaged $record] [damaged $record]]} else {set record}
}

# A list of records, or a name/value list of them.
proc records::table {fan flaws} {
    set table [some {1 2 3 4 6} {record $flaws}]
    if {$fan eq "*values"} {set table [concat {*}[lmap record $table {list [name] $record}]]}
    if {[chance [expr {$flaws / 2.0}]]} {damaged $table} else {set table}
}

proc records::test {} {
    variable fields
    set field [pick $fields]
    set number [pick {.n .m {.by .n} {.parts * .n}}]
    set operator [pick $::model::numeric]
    list {*}[lrepeat [chance 0.3] not] {*}[pick [list \
        [list {*}$number $operator [number]] \
        [list {*}$number $operator [number]] \
        [list {*}$number is double and {*}$number $operator [number]] \
        [list {*}$number -field $operator {*}[pick {.m .n key length {( .by .n )} {( .tags length )}}]] \
        [list .tags * -field [pick {in ni}] [pick {.tags .by .on}]] \
        [list ( not .n -field [pick {in ni}] [pick {.on .on .by}] )] \
        [list {*}$field length $operator [pick {0 1 2}]] \
        [list {*}$field is [pick $::model::classes]] \
        [list {*}$field exists] \
        [list is dict and .on is [pick {true false boolean}]] \
        [list .parts * ( {*}[lrepeat [chance 0.5] not] .n $operator [number] )]]]
}

# See mixed::route.
proc records::route {fan var command} {
    variable fields
    set words [list $fan]
    if {[chance 0.8]} {
        lappend words [pick {where where where first}] {*}[test]
        while {[chance 0.25]} {lappend words [pick {and or}] {*}[test]}
    }
    if {$command eq "rows"} {lappend words keep {*}[pick {.n key length {( .by .n )}}]}
    if {$command eq "incr" || $command ne "take" && [chance 0.6]} {
        return [lappend words {*}[pick $fields] {*}[if {$command in $::mixed::withEndings} {pick {{} {} length}}]]
    }
    finished $words [record 0] $command
}

proc records::episode {} {
    set fan [pick {* * 0..end *values *values}]
    set flaws [pick {0 0.03 0.1 0.2}]
    for {set i 0} {$i < 40} {incr i} {
        if {$i == 0 || [chance 0.3]} {play set x [table $fan $flaws]}
        if {[chance 0.4]} {
            play reshape x [list list [pick {list dict}] {*}[some {0 0 1} {pick {list dict}}] [pick {bytes computed computed number}]]
        }
        if {[chance 0.1]} {play set held {$x}}
        prune
        if {[chance 0.1]} {
            play lselect {$x} [route $fan x lselect]
        } else {
            play {*}[lpathCall [pick [list {*}$::mixed::reads {*}$::mixed::edits incr unset]] x e [list ::records::route $fan]]
        }
        if {[chance 0.3]} {play check [pick {peek print}]}
    }
}
