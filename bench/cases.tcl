# What the benchmark compares.
#
#   case title setup ours {peer target script ...}
#
# A target bounds our time divided by the peer's: "1.5" is at most, "<1" is below, "-" is none.
# It may be a pair of targets, for Tcl 8.6 and for Tcl 9. A peer's script may be a list of
# "setup", its own setup and the script. The floor's script is ours with the command replaced.

proc cube {} {lmap a {0 1 2 3} {lmap b {0 1 2 3} {lmap c {0 1 2 3} {string cat $a $b $c}}}}

# Three levels of four names, parsed from a string, so that no name is the caller's object.
proc record {{depth 3}} {
    if {$depth == 0} {return leaf}
    join [lmap name {north east south west} {list $name [record [expr {$depth - 1}]]}]
}

proc pairs {count} {
    for {set i 0} {$i < $count} {incr i} {lappend list key$i $i}
    return $list
}

proc numbers {count} {
    for {set i 0} {$i < $count} {incr i} {lappend list $i}
    return $list
}

# Names of [pairs] in a scattered order.
proc scattered {count} {lmap i [numbers 1000] {string cat key [expr {$i * 7919 % $count}]}}

set lists {set l [cube]; set path [list 1 2 3]; set lindex lindex; set lset lset}
case "lindex2, 1 index" $lists {lindex2 $l 2} {
    floor 1.15 {}  "called lindex" <1 {$lindex $l 2}  "bytecode lindex" - {lindex $l 2}
}
case "lindex2, 3 indices" $lists {lindex2 $l 1 2 3} {
    floor 1.15 {}  "called lindex" <1 {$lindex $l 1 2 3}  "bytecode lindex" {<1 -} {lindex $l 1 2 3}
}
case "lindex2, index list" $lists {lindex2 $l $path} {
    floor 1.15 {}  "called lindex" <1 {$lindex $l $path}  "bytecode lindex" - {lindex $l $path}
}
case "lset2, 3 indices" $lists {lset2 l 1 2 3 x} {
    floor 1.4 {}  "called lset" <1 {$lset l 1 2 3 x}  "bytecode lset" - {lset l 1 2 3 x}
}

# On average, the names are halfway along their levels.
set records {set d [record]; set get ::tcl::dict::get; set set ::tcl::dict::set}
set keyed {foreach a {north east south west} {foreach b {north east south west} {foreach c {north east south west} {
    keylset d $a.$b.$c leaf
}}}}
case "pair get, 3 levels of 4" $records {pair get d east south east} [list \
    floor 1.5 {}  "called dict get" 1.0 {$get $d east south east}  "bytecode dict get" - {dict get $d east south east} \
    keylget 0.5 [list setup $keyed {keylget d east.south.east}]]
case "pair get, the same held as dicts" "$records; dict get \$d east south east" {pair get d east south east} {
    "called dict get" - {$get $d east south east}
}
case "pair set, 3 levels of 4" $records {pair set d east south east x} {
    floor 1.7 {}  "called dict set" <1 {$set d east south east x}  "bytecode dict set" - {dict set d east south east x}
} {pair get d {}}

set wide {set d [pairs 100000]; set names [scattered 100000]; set get ::tcl::dict::get; set set ::tcl::dict::set}
case "pair get among 100,000 (1,000 calls)" $wide {foreach k $names {set v [pair get d $k]}} {
    "called dict get" 1.5 {foreach k $names {set v [$get $d $k]}}
} {set v}
case "pair set among 100,000 (1,000 calls)" $wide {foreach k $names {pair set d $k x}} {
    "called dict set" 1.5 {foreach k $names {$set d $k x}}
} {string cat $d .}
case "pair get then llength, 1,000 pairs (100 calls)" {set d [pairs 1000]; set names [lrange [scattered 1000] 0 99]} {
    foreach k $names {set v [pair get d $k]; llength $d}
} {
    "dict get" 0.1 {foreach k $names {set v [dict get $d $k]; llength $d}}
} {set v}
case "build 8 pairs, read one" {set v 1} {
    set d [list a $v b $v c $v d $v e $v f $v g $v h $v]; pair get d d
} {
    "dict get" 0.67 {set d [list a $v b $v c $v d $v e $v f $v g $v h $v]; dict get $d d}
}

case "push, ltake end, 1,000" {set l [numbers 1000]} {lappend l x; if {[ltake l e end]} {set e}} {
    lvarpop 0.15 {lappend l x; set e [lvarpop l end]}
    "tested lpop" 1.0 {lappend l x; if {[llength $l]} {set e [lpop l]}}
}
case "push, ltake end, 1,000,000" {set l [numbers 1000000]} {lappend l x; ltake l e end} {
    "at 1,000" 1.5 {setup {set l [numbers 1000]} {lappend l x; ltake l e end}}
}
if {$tcl_version >= 9} {
    case "ltake 0, push, 1,000,000" {set l [numbers 1000000]} {ltake l e 0; lappend l $e; list} {
        "at 1,000" 2 {setup {set l [numbers 1000]} {ltake l e 0; lappend l $e; list}}
    }
}

case "lselect, a column of 1,000 rows" {set rows [lmap i [numbers 1000] {list $i [expr {$i * 2}] x}]} {
    lselect $rows {* 1}
} {
    lmap 0.17 {lmap row $rows {lindex $row 1}}
}
case "Listx_PairGet, 3 levels of 4 (100 calls)" $records {c_pair_get $d east south east} {
    "3 Tcl_DictObjGet" 1.0 {c_dict_get $d east south east}
}
