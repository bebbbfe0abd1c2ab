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
        key {list [lappend row [Part $place key]]}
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

proc model::Matches {place moves} {
    if {![llength $moves]} {return [list [dict get $place value]]}
    set moves [lassign $moves move]
    if {[dict get $move step] eq "pick"} {
        return [lmap field [dict get $move fields] {Get $place $field {LISTX PATH MISSING *}}]
    }
    set branches [Branches $place $move]
    if {![llength $branches] && ![Spreads $move]} {set branches [list [Whole value {}]]}
    concat {*}[lmap branch $branches {Matches $branch $moves}]
}

proc model::lselect {list args} {
    set paths [lmap path $args {
        # A path that is no list is not one name.
        if {![string is list [Text $path]] && [string match {[.~]*} $path]} {CheckIndices [list [Text $path]]}
        Moves [Indices [list $path]] {key pick} {apply {word {CheckIndices [Bounds $word]} ::model}}
    }]
    try {
        list {*}[concat {*}[lmap moves $paths {Matches [Whole value [Text $list]] $moves}]]
    } trap {LISTX PAIR ODD} {} {
        throw {LISTX PAIR ODD} {}
    }
}
