# The model of the edits of `lpath`, and of that command's words.
#
# An edit finds all its places in the old value. It lists a change for each: the place's indices, and
# what becomes of it. Only then does it build the new value.

# The level with the changes made. One without indices is that of the level itself.
proc model::Store {level changes} {
    set below {}
    foreach {indices value} $changes {
        if {![llength $indices]} {return $value}
        dict lappend below [lindex $indices 0] [lrange $indices 1 end] $value
    }
    set length [llength $level]
    dict for {at changes} $below {
        if {[string match .* $at]} {
            lappend level [string range $at 1 end] [Created $changes]
        } elseif {$at == $length} {
            lappend level [Created $changes]
        } else {
            lset level $at [Store [lindex $level $at] $changes]
        }
    }
    return $level
}

# A new level. Its first element cannot be both a name and the value that an index leads to.
proc model::Created {changes} {
    set kinds [lmap {indices -} $changes {string match .* [lindex $indices 0]}]
    if {0 in $kinds && 1 in $kinds} {return -code error -errorcode {LISTX PATH OVERLAP}}
    Store {} $changes
}

# Those of the places that lie inside none of the elements at these ways.
proc model::Outside {places ways} {
    foreach way $ways {set isOuter([list {*}$way]) 1}
    lmap place $places {
        set way [dict get $place indices]
        if {1 in [lmap length [Numbered $way] {info exists isOuter([list {*}[lrange $way 0 $length-1]])}]} continue
        set place
    }
}

proc model::RefuseOverlap {places} {
    if {[llength [Outside $places [lmap place $places {dict get $place indices}]]] < [llength $places]} {
        throw {LISTX PATH OVERLAP} {}
    }
}

# ---- Edits that create what is missing

# The value that an edit leaves at a place, in a list, or the empty list if it leaves it as it is.
proc model::Change {place command args} {
    set exists [dict exists $place value]
    set old [Part $place value]
    set value [lindex $args end]
    switch $command {
        set - default {list $value}
        append {list $old$value}
        lappend {list [list {*}$old $value]}
        incr {list [Sum [expr {$exists ? "" : 0}]$old $value]}
        insert {list [linsert $old [lindex $args 0] $value]}
        merge {
            if {[llength $old] % 2} {throw {LISTX PAIR ODD} {}}
            if {$exists && ![llength $value]} return
            foreach {name new} $value {set old [Edit $old [list $name] {} set $new]}
            list $old
        }
        splice {
            lassign [Bounds [lindex $args 0]] first last
            set kept [expr {[llength $old] - [llength [lrange $old $first end]]}]
            set gone [llength [lrange $old $first $last]]
            if {$exists && !$gone && ![llength $value]} return
            list [list {*}[lrange $old 0 $kept-1] {*}$value {*}[lrange $old $kept+$gone end]]
        }
    }
}

# The place that a move, which has found nothing, would create.
proc model::Gap {place move} {
    set step [dict get $move step]
    if {[IsFan $step]} {
        # The message is about the first step that found nothing, if there was a variable.
        if {![dict exists $place gap]} {Missing $place $move}
        if {[Part $move clause] eq "first"} {set step first}
        throw [list LISTX PATH MISSING $step] "[dict get $place gap], so [Quoted $step] has nothing to select"
    }
    set positions [Numbered [Part $place value]]
    set at [if {[Kind $step] eq "name"} {string replace $step 0 0 .} else {llength $positions}]
    if {[Kind $step] eq "index" && [catch {lset positions [list $step] new}]} {Missing $place $move}
    catch {Missing $place $move} gap
    # Here the cure stands in the middle of the message.
    if {[Kind $step] eq "name" && [string first . $step 1] > 0} {append gap "; steps are separate words"}
    set child [dict merge [list gap $gap] [dict remove $place value]]
    dict lappend child indices $at
    dict lappend child way $step
}

# The places of an edit. Each has what Change makes of it, as `new`.
proc model::Plan {moves change place} {
    set exists [dict exists $place value]
    if {![llength $moves]} {
        if {[lindex $change 0] eq "default" && $exists} return
        return [list [dict replace $place new [Change $place {*}$change]]]
    }
    set moves [lassign $moves move]
    if {[IsMalformed $place $move]} {Damaged $place $move edit}
    if {$exists && [Spreads $move]} {return [Branches $move edit [list Plan $moves $change] $place]}
    set found [if {$exists} {Branches $move edit list $place}]
    Plan $moves $change [if {[llength $found]} {lindex $found 0} else {Gap $place $move}]
}

# Returns the number of places, and the value at the first if that has changed.
proc model::Put {level name whole moves change} {
    set places [Plan $moves $change $whole]
    RefuseOverlap $places
    set changes {}
    foreach place $places {
        foreach new [dict get $place new] {lappend changes [dict get $place indices] $new}
    }
    if {[llength $places]} {Set $level $name [if {[llength $changes]} {Store [Part $whole value] $changes} else {Part $whole value}]}
    list [llength $places] {*}[lrange $changes 1 1]
}

# ---- map and with. A body may end normally, or by break, continue or an error.

# Returns the number of values that it stored, and the first of them.
proc model::Map {command level name elementName whole moves body} {
    set old [dict get $whole value]
    Get $moves edit Fail $whole
    set places [Places $moves edit list $whole]
    RefuseOverlap $places
    set changes {}
    foreach place $places {
        Set $level $elementName [dict get $place value]
        if {$command eq "map"} {
            lappend changes [dict get $place indices] [Text [uplevel $level $body]]
        } else {
            set isLast [try {uplevel $level $body} on ok {} - on continue {} {list 0} on break {} {list 1}]
            lappend changes [dict get $place indices] [Text [Set $level $elementName]]
            if {$isLast} break
        }
    }
    if {[catch {Quietly {Set $level $name}} now] || $now ne $old} {throw {LISTX PATH CHANGED} {}}
    if {[llength $changes]} {Set $level $name [Store $old $changes]}
    list [expr {[llength $changes] / 2}] {*}[lrange $changes 1 1]
}

# ---- Removing

# A place, and if a name reached it, the values of the earlier pairs with that name.
proc model::WithRepeats {value place} {
    if {[Kind [dict get $place by]] ne "name"} {return [list $place]}
    set way [lrange [dict get $place indices] 0 end-1]
    lmap at [Selected [lindex $value $way] [dict get $place by] 1] {dict replace $place indices [list {*}$way $at]}
}

# The level without the elements at these ways.
proc model::Without {level ways} {
    foreach way $ways {lappend below([lindex $way 0]) [lrange $way 1 end]}
    lmap element $level at [Numbered $level] {
        if {![info exists below($at)]} {set element} elseif {{} in $below($at)} continue else {Without $element $below($at)}
    }
}

# `unset`, or `take` if there is an `elementName`. Returns the number of places.
proc model::Remove {level name whole moves args} {
    if {![dict exists $whole value]} {return 0}
    set value [dict get $whole value]
    set places [lmap place [Places $moves edit list $whole] {
        if {![dict exists $place by]} continue
        set place
    }]
    if {![llength $places]} {return 0}
    if {[llength $args]} {
        RefuseOverlap $places
        set taken [lmap place $places {dict get $place value}]
        Set $level [lindex $args 0] [if {[Spreads [lindex $moves end]]} {set taken} else {lindex $taken 0}]
    } else {
        set places [concat {*}[lmap place $places {WithRepeats $value $place}]]
    }
    foreach place $places {
        lappend ways [set way [dict get $place indices]]
        if {[IsByName [dict get $place by]]} {lappend ways [lreplace $way end end [expr {[lindex $way end] - 1}]]}
    }
    Set $level $name [Without $value $ways]
    # A pair goes as a whole, with any place inside its value or its name.
    llength [Outside $places $ways]
}

# ---- The command

proc model::BadStep {word} {
    throw [list LISTX PATH STEP $word] {}
}

proc model::CheckStep {step kind} {
    if {[Kind $step] ne $kind || ![IsStep $step]} {BadStep $step}
}

proc model::CheckElementName {name} {
    if {[string match {[.~*0-9]*} $name]} {BadStep $name}
}

# Takes whole subcommands, and the right number of words.
proc model::lpath {command subject args} {
    set level #[expr {[info level] - 1}]
    set subject [Text $subject]
    set args [Texts $args]
    if {$command in {take map with}} {
        set args [lassign $args elementName]
        CheckElementName $elementName
    }
    set extra [expr {$command in {get exists count values paths rows unset take} ? 0 : $command in {insert splice} ? 2 : 1}]
    set words [lrange $args 0 end-$extra]
    set args [lrange $args [llength $words] end]

    if {[llength $words] > 1000} {throw {LISTX LIMIT} "too many steps in a path: the limit is 1000"}
    set endings [switch $command get - getdef - exists - values {list key length pick} rows {list key length pick keep}]
    set moves [Moves $words $endings BadStep]
    set fans [lmap move $moves {Spreads $move}]
    switch $command {
        get - getdef - exists - count - values - paths - rows {return [Read $command $subject $moves [lindex $args 0]]}
        take {if {1 in [lrange $fans 0 end-1]} {BadStep [dict get [lindex $moves [lsearch $fans 1]] step]}}
        incr {Sum 0 [lindex $args 0]}
        insert {CheckStep [lindex $args 0] index}
        splice {
            CheckStep [lindex $args 0] range
            llength [lindex $args 1]
        }
        merge {Positions [lindex $args 0] {} {}}
    }

    set whole [Whole]
    if {$command in {map with}} {
        dict set whole value [Text [Set $level $subject]]
    } else {
        foreach value [Content $level $subject 1 [expr {$command eq "take" ? "read" : "set"}]] {dict set whole value $value}
    }
    switch $command {
        unset {return [Remove $level $subject $whole $moves]}
        take {return [Remove $level $subject $whole $moves $elementName]}
        map - with {set changed [Map $command $level $subject $elementName $whole $moves [lindex $args 0]]}
        default {set changed [Put $level $subject $whole $moves [list $command {*}$args]]}
    }
    if {1 in $fans} {lindex $changed 0} elseif {[llength $changed] > 1} {lindex $changed 1} else {Get $moves edit Fail $whole}
}
