# The manual, written in plain Tcl: slow commands that know only strings.
# They reach variables by name, as the real ones do, so traces apply to them too.
# Where the manual gives an error's code but not its words, the model's message is empty.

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
    # The command, not its bytecode, is the oracle. On Tcl 9 its error code varies with the rep.
    set incr incr
    set a [Text $a]
    $incr a 0
    $incr a [Text $b]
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

proc model::IsStep {word} {
    expr {![catch {CheckIndices [Bounds $word]}]}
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

# ---- Paths. A path is read into moves. A move is {step}, or {fan clause condition words} with
# `where` or `first` for its clause, or, at the end, {{} pick paths} with the short paths as moves.

proc model::Malformed {} {
    throw {LISTX PATH STEP} {}
}

# Takes the first word from the caller's variable. There must be one.
proc model::Next {wordsVar} {
    upvar 1 $wordsVar words
    if {![llength $words]} Malformed
    set words [lassign $words word]
    return $word
}

# The command `refuse` raises the error for a word that is no step.
proc model::Moves {words mayPick refuse} {
    set moves {}
    while {[llength $words]} {
        set start $words
        set word [Next words]
        if {$word eq "pick" && $mayPick} {return [lappend moves [list {} pick [ShortPaths $words]]]}
        if {$word in {where first pick}} Malformed
        if {![IsStep $word]} {{*}$refuse $word}
        set move [list $word]
        if {[IsFan $word] && [lindex $words 0] in {where first}} {
            lappend move [Next words] [ReadCondition words]
            lappend move [lrange $start 0 end-[llength $words]]
        }
        lappend moves $move
    }
    return $moves
}

proc model::ShortPaths {words} {
    set moves {}
    foreach word [list {*}$words and] {
        if {$word eq "and" && [llength $moves]} {
            lappend paths $moves
            set moves {}
        } elseif {[IsStep $word] && ![IsFan $word]} {
            lappend moves [list $word]
        } else {
            Malformed
        }
    }
    return $paths
}

# Whether a move is a fan, which with `first` it no longer is.
proc model::Spreads {move} {
    expr {[IsFan [lindex $move 0]] && [lindex $move 1] ne "first"}
}

# As Selected, but for a move.
proc model::Chosen {level move {repeats 0}} {
    lassign $move step clause condition
    set positions [lmap at [Selected $level $step $repeats] {
        if {$clause ne "" && ![Passes [lindex $level $at] $condition]} continue
        set at
    }]
    if {$clause eq "first"} {lindex $positions 0} else {set positions}
}

# Each place that the moves reach, past whatever is missing or malformed. A place is its value,
# its indices, and the steps that `lpath paths` gives for it.
proc model::Places {value moves {indices {}} {steps {}}} {
    if {![llength $moves]} {return [list [list $value $indices $steps]]}
    set moves [lassign $moves move]
    if {[catch {Selected $value [lindex $move 0]}]} return
    set places {}
    foreach at [Chosen $value $move] {
        set name .[lindex $value $at-1]
        set step [if {[Kind [lindex $move 0]] in {name values} && [Selected $value $name] == $at} {set name} else {set at}]
        lappend places {*}[Places [lindex $value $at] $moves [list {*}$indices $at] [list {*}$steps $step]]
    }
    return $places
}

# ---- lselect

proc model::lselect {list args} {
    set paths [lmap path $args {
        # A path that is no list is not one name.
        if {![string is list [Text $path]] && [string match {[.~]*} $path]} {CheckIndices [list [Text $path]]}
        Moves [Indices [list $path]] 1 {apply {word {CheckIndices [Bounds $word]} ::model}}
    }]
    # The matches are counted first, so a bad list that counting meets is the one reported. Counting
    # stops at the last fan, unless that has a clause.
    foreach moves $paths {
        set last [lindex [lmap move $moves {if {![IsFan [lindex $move 0]]} continue; set move}] end]
        while {[llength $last] <= 1 && [llength $moves] && ![Spreads [lindex $moves end]]} {set moves [lrange $moves 0 end-1]}
        Matches [Text $list] $moves
    }
    set matches {}
    foreach moves $paths {lappend matches {*}[Matches [Text $list] $moves]}
    return $matches
}

proc model::Matches {value moves} {
    if {![llength $moves]} {return [list $value]}
    set moves [lassign $moves move]
    if {[lindex $move 1] eq "pick"} {return [lmap path [lindex $move 2] {lindex [Matches $value $path] 0}]}
    set positions [Chosen $value $move]
    if {![llength $positions] && ![Spreads $move]} {return [Matches {} $moves]}
    set matches {}
    foreach at $positions {lappend matches {*}[Matches [lindex $value $at] $moves]}
    return $matches
}

# ---- lpath. A `way` is the steps taken so far, with a position for each fan and its clause.

# A message quotes the characters that fit in so many bytes.
proc model::Quoted {text {bytes 200}} {
    set shown [string range $text 0 $bytes-1]
    while {[string length [encoding convertto utf-8 [string map {\0 00} $shown]]] > $bytes} {set shown [string range $shown 0 end-1]}
    string cat \" $shown [if {$shown ne $text} {list ...}] \"
}

proc model::BadStep {reason step} {
    throw [list LISTX PATH STEP $step] "bad step [Quoted $step]: $reason"
}

proc model::CheckStep {step kind forms} {
    if {[Kind $step] ne $kind || ![IsStep $step]} {BadStep "must be $forms" $step}
}

proc model::Fault {code problem step way {hint {}}} {
    throw $code "$problem at step [Quoted $step][expr {[llength $way] ? " after [Quoted $way]" : ""}]$hint"
}

proc model::Missing {move way} {
    lassign $move step clause _ words
    if {$clause eq "first"} {Fault {LISTX PATH MISSING first} nothing $words $way}
    set dotted [expr {[Kind $step] eq "name" && [string first . $step 1] > 0}]
    Fault [list LISTX PATH MISSING $step] nothing $step $way [expr {$dotted ? "; steps are separate words" : ""}]
}

# Each position that a move selects, and the way to it.
proc model::Branches {level move way} {
    set step [lindex $move 0]
    if {[Kind $step] in {name values} && [llength $level] % 2} {
        Fault {LISTX PAIR ODD} "list must have an even number of elements" $step $way ": [Quoted $level 40] is no name/value list"
    }
    set fan [IsFan $step]
    set branches {}
    foreach at [Chosen $level $move] {lappend branches $at [list {*}$way [if {$fan} {set at} else {set step}]]}
    return $branches
}

# `default` is the empty list, or a list of what stands in for a failure.
proc model::Get {value moves {default {}} {way {}}} {
    if {![llength $moves]} {return $value}
    set moves [lassign $moves move]
    if {[lindex $move 1] eq "pick"} {return [lmap path [lindex $move 2] {Get $value $path $default $way}]}
    if {[catch {
        set branches [Branches $value $move $way]
        if {![llength $branches] && ![Spreads $move]} {Missing $move $way}
    } message options]} {
        if {[llength $default]} {return [lindex $default 0]}
        return -options $options $message
    }
    set found [lmap {at way} $branches {Get [lindex $value $at] $moves $default $way}]
    if {[Spreads $move]} {set found} else {lindex $found 0}
}

# Here a value comes and goes in a list. The empty list is a missing value on the way in,
# and an unchanged one on the way out.
proc model::Change {content command args} {
    set old [lindex $content 0]
    set value [lindex $args end]
    switch $command {
        set {list $value}
        default {if {![llength $content]} {list $value}}
        append {list $old$value}
        lappend {list [list {*}$old $value]}
        incr {list [Sum [expr {[llength $content] ? "" : 0}]$old $value]}
        insert {list [linsert $old [lindex $args 0] $value]}
        merge {
            if {[llength $old] % 2} {throw {LISTX PAIR ODD} {}}
            if {[llength $content] && ![llength $value]} return
            foreach {name new} $value {set old [Edit $old [list $name] {} set $new]}
            list $old
        }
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
proc model::Put {content moves change {way {}}} {
    upvar 1 places places
    if {![llength $moves]} {
        set new [Change $content {*}$change]
        if {[llength $new] || [lindex $change 0] ne "default"} {lappend places [lindex [list {*}$new {*}$content] 0]}
        return $new
    }
    set moves [lassign $moves move]
    set step [lindex $move 0]
    set level [lindex $content 0]
    set branches [Branches $level $move $way]
    if {[IsFan $step]} {
        if {![llength $content] || ![llength $branches] && ![Spreads $move]} {Missing $move $way}
    } elseif {![llength $branches]} {
        if {[Kind $step] eq "name"} {
            lappend level [string range $step 1 end]
        } else {
            set trial [Numbered $level]
            if {[catch {lset trial [list $step] new}]} {Missing $move $way}
        }
        return [list [list {*}$level {*}[Put {} $moves $change [list {*}$way $step]]]]
    }
    set changed {}
    foreach {at way} $branches {
        foreach new [Put [list [lindex $level $at]] $moves $change $way] {
            set level [lreplace $level $at $at $new]
            set changed [list $level]
        }
    }
    return $changed
}

# Removes what the last move selects, and adds it to the caller's `removed`. Returns as Put does.
proc model::Remove {level moves repeats} {
    upvar 1 removed removed
    set moves [lassign $moves move]
    if {[catch {Selected $level [lindex $move 0]}]} return
    set changed {}
    foreach at [lreverse [Chosen $level $move [expr {$repeats && ![llength $moves]}]]] {
        if {[llength $moves]} {
            set new [Remove [lindex $level $at] $moves $repeats]
            if {![llength $new]} continue
            set level [lreplace $level $at $at {*}$new]
        } else {
            lappend removed [lindex $level $at]
            set level [lreplace $level [expr {$at - ([Kind [lindex $move 0]] in {name values})}] $at]
        }
        set changed [list $level]
    }
    return $changed
}

# Does `lpath map`. Returns a list of the results that it stored, and the variable's old value.
# A body may end normally, or by break, continue or an error.
proc model::Map {level name elementName moves body} {
    set old [Text [Set $level $name]]
    Get $old $moves
    set new $old
    set results {}
    foreach place [Places $old $moves] {
        lassign $place value indices
        Set $level $elementName $value
        lappend results [Text [uplevel $level $body]]
        lset new $indices [lindex $results end]
    }
    if {[catch {Quietly {Set $level $name}} now] || $now ne $old} {throw {LISTX PATH CHANGED} {}}
    if {[llength $results]} {Set $level $name $new}
    list $results $old
}

# Takes whole subcommands, and the right number of words.
proc model::lpath {command subject args} {
    set level #[expr {[info level] - 1}]
    set subject [Text $subject]
    set args [Texts $args]
    if {$command in {take map}} {set args [lassign $args elementName]}
    set extra [expr {$command in {get exists count paths unset take} ? 0 : $command in {insert splice} ? 2 : 1}]
    set words [lrange $args 0 end-$extra]
    set args [lrange $args [llength $words] end]

    if {[llength $words] > 1000} {throw {LISTX LIMIT} "too many steps in a path: the limit is 1000"}
    set moves [Moves $words [expr {$command in {get getdef exists}}] \
        {BadStep "must be an index, .name, ~name, *, *values or first..last"}]
    set fanned 0
    foreach move $moves {
        if {[Spreads $move]} {set fanned 1}
        if {[incr checked] < [llength $moves] && $fanned && $command eq "take"} {
            BadStep "only the last step of a take may be a fan" [lindex $move 0]
        }
    }
    switch $command {
        get - getdef {return [Get $subject $moves $args]}
        exists {return [expr {![catch {Get $subject $moves}]}]}
        count {return [llength [Places $subject $moves]]}
        paths {return [lmap place [Places $subject $moves] {lindex $place 2}]}
        incr {Sum 0 [lindex $args 0]}
        insert {CheckStep [lindex $args 0] index "an index"}
        splice {
            CheckStep [lindex $args 0] range "* or first..last"
            llength [lindex $args 1]
        }
        merge {Positions [lindex $args 0] {} {}}
    }

    if {$command eq "map"} {
        lassign [Map $level $subject $elementName $moves [lindex $args 0]] places old
    } else {
        set content [Content $level $subject 1 [expr {$command eq "take" ? "read" : "set"}]]
        set old [lindex $content 0]
        if {$command in {unset take}} {
            set removed {}
            foreach new [Remove $old $moves [expr {$command eq "unset"}]] {
                if {$command eq "take"} {Set $level $elementName [Get $old $moves]}
                Set $level $subject $new
            }
            return [llength $removed]
        }
        set places {}
        set new [Put $content $moves [list $command {*}$args]]
        if {[llength $places]} {Set $level $subject [lindex [list {*}$new {*}$content] 0]}
    }
    if {$fanned} {llength $places} elseif {[llength $places]} {lindex $places 0} else {Get $old $moves}
}
