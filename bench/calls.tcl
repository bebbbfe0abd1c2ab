# Measures the cases of targets.tcl, fans.tcl, queries.tcl and coverage.tcl, call by call. The modes:
#
#   brief     checks that listx and its peers give the same answers
#   time      does that, and times them
#   count     counts their instructions, under callgrind
#   profile   prints where listx's instructions go, under callgrind

source [file dirname [info script]]/common.tcl
if {$tcl_version < 9} {package require Tclx}

# Declares a case. Each peer is a name, a target and a script; the floor's is made from ours.
# The peers that `-setups` names have a setup of their own. `-answer` is what the sides must
# agree on, if not the result. `-reset` runs before each call, and is not measured.
proc compare {table title setup script peers args} {
    if {![picked $table $title]} return
    set options [dict merge {-setups {} -answer {} -reset {}} $args]
    set sides [dict create listx [list $setup $script]]
    set targets {}
    foreach {peer target peerScript} $peers {
        # TclX is there only for 8.6, and lpop only in 9.
        if {$peer in ($::tcl_version < 9 ? {"tested lpop"} : {keylget lvarpop})} continue
        if {$peer eq "floor"} {
            regsub -all {\m(pair|lpath|lindex2|lset2|ltake|lselect)\M} $script c_floor peerScript
        }
        set setups [dict merge [list $peer $setup] [dict get $options -setups]]
        dict set sides $peer [list [dict get $setups $peer] $peerScript]
        dict set targets $peer $target
    }
    # The loop with no call in it, whose cost is taken off the others'.
    dict set sides idle [list [expr {[dict get $options -reset] eq "" ? "" : $setup}] {}]
    lappend ::cases [dict create table $table title $title sides $sides targets $targets \
        answer [dict get $options -answer] reset [dict get $options -reset]]
}

# Makes a procedure in a new namespace, which @NAMESPACE stands for in the body.
proc isolated {body} {
    set namespace ::side[incr ::sideCount]
    namespace eval $namespace {}
    proc ${namespace}::body {} [string map [list @NAMESPACE $namespace] $body]
    return ${namespace}::body
}

proc check {case} {
    dict with case {}
    dict for {name side} [dict remove $sides floor idle] {
        lassign $side setup script
        set answers($name) [[isolated [join [list $setup $reset $script $answer] \n]]]
        agree $answers(listx) $answers($name)
    }
}

# Sets a case's sides up. Each becomes a command that makes so many calls, in a procedure
# whose variables last, and returns the microseconds that they took.
proc start {case} {
    dict map {name side} [dict get $case sides] {
        lassign $side setup script
        set body [isolated [string map [list @SETUP $setup @RESET [dict get $case reset] @SCRIPT $script] {
            @SETUP
            set _calls 2
            while 1 {
                set _start [clock microseconds]
                for {} {$_calls > 0} {incr _calls -1} {
                    @RESET
                    @SCRIPT
                }
                set _calls [yield [expr {[clock microseconds] - $_start}]]
            }
        }]]
        coroutine $body.run $body
        string cat $body.run
    }
}

proc figures {case peer args} {
    dict with case {}
    foreach {key value} [list target [dict get $targets $peer] {*}$args] {figure $table $title $peer $key $value}
}

# The sides take turns, for half a millisecond each.
proc clockCase {case} {
    set sides [start $case]
    dict for {name side} $sides {
        for {set calls($name) 1} {[$side $calls($name)] < 500} {incr calls($name) $calls($name)} {}
    }
    foreach _ [numbers [expr {[dict get $case table] eq "target" ? 101 : 15}]] {
        dict for {name side} $sides {set ns($name) [expr {1000.0 * [$side $calls($name)] / $calls($name)}]}
        lappend times [expr {$ns(listx) - $ns(idle)}]
        foreach peer [dict keys [dict get $case targets]] {
            lappend ratios($peer) [expr {[lindex $times end] / ($ns($peer) - $ns(idle))}]
        }
    }
    foreach peer [dict keys [dict get $case targets]] {
        figures $case $peer ns [median $times] time [median $ratios($peer)]
    }
}

# Enough calls for a million instructions, but no more than 500.
proc enough {side} {expr {min(500, 1 + 1000000 / [instructions $side 1])}}

proc perCall {sides name calls} {
    set idle [instructions [dict get $sides idle] $calls]
    expr {double([instructions [dict get $sides $name] $calls] - $idle) / $calls}
}

proc countCase {case sides} {
    set ours [perCall $sides listx [enough [dict get $sides listx]]]
    foreach peer [dict keys [dict get $case targets]] {
        set theirs [perCall $sides $peer [enough [dict get $sides $peer]]]
        figures $case $peer ours $ours theirs $theirs count [expr {$ours / $theirs}]
    }
}

proc profileCase {case sides} {
    set calls [enough [dict get $sides listx]]
    puts [format "Tcl %s, %s: %.0f instructions a call. By function, with the loop's own:" \
        [info patchlevel] [dict get $case title] [perCall $sides listx $calls]]
    set profile [exec callgrind_annotate --auto=no --threshold=100 $::dump]
    foreach {- count function} [lrange [regexp -all -inline -line {^ *([\d,]+) \(.*?\)  (\S+:.*?)$} $profile] 0 74] {
        regsub -all {^\?+:| \[/.*\]$} $function {} function
        puts [format "%10.0f  %s" [expr {[string map {, {}} $count] / double($calls)}] $function]
    }
    puts ""
}

set cases {}
source $here/targets.tcl
source $here/fans.tcl
source $here/queries.tcl
source $here/coverage.tcl

if {$mode in {brief time}} {
    foreach case $cases {
        attempt [dict get $case title] {
            check $case
            if {$mode eq "time"} {clockCase $case}
        }
        namespace delete {*}[namespace children :: side*]
    }
} else {
    # A call costs more once its thread has a directory, so that is the state in which it is counted.
    set searched [withDirectory]
    # Every setup comes first, because callgrind is many times slower once it counts.
    set started {}
    foreach case $cases {
        attempt [dict get $case title] {lappend started $case [start $case]}
    }
    startCounting
    foreach {case sides} $started {${mode}Case $case $sides}
}
exit $failed
