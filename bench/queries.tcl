# Conditions on a handful of records, on inner elements and on keys; rows; and trees.
# targets.tcl describes a target.

# ---- A handful of records. Most programs have no more, so the cost of the call itself counts.

foreach n {4 20 200} bound {1.2 0.65 0.45} fanned {1.45 0.9 0.7} {
    set setup "set d \[records $n\]; set id \[expr {$n * 3 / 4 - 1}\]"
    compare "query call" "first .id ==, $n records" $setup {set r [lpath get $d * first .id == $id .city]} [list \
        foreach [list count $bound] {foreach row $d {if {[dict get $row id] == $id} {set r [dict get $row city]; break}}} \
    ] -answer {set r}
    compare "query call" "where .qty > or .city eq, $n records" $setup {
        lpath get $d * where .qty > 5 or .city eq c1 .id
    } [list lmap [list count $bound] {
        lmap row $d {if {[dict get $row qty] > 5 || [dict get $row city] eq "c1"} {dict get $row id} else continue}
    }]
    compare "query call" "where .tags * eq, $n records" "set d \[tagged $n\]" {
        lpath get $d * where .tags * eq t1 .id
    } [list in [list count $fanned] {lmap row $d {if {"t1" ni [dict get $row tags]} continue; dict get $row id}}]
}

# ---- Records that each hold four inner ones

foreach {title bound data ours peer theirs} $orders {
    compare "query call" "$title, 300 orders" "set n 300; set d \[$data\]" "set r \[$ours\]" \
        [list $peer [list count $bound] $theirs] -answer {set r}
}

# ---- A tree of dicts with four children a node

set setup {set d [outline 1365]}
compare "query call" "a field of each node, 1,365 nodes" $setup "set r \[$everyId\]" \
    [list "level by level" {count 0.5} $byLevels] -answer {lsort -integer $r}
compare "query call" "incr of a field of each node, 1,365 nodes" $setup $incrAll \
    [list "recursive procedure" {count 0.3} {set d [incrTree $d[set d {}]]}] -answer {set d}

# tdom's peer has a document of its own, and ours reads the list that tdom makes of the same XML.
if {![catch {package require tdom}]} {
    compare "query call" "an attribute of some elements, XML of 1,365" {
        set root [[dom parse [xml 1365]] documentElement]
        set d [$root asList]
    } {lpath get $d recurse ( 2 * ) where 0 eq link 1 .id} {
        "tdom selectNodes" {} {lmap pair [$root selectNodes {//link/@id}] {lindex $pair 1}}
    }
}
