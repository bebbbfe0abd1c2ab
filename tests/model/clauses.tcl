# The model of `where` and `first`: reading a condition, and trying it on a value.
# model.tcl needs this file only for a path that has a clause.
#
# A condition is a list of alternatives, each of which is a list of tests that must all pass.
# A test is {negated moves case operator operand}, where `case` is empty or -nocase.

namespace eval model {
    variable textual {eq ne lt le gt ge in ni glob regexp}
    variable numeric {== != < <= > >=}
}

# Takes a condition off the front of the words in the caller's variable.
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

    set word [Next words]
    if {[set negated [expr {$word eq "not"}]]} {set word [Next words]}
    for {set moves {}} {[IsStep $word]} {set word [Next words]} {lappend moves [list $word]}
    if {$word eq "exists"} {return [list $negated $moves {} exists {}]}
    set case [lsearch -all -inline -exact [list $word] -nocase]
    if {[llength $case]} {set word [Next words]}
    if {$word ni $textual && ([llength $case] || $word ni $numeric)} Malformed

    set operand [Next words]
    if {$word in $numeric && ![IsNumber $operand]} {throw {TCL VALUE NUMBER} "expected number but got [Quoted $operand]"}
    # An operand that is no list or no regular expression fails on any value.
    Holds {} $case $word $operand
    list $negated $moves $case $word $operand
}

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

proc model::Passes {value condition} {
    foreach tests $condition {
        set results [lmap test $tests {
            lassign $test negated moves case operator operand
            set holds [lmap place [Places $value $moves] {Holds [lindex $place 0] $case $operator $operand}]
            expr {(1 in $holds) != $negated}
        }]
        if {0 ni $results} {return 1}
    }
    return 0
}
