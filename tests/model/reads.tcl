# The model of `lselect` and of the reads of `lpath`.

# What `lpath get` gives. Where a move cannot be made, the command `otherwise` stands in for the rest of the path.
proc model::Get {moves within otherwise place} {
    if {![llength $moves]} {return [dict get $place value]}
    set moves [lassign $moves move]
    if {[dict get $move step] eq "pick"} {return [lmap field [dict get $move fields] {Get $field $within $otherwise $place}]}
    if {[Suits $place $move $within]} {
        set found [Branches $move $within [list Listed Get $moves $within $otherwise] $place]
        if {[Spreads $move]} {return $found}
        if {[llength $found]} {return [lindex $found 0]}
    }
    {*}$otherwise $place $move $within
}

proc model::Listed {args} {
    list [{*}$args]
}

# What `get`, `getdef` and `lselect` have for `otherwise`.
proc model::Fail {place move within} {
    if {[IsMalformed $place $move]} {Damaged $place $move $within} else {Missing $place $move}
}

proc model::Default {default args} {
    return $default
}

proc model::Blank {place move within} {
    if {[IsMalformed $place $move]} {Damaged $place $move $within}
}

proc model::Exists {moves whole} {
    if {[catch {Get $moves {} Fail $whole} message options]} {
        if {[dict get $options -errorcode] eq "TCL VALUE NUMBER"} {return -options $options $message}
        return 0
    }
    expr {"where" ni [lmap move $moves {Part $move clause}] || [llength [Places $moves any list $whole]]}
}

proc model::Read {command value moves default} {
    set whole [Whole value $value]
    switch $command {
        get {return [Get $moves {} Fail $whole]}
        getdef {return [Get $moves {} [list Default $default] $whole]}
        exists {return [Exists $moves $whole]}
    }
    set places [Places $moves {} list $whole]
    set picks [expr {[Part [lindex $moves end] step] eq "pick"}]
    switch $command {
        count {llength $places}
        values {lmap place $places {dict get $place value}}
        paths {lmap place $places {dict get $place way}}
        rows {
            lmap place $places {
                set value [dict get $place value]
                list {*}[dict get $place kept] {*}[if {$picks} {set value} else {list $value}]
            }
        }
    }
}

# ---- lselect

# What is missing gives the empty string, and a fan selects nothing in it.
proc model::Matches {moves place} {
    if {![llength $moves]} {return [list [Part $place value]]}
    set moves [lassign $moves move]
    set exists [dict exists $place value]
    if {[dict get $move step] eq "pick"} {
        return [lmap field [dict get $move fields] {if {$exists} {Get $field lselect Blank $place}}]
    }
    if {[IsMalformed $place $move]} {Damaged $place $move lselect}
    if {[Spreads $move]} {return [if {$exists} {Branches $move lselect [list Matches $moves] $place}]}
    set found [if {$exists} {Branches $move lselect list $place}]
    Matches $moves [if {[llength $found]} {lindex $found 0} else Whole]
}

proc model::lselect {list args} {
    set paths [lmap path $args {
        # A path that is no list is not one name.
        if {![string is list [Text $path]] && [string match {[.~]*} $path]} {CheckIndices [list [Text $path]]}
        Moves [Indices [list $path]] {key length pick} {apply {word {CheckIndices [Bounds $word]} ::model}}
    }]
    set matches {}
    foreach moves $paths {lappend matches {*}[Matches $moves [Whole value [Text $list]]]}
    return $matches
}
