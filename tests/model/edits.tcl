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

# Raises the first of the faults, each a message and its options, or an overlap. The manual does
# not say which comes first if there are both, so then the error has no code.
proc model::Refuse {places faults} {
    if {[llength [Outside $places [lmap place $places {dict get $place indices}]]] < [llength $places]} {
        return -code error -errorcode [if {![llength $faults]} {list LISTX PATH OVERLAP}]
    }
    if {[llength $faults]} {return -options [lindex $faults 1] [lindex $faults 0]}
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

# As StrictBranches, but a single step that finds nothing gives the place that it would create.
proc model::CreatingBranches {place move} {
    set step [dict get $move step]
    if {[IsFan $step] && ![dict exists $place value]} {
        # The message is about the first step that found nothing, if there was a variable.
        if {![dict exists $place gap]} {Missing $place $move}
        if {[Part $move clause] eq "first"} {set step first}
        throw [list LISTX PATH MISSING $step] "[dict get $place gap], so [Quoted $step] has nothing to select"
    }
    set branches [StrictBranches $place $move]
    if {[llength $branches] || [Spreads $move]} {return $branches}
    if {[IsFan $step]} {Missing $place $move}

    set positions [Numbered [Part $place value]]
    set at [if {[Kind $step] eq "name"} {string replace $step 0 0 .} else {llength $positions}]
    if {[Kind $step] eq "index" && [catch {lset positions [list $step] new}]} {Missing $place $move}
    catch {Missing $place $move} gap
    set child [dict merge [list gap $gap] [dict remove $place value]]
    dict lappend child indices $at
    list [dict lappend child way $step]
}

# Adds to the caller's `places`, `changes` and `faults`.
proc model::Plan {place moves change} {
    upvar 1 places places changes changes faults faults
    try {
        if {[llength $moves]} {
            foreach branch [CreatingBranches $place [lindex $moves 0]] {Plan $branch [lrange $moves 1 end] $change}
        } elseif {[lindex $change 0] ne "default" || ![dict exists $place value]} {
            lappend places $place
            foreach new [Change $place {*}$change] {lappend changes [dict get $place indices] $new}
        }
    } on error {message options} {
        lappend faults $message $options
        # What could not be reached may count as a place, which lies inside this one.
        if {[llength $moves]} {lappend places [dict lappend place indices unreached]}
    }
}

# Returns the number of places, and the value at the first if that has changed.
proc model::Put {level name whole moves change} {
    lassign {} places changes faults
    Plan $whole $moves $change
    # The manual does not say which of several faults in a tree is reported.
    if {[llength $faults] > 2 && "recurse" in [lmap move $moves {dict get $move step}]} {return -code error -errorcode {}}
    Refuse $places $faults
    if {[llength $places]} {Set $level $name [if {[llength $changes]} {Store [Part $whole value] $changes} else {Part $whole value}]}
    list [llength $places] {*}[lrange $changes 1 1]
}

# ---- map. A body may end normally, or by break, continue or an error.

# Returns the number of results that it stored, and the first of them.
proc model::Map {level name elementName whole moves body} {
    set old [dict get $whole value]
    set places [Places $whole $moves]
    Refuse $places [if {[catch {Get $whole $moves} message options]} {list $message $options}]
    set changes {}
    foreach place $places {
        Set $level $elementName [dict get $place value]
        lappend changes [dict get $place indices] [Text [uplevel $level $body]]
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
    set places [lmap place [Places $whole $moves] {
        if {![dict exists $place by]} continue
        set place
    }]
    if {![llength $places]} {return 0}
    if {[llength $args]} {
        Refuse $places {}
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

# Takes whole subcommands, and the right number of words.
proc model::lpath {command subject args} {
    set level #[expr {[info level] - 1}]
    set subject [Text $subject]
    set args [Texts $args]
    if {$command in {take map}} {set args [lassign $args elementName]}
    set extra [expr {$command in {get exists count paths rows unset take} ? 0 : $command in {insert splice} ? 2 : 1}]
    set words [lrange $args 0 end-$extra]
    set args [lrange $args [llength $words] end]

    if {[llength $words] > 1000} {throw {LISTX LIMIT} "too many steps in a path: the limit is 1000"}
    set moves [Moves $words [switch $command get - getdef - exists {list key pick} rows {list key pick keep}] BadStep]
    set fans [lmap move $moves {Spreads $move}]
    switch $command {
        get - getdef - exists - count - paths - rows {return [Read $command $subject $moves [lindex $args 0]]}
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
    if {$command eq "map"} {
        dict set whole value [Text [Set $level $subject]]
    } else {
        foreach value [Content $level $subject 1 [expr {$command eq "take" ? "read" : "set"}]] {dict set whole value $value}
    }
    switch $command {
        unset {return [Remove $level $subject $whole $moves]}
        take {return [Remove $level $subject $whole $moves $elementName]}
        map {set changed [Map $level $subject $elementName $whole $moves [lindex $args 0]]}
        default {set changed [Put $level $subject $whole $moves [list $command {*}$args]]}
    }
    if {1 in $fans} {lindex $changed 0} elseif {[llength $changed] > 1} {lindex $changed 1} else {Get $whole $moves}
}
