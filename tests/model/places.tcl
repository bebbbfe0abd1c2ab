# The model's traversal: where moves lead, and which values pass a condition.
#
# A place is a dict:
#
#   value     what is there. A place that an edit has yet to create has none
#   key       its name or index. The whole value has none
#   by        the step that reached it
#   indices   its position in each level on the way. A name that is yet to be created stands as `.name`
#   steps     the same way, as `lpath paths` spells it
#   way       and as a message does, in which a step that is yet to be created stands as it was written

proc model::Whole {args} {
    dict create indices {} steps {} way {} {*}$args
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

proc model::IsByName {step} {
    expr {[Kind $step] in {name values}}
}

# The places that one step selects.
proc model::Children {place step} {
    set level [Part $place value]
    set isByName [IsByName $step]
    if {$step eq "*values"} {foreach {name _} $level {dict set last $name [expr {[incr seen 2] - 1}]}}
    lmap at [Selected $level $step] {
        set key [if {$isByName} {lindex $level $at-1} else {set at}]
        set spelling [if {!$isByName || $step eq "*values" && [dict get $last $key] != $at} {set at} else {string cat . $key}]
        set child [dict replace $place value [lindex $level $at] key $key by $step]
        dict lappend child indices $at
        dict lappend child steps $spelling
        dict lappend child way $spelling
    }
}

# A place and all the nodes below it, each before its children.
proc model::Nodes {place hop} {
    concat [list $place] {*}[lmap child [Places $place $hop] {Nodes $child $hop}]
}

# The places that a move selects. It fails if their level is malformed.
proc model::Branches {place move} {
    set step [dict get $move step]
    switch -- $step {
        key {return [if {[dict exists $place key]} {list [Whole value [dict get $place key]]}]}
        recurse {set branches [Nodes $place [dict get $move hop]]}
        default {set branches [Children $place $step]}
    }
    if {![dict exists $move clause]} {return $branches}
    set branches [lmap branch $branches {
        if {![Passes $branch [dict get $move condition]]} continue
        set branch
    }]
    lrange $branches 0 [expr {[dict get $move clause] eq "first" ? 0 : "end"}]
}

# Whether a move meets a level that is no list, or has an odd length where a name is wanted.
proc model::MeetsMalformed {place move} {
    set step [dict get $move step]
    set level [Part $place value]
    expr {$step ni {key recurse} && (![string is list $level] || [IsByName $step] && [llength $level] % 2)}
}

# Each place that the moves reach, past whatever is missing or malformed.
proc model::Places {place moves} {
    if {![llength $moves]} {return [list $place]}
    set moves [lassign $moves move]
    if {[MeetsMalformed $place $move]} return
    concat {*}[lmap branch [Branches $place $move] {Places $branch $moves}]
}

# ---- Faults on the way

# A message quotes the characters that fit in so many bytes.
proc model::Quoted {text {bytes 200}} {
    set shown [string range $text 0 $bytes-1]
    while {[string length [encoding convertto utf-8 [string map {\0 00} $shown]]] > $bytes} {set shown [string range $shown 0 end-1]}
    string cat \" $shown [if {$shown ne $text} {list ...}] \"
}

proc model::Fault {code problem step place {hint {}}} {
    set way [dict get $place way]
    throw $code "$problem at step [Quoted $step][expr {[llength $way] ? " after [Quoted $way]" : ""}]$hint"
}

proc model::Missing {place move} {
    set step [dict get $move step]
    if {[Part $move clause] eq "first"} {Fault {LISTX PATH MISSING first} nothing [dict get $move words] $place}
    set dotted [expr {[Kind $step] eq "name" && [string first . $step 1] > 0}]
    Fault [list LISTX PATH MISSING $step] nothing $step $place [expr {$dotted ? "; steps are separate words" : ""}]
}

# As Branches, with the message that `lpath` has for an odd level.
proc model::StrictBranches {place move} {
    if {[MeetsMalformed $place $move] && [llength [set level [dict get $place value]]] % 2} {
        Fault {LISTX PAIR ODD} "list must have an even number of elements" [dict get $move step] $place \
            ": [Quoted $level 40] is no name/value list"
    }
    Branches $place $move
}

# ---- Conditions

# Arithmetic refuses NaN too.
proc model::IsNumber {value} {
    expr {![catch {tcl::mathop::+ [Text $value] 0}]}
}

# Tcl 8.6 and 9.0 take the double 2**63 for less than the largest 64-bit integer, so they are given the integer.
proc model::Comparable {number} {
    if {$number eq "9.223372036854776e+18"} {expr {2 ** 63}} else {set number}
}

# Whether one value stands in the operator's relation to the operand.
proc model::Holds {value case operator operand} {
    lassign [Texts [list $value $operand]] value operand
    switch -- $operator {
        exists {return 1}
        eq - ne - lt - le - gt - ge {
            set relation [dict get {eq == ne != lt < le <= gt > ge >=} $operator]
            tcl::mathop::$relation [string compare {*}$case $value $operand] 0
        }
        in - ni {
            set equal [lmap element $operand {string equal {*}$case $value $element}]
            tcl::mathop::$operator 1 $equal
        }
        glob {string match {*}$case $operand $value}
        regexp {regexp {*}$case -- $operand $value}
        default {expr {[IsNumber $value] && [tcl::mathop::$operator [Comparable $value] [Comparable $operand]]}}
    }
}

# Whether any value that a test's steps reach passes it, its `not` aside.
proc model::Finds {place test} {
    lassign [lmap name {case operator operand} {Part $test $name}] case operator operand
    if {[dict exists $test field] && [catch {
        CheckOperand $case $operator [set operand [Get $place [dict get $test field]]]
    }]} {
        return 0
    }
    expr {1 in [lmap reached [Places $place [dict get $test moves]] {
        if {$operator eq ""} {
            Passes $reached [dict get $test condition]
        } else {
            Holds [dict get $reached value] $case $operator $operand
        }
    }]}
}

proc model::Passes {place condition} {
    foreach tests $condition {
        if {0 ni [lmap test $tests {expr {[Finds $place $test] != [dict get $test negated]}}]} {return 1}
    }
    return 0
}
