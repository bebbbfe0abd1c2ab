# Every command and subcommand, on each shape of data and in each kind of variable, beside the
# floor and beside what one would write by hand. `d` stands for the variable.
#
# A call that removes something is paired with one that adds it, so that the data stays as it is.

# Declares a call's cases. `data` is a script that builds the value in $shape.
proc cover {call data script byHand} {
    # Where the call takes a value, the kind of variable makes no difference to it.
    set kinds {local d  "uncompiled local" d  "namespace variable" @NAMESPACE::d  "array element" array(key)}
    if {[string match {*$d *} $script]} {set kinds [lrange $kinds 0 1]}
    # A read is judged by its result, and an edit by what it leaves.
    if {[regexp {^(lindex2|lselect|\w+ (get|exists|names|count|paths))} $script]} {
        set answer {}
    } else {
        set answer {list [set $variable] $e}
    }
    foreach {kind variable} $kinds {
        foreach shape {lists dicts text} {
            set setup [string map [list @SHAPE $shape @VARIABLE $variable @DATA $data] {
                lassign {east south east new @SHAPE @VARIABLE} a b c new shape variable e
                set i [expr {2}]
                set $variable [@DATA]
            }]
            set reset {}
            if {$shape eq "text"} {
                append setup {set text [set $variable]}
                set reset {set $variable [c_text $text]}
            }
            # Naming the variable to a built-in makes the compiler give it a slot.
            if {$kind ne "uncompiled local"} {append setup "\nset $variable"}
            compare coverage "$call; $shape; $kind" $setup [regsub -all {\md\M} $script $variable] \
                [list floor {} {} "by hand" {} [regsub -all {\md\M} $byHand $variable]] -reset $reset -answer $answer
        }
    }
}

foreach {call script byHand} {
    lindex2 {lindex2 $d 3 5 3} {lindex $d 3 5 3}
    lset2 {lset2 d 3 5 3 x} {lset d 3 5 3 x}
    "lset2, ltake" {lset2 d 3 5 end+1 x; ltake d e 3 5 end} {
        lset d 3 5 end+1 x
        set e [lindex $d 3 5 end]
        lset d 3 5 [lrange [lindex $d 3 5] 0 end-1]
    }
    "pair get" {pair get d $a $b $c} {dict get $d $a $b $c}
    "pair getall" {pair getall d $a $b $c} {
        lmap {name value} [dict get $d $a $b] {if {$name ne $c} continue; set value}
    }
    "pair exists" {pair exists d $a $b $c} {dict exists $d $a $b $c}
    "pair names" {pair names d $a $b} {dict keys [dict get $d $a $b]}
    "pair set" {pair set d $a $b $c x} {dict set d $a $b $c x}
    "pair incr" {pair incr d $a $b $c 1} {
        dict set d $a $b $c [expr {[dict exists $d $a $b $c] ? [dict get $d $a $b $c] + 1 : 1}]
    }
    "pair set, append" {pair set d $a $b $c x; pair append d $a $b $c y} {
        dict set d $a $b $c x
        if {[dict exists $d $a $b $c]} {set value [dict get $d $a $b $c]} else {set value {}}
        dict set d $a $b $c [append value y]
    }
    "pair set, lappend" {pair set d $a $b $c x; pair lappend d $a $b $c y} {
        dict set d $a $b $c x
        if {[dict exists $d $a $b $c]} {set value [dict get $d $a $b $c]} else {set value {}}
        dict set d $a $b $c [lappend value y]
    }
    "pair set, unset" {pair set d $a $b $new x; pair unset d $a $b $new} {dict set d $a $b $new x; dict unset d $a $b $new}
    "pair add, take" {pair add d $a $b $new x; pair take d e $a $b $new} {
        dict set d $a $b $new x
        if {[dict exists $d $a $b $new]} {set e [dict get $d $a $b $new]; dict unset d $a $b $new}
    }
} {
    cover $call {tree $shape} $script $byHand
}

# What an edit of a record by hand begins and ends with.
set macros {
    @OPEN {set rows [dict get $d rows]; set row [lindex $rows $i]}
    @CLOSE {lset rows $i $row; dict set d rows $rows}
}
foreach {call script byHand} {
    lselect {lselect $d {.rows * .city}} {lmap row [dict get $d rows] {dict get $row city}}
    "lpath get" {lpath get $d .rows $i .city} {dict get [lindex [dict get $d rows] $i] city}
    "lpath exists" {lpath exists $d .rows $i .city} {
        expr {[dict exists $d rows] && [dict exists [lindex [dict get $d rows] $i] city]}
    }
    "lpath getdef" {lpath getdef $d .rows $i .city none} {
        set row [lindex [dict get $d rows] $i]
        if {[dict exists $row city]} {dict get $row city} else {string cat none}
    }
    "lpath count" {lpath count $d .rows * where .id > 1} {
        set count 0
        foreach row [dict get $d rows] {if {[dict get $row id] > 1} {incr count}}
        set count
    }
    "lpath paths" {lpath paths $d .rows * where .id > 1} {
        set at -1
        lmap row [dict get $d rows] {incr at; if {[dict get $row id] <= 1} continue; list .rows $at}
    }
    "lpath set" {lpath set d .rows $i .city x} {@OPEN; dict set row city x; @CLOSE}
    "lpath incr" {lpath incr d .rows $i .qty 1} {@OPEN; dict incr row qty; @CLOSE}
    "lpath set, append" {lpath set d .rows $i .city x; lpath append d .rows $i .city y} {
        @OPEN; dict set row city x; @CLOSE
        @OPEN; dict append row city y; @CLOSE
    }
    "lpath set, lappend" {lpath set d .rows $i .city x; lpath lappend d .rows $i .city y} {
        @OPEN; dict set row city x; @CLOSE
        @OPEN; dict lappend row city y; @CLOSE
    }
    "lpath set, unset" {lpath set d .rows $i .new x; lpath unset d .rows $i .new} {
        @OPEN; dict set row new x; @CLOSE
        @OPEN; dict unset row new; @CLOSE
    }
    "lpath insert, take" {lpath insert d .rows $i x; lpath take d e .rows $i} {
        dict set d rows [linsert [dict get $d rows] $i x]
        set e [lindex [dict get $d rows] $i]
        dict set d rows [lreplace [dict get $d rows] $i $i]
    }
    "lpath merge" {lpath merge d .rows $i {city x qty 2}} {@OPEN; dict set row city x; dict set row qty 2; @CLOSE}
    "lpath default" {lpath default d .rows $i .city x} {@OPEN; if {![dict exists $row city]} {dict set row city x; @CLOSE}}
    "lpath map" {lpath map d e .rows $i .qty {expr {9 - $e}}} {
        @OPEN; set e [dict get $row qty]; dict set row qty [expr {9 - $e}]; @CLOSE
    }
    "lpath splice" {lpath splice d .rows 1..2 {x y}} {dict set d rows [lreplace [dict get $d rows] 1 2 x y]}
} {
    cover $call {document $shape 4} $script [string map $macros $byHand]
}
