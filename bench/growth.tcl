# How time and memory grow with size. Prints a Markdown table.
#
#   tclsh growth.tcl full|brief
#
# Each figure comes from a process of its own, so that its peak memory is its own.

package require listx

set forward {for {set i 0} {$i < $n} {incr i} {@STEP}}
set backward {for {set i [expr {$n - 1}]} {$i >= 0} {incr i -1} {@STEP}}
set take {if {[dict exists $d key$i]} {set e [dict get $d key$i]; dict unset d key$i}}

# title, whether the names are there beforehand, the loop, our step, dict's step
set cases [list \
    "build by pair set" 0 $forward {pair set d key$i $i} {dict set d key$i $i} \
    "empty by pair unset, from the first" 1 $forward {pair unset d key$i} {dict unset d key$i} \
    "empty by pair unset, from the last" 1 $backward {pair unset d key$i} {dict unset d key$i} \
    "empty by pair take, from the first" 1 $forward {pair take d e key$i} $take \
    "empty by pair take, from the last" 1 $backward {pair take d e key$i} $take \
    "grow by pair lappend" 0 $forward {pair lappend d key $i} {dict lappend d key $i} \
    "grow by pair append" 0 $forward {pair append d key "line $i\n"} {dict append d key "line $i\n"}]

# In a child: prints nanoseconds per step, peak kilobytes and a checksum of the outcome.
proc measure {n filled loop step} {
    set d {}
    # As a list, which is the harder start: it has to be scanned, or converted.
    if {$filled} {for {set i 0} {$i < $n} {incr i} {lappend d key$i $i}}
    set start [clock microseconds]
    eval [string map [list @STEP $step] $loop]
    set time [expr {1000.0 * ([clock microseconds] - $start) / $n}]
    set status [open /proc/self/status]
    regexp {VmHWM:\s*(\d+)} [read $status] -> peak
    puts [list $time $peak [zlib crc32 $d]]
}

if {[lindex $argv 0] eq "child"} {
    measure {*}[lrange $argv 1 end]
    exit
}

# The run with the median time.
proc run {args} {
    set runs [lmap _ [lrepeat $::repeats .] {exec [info nameofexecutable] [info script] child {*}$args}]
    lindex [lsort -real -index 0 $runs] [expr {$::repeats / 2}]
}

lassign [expr {$argv eq "full" ? {100000 1000000 3} : {500 5000 1}}] small large repeats
puts "| Tcl [info patchlevel] | ns per step at $small, $large | growth | dict's growth | peak memory / dict's, at most 1.1 |"
puts "| --- | --- | --: | --: | --- |"
foreach {title filled loop ours theirs} $cases {
    foreach n [list $small $large] {
        lassign [run $n $filled $loop $ours] time($n) peak sum
        lassign [run $n $filled $loop $theirs] dictTime($n) dictPeak dictSum
        if {$sum != $dictSum} {
            puts "$title: listx and dict end with different values"
            exit 1
        }
        set memory($n) [expr {double($peak) / $dictPeak}]
    }
    puts [format "| %s | %.0f, %.0f | %.2f | %.2f | %.2f, %.2f |" $title $time($small) $time($large) \
        [expr {$time($large) / $time($small)}] [expr {$dictTime($large) / $dictTime($small)}] $memory($small) $memory($large)]
}
