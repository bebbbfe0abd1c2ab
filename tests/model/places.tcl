# The model's traversal: where moves lead, and which values pass a condition.
#
# A place is a dict:
#
#   value     what is there. A place that an edit has yet to create has none
#   key       its name or index. The whole value has none
#   by        the step that reached it
#   isRecord  whether it must suit every step, as a record and the whole value must
#   kept      the fields that `keep` has read on the way
#   indices   its position in each level on the way. A name that is yet to be created stands as `.name`
#   way       the same, as `lpath paths` spells it. A step that is yet to be created stands as it was written
#
# The traversal is depth first. It hands each place to a command, `next`, before it looks for another,
# and joins the lists that the command returns. So the first fault in the data is the one that is raised.
#
# `within` lists what the moves are part of: an `edit` or `lselect`, a `hop`, a `test`, a `not`, an `exists`
# test, or a search for `any` one result, which ends as soon as `next` has returned one.

proc model::Whole {args} {
    dict create isRecord 1 kept {} indices {} way {} {*}$args
}

# ---- One step

# The positions that a step selects in a level. With `repeats`, a name selects all its values.
proc model::Selected {level step {repeats 0}} {
    switch [Kind $step] {
        index {lindex [Numbered $level] [list $step]}
        range {lrange [Numbered $level] {*}[Bounds $step]}
        values {lmap {_ at} [Numbered $level] {set at}}
        name {
            set positions [Positions $level [string range $step 1 end] [expr {[string index $step 0] eq "~" ? "-nocase" : ""}]]
            if {$repeats} {set positions} else {lindex $positions end}
        }
    }
}

proc model::IsByName {step} {
    expr {[Kind $step] in {name values}}
}

# The places that an index, a name, a range or `*values` selects.
proc model::Children {place step within} {
    set level [Part $place value]
    set isByName [IsByName $step]
    set isRecord [expr {[Kind $step] eq "range" && "hop" ni $within}]
    if {$step eq "*values"} {foreach {name _} $level {dict set last $name [expr {[incr seen 2] - 1}]}}
    lmap at [Selected $level $step] {
        set key [if {$isByName} {lindex $level $at-1} else {set at}]
        set spelling [if {!$isByName || $step eq "*values" && [dict get $last $key] != $at} {set at} else {string cat . $key}]
        set child [dict replace $place value [lindex $level $at] key $key by $step isRecord $isRecord]
        dict lappend child indices $at
        dict lappend child way $spelling
    }
}

# The place of a key or a length. It is in no level, so it is no record and has no key of its own.
proc model::Derived {place step value} {
    dict lappend place way $step
    dict replace [dict remove $place key] value $value isRecord 0
}

# The places that a move other than `recurse` leads to, whatever its clause.
proc model::Candidates {place move within} {
    set step [dict get $move step]
    set fields [lmap field [Part $move fields] {Get $field $within {Default {}} $place}]
    switch -- $step {
        key {if {[dict exists $place key]} {list [Derived $place key [dict get $place key]]}}
        length {list [Derived $place length [llength [dict get $place value]]]}
        pick {list [dict replace $place value $fields]}
        keep {list [dict lappend place kept {*}$fields]}
        default {Children $place $step $within}
    }
}

# ---- Paths

proc model::Each {places within next} {
    set found {}
    foreach place $places {
        lappend found {*}[{*}$next $place]
        if {"any" in $within && [llength $found]} break
    }
    return $found
}

# Visits a place and all the nodes below it, each before its children.
proc model::Nodes {hop within next place} {
    set found [{*}$next $place]
    if {"any" in $within && [llength $found]} {return $found}
    list {*}$found {*}[Places $hop [list {*}$within hop] [list Nodes $hop $within $next] $place]
}

# Visits the places that one move selects. The place must not be malformed for it.
proc model::Branches {move within next place} {
    if {[Part $move clause] eq "first"} {
        return [Each [Branches [dict replace $move clause where] [list {*}$within any] list $place] $within $next]
    }
    if {[Part $move clause] eq "where"} {set next [list Where [dict get $move condition] $within $next]}
    if {[dict exists $move hop]} {return [Nodes [dict get $move hop] $within $next $place]}
    Each [Candidates $place $move $within] $within $next
}

# Visits each place that the moves reach, past whatever is missing, or is malformed and may be.
proc model::Places {moves within next place} {
    if {![llength $moves]} {return [{*}$next $place]}
    set moves [lassign $moves move]
    if {[Suits $place $move $within]} {Branches $move $within [list Places $moves $within $next] $place}
}

# ---- Damaged data

proc model::IsMalformed {place move} {
    set step [dict get $move step]
    set level [Part $place value]
    expr {$step ni {key keep pick recurse} && (![string is list $level] || [IsByName $step] && [llength $level] % 2)}
}

proc model::ChoosesAnEditByNot {within} {
    expr {"edit" in $within && "not" in $within}
}

# Whether the move can be made. It raises an error for a malformed value that may not be passed over.
proc model::Suits {place move within} {
    if {![IsMalformed $place $move]} {return 1}
    if {[dict get $place value] eq "null"} {return 0}
    if {[dict get $place isRecord] && "exists" ni $within || [ChoosesAnEditByNot $within]} {Damaged $place $move $within}
    return 0
}

# ---- Messages

# How many bytes Tcl has for a string: two for NUL, and three for a surrogate.
proc model::Bytes {text} {
    string length [encoding convertto utf-8 [regsub -all {[\ud800-\udfff]} [string map {\0 00} $text] 000]]
}

# A message quotes the characters that fit in so many bytes.
proc model::Quoted {text {bytes 200}} {
    set shown [string range $text 0 $bytes-1]
    while {[Bytes $shown] > $bytes} {set shown [string range $shown 0 end-1]}
    string cat \" $shown [if {$shown ne $text} {list ...}] \"
}

proc model::AtStep {step place} {
    set way [dict get $place way]
    string cat "at step [Quoted $step]" [if {[llength $way]} {string cat " after " [Quoted $way]}]
}

proc model::Missing {place move} {
    set step [dict get $move step]
    if {[Part $move clause] eq "first"} {throw {LISTX PATH MISSING first} "nothing [AtStep [dict get $move words] $place]"}
    throw [list LISTX PATH MISSING $step] "nothing [AtStep $step $place]"
}

# Raises the error for a place that is malformed for the move.
proc model::Damaged {place move within} {
    set level [dict get $place value]
    # What is no list has the host's error.
    llength $level
    set message "list must have an even number of elements"
    if {"lselect" ni $within || "test" in $within} {
        append message " [AtStep [dict get $move step] $place]: [Quoted $level 40] is no name/value list"
    }
    throw {LISTX PAIR ODD} $message
}

# ---- Conditions

proc model::Where {condition within next place} {
    if {[Passes $condition $within $place]} {{*}$next $place}
}

proc model::Passes {condition within place} {
    set within [list {*}[lsearch -all -inline -exact -not $within any] test]
    foreach tests $condition {
        set passes 1
        foreach test $tests {
            set negated [dict get $test negated]
            set passes [expr {[Finds $test [list {*}$within {*}[lrepeat $negated not]] $place] != $negated}]
            if {!$passes} break
        }
        if {$passes} {return 1}
    }
    return 0
}

# Whether any value that a test's steps reach passes it, its `not` aside.
proc model::Finds {test within place} {
    if {[dict exists $test field]} {
        try {dict set test operand [FieldOperand $test $within $place]} trap NO_OPERAND {} {return 0}
    }
    if {[dict exists $test condition]} {
        set next [list Where [dict get $test condition] $within list]
    } else {
        set next [list Meets $test]
    }
    if {[Part $test operator] eq "exists"} {lappend within exists}
    llength [Places [dict get $test moves] [list {*}$within any] $next $place]
}

proc model::NoOperand {args} {
    throw NO_OPERAND {}
}

proc model::FieldOperand {test within place} {
    variable numeric
    set operator [dict get $test operator]
    set operand [Text [Get [dict get $test field] $within NoOperand $place]]
    if {$operator in $numeric} {
        if {[IsNoValue $operand]} NoOperand
        if {![Is double $operand]} {NoNumber $operand [list {*}[dict get $place way] {*}[dict get $test words]]}
    } elseif {$operator in {in ni} && [ChoosesAnEditByNot $within]} {
        llength $operand
    } elseif {[catch {Holds {} [dict get $test case] $operator $operand}]} {
        NoOperand
    }
    return $operand
}

# The place in a list if its value meets the test's operator, or else the empty list.
proc model::Meets {test place} {
    variable numeric
    set value [Text [dict get $place value]]
    set operator [dict get $test operator]
    if {$operator in $numeric} {
        if {[IsNoValue $value] || ![Is double $value] && $operator eq "=="} return
        if {![Is double $value]} {NoNumber $value [dict get $place way]}
    }
    if {[Holds $value [Part $test case] $operator [Text [Part $test operand]]]} {list $place}
}

# Whether a value stands in the operator's relation to the operand.
proc model::Holds {value case operator operand} {
    switch -- $operator {
        exists {return 1}
        is {Is $operand $value}
        eq - ne - lt - le - gt - ge {
            set relation [dict get {eq == ne != lt < le <= gt > ge >=} $operator]
            tcl::mathop::$relation [string compare {*}$case $value $operand] 0
        }
        in - ni {
            set equal [lmap element $operand {string equal {*}$case $value $element}]
            tcl::mathop::$operator 1 $equal
        }
        glob {
            # On 8.6, whether `string match` takes an emoji for one character or two depends on the value's rep.
            expr {[lsearch -glob {*}$case [list $value] $operand] == 0}
        }
        regexp {regexp {*}$case -- $operand $value}
        default {tcl::mathop::$operator [Comparable $value] [Comparable $operand]}
    }
}

# ---- Classes and numbers

proc model::Is {class value} {
    switch $class {
        integer {string is entier -strict [Decimal $value]}
        double {string is double -strict [Decimal $value]}
        list {string is list [Text $value]}
        dict {expr {[Is list $value] && [llength $value] % 2 == 0}}
        default {string is $class -strict [Text $value]}
    }
}

# Of the doubles, arithmetic refuses only NaN.
proc model::IsNumber {value} {
    expr {![catch {tcl::mathop::+ [Decimal $value] 0}]}
}

proc model::IsNoValue {value} {
    expr {$value in {{} null} || [Is double $value] && ![IsNumber $value]}
}

proc model::NoNumber {value way} {
    throw {TCL VALUE NUMBER} "expected number but got [Quoted $value] at [expr {[llength $way] ? [Quoted $way] : {the top level}}]"
}

# Tcl 8.6 and 9.0 take the double 2**63 for less than the largest 64-bit integer, so they are given the integer.
proc model::Comparable {number} {
    if {$number eq "9.223372036854776e+18"} {expr {2 ** 63}} else {Decimal $number}
}
