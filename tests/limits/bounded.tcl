# Running a script in a process of its own, with bounded memory and time.

proc bounds {megabytes} {
    list sh -c "ulimit -v [expr {int($megabytes * 1024)}] && exec timeout 120 \"\$0\""
}

proc availableGigabytes {} {
    if {[catch {open /proc/meminfo} file]} {return 0}
    set kilobytes [lindex [regexp -inline {MemAvailable:\s*(\d+)} [read $file]] 1]
    close $file
    # A container may have less than its machine.
    if {![catch {open /sys/fs/cgroup/memory.max} file]} {
        if {[string is wideinteger -strict [set bytes [gets $file]]]} {set kilobytes [expr {min($kilobytes, $bytes >> 10)}]}
        close $file
    }
    expr {$kilobytes eq "" ? 0 : $kilobytes >> 20}
}

# Windows has no ulimit, and under an emulator it bounds the emulator too.
testConstraint ulimit [expr {$tcl_platform(platform) eq "unix" && ![catch {spawn {} {*}[bounds 100]}]}]
testConstraint cap [expr {[testConstraint ulimit] && $tcl_platform(os) eq "Linux" && [testConstraint fixtures]}]
testConstraint has8GB [expr {[availableGigabytes] >= 8}]

# For a new process on Linux: `kilobytes VmSize` is its size, and `kilobytes VmRSS` what it has resident.
set gauges {
    proc kilobytes {field} {
        set file [open /proc/self/status]
        regexp "$field:\\s*(\\d+)" [read $file] -> kilobytes
        close $file
        return $kilobytes
    }
}

# Runs `setup`, and then each call. Returns their results, or for an error its code.
# In them, `scaled n` is as many elements as fill the memory that n do on a 64-bit host,
# and `vast` is the length of an abstract list that no memory would hold.
proc limited {megabytes setup calls} {
    set script {proc scaled {n} {expr {$n * 8 / $::tcl_platform(pointerSize)}}; }
    append script "proc vast {} {return $::vast}; "
    append script "$setup; [list set calls $calls]"
    append script {
        puts [lmap call [split [string trim $calls] \n] {if {[catch $call result]} {set errorCode} else {set result}}]
    }
    spawn $script {*}[if {[testConstraint ulimit]} {bounds $megabytes}]
}
set limit {LISTX LIMIT}
set memory {LISTX MEMORY}
