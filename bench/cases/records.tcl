# lpath and lselect, on a list of flat records.
#
# Of the scripts that were counted, `lmap` beats `foreach` with `lappend`, `foreach` beats `for` with
# `lindex`, and an array makes a quicker set than a dict, and a far quicker one than the operator `in`.

set records {set d [records $n]}

# ---- One place

set document {set d [level dicts name x rows [records $n]]; set i [expr {$n / 2}]}
case "lpath get of a field of one record, by index" $document {
    listx {lpath get $d .rows $i .city}
    floor {count 1000 1.75}
    peer "lindex, dict get" {dict get [lindex [dict get $d rows] $i] city} {time 1000}
}
case "lpath set of a field of one record, by index" $document {
    listx {lpath set d .rows $i .city Y}
    floor {count 1000 2.1}
}

# ---- Every record

case "lpath get of a field of each record" $records {
    listx {lpath get $d * .city}
    peer lmap {lmap row $d {dict get $row city}} {count 1000 0.3} {once 500000 0.8}
}
case "lpath values of a field of each record" $records {
    listx {lpath values $d * .city}
    peer "lpath get" {lpath get $d * .city} {count 1000 1}
}
case "lselect of a column" {set d [rows $n]} {
    listx {lselect $d {* 1}}
    peer lmap {lmap row $d {lindex $row 1}} {count 1000 0.3}
}
case "lpath get with a pick of three" $records {
    listx {lpath get $d * pick .id and .city and .qty}
    peer lmap {lmap row $d {list [dict get $row id] [dict get $row city] [dict get $row qty]}} {count 1000 0.62}
    release {text 50000 1.15}
}
case "lpath set of a field of each record" $records {
    listx {lpath set d * .qty 2} {set d}
    peer "the in-place loop" [inPlace {dict set row qty 2}] {count 1000 0.3} {once 500000 0.95}
}
case "lpath incr of a field of each record" $records {
    listx {lpath incr d * .qty 1} {set d}
    peer "the in-place loop" [inPlace {dict incr row qty}] {count 1000 0.3} {once 500000 0.95}
    release {text 50000 1.15}
}
case "lpath map of a field, with expr" $records {
    listx {lpath map d qty * .qty {expr {9 - $qty}}} {set d}
    peer "the in-place loop" [inPlace {dict set row qty [expr {9 - [dict get $row qty]}]}] {count 1000 1.4} {once 100000}
}
case "lpath with of each record" $records {
    listx {lpath with d row * {dict incr row qty}} {set d}
    peer "lpath map" {lpath map d row * {dict incr row qty}} {count 1000 1}
}

# ---- One test

case "lpath get of * where .city eq" $records {
    listx {lpath get $d * where .city eq c7}
    peer lmap {lmap row $d {if {[dict get $row city] ne "c7"} continue; set row}} {count 1000 0.3} {once 100000}
}
case "lpath get of * where .qty >" $records {
    listx {lpath get $d * where .qty > 4 .id}
    peer lmap {lmap row $d {if {[dict get $row qty] <= 4} continue; dict get $row id}} {count 1000 0.3}
}
case "lpath get of * where 1 eq" {set d [rows $n]} {
    listx {lpath get $d * where 1 eq c7}
    peer "lsearch -index" {lsearch -all -inline -exact -index 1 $d c7} {once 100000}
}
case "lpath get of * where .tags length >" {set d [tagged $n]} {
    listx {lpath get $d * where .tags length > 1 .id}
    peer lmap {lmap row $d {if {[llength [dict get $row tags]] <= 1} continue; dict get $row id}} {count 1000}
}
# A fifth of the ids are asked for, so this has to be linear in both.
case "lpath get of * where .id in" {set d [records $n]; set ids [lmap i [numbers [expr {$n / 5}]] {expr {$i * 5}}]} {
    listx {lpath get $d * where .id in $ids}
    peer "an array" {
        unset -nocomplain wanted
        foreach id $ids {set wanted($id) {}}
        lmap row $d {if {![info exists wanted([dict get $row id])]} continue; set row}
    } {count 1000 0.3} {once 100000 10}
}
case "lpath set through * first .id ==, nine tenths of the way down" $records {
    listx {lpath set d * first .id == [expr {$n * 9 / 10}] .qty 2} {set d}
    peer "foreach, lset" {
        set id [expr {$n * 9 / 10}]
        set i 0
        foreach row $d {if {[dict get $row id] == $id} break; incr i}
        lset d $i {}
        lset d $i [dict set row qty 2]
    } {count 1000 0.3} {once 100000}
}

# ---- A few records. Most programs have no more, so the cost of the call itself counts.

case "lpath get of * first .id ==, three quarters down" {set d [records $n]; set id [expr {$n * 3 / 4 - 1}]} {
    listx {set r [lpath get $d * first .id == $id .city]} {set r}
    peer foreach {foreach row $d {if {[dict get $row id] == $id} {set r [dict get $row city]; break}}} \
        {count 4 1.15} {count 20 0.55} {count 200 0.3} {time 4} {time 20}
}
case "lpath get of * where .qty > or .city eq" $records {
    listx {lpath get $d * where .qty > 5 or .city eq c1 .id}
    peer lmap {lmap row $d {if {[dict get $row qty] > 5 || [dict get $row city] eq "c1"} {dict get $row id} else continue}} \
        {count 4 1.15} {count 20 0.55} {count 200 0.3}
}
case "lpath get of * where .tags * eq" {set d [tagged $n]} {
    listx {lpath get $d * where .tags * eq t1 .id}
    peer "lmap, in" {lmap row $d {if {"t1" ni [dict get $row tags]} continue; dict get $row id}} \
        {count 4 1.35} {count 20 0.9} {count 200 0.8}
}

# ---- Calls that could repeat work

case "where in stops early in a long list" {set names [names $n]; set d [list key5]} {
    listx {lpath get $d * where in $names}
    peer "lmap, in" {lmap word $d {if {$word ni $names} continue; set word}} {time 3000 10}
}
case "where > on doubles that were text" {set d [split [lmap i [numbers $n] {format %.17f [expr {$i % 997 / 997.0}]}]]} {
    listx {lpath get $d * where > 0.5}
    peer lmap {lmap x $d {if {$x <= 0.5} continue; set x}} {time 1000 10}
}
case "where regexp on fields of 12 kB" {set d [lmap i [numbers $n] {dict create id $i body "$i [string repeat {some words } 1100]"}]} {
    listx {lpath get $d * where .body regexp {^\d*7 } .id}
    peer "lmap, regexp" {lmap row $d {if {![regexp {^\d*7 } [dict get $row body]]} continue; dict get $row id}} {time 100 3}
}
case "where regexp with patterns in turn" {set d [names 4]; set patterns [lmap i [numbers $n] {string cat {^key[0-9]*} $i $}]} {
    listx {lmap p $patterns {lpath get $d * where regexp $p}}
    peer "lmap, regexp" {lmap p $patterns {lmap word $d {if {![regexp $p $word]} continue; set word}}} {time 40 10}
}
# The peer unsets `row`, whose reference would make each turn copy the list.
case "where .q ne {}, while the list .q grows" {set d [list [dict create q {}]]; set turns [numbers $n]} {
    listx {lmap i $turns {lpath lappend d 0 .q $i; lpath count $d * where .q ne {}}}
    peer "dict get, llength" {lmap i $turns {
        lpath lappend d 0 .q $i
        llength [lmap row $d {set q [llength [dict get $row q]]; unset row; if {!$q} continue}]
    }} {once 50000 10}
}
