# The calls that have a target. `compare` in calls.tcl describes the arguments.
#
# A target bounds our cost divided by the peer's. It names the measure, "count" for instructions
# or "time", and then the bound: 1.5 is at most that, and <1 is below. A second bound, or -, is Tcl 9's.

proc target {args} {compare target {*}$args}

set cube {set l [cube]; set path [list 1 2 3]; set lindex lindex; set lset lset}
target "lindex2, 1 index" $cube {lindex2 $l 2} {
    floor {time 1.15} {}  "called lindex" {time <1} {$lindex $l 2}  lindex {} {lindex $l 2}
}
target "lindex2, 3 indices" $cube {lindex2 $l 1 2 3} {
    floor {time 1.15} {}  "called lindex" {time <1} {$lindex $l 1 2 3}  lindex {time <1 -} {lindex $l 1 2 3}
}
target "lindex2, index list" $cube {lindex2 $l $path} {
    floor {time 1.15} {}  "called lindex" {time <1} {$lindex $l $path}  lindex {} {lindex $l $path}
}
target "lset2, 3 indices" $cube {lset2 l 1 2 3 x} {
    floor {time 1.4} {}  "called lset" {time <1} {$lset l 1 2 3 x}  lset {} {lset l 1 2 3 x}
}

target "push, ltake end, 1,000" {set l [numbers 1000]} {lappend l x; if {[ltake l e end]} {set e}} {
    lvarpop {time 0.15} {lappend l x; set e [lvarpop l end]}
    "tested lpop" {time 1.0} {lappend l x; if {[llength $l]} {set e [lpop l]}}
}
set shorter {"at 1,000" {set l [numbers 1000]}}
set stack {lappend l x; ltake l e end}
target "push, ltake end, 1,000,000" {set l [numbers 1000000]} $stack [list "at 1,000" {time 1.5} $stack] \
    -setups $shorter -answer {set e}
if {$tcl_version >= 9} {
    set queue {ltake l e 0; lappend l $e}
    target "ltake 0, push, 1,000,000" {set l [numbers 1000000]} $queue [list "at 1,000" {time 2} $queue] \
        -setups $shorter -answer {set e}
}

foreach {rows row} {"numbers" {list $n [expr {$n * 2}] x}  "list a b $n" {list a b $n}} column {1 2} {
    target "lselect, a column of 1,000 rows of $rows" "set rows \[lmap n \[numbers 1000\] {$row}\]" \
        "lselect \$rows {* $column}" [list lmap {time 0.17} "lmap row \$rows {lindex \$row $column}"]
}

# On average, the names are halfway along their levels.
set node {lassign {east south east new} a b c new; set get ::tcl::dict::get; set set ::tcl::dict::set}
set lists "$node; set d \[tree lists\]"
set dicts "$node; set d \[tree dicts\]"
target "pair get, lists" $lists {pair get d $a $b $c} {
    floor {time 1.5} {}  keylget {time 0.7} {keylget d $key}
    "called dict get" {time 1.0} {$get $d $a $b $c}  "dict get" {} {dict get $d $a $b $c}
} -setups {keylget {
    set key east.south.east
    dict for {a level} [tree dicts] {dict for {b level} $level {dict for {c value} $level {keylset d $a.$b.$c $value}}}
}}
target "pair get, dicts" $dicts {pair get d $a $b $c} {floor {count 1.5} {}  "dict get" {} {dict get $d $a $b $c}}
target "pair set, lists" $lists {pair set d $a $b $c x} {
    floor {time 1.7} {}  "called dict set" {time <1} {$set d $a $b $c x}  "dict set" {} {dict set d $a $b $c x}
} -answer {pair get d {}}

target "pair exists, lists" $lists {pair exists d $a $b $c} {floor {count 1.5} {}}
target "pair get -default, lists" $lists {pair get -default 0 d $a $b $c} {floor {count 1.5} {}}
target "pair incr, lists" $lists {pair incr d $a $b $c 1} {floor {count 1.8} {}}
target "pair incr, dicts" $dicts {pair incr d $a $b $c 1} {
    floor {} {}
    "by hand" {count 0.67} {dict set d $a $b $c [expr {[dict exists $d $a $b $c] ? [dict get $d $a $b $c] + 1 : 1}]}
} -answer {set d}
target "pair append, lists" $lists {pair append d $a $b $c x} {floor {count 1.8} {}}
target "pair lappend, lists" $lists {pair lappend d $a $b $c x} {floor {count 1.8} {}}
target "pair set new, unset, lists" $lists {pair set d $a $b $new x; pair unset d $a $b $new} {floor {count 2} {}}
target "pair get -nocase, 16 headers" {set d [headers]; set name content-type} {pair get -nocase d $name} {
    floor {count 1.8} {}
}
target "build 8 pairs, pair get" {set v 1} {set d [list a $v b $v c $v d $v e $v f $v g $v h $v]; pair get d d} {
    "dict get" {time 0.67} {set d [list a $v b $v c $v d $v e $v f $v g $v h $v]; dict get $d d}
}
target "100 Listx_PairGet, lists" "$lists; set last \[lrepeat 100 \$c\]" {c_pair_get $d $a $b $last} {
    Tcl_DictObjGet {time 1.0} {c_dict_get $d $a $b $last}
}

set wide "$node; set d \[pairs \[names 100000\]\]; set names \[scattered 100000\]"
target "1,000 pair get among 100,000" $wide {foreach k $names {set v [pair get d $k]}} {
    "called dict get" {time 1.5} {foreach k $names {set v [$get $d $k]}}
} -answer {set v}
target "1,000 pair set among 100,000" $wide {foreach k $names {pair set d $k x}} {
    "called dict set" {time 1.5} {foreach k $names {$set d $k x}}
} -answer {set d}

set records {set d [document dicts 1000]; set i [expr {500}]}
target "lpath get, 1 of 1,000 records" $records {lpath get $d .rows $i .city} {
    floor {count 1.5} {}  "by hand" {} {dict get [lindex [dict get $d rows] $i] city}
}
target "lpath set, 1 of 1,000 records" $records {lpath set d .rows $i .city Y} {
    floor {count 1.8} {}
    "by hand" {} {set rows [dict get $d rows]; lset rows $i [dict replace [lindex $rows $i] city Y]; dict set d rows $rows}
} -answer {set d}
target "lpath set, 1 of 1,000,000 records" {set d [largeDocument 1000000]; set i [expr {500000}]} {
    lpath set d .rows $i .city Y
} {floor {count 1.8} {}} -setups [list floor $records]
target "lpath get, all 1,000 records" $records {lpath get $d .rows * .city} {
    lmap {count 0.2} {lmap row [dict get $d rows] {dict get $row city}}
}
target "lpath set, all 1,000 records" $records {lpath set d .rows * .qty 2} [list \
    lmap {count 0.15} {dict set d rows [lmap row [dict get $d rows] {dict set row qty 2}]} \
    "in place" {count 0.25} [inPlaceRows {dict set row qty 2}] \
] -answer {set d}

# Once it has been looked at, a level costs by its width, and not by the text beneath it.
proc parsedOnce {bytes} {string map [list @WORDS [expr {$bytes / 5}]] {
    set d [c_text [list a [string repeat "word " @WORDS] b 1 c 2]]
    dict get $d b
}}
foreach {title ours peer bound theirs answer} {
    "pair names" {pair names d} "dict keys" {time 2} {dict keys $d} {}
    "*values" {set r [lpath get $d *values]} "dict values" {} {set r [dict values $d]} {lrange $r 1 end}
    "pair set in a copy" {set r $d; pair set r b x} "dict set" {} {set r $d; dict set r b x} {lrange $r 2 end}
} {
    compare "directory call" "$title, 3 names from 2 MB of text" [parsedOnce 2000000] $ours \
        [list $peer $bound $theirs "from 2 kB" {time 2} $ours] -setups [list "from 2 kB" [parsedOnce 2000]] -answer $answer
}
foreach {shape data} {dict hashed list pairs} {
    compare "directory call" "pair names, a $shape of 20,000" "set d \[$data \[names 20000\]\]; pair names d" {pair names d} {
        "dict keys" {time 2} {dict keys $d}
    }
}
