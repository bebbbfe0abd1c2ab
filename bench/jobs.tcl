# The jobs that fans and clauses do, each with the quickest script that does the same.
#
# A job is a title, a bound on our share of the peer's instructions at 1,000 records, the data,
# our script, and the peer's name and script. The scripts see $n records in $d, and a fifth of their
# ids in $names.
#
# Of the scripts that were counted, `lmap` beats `foreach` with `lappend`, `foreach` beats `for` with
# `lindex`, and an array makes a quicker set than a dict, and a far quicker one than the operator `in`.

proc isEdit {script} {regexp {^lpath (set|incr|unset|map) } $script}

# The quickest script that edits each $row of the list in a variable. The list lets go of the row
# first, so that the edit need not copy it, as it would in `lmap`.
proc inPlace {edit {variable d}} {
    string map [list @EDIT $edit @LIST $variable] {
        for {set i 0; set rowCount [llength $@LIST]} {$i < $rowCount} {incr i} {
            set row [lindex $@LIST $i]
            lset @LIST $i {}
            lset @LIST $i [@EDIT]
        }
    }
}

# The same for the rows of a document in $d, which lets go of them likewise.
proc inPlaceRows {edit} {
    return "set rows \[dict get \$d rows\]; dict set d rows {}; [inPlace $edit rows]; dict set d rows \$rows"
}

set fans [list \
    get 0.2 {records $n} {lpath get $d * .city} lmap {lmap row $d {dict get $row city}} \
    set 0.25 {records $n} {lpath set d * .qty 2} "in place" [inPlace {dict set row qty 2}] \
    incr 0.3 {records $n} {lpath incr d * .qty 1} "in place" [inPlace {dict incr row qty}] \
    "set new, unset" 0.6 {records $n} {lpath set d * .new 2; lpath unset d * .new} \
        "in place" "[inPlace {dict set row new 2}]; [inPlace {dict unset row new}]" \
    "get * 0..2, rows" 0.9 {rows $n} {lpath get $d * 0..2} lmap {lmap row $d {lrange $row 0 2}} \
    "get * *values" 0.9 {records $n} {lpath get $d * *values} lmap {lmap row $d {dict values $row}} \
]

set clauses {
    "where .city eq" 0.15 {records $n} {lpath get $d * where .city eq c7}
    lmap {lmap row $d {if {[dict get $row city] ne "c7"} continue; set row}}

    "set through first .id ==" 0.15 {records $n} {lpath set d * first .id == [expr {$n * 9 / 10}] .qty 2}
    foreach {
        set id [expr {$n * 9 / 10}]
        set i 0
        foreach row $d {if {[dict get $row id] == $id} break; incr i}
        lset d $i {}
        lset d $i [dict set row qty 2]
    }

    "where .qty >" 0.2 {records $n} {lpath get $d * where .qty > 4 .id}
    lmap {lmap row $d {if {[dict get $row qty] <= 4} continue; dict get $row id}}

    "where 1 eq, rows" 0.7 {rows $n} {lpath get $d * where 1 eq c7}
    lsearch {lsearch -all -inline -exact -index 1 $d c7}

    "where .id in a fifth of the ids" 0.3 {records $n} {lpath get $d * where .id in $names}
    "array as a set" {
        unset -nocomplain wanted
        foreach id $names {set wanted($id) {}}
        lmap row $d {if {![info exists wanted([dict get $row id])]} continue; set row}
    }

    "pick three" 0.55 {records $n} {lpath get $d * pick .id and .city and .qty}
    lmap {lmap row $d {list [dict get $row id] [dict get $row city] [dict get $row qty]}}
}
lappend clauses map 1.0 {records $n} {lpath map d qty * .qty {expr {9 - $qty}}} \
    "in place" [inPlace {dict set row qty [expr {9 - [dict get $row qty]}]}]

# Jobs on $n orders, each with four lines. The peer leaves its answer in $r.
set orders {
    "where .lines * ( and )" 0.4 {orders $n} {lpath get $d * where .lines * ( .sku eq s3 and .qty > 1 ) .id}
    foreach {
        set r {}
        foreach order $d {
            foreach line [dict get $order lines] {
                if {[dict get $line sku] eq "s3" && [dict get $line qty] > 1} {lappend r [dict get $order id]; break}
            }
        }
    }

    "where -field" 0.4 {orders $n} {lpath get $d * where .sum -field > .limit .id}
    lmap {set r [lmap order $d {if {[dict get $order sum] <= [dict get $order limit]} continue; dict get $order id}]}

    "*values where key" 0.4 {ordersById $n} {lpath get $d *values where .sum > 3 key}
    "dict for" {set r {}; dict for {id order} $d {if {[dict get $order sum] > 3} {lappend r $id}}}

    "rows, one kept and two picked" 0.6 {orders $n} {lpath rows $d * keep .id .lines * pick .sku and .qty}
    foreach {
        set r {}
        foreach order $d {
            set id [dict get $order id]
            foreach line [dict get $order lines] {lappend r [list $id [dict get $line sku] [dict get $line qty]]}
        }
    }
}

# Jobs on a tree, whose leaves have no children.
set everyId {lpath get $d recurse ( .children * ) .id}
set byLevels {
    set r {}
    set next [list $d]
    while {[llength $next]} {
        set nodes $next
        set next {}
        foreach node $nodes {
            lappend r [dict get $node id]
            if {[dict exists $node children]} {lappend next {*}[dict get $node children]}
        }
    }
}
set incrAll {lpath incr d recurse ( .children * ) .size 1}

proc incrTree {node} {
    dict incr node size
    if {![dict exists $node children]} {return $node}
    dict set node children [lmap child [dict get $node children] {incrTree $child}]
}

# The name of the first node with an id.
proc findInTree {node id} {
    if {[dict get $node id] == $id} {return [dict get $node name]}
    if {![dict exists $node children]} return
    foreach child [dict get $node children] {
        if {[set name [findInTree $child $id]] ne ""} {return $name}
    }
}
