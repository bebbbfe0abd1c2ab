# Fans and their clauses, on 1,000 records, against the quickest script for each job.
# targets.tcl describes a target. loops.tcl runs the same jobs on large data.

source $here/jobs.tcl

foreach {table jobs} [list "fan call" $fans "clause call" $clauses] {
    foreach {title bound data ours peer theirs} $jobs {
        compare $table $title "set n 1000; set d \[$data\]; set names \[ids\]" $ours \
            [list $peer [list count $bound] $theirs] -answer [expr {[isEdit $ours] ? {set d} : ""}]
    }
}
