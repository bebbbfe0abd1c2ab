# Measures the loops of loops.tcl at two sizes. The modes:
#
#   brief    checks that listx and its peers give the same answers, at a small size
#   growth   measures time and memory, and checks the answers again
#
# Each side runs in a process of its own, so that its heap and its peak are its own.

source [file dirname [info script]]/common.tcl

proc kilobytes {field} {
    set file [open /proc/self/status]
    regexp "$field:\\s*(\\d+)" [read $file] -> kilobytes
    close $file
    return $kilobytes
}

# Runs one side in a procedure, and passes its figures to `finish`: the loop's microseconds, the
# kilobytes that the data held before it and at the peak, and a checksum of the answer.
proc run {side n finish} {
    dict with side {}
    apply [list {n finish} [string map [list @NAMES $names @DATA $data @LOOP $loop @ANSWER $answer] {
        set r {}
        set names [@NAMES]
        set _empty [kilobytes VmRSS]
        set d [@DATA]
        set _held [expr {[kilobytes VmRSS] - $_empty}]
        set _start [clock microseconds]
        @LOOP
        set _time [expr {[clock microseconds] - $_start}]
        set _peak [expr {[kilobytes VmHWM] - $_empty}]
        $finish [dict create time $_time held $_held peak $_peak answer [zlib crc32 [list $r [@ANSWER]]]]
    }]] $n $finish
}

# A child ends without freeing its data, which would take as long as building it.
proc leave {figures} {
    puts $figures
    exit
}

if {$mode eq "child"} {run {*}[lrange $argv 2 end] leave}

proc child {side n seconds} {
    exec timeout $seconds [info nameofexecutable] $::argv0 $::folder child $side $n
}

# Prints the medians of alternating runs. Returns 0 if listx had to be stopped, as a quadratic
# loop would be, at ten times what the peer's whole process took and two seconds more.
proc measure {table title variant ours theirs n} {
    foreach _ [numbers [expr {$n < 100000 ? 5 : 3}]] {
        set start [clock milliseconds]
        set peer [child $theirs $n 600]
        try {
            set listx [child $ours $n [expr {2 + ([clock milliseconds] - $start) / 100.0}]]
        } trap CHILDSTATUS {message options} {
            if {[lindex [dict get $options -errorcode] 2] != 124} {error $message}
            return 0
        }
        agree [dict get $listx answer] [dict get $peer answer]
        dict with listx {}
        dict lappend runs ns [expr {1000.0 * $time / $n}]
        dict lappend runs peerNs [expr {1000.0 * [dict get $peer time] / $n}]
        dict lappend runs time [expr {double($time) / [dict get $peer time]}]
        dict lappend runs memory [expr {double($peak) / max(1, [dict get $peer peak])}]
        dict lappend runs swell [expr {double($peak) / max(1, $held)}]
    }
    dict for {key values} $runs {figure $table $title $variant $n $key [median $values]}
    return 1
}

# Declares and measures a loop. A side is a dict of scripts, which see the size in $n:
# `names` and `data` give $names and $d, `loop` is timed, and `answer` and $r must agree.
proc loop {table title variant sizes ours theirs} {
    if {![picked $table "$title; $variant"]} return
    attempt "$title; $variant" {
        if {$::mode eq "brief"} {
            agree {*}[lmap side [list $ours $theirs] {dict get [lindex [run $side 400 list] 0] answer}]
            return
        }
        set finished 1
        foreach n $sizes {
            set finished [expr {$finished && [measure $table $title $variant $ours $theirs $n]}]
            figure $table $title $variant $n finished $finished
            # At the larger size, the whole answer would take longer than the loop.
            dict set ours answer list
            dict set theirs answer list
        }
    }
}

source $here/loops.tcl
exit $failed
