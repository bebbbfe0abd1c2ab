# Counts what the random calls of lpath and lselect meet, since agreeing on shallow failures would show little.

namespace eval census {
    # The least share of those calls, in percent, that must have each mark.
    variable least {
        succeeded                   55
        {succeeded 3 levels down}   15
        {succeeded with a clause}   8
        {passed over damage}        3
        {damaged record in a test}  1
        {damaged record on a path}  0.5
        {damage inside not}         0.05
        {value is no number}        0.3
        {field is no number}        0.05
        {elemVar is a step}         0.05
        {places overlap}            1
    }

    # The marks of the call that is being made, and how many calls have had each.
    variable marks {}
    variable counts {}
}

proc census::mark {name} {
    variable marks
    dict set marks $name {}
}

# Runs the script whenever a procedure of the model returns. It has the variables `code`, `result`, and the arguments.
proc census::watch {procedure script} {
    set lambda [list {call code result _} "lassign \$call _ [info args ::model::$procedure]; $script" ::census]
    trace add execution ::model::$procedure leave [list apply $lambda]
}

census::watch Children {if {[llength $result] && [llength [dict get $place way]] >= 2} {mark deep}}
census::watch Passes {if {$result eq "1"} {mark chosen}}
census::watch Meets {if {$code} {mark {value is no number}}}
census::watch FieldOperand {
    if {$code && [string match {expected number *} $result]} {mark {field is no number}}
}
census::watch RefuseOverlap {if {$code} {mark {places overlap}}}
census::watch CheckElementName {if {$code} {mark {elemVar is a step}}}
census::watch Suits {
    if {!$code} {
        if {!$result} {mark {passed over damage}}
    } elseif {![dict get $place isRecord]} {
        mark {damage inside not}
    } else {
        mark [expr {"test" in $within ? "damaged record in a test" : "damaged record on a path"}]
    }
}

# Runs the script, which has the model take the step, and returns its outcome.
proc census::observe {step script} {
    variable marks {}
    variable counts
    set outcome [uplevel 1 $script]
    if {[lindex $step 0] ni {lpath lselect}} {return $outcome}
    if {[lindex $outcome 0] eq "ok"} {
        mark succeeded
        if {[dict exists $marks deep]} {mark {succeeded 3 levels down}}
        if {[dict exists $marks chosen]} {mark {succeeded with a clause}}
    }
    foreach name [list calls {*}[dict keys $marks]] {dict incr counts $name}
    return $outcome
}

# A line for each mark that too few calls had.
proc census::shortfalls {} {
    variable least
    variable counts
    lmap {name percent} $least {
        dict incr counts $name 0
        if {[dict get $counts $name] >= [dict get $counts calls] * $percent / 100.0} continue
        string cat "$name: only [dict get $counts $name] of [dict get $counts calls] calls, where $percent% are wanted"
    }
}
