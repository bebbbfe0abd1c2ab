# The jobs of jobs.tcl, as calls on 1,000 records. targets.tcl describes a target.

foreach {table jobs} [list "fan call" $fans "clause call" $clauses] {
    foreach {title bound data ours peer theirs} $jobs {
        compare $table $title "set n 1000; set d \[$data\]; set names \[ids \$n\]" $ours \
            [list $peer [list count $bound] $theirs] -answer [expr {[isEdit $ours] ? {set d} : ""}]
    }
}

# `first` stops at its match, so the records after it cost nothing.
foreach {title script} {get {lpath get $d * first .id == 10 .qty} set {lpath set d * first .id == 10 .qty 2}} {
    compare "clause call" "$title through first, the 11th of 10,000" {set d [largeRecords 10000]} $script \
        [list "of 100" {count 1.1} $script] -setups {"of 100" {set d [largeRecords 100]}}
}
