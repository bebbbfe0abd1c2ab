# Comparing a script that uses listx with one that uses the host's own commands.

# The cases in which two scripts differ. `loops` names variables, each with its values, and
# every combination is tried. Only success, the result and `x` count, unless `exact` is set.
proc differences {loops ours host {exact 0}} {
    set cases {{}}
    foreach {_ values} $loops {
        set cases [concat {*}[lmap case $cases {lmap value $values {list {*}$case $value}}]]
    }
    set stride [expr {[info exists ::env(LISTX_BRIEF)] ? 13 : 1}]
    set lambdas [lmap script [list $ours $host] {list [dict keys $loops] "list \[$script\] \$x"}]
    set wrong {}
    set succeeded 0
    for {set i 0} {$i < [llength $cases]} {incr i $stride} {
        lassign [lmap lambda $lambdas {
            set outcome [outcome {apply $lambda {*}[lmap word [lindex $cases $i] {fresh $word}]}]
            if {$exact || [lindex $outcome 0] eq "ok"} {set outcome} else {list error}
        }] actual expected
        if {$actual ne $expected} {lappend wrong "[lindex $cases $i]: $actual, not $expected"}
        if {[lindex $expected 0] eq "ok"} {incr succeeded}
    }
    if {!$succeeded} {return "no case succeeded"}
    join [lrange $wrong 0 9] \n
}
