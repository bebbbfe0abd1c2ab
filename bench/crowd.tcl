# Counts the instructions of small calls, under callgrind, as their thread gets more and more directories.
# It needs a process of its own, in which no other case has made one.

source [file dirname [info script]]/common.tcl

set calls [dict filter {
    lindex2 {lindex2 $d 1 1}
    "pair get" {pair get d east south east}
    "pair set" {pair set d east south east x}
} script {title -} {picked "directory crowd" $title}]
if {$calls eq ""} exit

# There are enough calls to take in any work that is done only now and then. The loop's own cost is included.
proc perCall {script} {
    set loop [list {d calls} "for {} {\$calls > 0} {incr calls -1} {$script}"]
    apply $loop [tree lists] 1
    expr {[instructions apply $loop [tree lists] 5000] / 5000.0}
}

set levels {}
foreach directories {1 300 1000} {
    while {[llength $levels] < $directories} {lappend levels [withDirectory]}
    startCounting
    dict for {title script} $calls {
        set cost($title,$directories) [perCall $script]
        figure "directory crowd" $title $directories ours $cost($title,$directories)
        if {$directories > 1} {figure "directory crowd" $title $directories more [expr {$cost($title,$directories) - $cost($title,1)}]}
    }
    callgrind stop
}
