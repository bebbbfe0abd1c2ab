# Runs the cases in cases/, and prints a line for each figure, which report.tcl reads. tools/bench.sh starts it as
#
#   tclsh driver.tcl folder mode pattern
#
# where the folder holds the compiled C files. A case compares a script that uses listx with its peers:
#
#   case TITLE SETUP {
#       listx SCRIPT ?ANSWER?
#       peer NAME SCRIPT ?-setup SETUP? MEASURE ...     another way to do the job
#       floor MEASURE ...                               our script, with an empty C command for each of listx's
#       release MEASURE ...                             our script, with the last release of listx
#   }
#
# Each side runs in a procedure, after a SETUP that sees the size in $n. All but the floor must agree on the
# result of ANSWER, or else on that of their SCRIPT. A MEASURE is {METHOD SIZE ?BOUND?}. Its figure is listx's
# cost divided by the peer's, and should be at most BOUND. A bound of 10 only guards against work that grows
# with the data. The methods:
#
#   count   the instructions of a call, among many
#   time    the time of a call, among many
#   once    the time of one run, in a new process
#   text    the same, after the value in $d has been replaced by its text
#   peak    what one run adds to its process's peak of memory
#   kept    the memory that the process has after one run

lassign $argv folder mode pattern
set here [file dirname [info script]]

# Only the first folder of TCLLIBPATH may supply listx, though a later version be installed.
set everywhere $auto_path
set auto_path [list [lindex $env(TCLLIBPATH) 0] $tcl_library]
package require listx
set auto_path $everywhere
load $folder/floor.so Floor
source $here/data.tcl

# ---- Declaring cases

# A trial is the sides of one case that are measured together: by one method, at one size.
set trials {}

proc case {title setup body} {
    set group [file rootname [file tail [info script]]]
    if {![regexp -- $::pattern "$group: $title"]} return
    set ::case [dict create name [list $group $title] setup $setup]
    uplevel #0 $body
}

proc listx {script {answer {set _result}}} {set ::case [dict replace $::case script $script answer $answer]}

proc peer {name script args} {
    set setup [dict get $::case setup]
    if {[lindex $args 0] eq "-setup"} {set args [lassign $args - setup]}
    foreach measure $args {
        lassign $measure method size bound
        set trial [list {*}[dict get $::case name] $method $size]
        dict set ::trials $trial sides listx $::case
        dict set ::trials $trial sides $name [dict replace $::case setup $setup script $script]
        dict set ::trials $trial bounds $name $bound
    }
}

proc floor {args} {
    peer floor [regsub -all {\m(pair|lpath|lindex2|lset2|ltake|lselect)\M} [dict get $::case script] c_floor] {*}$args
}

proc release {args} {peer release [dict get $::case script] {*}$args}

# ---- One run, in a process of its own, so that its heap and its peak are its own

# The number that follows a label in a file.
proc numberAfter {label name} {
    set file [open $name]
    try {lindex [regexp -inline "$label:\\s*(\\d+)" [read $file]] 1} finally {close $file}
}

proc megabytes {label} {expr {[numberAfter $label /proc/self/status] / 1024.0}}

# Makes the process forget the peak that building its data has set.
proc forgetPeak {} {
    set file [open /proc/self/clear_refs w]
    puts $file 5
    close $file
}

proc digest {answer} {list [string range $answer 0 199] [zlib crc32 [encoding convertto utf-8 $answer]]}

# Prints a side's cost by each method, and if asked its answer. Exits at once, as freeing the data would take long.
proc runOnce {side method n wantsAnswer} {
    dict with side {}
    if {$method eq "text"} {append setup \n {set d [c_text $d]}}
    if {!$wantsAnswer} {set answer list}
    apply [list n [string map [list @SETUP $setup @SCRIPT $script @ANSWER $answer] {
        @SETUP
        forgetPeak
        set _before [megabytes VmRSS]
        set _start [clock microseconds]
        set _result [@SCRIPT]
        set _ms [expr {([clock microseconds] - $_start) / 1000.0}]
        puts [dict create once $_ms text $_ms peak [expr {[megabytes VmHWM] - $_before}] \
            kept [megabytes VmRSS] answer [digest [@ANSWER]]]
        exit
    }]] $n
}

# The time limit stops a loop that has become quadratic.
proc inChild {name args} {
    set packages $::env(TCLLIBPATH)
    if {$name eq "release"} {lset packages 0 $::env(RELEASE)}
    exec timeout --verbose 60 env TCLLIBPATH=$packages [info nameofexecutable] $::argv0 $::folder child {*}$args
}

# Runs each side once, and returns their costs. If `checks`, their answers must agree.
proc runEach {sides method n checks} {
    set runs [dict map {name side} [dict remove $sides floor] {inChild $name $side $method $n $checks}]
    set answers [dict map {name run} $runs {dict get $run answer}]
    if {[llength [lsort -unique [dict values $answers]]] > 1} {error "the answers differ: $answers"}
    return $runs
}

# ---- Many calls, in this process

# Sets the sides up, with one more that is an empty loop. Each becomes a command that makes
# so many calls, in a procedure whose variables last, and returns the microseconds that they took.
proc start {sides n} {
    runEach $sides once $n 1
    dict map {name side} [dict replace $sides idle {setup {} script {}}] {
        set namespace ::side[incr ::sideCount]
        namespace eval $namespace {}
        proc ${namespace}::body n [string map [list @SETUP [dict get $side setup] @SCRIPT [dict get $side script]] {
            @SETUP
            set _calls 2
            while 1 {
                set _start [clock microseconds]
                for {} {$_calls > 0} {incr _calls -1} {
                    @SCRIPT
                }
                set _calls [yield [expr {[clock microseconds] - $_start}]]
            }
        }]
        coroutine ${namespace}::run ${namespace}::body $n
        string cat ${namespace}::run
    }
}

# The instructions of so many calls. Their profile is left in the folder.
proc instructions {loop calls} {
    c_dump
    $loop $calls
    c_dump
    file rename -force $::folder/callgrind.out.[incr ::dumps 2] $::folder/profile
    numberAfter totals $::folder/profile
}

# Keeps the last profile in PROFILES, and shows its dearest functions.
proc showProfile {trial calls} {
    set kept $::env(PROFILES)/[regsub -all {\W+} "tcl[info patchlevel] $trial" -].callgrind
    file copy -force $::folder/profile $kept
    puts stderr "\n$kept has $calls calls. Instructions a call, with the loop's own:"
    set listing [exec callgrind_annotate --auto=no --threshold=100 $kept]
    foreach {- count function} [lrange [regexp -all -inline -line {^ *([\d,]+) \(.*?\)  (\S+:.*?)$} $listing] 0 74] {
        regsub -all {^\?+:| \[/.*\]$} $function {} function
        puts stderr [format "%10.0f  %s" [expr {[string map {, {}} $count] / double($calls)}] $function]
    }
}

# ---- The methods. Each returns a list of rounds, and a round is a dict of the sides' costs.

# A side makes enough calls for a million instructions, but no more than 500.
proc countCalls {trial loops} {
    list [dict map {name loop} [dict remove $loops idle] {
        set calls [expr {min(500, 1 + 1000000 / [instructions $loop 1])}]
        set idle [instructions [dict get $loops idle] $calls]
        set total [instructions $loop $calls]
        if {$::mode eq "profile" && $name eq "listx"} {showProfile $trial $calls}
        expr {double($total - $idle) / $calls}
    }]
}

# The sides take turns, for half a millisecond each. That is gauged twice, lest an interruption cut it short.
proc timeCalls {loops} {
    dict for {name loop} $loops {
        for {set calls($name) 1} {min([$loop $calls($name)], [$loop $calls($name)]) < 500} {incr calls($name) $calls($name)} {}
    }
    lmap _ [numbers 101] {
        set ns [dict map {name loop} $loops {expr {1000.0 * [$loop $calls($name)] / $calls($name)}}]
        dict map {name cost} $ns {expr {$cost - [dict get $ns idle]}}
    }
}

# Memory needs one round. Time gets three, and up to nine while they have taken under a second.
proc measureRuns {sides method n} {
    set deadline [expr {[clock milliseconds] + 1000}]
    for {set round 1} {$round <= 9} {incr round} {
        lappend rounds [dict map {name run} [runEach $sides $method $n [expr {$round == 1}]] {dict get $run $method}]
        if {$method in {peak kept} || ($round >= 3 && [clock milliseconds] > $deadline)} break
    }
    return $rounds
}

proc printFigures {trial rounds} {
    dict for {peer bound} [dict get $::trials $trial bounds] {
        set costs [lmap side [list listx $peer] {lmap round $rounds {dict get $round $side}}]
        puts [list {*}$trial $peer $bound [info patchlevel] {*}$costs]
    }
}

# Runs the script for each trial whose method is listed. If one fails, says so, and the others still run.
proc eachTrial {methods script} {
    foreach ::trial [dict keys $::trials] {
        lassign $::trial group title ::method ::size
        if {$::method ni $methods} continue
        set ::sides [dict get $::trials $::trial sides]
        if {[catch {uplevel #0 $script} message]} {
            puts stderr "Tcl [info patchlevel], $group: $title: $message"
            set ::failed 1
        }
    }
}

if {$mode eq "child"} {runOnce {*}[lrange $argv 2 end]}

foreach file [lsort [glob $here/cases/*.tcl]] {source $file}
set failed 0
switch $mode {
    brief {eachTrial {count time once text peak kept} {runEach $sides $method [expr {min($size, 400)}] 1}}
    time {
        eachTrial time {printFigures $trial [timeCalls [start $sides $size]]}
        eachTrial {once text peak kept} {printFigures $trial [measureRuns $sides $method $size]}
    }
    count - profile {
        # Every setup comes first, because callgrind is many times slower once it counts.
        eachTrial count {set loops($trial) [start $sides $size]}
        load $folder/callgrind.so Callgrind
        eachTrial count {if {[info exists loops($trial)]} {printFigures $trial [countCalls $trial $loops($trial)]}}
    }
}
exit $failed
