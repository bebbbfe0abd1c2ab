# The manual, written in plain Tcl: slow commands that know only strings.
# They reach variables by name, as the real ones do, so traces apply to them too.

namespace eval model {
    # While this is set, a trace should act as if it had not fired.
    variable quiet 0
}

# ---- Variables. `level` is the caller's frame.

proc model::Set {level name args} {
    uplevel $level [list ::set $name {*}$args]
}

proc model::Quietly {script} {
    variable quiet 1
    try {uplevel 1 $script} finally {set quiet 0}
}

# What a variable holds: {} or a list of its value.
proc model::Content {level name traces verb} {
    set read {
        if {[catch {Set $level $name} value options]} {
            # A trace may say anything, so its failure is not told by the message.
            if {[string first "\n    (read trace on " [dict get $options -errorinfo]] >= 0} {
                return -options $options $value
            }
            if {[string match {*: variable is array} $value]} {
                throw [list TCL [string map {set WRITE read READ} $verb] VARNAME] "can't $verb \"$name\": variable is array"
            }
            set content {}
        } else {
            set content [list [Text $value]]
        }
    }
    if {$traces} {eval $read} else {Quietly $read}
    return $content
}

# A copy that is only a string, so that no rep can affect the model.
proc model::Text {value} {
    string range "x$value" 1 end
}

proc model::Texts {values} {
    lmap value $values {Text $value}
}

proc model::Sum {a b} {
    # The command, not its bytecode, is the oracle.
    set incr incr
    $incr a 0
    $incr a $b
}

# ---- Index paths

proc model::Indices {words} {
    set words [Texts $words]
    if {[llength $words] == 1 && [catch {lindex {} [lindex $words 0] 0}] && [string is list [lindex $words 0]]} {
        return [lindex $words 0]
    }
    return $words
}

proc model::CheckIndices {indices} {
    foreach index $indices {lindex {} $index 0}
}

# The positions in a list.
proc model::Numbered {list} {
    set at -1
    lmap _ $list {incr at}
}

proc model::lindex2 {list args} {
    lindex [Text $list] {*}[Texts $args]
}

proc model::lset2 {name args} {
    set level #[expr {[info level] - 1}]
    set copy [Text [Set $level $name]]
    Set $level $name [lset copy {*}[Texts $args]]
}

# The element at a path and the list without it, or nothing.
proc model::Take {list indices} {
    if {![string is list $list]} return
    set at [lindex [Numbered $list] [lindex $indices 0] 0]
    if {$at eq ""} return
    if {[llength $indices] == 1} {
        return [list [lindex $list $at] [lreplace $list $at $at]]
    }
    set inner [Take [lindex $list $at] [lrange $indices 1 end]]
    if {[llength $inner]} {list [lindex $inner 0] [lreplace $list $at $at [lindex $inner 1]]}
}

proc model::ltake {name elementName args} {
    set level #[expr {[info level] - 1}]
    set list [Text [Set $level $name]]
    set indices [Indices $args]
    CheckIndices $indices
    set taken [expr {[llength $indices] ? [Take $list $indices] : $list eq "" ? {} : [list $list {}]}]
    if {![llength $taken]} {return 0}
    Set $level $elementName [lindex $taken 0]
    Set $level $name [lindex $taken 1]
    return 1
}

# ---- Name paths

# The positions of the values of every pair with a name.
proc model::Positions {level name case} {
    if {[llength $level] % 2} {throw {LISTX PAIR ODD} "list must have an even number of elements"}
    set positions {}
    set at -1
    foreach {other _} $level {
        incr at 2
        if {$case eq "" ? $name eq $other : [string equal -nocase $name $other]} {lappend positions $at}
    }
    return $positions
}

# The node's value in a list, or the empty list. `missing` gets the first name that is not there.
proc model::Find {content node case {missingVar {}}} {
    if {$missingVar ne ""} {upvar 1 $missingVar missing}
    foreach missing $node {
        if {![llength $content]} break
        set positions [Positions [lindex $content 0] $missing $case]
        if {![llength $positions]} {return {}}
        set content [list [lindex $content 0 [lindex $positions end]]]
    }
    return $content
}

# The level, after `how` (set, add, unset or unset-all) has been done at the node.
proc model::Edit {level node case how {value {}}} {
    if {![llength $node]} {return $value}
    set rest [lassign $node name]
    set positions [Positions $level $name $case]
    set at [lindex $positions end]
    if {$at eq "" || ($how eq "add" && ![llength $rest])} {
        return [list {*}$level $name [Edit {} $rest $case $how $value]]
    }
    if {[llength $rest] || $how eq "set"} {
        return [lreplace $level $at $at [Edit [lindex $level $at] $rest $case $how $value]]
    }
    foreach at [expr {$how eq "unset" ? $at : [lreverse $positions]}] {set level [lreplace $level $at-1 $at]}
    return $level
}

# Takes whole subcommands and options, and a variable whose name does not start with "-".
proc model::pair {command args} {
    set level #[expr {[info level] - 1}]
    set options {}
    while {[string match -* [lindex $args 0]]} {
        set args [lassign $args option]
        if {$option eq "-default"} {set args [lassign $args default]}
        lappend options $option
    }
    set case [lsearch -inline -all -exact $options -nocase]
    set args [lassign $args name]
    if {$command eq "take"} {set args [lassign $args elementName]}
    if {$command in {set append add lappend incr} && [llength $args] > 1} {
        set value [Text [lindex $args end]]
        set args [lrange $args 0 end-1]
    } elseif {$command in {set append}} {
        set command get
    } else {
        set value 1
    }
    set node [lrange [if {[llength $args] == 1} {Text [lindex $args 0]} else {set args}] 0 end]
    if {[llength $node] > 1000} {throw {LISTX LIMIT} "too many names in a node: the limit is 1000"}
    if {$command eq "add" && ![llength $node]} {throw {LISTX PAIR EMPTY} "node must have at least one name"}

    if {$command eq "exists"} {
        if {![uplevel $level [list info exists $name]]} {return 0}
        if {[uplevel $level [list array exists $name]]} {return [expr {![llength $node]}]}
        return [llength [Find [Content $level $name 0 read] $node $case]]
    }
    set content [Content $level $name [expr {$command ni {set append add unset}}] \
        [expr {$command in {get getall names take} ? "read" : "set"}]]
    set missing $name
    if {[catch {Find $content $node $case missing} found details]} {
        if {"-nocomplain" in $options} return
        return -options $details $found
    }
    set old [lindex $found 0]

    if {![llength $found] && $command in {get names unset take}} {
        if {$command eq "take"} {return 0}
        if {[info exists default]} {return $default}
        if {"-nocomplain" in $options} return
        throw [list LISTX PAIR NOVALUE $missing] "no such value"
    }
    switch $command {
        get {return $old}
        getall {
            if {![llength $node]} {return $content}
            set parent [lindex [Find $content [lrange $node 0 end-1] $case] 0]
            return [lmap at [Positions $parent [lindex $node end] $case] {lindex $parent $at}]
        }
        names {
            Positions $old {} {}
            set seen {}
            foreach {other _} $old {
                set key [if {[llength $case]} {string tolower $other} else {set other}]
                if {![dict exists $seen $key]} {dict set seen $key $other}
            }
            return [dict values $seen]
        }
        unset - take {
            if {$command eq "take"} {Set $level $elementName $old}
            if {[llength $node]} {
                Set $level $name [Edit [lindex $content 0] $node $case [expr {"-all" in $options ? "unset-all" : "unset"}]]
            } elseif {![catch {Quietly {Set $level $name}}]} {
                uplevel $level [list unset $name]
            }
            return [expr {$command eq "take" ? 1 : ""}]
        }
        append {set value $old$value}
        lappend {set value [list {*}$old $value]}
        incr {set value [Sum [expr {[llength $found] ? "" : 0}]$old $value]}
    }
    Set $level $name [Edit [lindex $content 0] $node $case [expr {$command eq "add" ? "add" : "set"}] $value]
    return $value
}

# ---- Steps

# What a word would be as a step, if its indices are sound: name, values, range or index.
proc model::Kind {step} {
    switch -glob -- $step {
        .* - ~* {return name}
        {\*values} {return values}
        {\*} - *..* {return range}
        default {return index}
    }
}

proc model::IsFan {step} {
    expr {[Kind $step] in {values range}}
}

# The indices that a step is written with.
proc model::Bounds {step} {
    switch [Kind $step] {
        index {list $step}
        range {
            if {$step eq "*"} {return {0 end}}
            set dots [string first .. $step]
            list [string range $step 0 $dots-1] [string range $step $dots+2 end]
        }
    }
}

# The positions that a step selects in a level. With `repeats`, a name selects all its values.
proc model::Selected {level step {repeats 0}} {
    switch [Kind $step] {
        index {lindex [Numbered $level] [list $step]}
        range {lrange [Numbered $level] {*}[Bounds $step]}
        values {
            Positions $level {} {}
            lmap {_ at} [Numbered $level] {set at}
        }
        name {
            set positions [Positions $level [string range $step 1 end] [expr {[string index $step 0] eq "~" ? "-nocase" : ""}]]
            if {$repeats} {set positions} else {lindex $positions end}
        }
    }
}

# ---- lselect

proc model::lselect {list args} {
    set paths [lmap path $args {Indices [list $path]}]
    foreach steps $paths {
        foreach step $steps {CheckIndices [Bounds $step]}
    }
    # The matches are counted first, so a bad list that counting meets is the one reported.
    foreach steps $paths {
        while {[llength $steps] && ![IsFan [lindex $steps end]]} {set steps [lrange $steps 0 end-1]}
        Matches [Text $list] $steps
    }
    set matches {}
    foreach steps $paths {lappend matches {*}[Matches [Text $list] $steps]}
    return $matches
}

proc model::Matches {value steps} {
    if {![llength $steps]} {return [list $value]}
    set steps [lassign $steps step]
    set positions [Selected $value $step]
    if {![llength $positions] && ![IsFan $step]} {return [Matches {} $steps]}
    set matches {}
    foreach at $positions {lappend matches {*}[Matches [lindex $value $at] $steps]}
    return $matches
}

# ---- lpath. A `way` is the steps taken so far, with a position for each fan.

# A message quotes the characters that fit in 200 bytes.
proc model::Quoted {text} {
    set shown [string range $text 0 199]
    while {[string length [encoding convertto utf-8 [string map {\0 00} $shown]]] > 200} {set shown [string range $shown 0 end-1]}
    string cat \" $shown [if {$shown ne $text} {list ...}] \"
}

proc model::BadStep {step reason} {
    throw [list LISTX PATH STEP $step] "bad step [Quoted $step]: $reason"
}

proc model::CheckStep {step kinds forms} {
    if {[Kind $step] ni $kinds || [catch {CheckIndices [Bounds $step]}]} {BadStep $step "must be $forms"}
}

proc model::Fault {code problem step way} {
    throw $code "$problem at step [Quoted $step][expr {[llength $way] ? " after [Quoted $way]" : ""}]"
}

proc model::Missing {step way} {
    Fault [list LISTX PATH MISSING $step] nothing $step $way
}

# Each position that a step selects, and the way to it.
proc model::Branches {level step way} {
    if {[Kind $step] in {name values} && [llength $level] % 2} {
        Fault {LISTX PAIR ODD} "list must have an even number of elements" $step $way
    }
    set fan [IsFan $step]
    set branches {}
    foreach at [Selected $level $step] {lappend branches $at [list {*}$way [if {$fan} {set at} else {set step}]]}
    return $branches
}

# `default` is the empty list, or a list of what stands in for a failure.
proc model::Get {value steps {default {}} {way {}}} {
    if {![llength $steps]} {return $value}
    set steps [lassign $steps step]
    if {[catch {
        set branches [Branches $value $step $way]
        if {![llength $branches] && ![IsFan $step]} {Missing $step $way}
    } message options]} {
        if {[llength $default]} {return [lindex $default 0]}
        return -options $options $message
    }
    set found [lmap {at way} $branches {Get [lindex $value $at] $steps $default $way}]
    if {[IsFan $step]} {set found} else {lindex $found 0}
}

# Here a value comes and goes in a list. The empty list is a missing value on the way in,
# and an unchanged one on the way out.
proc model::Change {content command args} {
    set old [lindex $content 0]
    set value [lindex $args end]
    switch $command {
        set {list $value}
        append {list $old$value}
        lappend {list [list {*}$old $value]}
        incr {list [Sum [expr {[llength $content] ? "" : 0}]$old $value]}
        insert {list [linsert $old [lindex $args 0] $value]}
        splice {
            lassign [Bounds [lindex $args 0]] first last
            set kept [expr {[llength $old] - [llength [lrange $old $first end]]}]
            set gone [llength [lrange $old $first $last]]
            if {[llength $content] && !$gone && ![llength $value]} return
            list [list {*}[lrange $old 0 $kept-1] {*}$value {*}[lrange $old $kept+$gone end]]
        }
    }
}

# Makes a change at each place, and adds the new values there to the caller's `places`.
proc model::Put {content steps change {way {}}} {
    upvar 1 places places
    if {![llength $steps]} {
        set new [Change $content {*}$change]
        lappend places [lindex [list {*}$new {*}$content] 0]
        return $new
    }
    set steps [lassign $steps step]
    set level [lindex $content 0]
    set branches [Branches $level $step $way]
    if {[IsFan $step]} {
        if {![llength $content]} {Missing $step $way}
    } elseif {![llength $branches]} {
        if {[Kind $step] eq "name"} {
            lappend level [string range $step 1 end]
        } else {
            set trial [Numbered $level]
            if {[catch {lset trial [list $step] new}]} {Missing $step $way}
        }
        return [list [list {*}$level {*}[Put {} $steps $change [list {*}$way $step]]]]
    }
    set changed {}
    foreach {at way} $branches {
        foreach new [Put [list [lindex $level $at]] $steps $change $way] {
            set level [lreplace $level $at $at $new]
            set changed [list $level]
        }
    }
    return $changed
}

# Removes what the last step selects, and adds it to the caller's `removed`. Returns as Put does.
proc model::Remove {level steps repeats} {
    upvar 1 removed removed
    set steps [lassign $steps step]
    if {[catch {Selected $level $step [expr {$repeats && ![llength $steps]}]} positions]} return
    set changed {}
    foreach at [lreverse $positions] {
        if {[llength $steps]} {
            set new [Remove [lindex $level $at] $steps $repeats]
            if {![llength $new]} continue
            set level [lreplace $level $at $at {*}$new]
        } else {
            lappend removed [lindex $level $at]
            set level [lreplace $level [expr {$at - ([Kind $step] in {name values})}] $at]
        }
        set changed [list $level]
    }
    return $changed
}

# Takes whole subcommands, and the right number of words.
proc model::lpath {command subject args} {
    set level #[expr {[info level] - 1}]
    set subject [Text $subject]
    set args [Texts $args]
    if {$command eq "take"} {set args [lassign $args elementName]}
    set extra [dict get {get 0 exists 0 unset 0 take 0 getdef 1 set 1 append 1 lappend 1 incr 1 insert 2 splice 2} $command]
    set steps [lrange $args 0 end-$extra]
    set args [lrange $args [llength $steps] end]

    if {[llength $steps] > 1000} {throw {LISTX LIMIT} "too many steps in a path: the limit is 1000"}
    set fanned 0
    foreach step $steps {
        CheckStep $step {index name range values} "an index, .name, ~name, *, *values or first..last"
    }
    foreach step $steps {
        if {[IsFan $step]} {set fanned 1}
        if {[incr checked] < [llength $steps] && $fanned && $command eq "take"} {
            BadStep $step "only the last step of a take may be a fan"
        }
    }
    switch $command {
        get - getdef {return [Get $subject $steps $args]}
        exists {return [expr {![catch {Get $subject $steps}]}]}
        incr {Sum 0 [lindex $args 0]}
        insert {CheckStep [lindex $args 0] index "an index"}
        splice {
            CheckStep [lindex $args 0] range "* or first..last"
            llength [lindex $args 1]
        }
    }

    set content [Content $level $subject 1 [expr {$command eq "take" ? "read" : "set"}]]
    if {$command in {unset take}} {
        set removed {}
        foreach new [Remove [lindex $content 0] $steps [expr {$command eq "unset"}]] {
            if {$command eq "take"} {Set $level $elementName [Get [lindex $content 0] $steps]}
            Set $level $subject $new
        }
        return [llength $removed]
    }
    set places {}
    set new [Put $content $steps [list $command {*}$args]]
    if {[llength $places]} {Set $level $subject [lindex [list {*}$new {*}$content] 0]}
    if {$fanned} {llength $places} else {lindex $places 0}
}
