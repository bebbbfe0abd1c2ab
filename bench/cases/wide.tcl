# Loops over one level of many names. A step that took O(n) would make them quadratic.

set list {set d [pairs $n]; set names [names $n]; set r {}}
set up {for {set i 0} {$i < $n} {incr i}}

# ---- A list that is searched again and again

foreach {title ours peer theirs} {
    "pair get" {set r [pair get d $k]} "dict get" {set r [dict get $d $k]}
    "lpath get" {set r [lpath get $d .$k]} "dict get" {set r [dict get $d $k]}
    "pair set" {pair set d $k x} "dict set" {dict set d $k x}
} {
    case "$title of each name of a list" $list {
        listx "foreach k \$names {$ours}" {list $r $d}
        peer $peer "foreach k \$names {$theirs}" {once 20000 3}
    }
}
# These two are searched pair by pair. In the peer's list no name repeats, which would make dict print it.
case "pair get of each name, where one repeats" {set d [pairs $n other 0 other 0]; set names [names $n]} {
    listx {lmap k $names {pair get d $k}}
    peer "dict get" {lmap k $names {dict get $d $k}} -setup $list {once 500} {once 20000}
}
case "pair get -nocase of each name" $list {
    listx {lmap k $names {pair get -nocase d $k}}
    peer "string tolower, dict get" {lmap k $names {dict get $d [string tolower $k]}} {once 500} {once 20000}
}
# Converting the level at each turn, as dict does, would cost more than a search.
case "pair get and llength in turn" $list {
    listx {lmap k [lrange $names 0 199] {llength $d; pair get d $k}}
    peer "dict get" {lmap k [lrange $names 0 199] {llength $d; dict get $d $k}} {once 10000 0.5}
}
case "A list of large values is built, read and dropped, twice" {set names [names $n]} {
    set twice {lmap _ {1 2} {set d {}; foreach k $names {lappend d $k [string repeat x 2000]}; lmap k [names 50] {@GET}}}
    listx [string map {@GET {pair get d $k}} $twice]
    peer "dict get" [string map {@GET {dict get $d $k}} $twice] {peak 50000 1.3}
}

# ---- A level that is filled, emptied or grown

case "Filling one level by pair set" {} {
    listx "$up {pair set d key\$i \$i}" {set d}
    peer "dict set" "$up {dict set d key\$i \$i}" {once 200000 10}
}
case "Emptying a list by pair unset, from the first" $list {
    listx {foreach k $names {pair unset d $k}} {set d}
    peer "dict unset" {foreach k $names {dict unset d $k}} {once 100000 10}
}
case "Emptying a dict by lpath take of *values first" {foreach name [names $n] {dict set d $name [dict create id 1]}} {
    listx {while {[lpath take d e *values first .id >= 0]} {}} {list $d $e}
    peer "dict for, unset" {
        while {[dict size $d]} {dict for {name e} $d {if {[dict get $e id] >= 0} break}; dict unset d $name}
    } {once 10000 3}
}
foreach command {append lappend} {
    case "Growing a value by pair $command" {} {
        listx "$up {pair $command d key {a line}}" {set d}
        peer "dict $command" "$up {dict $command d key {a line}}" {once 200000 10}
    }
}
case "Growing a byte array by pair append" {set d [list key {}]; set bytes {}; set chunk [binary format a100 x]} {
    listx "$up {pair append d key \$chunk}; string length \[pair get d key\]"
    peer append "$up {append bytes \$chunk}; string length \$bytes" {once 100000 10}
}

# ---- A dict of two names that was parsed from much text, which must not be scanned at each call

set parsed {set d [c_text "id 1 text [string repeat x $n]"]; dict size $d}
foreach {title ours theirs} {
    "*values" {lpath get $d *values} {dict values $d}
    "~name" {lpath get $d ~ID} {dict get $d [string tolower ID]}
    "pair names" {pair names d} {dict keys $d}
} {
    case "$title of a dict that has a long string" $parsed {
        listx $ours
        peer dict $theirs {time 500000 10}
    }
}
