# lpath with recurse.

case "lpath get of a field of each node" {set d [tree $n]} {
    listx {set r [lpath get $d recurse ( .children * ) .id]} {lsort -integer $r}
    peer "a loop over each level" {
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
    } {count 1365 0.3} {time 1365} {once 100000}
}
case "lpath incr of a field of each node" {set d [tree $n]} {
    listx {lpath incr d recurse ( .children * ) .size 1} {set d}
    peer "a recursive procedure" {set d [incrTree $d[set d {}]]} {count 1365 0.2} {time 1365} {once 100000}
}
case "lpath incr of a field that the nodes share" {set d [tree $n 1]} {
    listx {lpath incr d recurse ( .children * ) .size 1} {set d}
    peer "a procedure that edits in place" {incrTreeInPlace d} {peak 350000 2}
}
case "lpath get of one node, by its id" {set d [tree $n]; set id [expr {$n * 3 / 10}]} {
    listx {lpath get $d recurse ( .children * ) first .id == $id .name}
    peer "a recursive procedure" {findInTree $d $id} {text 50000}
    release {text 50000 1.15}
}

# Ours reads the list that tdom makes of its document.
if {$tcl_version < 9} {
    case "An attribute of some elements of XML" {
        package require tdom
        set root [[dom parse [xml $n]] documentElement]
        set d [$root asList]
    } {
        listx {lpath get $d recurse ( 2 * ) where 0 eq link 1 .id}
        peer "tdom's selectNodes" {lmap pair [$root selectNodes {//link/@id}] {lindex $pair 1}} {time 1365}
    }
}

# ---- Shapes that could make a call quadratic

case "lpath incr in a chain" {set d [chain $n]} {
    listx {lpath incr d recurse ( .children * ) .size 1} {set d}
    peer "a recursive procedure" {set d [incrTree $d[set d {}]]} {time 900 10}
}
case "100 reads of a chain that was text" {set d [chain $n]} {
    listx {lmap _ [numbers 100] {lpath get $d recurse ( .children * ) first .id == 0 .name}}
    peer "a recursive procedure" {lmap _ [numbers 100] {findInTree $d 0}} {text 900 3}
}
case "Emptying a wide node by lpath take through recurse" {foreach name [names $n] {dict set d kids $name [dict create id 1]}} {
    listx {while {[lpath take d e recurse ( .kids *values ) first .id exists]} {}} {list $d $e}
    peer "dict for, unset" {
        while {[dict size [dict get $d kids]]} {dict for {name e} [dict get $d kids] break; dict unset d kids $name}
    } {once 10000 3}
}
