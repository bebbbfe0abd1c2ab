# The model of `lselect` and of the reads of `lpath`.

# What `lpath get` gives. `default` stands in for each failure whose code matches `excused`.
proc model::Get {place moves {excused {}} {default {}}} {
    if {![llength $moves]} {return [dict get $place value]}
    set moves [lassign $moves move]
    if {[dict get $move step] eq "pick"} {return [lmap field [dict get $move fields] {Get $place $field $excused $default}]}
    try {
        set branches [StrictBranches $place $move]
        if {![llength $branches] && ![Spreads $move]} {Missing $place $move}
    } on error {message options} {
        if {[string match $excused [dict get $options -errorcode]]} {return $default}
        return -options $options $message
    }
    set found [lmap branch $branches {Get $branch $moves $excused $default}]
    if {[Spreads $move]} {set found} else {lindex $found 0}
}

proc model::Rows {place moves {row {}}} {
    if {![llength $moves]} {return [list [lappend row [dict get $place value]]]}
    set rest [lassign $moves move]
    set step [dict get $move step]
    foreach field [Part $move fields] {lappend row [Get $place $field *]}
    switch -- $step {
        keep {Rows $place $rest $row}
        pick {list $row}
        default {concat {*}[lmap branch [Places $place [list $move]] {Rows $branch $rest $row}]}
    }
}

proc model::Read {command value moves default} {
    set whole [Whole value $value]
    switch $command {
        get {Get $whole $moves}
        getdef {Get $whole $moves * $default}
        exists {expr {![catch {Get $whole $moves}]}}
        count {llength [Places $whole $moves]}
        paths {lmap place [Places $whole $moves] {dict get $place steps}}
        rows {list {*}[Rows $whole $moves]}
    }
}

# ---- lselect

# What is missing gives the empty string, and a fan selects nothing in it. Adds to the caller's `faults`.
proc model::Matches {place moves} {
    upvar 1 faults faults
    if {![llength $moves]} {return [list [Part $place value]]}
    set moves [lassign $moves move]
    set exists [dict exists $place value]
    try {
        if {[dict get $move step] eq "pick"} {
            return [lmap field [dict get $move fields] {if {$exists} {Get $place $field {LISTX PATH MISSING *}}}]
        }
        set branches [if {$exists} {Branches $place $move}]
    } on error {message options} {
        dict set faults [regsub { at step .*} $message {}] [dict get $options -errorcode]
        return
    }
    if {![llength $branches] && ![Spreads $move]} {set branches [list [Whole]]}
    concat {*}[lmap branch $branches {Matches $branch $moves}]
}

proc model::lselect {list args} {
    set paths [lmap path $args {
        # A path that is no list is not one name.
        if {![string is list [Text $path]] && [string match {[.~]*} $path]} {CheckIndices [list [Text $path]]}
        Moves [Indices [list $path]] {key pick} {apply {word {CheckIndices [Bounds $word]} ::model}}
    }]
    set faults {}
    set matches [concat {*}[lmap moves $paths {Matches [Whole value [Text $list]] $moves}]]
    # The manual does not say which of several faults is reported, so then the error has no code.
    if {[dict size $faults] > 1} {return -code error -errorcode {}}
    dict for {message code} $faults {throw $code $message}
    list {*}$matches
}
