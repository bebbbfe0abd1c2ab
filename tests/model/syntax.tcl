# The model's grammar: from the words of a path to a list of moves.
#
# A move is a dict. Its `step` is a step's word, or `recurse`, `key`, `length`, `keep` or `pick`. It may also have:
#
#   hop                         the moves between the parentheses of `recurse`
#   clause, condition, words    `where` or `first`, its condition, and all the words of the move
#   fields                      those of `keep` or `pick`, each of which is a list of moves
#
# A condition is a list of alternatives, each of which is a list of tests that must all pass. A test is
# a dict of `negated` and `moves`, and either `condition`, or `case`, `operator` and `operand` or `field`.
# The class of `is` is its operand. With a field come its `words`, less the parentheses around them.

namespace eval model {
    variable textual {eq ne lt le gt ge in ni glob regexp}
    variable numeric {== != < <= > >=}
    variable classes {integer double boolean true false list dict}
}

# ---- Steps

# What a word would be as a step, if its indices are sound.
proc model::Kind {step} {
    switch -glob -- $step {
        .* - ~* {return name}
        {\*values} {return values}
        {\*} - *..* {return range}
        default {return index}
    }
}

proc model::IsFan {step} {
    expr {$step eq "recurse" || [Kind $step] in {values range}}
}

proc model::IsStep {word} {
    expr {![catch {CheckIndices [Bounds $word]}]}
}

proc model::IsSingleStep {word} {
    expr {[IsStep $word] && ![IsFan $word]}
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

# Whether a step selects nothing in any single word, so that a hop with it comes to an end.
proc model::Descends {step} {
    if {[Kind $step] in {name values}} {return 1}
    set from [lindex [Bounds $step] 0]
    expr {![string match *e* [regsub {0[xX][[:xdigit:]]+} $from 0]] && ![llength [lrange word $from end]]}
}

# A part of a move or a test, or the empty string.
proc model::Part {move name} {
    if {[dict exists $move $name]} {dict get $move $name}
}

# Whether a move is a fan, which with `first` it no longer is.
proc model::Spreads {move} {
    expr {[IsFan [dict get $move step]] && [Part $move clause] ne "first"}
}

# ---- Paths. Each procedure takes what it reads off the front of the words in its caller's variable.

proc model::Malformed {} {
    throw {LISTX PATH STEP} {}
}

# There must be a word, and it must be `expected` if that is given.
proc model::Next {wordsVar {expected {}}} {
    upvar 1 $wordsVar words
    if {![llength $words]} Malformed
    set words [lassign $words word]
    if {$expected ne "" && $word ne $expected} Malformed
    return $word
}

# Reads moves up to the first word that begins none. `allowed` lists the keywords that may stand here.
proc model::ReadMoves {wordsVar allowed} {
    upvar 1 $wordsVar words
    set moves {}
    while {[llength $words] && ([lindex $words 0] in $allowed || [IsStep [lindex $words 0]])} {
        set start $words
        set step [Next words]
        set move [dict create step $step]
        switch -- $step {
            where - first Malformed
            key - length {return [lappend moves $move]}
            pick {return [lappend moves [dict replace $move fields [ReadPicked words]]]}
            keep {dict set move fields [list [ReadField words]]}
            recurse {
                dict set move hop [ReadHop words]
                set allowed [lsearch -all -inline -exact -not $allowed recurse]
            }
        }
        if {[IsFan $step] && [lindex $words 0] in {where first} && "where" in $allowed} {
            dict set move clause [Next words]
            dict set move condition [ReadCondition words]
        }
        lappend moves [dict replace $move words [lrange $start 0 end-[llength $words]]]
    }
    return $moves
}

# A whole path. `more` lists the keywords that only some commands take, and the command `refuse`
# raises the error for a word that is no step.
proc model::Moves {words more refuse} {
    set moves [ReadMoves words [list recurse where first {*}$more]]
    if {![llength $words]} {return $moves}
    set word [lindex $words 0]
    if {$word in {recurse key length keep pick )} || [Part [lindex $moves end] step] in {key length pick}} Malformed
    {*}$refuse $word
}

proc model::ReadHop {wordsVar} {
    upvar 1 $wordsVar words
    Next words (
    set hop [ReadMoves words {where first}]
    Next words )
    if {1 ni [lmap move $hop {Descends [dict get $move step]}]} Malformed
    return $hop
}

proc model::ReadField {wordsVar} {
    upvar 1 $wordsVar words
    set word [Next words]
    if {$word in {key length} || [IsSingleStep $word]} {return [list [dict create step $word]]}
    if {$word ne "("} Malformed
    set moves [ReadMoves words {recurse where first key length pick}]
    Next words )
    return $moves
}

# The fields after `pick`, where single steps need no parentheses.
proc model::ReadPicked {wordsVar} {
    upvar 1 $wordsVar words
    while 1 {
        set isBare [IsSingleStep [lindex $words 0]]
        set field [ReadField words]
        while {$isBare && ([IsSingleStep [lindex $words 0]] || [lindex $words 0] in {key length})} {
            set isBare [expr {[lindex $words 0] ni {key length}}]
            lappend field {*}[ReadField words]
        }
        lappend fields $field
        if {[lindex $words 0] ne "and"} {return $fields}
        Next words
    }
}

# ---- Conditions

proc model::ReadCondition {wordsVar} {
    upvar 1 $wordsVar words
    set condition {}
    set tests [list [ReadTest words]]
    while {[lindex $words 0] in {and or}} {
        if {[Next words] eq "or"} {
            lappend condition $tests
            set tests {}
        }
        lappend tests [ReadTest words]
    }
    lappend condition $tests
}

proc model::ReadTest {wordsVar} {
    upvar 1 $wordsVar words
    variable textual
    variable numeric
    variable classes

    if {[set negated [expr {[lindex $words 0] eq "not"}]]} {Next words}
    set test [dict create negated $negated moves [ReadMoves words {recurse key length}]]
    set word [Next words]
    if {$word eq "exists"} {return [dict replace $test operator exists]}
    if {$word eq "is"} {
        if {[set class [Next words]] ni $classes} Malformed
        return [dict replace $test operator is operand $class]
    }
    if {$word eq "("} {
        dict set test condition [ReadCondition words]
        Next words )
        return $test
    }
    for {set options {}} {$word in {-nocase -field} && $word ni $options} {set word [Next words]} {lappend options $word}
    set case [lsearch -all -inline -exact $options -nocase]
    if {$word ni $textual && ([llength $case] || $word ni $numeric)} Malformed
    set test [dict replace $test case $case operator $word]
    if {"-field" in $options} {
        set start $words
        dict set test field [ReadField words]
        set written [lrange $start 0 end-[llength $words]]
        return [dict replace $test words [if {[lindex $written 0] eq "("} {lrange $written 1 end-1} else {set written}]]
    }

    set operand [Next words]
    if {$word in $textual} {
        # An operand that is no list or no regular expression fails on any value.
        Holds {} $case $word [Text $operand]
    } elseif {![IsNumber $operand]} {
        throw {TCL VALUE NUMBER} "expected number but got [Quoted $operand]"
    }
    dict replace $test operand $operand
}
