# Measures the loops of loops.tcl, directories.tcl, repeats.tcl and texts.tcl at several sizes. The modes:
#
#   brief    checks that listx and its peers give the same answers, at a small size
#   growth   measures time and memory, and checks the answers again
#
# Each side runs in a process of its own, so that its heap and its peak are its own.

source [file dirname [info script]]/common.tcl
set sqlite $env(HOSTS)/sqlite/sqlite[expr {int($tcl_version)}].so

proc kilobytes {field} {
    set file [open /proc/self/status]
    regexp "$field:\\s*(\\d+)" [read $file] -> kilobytes
    close $file
    return $kilobytes
}

# Makes the process forget its peak so far, which building the data may have set.
proc forgetPeak {} {
    if {$::mode ne "child"} return
    set file [open /proc/self/clear_refs w]
    puts $file 5
    close $file
}

# Runs one side in a procedure, and passes its figures to `finish`: the loop's microseconds, the
# kilobytes in use before it, at its peak and after it, and a checksum of the answer.
proc run {side n finish} {
    dict with side {}
    apply [list {n finish} [string map [list @NAMES $names @DATA $data @LOOP $loop @ANSWER $answer] {
        set r {}
        set names [@NAMES]
        set _empty [kilobytes VmRSS]
        set d [@DATA]
        forgetPeak
        set _held [expr {[kilobytes VmRSS] - $_empty}]
        set _start [clock microseconds]
        @LOOP
        set _time [expr {[clock microseconds] - $_start}]
        set _peak [expr {[kilobytes VmHWM] - $_empty}]
        set _kept [expr {[kilobytes VmRSS] - $_empty}]
        set _answer [zlib crc32 [encoding convertto utf-8 [list [@ANSWER] $r]]]
        $finish [dict create time [expr {max(1, $_time)}] held $_held peak $_peak kept $_kept answer $_answer]
    }]] $n $finish
}

# A child ends without freeing its data, which would take as long as building it.
proc leave {figures} {
    puts $figures
    exit
}

if {$mode eq "child"} {run {*}[lrange $argv 2 end] leave}

proc child {side n seconds} {
    exec timeout $seconds env {*}[dict get $side env] [info nameofexecutable] $::argv0 $::folder child $side $n
}

# Prints the medians of three alternating runs. Returns 0 if listx had to be stopped, as a quadratic
# loop would be, at ten times what the peer's whole process took and two seconds more.
proc measure {table title variant ours theirs n} {
    foreach round {1 2 3} {
        set start [clock milliseconds]
        set peer [child $theirs $n 600]
        set seconds [expr {2 + ([clock milliseconds] - $start) / 100.0}]
        try {
            set listx [child $ours $n $seconds]
        } trap CHILDSTATUS {message options} {
            if {[lindex [dict get $options -errorcode] 2] != 124} {error $message}
            return 0
        }
        agree [dict get $listx answer] [dict get $peer answer]
        dict with listx {}
        dict lappend runs ms [expr {$time / 1000.0}]
        dict lappend runs ns [expr {1000.0 * $time / $n}]
        dict lappend runs time [expr {double($time) / [dict get $peer time]}]
        dict lappend runs memory [expr {double($peak) / max(1, [dict get $peer peak])}]
        dict lappend runs swell [expr {double($peak) / max(1, $held)}]
        dict lappend runs extra [expr {($peak - $held - [dict get $peer peak] + [dict get $peer held]) / 1024.0}]
        dict lappend runs kept [expr {($kept - [dict get $peer kept]) / 1024.0}]
    }
    dict for {key values} $runs {figure $table $title $variant $n $key [median $values]}
    return 1
}

# A side's answer at a small size. Only one with an environment of its own needs a process too.
proc answerOf {side} {
    dict get [expr {[dict get $side env] eq "" ? [lindex [run $side 400 list] 0] : [child $side 400 600]}] answer
}

# Declares and measures a loop. A side is a dict of scripts, which see the size in $n:
# `names` and `data` give $names and $d, `loop` is timed, and `answer` and $r must agree.
# Its `env` lists settings such as NAME=1 for its process.
#
# `bounds` is a dict of the targets, by the measures that report.tcl lists. A bound of - only shows the
# figure, and a size after a bound is the only one at which it holds.
proc loop {table title variant sizes ours theirs bounds} {
    if {![picked $table "$title; $variant"]} return
    lassign [lmap side [list $ours $theirs] {dict merge {names list data list answer list env {}} $side}] ours theirs
    attempt "$title; $variant" {
        if {$::mode eq "brief"} {
            agree [answerOf $ours] [answerOf $theirs]
            return
        }
        set finished 1
        foreach n $sizes {
            set finished [expr {$finished && [measure $table $title $variant $ours $theirs $n]}]
            figure $table $title $variant $n finished $finished
            figure $table $title $variant $n bounds $bounds
            # At the larger sizes, the whole answer would take longer than the loop.
            foreach side {ours theirs} {dict set $side answer {set r [lrange $r end-99 end]; list}}
        }
    }
}

foreach file {loops directories repeats texts} {source $here/$file.tcl}
exit $failed
