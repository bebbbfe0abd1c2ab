# Times listx beside its peers and prints the ratios as a Markdown table.
#
#   tclsh bench.tcl floorLibrary full|brief ?titlePattern?
#   tclsh bench.tcl floorLibrary count titlePattern side calls
#
# "brief" only checks that both sides give the same answer. "count" runs one side
# ("ours", or a peer) so many times and does nothing else: it is for callgrind.

package require listx
lassign $argv floorLibrary mode pattern countedSide countedCalls
load $floorLibrary Floor
if {$tcl_version < 9} {package require Tclx}

set unroll 10
set rounds [expr {$mode eq "full" ? 201 : 1}]
set microsecondsPerRound [expr {$mode eq "full" ? 500 : 100}]

# Makes `name` a command that runs the script so many times, unrolled, in a proc whose
# variables last from one call to the next. It returns the microseconds that took.
# Before that, runs the script once and returns its result, or that of `answer`.
proc start {name setup script answer} {
    proc $name.body {} [string map [list @SETUP $setup @ONCE $script @ANSWER $answer \
            @MANY [string repeat $script\n $::unroll]] {
        @SETUP
        set _result [if 1 {@ONCE}]
        if {{@ANSWER} ne ""} {set _result [@ANSWER]}
        set _count [yield [string cat [string range "x$_result" 1 end] [unset _result]]]
        while 1 {
            set _start [clock microseconds]
            for {} {$_count > 0} {incr _count -1} {@MANY}
            set _count [yield [expr {[clock microseconds] - $_start}]]
        }
    }]
    coroutine $name $name.body
}

# How many loops fill a round. This also warms the side up.
proc calibrate {side} {
    $side 1
    for {set count 1} {[$side $count] < $::microsecondsPerRound} {set count [expr {$count * 2}]} {}
    return $count
}

proc quantile {values fraction} {
    lindex [lsort -real $values] [expr {round($fraction * ([llength $values] - 1))}]
}

proc verdict {ratio target} {
    if {$target eq "-" || $::mode ne "full"} return
    expr {([string index $target 0] eq "<" ? $ratio < 1 : $ratio <= $target) ? "met" : "MISSED"}
}

proc compare {title peer target} {
    set ourCount [calibrate ours]
    set peerCount [calibrate peer]
    for {set round 0} {$round < $::rounds} {incr round} {
        lappend times [expr {1000.0 * [ours $ourCount] / $ourCount / $::unroll}]
        lappend ratios [expr {[lindex $times end] / (1000.0 * max(1, [peer $peerCount]) / $peerCount / $::unroll)}]
    }
    set ratio [quantile $ratios 0.5]
    puts [format "| %s | %.0f | %s | %.2f | %.2f to %.2f | %s | %s |" $title [quantile $times 0.5] $peer $ratio \
        [quantile $ratios 0.25] [quantile $ratios 0.75] $target [verdict $ratio $target]]
}

proc case {title setup script peers {answer {}}} {
    if {$::pattern ne "" && ![string match $::pattern $title]} return
    foreach {peer targets peerScript} $peers {
        # TclX is there only for 8.6, and lpop only in 9.
        if {$peer in ($::tcl_version < 9 ? {"tested lpop"} : {keylget lvarpop})} continue
        set peerSetup $setup
        if {$peer eq "floor"} {
            regsub {\w+} $script c_floor peerScript
        } elseif {[string match "setup *" $peerScript]} {
            lassign $peerScript - peerSetup peerScript
        }
        set expected [start peer $peerSetup $peerScript $answer]
        set actual [start ours $setup $script $answer]
        if {$peer ne "floor" && $actual ne $expected} {
            puts "$title: listx gives [string range $actual 0 99], but $peer gives [string range $expected 0 99]"
            exit 1
        }
        if {$::mode ne "count"} {
            compare $title $peer [lindex $targets [expr {$::tcl_version < 9 ? 0 : "end"}]]
        } elseif {$::countedSide in [list ours $peer]} {
            [expr {$::countedSide eq "ours" ? "ours" : "peer"}] [expr {$::countedCalls / $::unroll}]
            exit
        }
    }
}

if {$mode ne "count"} {
    puts "| Tcl [info patchlevel] | ns | peer | ratio | quartiles | target | |\n| --- | --: | --- | --: | --- | --: | --- |"
}
source [file join [file dirname [info script]] cases.tcl]
