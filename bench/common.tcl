# What calls.tcl, crowd.tcl and growth.tcl share. Each is run as
#
#   tclsh SCRIPT folder mode pattern
#
# where the folder holds the compiled C files. They print figures for report.tcl.

lassign $argv folder mode pattern
set here [file dirname [info script]]
set failed 0

package require listx
load $folder/floor.so Floor
source $here/data.tcl
source $here/jobs.tcl

proc picked {table title} {string match *$::pattern* "$table: $title"}

# Prints a figure, as the path to it in a dict and its value.
proc figure {args} {
    puts [linsert $args end-1 [info patchlevel]]
}

proc median {values} {
    lindex [lsort -real $values] [expr {[llength $values] / 2}]
}

# Runs the script. If it fails, says so, and the other cases still run.
proc attempt {title script} {
    try {
        uplevel 1 $script
    } on error message {
        puts stderr "Tcl [info patchlevel], $title: $message"
        set ::failed 1
    }
}

proc agree {ours theirs} {
    if {$ours ne $theirs} {
        error "listx gives \"[string range $ours 0 199]\", but its peer \"[string range $theirs 0 199]\""
    }
}

# Under callgrind, switches its counting on.
proc startCounting {} {
    load $::folder/callgrind.so Callgrind
    set ::dump $::folder/profile
    callgrind start
}

# The instructions of a command. Its profile is left in the file $::dump.
proc instructions {args} {
    callgrind zero
    {*}$args
    callgrind dump
    file rename -force $::folder/callgrind.out.[incr ::dumpCount] $::dump
    set file [open $::dump]
    seek $file -40 end
    regexp {totals: (\d+)} [read $file] -> total
    close $file
    return $total
}
