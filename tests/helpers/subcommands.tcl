# Every command and subcommand, listed once for the checks that go through them all:
# hosts/traces.test, hosts/variables.test, limits/leaks.tcl and bench/coverage.tcl.

namespace eval subcommands {
    variable all {}

    # Lists a subcommand. `call` is a typical use, on the data in `d`, and `byHand` is the same without
    # listx. For lpath and lselect the data is {rows {{id 1 qty 1 city x ...} ...}}, and $i is a row's
    # index. For the others it is a tree, in which $a $b $c leads to a leaf. A call leaves the data's
    # size as it is, so one that only adds has no call of its own: it is part of one that removes.
    # A further form of a subcommand is listed under its name, a comma, and what sets the form apart.
    #
    # That is all for one that takes a value. One that names a variable also has these:
    #
    #   -sample   a call on the variable X, which may fill the variable E. Each check puts its own words
    #             for PATH, NODE and VALUE, where the first two lead to an integer.
    #   -like     what the sample does to the variable $v, which holds {a 1 b 2}, in the words of
    #             hosts/likeness.tcl. There PATH is .a, NODE is a and VALUE is x.
    #   -missing  what the sample returns if X is missing, or "error". There VALUE is new. It is left out
    #             where the sample does not read X, or does not fail when a read trace does.
    proc add {name call byHand args} {
        variable all
        # What an edit of a record by hand begins and ends with.
        set byHand [string map {
            @OPEN {set rows [dict get $d rows]; set row [lindex $rows $i]}
            @CLOSE {lset rows $i $row; dict set d rows $rows}
        } $byHand]
        dict set all $name [dict create call $call byHand $byHand {*}$args]
    }

    # Each call, and the same by hand.
    proc measured {} {
        variable all
        concat {*}[lmap entry [dict values $all] {
            if {[dict get $entry call] eq ""} continue
            list [dict get $entry call] [dict get $entry byHand]
        }]
    }

    # The calls of those that take a value.
    proc readsOfValues {} {
        variable all
        lmap entry [dict values $all] {
            if {[dict exists $entry -sample]} continue
            dict get $entry call
        }
    }

    # A dict from each sample call, with its capital words replaced as in `words`, to its options.
    proc samples {words} {
        variable all
        set samples {}
        foreach entry [dict values $all] {
            if {![dict exists $entry -sample]} continue
            dict set samples [string map $words [dict get $entry -sample]] $entry
        }
        return $samples
    }

    # ---- Those that take a value

    add lindex2 {lindex2 $d 3 5 3} {lindex $d 3 5 3}
    add lselect {lselect $d {.rows * .city}} {lmap row [dict get $d rows] {dict get $row city}}
    add {lpath get} {lpath get $d .rows $i .city} {dict get [lindex [dict get $d rows] $i] city}
    add {lpath exists} {lpath exists $d .rows $i .city} {
        expr {[dict exists $d rows] && [dict exists [lindex [dict get $d rows] $i] city]}
    }
    add {lpath getdef} {lpath getdef $d .rows $i .city none} {
        set row [lindex [dict get $d rows] $i]
        if {[dict exists $row city]} {dict get $row city} else {string cat none}
    }
    add {lpath count} {lpath count $d .rows * where .id > 1} {
        set count 0
        foreach row [dict get $d rows] {if {[dict get $row id] > 1} {incr count}}
        set count
    }
    add {lpath values} {lpath values $d .rows * where .id > 1 .city} {
        lmap row [dict get $d rows] {if {[dict get $row id] <= 1} continue; dict get $row city}
    }
    add {lpath paths} {lpath paths $d .rows * where .id > 1} {
        set at -1
        lmap row [dict get $d rows] {incr at; if {[dict get $row id] <= 1} continue; list .rows $at}
    }
    add {lpath rows} {lpath rows $d .rows * keep key .city} {
        set at -1
        lmap row [dict get $d rows] {list [incr at] [dict get $row city]}
    }
    add {lpath get, length} {lpath get $d .rows $i length} {llength [lindex [dict get $d rows] $i]}
    add {lpath count, is} {lpath count $d .rows * where .qty is integer} {
        set count 0
        foreach row [dict get $d rows] {if {[string is entier -strict [dict get $row qty]]} {incr count}}
        set count
    }

    # ---- Those that name a variable

    add lset2 {lset2 d 3 5 3 x} {lset d 3 5 3 x} \
        -sample {lset2 X 1 VALUE} -like {here lset $v 1 x} -missing error
    add ltake {lset2 d 3 5 end+1 x; ltake d e 3 5 end} {
        lset d 3 5 end+1 x
        set e [lindex $d 3 5 end]
        lset d 3 5 [lrange [lindex $d 3 5] 0 end-1]
    } -sample {ltake X E end} -like {set l [here set $v]; take $v [lindex $l end] [lrange $l 0 end-1]} -missing error

    add {pair get} {pair get d $a $b $c} {dict get $d $a $b $c} \
        -sample {pair get X NODE} -like {dict get [needed $v a] a} -missing error
    add {pair getall} {pair getall d $a $b $c} {
        lmap {name value} [dict get $d $a $b] {if {$name ne $c} continue; set value}
    } -sample {pair getall X NODE} -like {lmap d [content $v read] {dict get $d a}} -missing {}
    add {pair exists} {pair exists d $a $b $c} {dict exists $d $a $b $c} \
        -sample {pair exists X NODE} -like {expr {[glance $v] eq "value"}}
    add {pair names} {pair names d $a $b} {dict keys [dict get $d $a $b]} \
        -sample {pair names X} -like {dict keys [needed $v $v]} -missing error
    add {pair set} {pair set d $a $b $c x} {dict set d $a $b $c x} \
        -sample {pair set X c 3} -like {appended $v { c 3}}
    add {pair incr} {pair incr d $a $b $c 1} {
        dict set d $a $b $c [expr {[dict exists $d $a $b $c] ? [dict get $d $a $b $c] + 1 : 1}]
    } -sample {pair incr X NODE 2} -like {update incr $v a 2} -missing 2
    add {pair append} {pair set d $a $b $c x; pair append d $a $b $c y} {
        dict set d $a $b $c x
        if {[dict exists $d $a $b $c]} {set value [dict get $d $a $b $c]} else {set value {}}
        dict set d $a $b $c [append value y]
    } -sample {pair append X c 3} -like {appended $v { c 3}}
    add {pair lappend} {pair set d $a $b $c x; pair lappend d $a $b $c y} {
        dict set d $a $b $c x
        if {[dict exists $d $a $b $c]} {set value [dict get $d $a $b $c]} else {set value {}}
        dict set d $a $b $c [lappend value y]
    } -sample {pair lappend X NODE VALUE} -like {update lappend $v a x} -missing new
    add {pair unset} {pair set d $a $b $new x; pair unset d $a $b $new} {dict set d $a $b $new x; dict unset d $a $b $new} \
        -sample {pair unset X NODE} -like {present $v a; done [here set $v {b 2}]}
    add {pair add} {} {} \
        -sample {pair add X c 3} -like {appended $v { c 3}}
    add {pair take} {pair add d $a $b $new x; pair take d e $a $b $new} {
        dict set d $a $b $new x
        if {[dict exists $d $a $b $new]} {set e [dict get $d $a $b $new]; dict unset d $a $b $new}
    } -sample {pair take X E NODE} -like {given $v read d {take $v [dict get $d a] [dict remove $d a]}} -missing 0

    add {lpath set} {lpath set d .rows $i .city x} {@OPEN; dict set row city x; @CLOSE} \
        -sample {lpath set X PATH VALUE} -like {update set $v a x} -missing new
    add {lpath incr} {lpath incr d .rows $i .qty 1} {@OPEN; dict incr row qty; @CLOSE} \
        -sample {lpath incr X PATH 2} -like {update incr $v a 2} -missing 2
    add {lpath append} {lpath set d .rows $i .city x; lpath append d .rows $i .city y} {
        @OPEN; dict set row city x; @CLOSE
        @OPEN; dict append row city y; @CLOSE
    } -sample {lpath append X PATH VALUE} -like {update append $v a x} -missing new
    add {lpath lappend} {lpath set d .rows $i .city x; lpath lappend d .rows $i .city y} {
        @OPEN; dict set row city x; @CLOSE
        @OPEN; dict lappend row city y; @CLOSE
    } -sample {lpath lappend X PATH VALUE} -like {update lappend $v a x} -missing new
    add {lpath unset} {lpath set d .rows $i .new x; lpath unset d .rows $i .new} {
        @OPEN; dict set row new x; @CLOSE
        @OPEN; dict unset row new; @CLOSE
    } -sample {lpath unset X PATH} -like {given $v set d {here set $v [dict remove $d a]; expr 1}} -missing 0
    add {lpath unset, is and length} {} {} \
        -sample {lpath unset X *values where key eq a and is list and length > 0} \
        -like {given $v set d {here set $v [dict remove $d a]; expr 1}} -missing 0
    add {lpath insert} {} {} \
        -sample {lpath insert X PATH end VALUE} -like {update lappend $v a x} -missing new
    add {lpath take} {lpath insert d .rows $i x; lpath take d e .rows $i} {
        dict set d rows [linsert [dict get $d rows] $i x]
        set e [lindex [dict get $d rows] $i]
        dict set d rows [lreplace [dict get $d rows] $i $i]
    } -sample {lpath take X E PATH} -like {given $v read d {take $v [dict get $d a] [dict remove $d a]}} -missing 0
    add {lpath merge} {lpath merge d .rows $i {city x qty 2}} {@OPEN; dict set row city x; dict set row qty 2; @CLOSE} \
        -sample {lpath merge X {a x}} -like {update set $v a x} -missing {a x}
    add {lpath default} {lpath default d .rows $i .city x} {@OPEN; if {![dict exists $row city]} {dict set row city x; @CLOSE}} \
        -sample {lpath default X .c 3} -like {update set $v c 3} -missing 3
    add {lpath map} {lpath map d e .rows $i .qty {expr {9 - $e}}} {
        @OPEN; set e [dict get $row qty]; dict set row qty [expr {9 - $e}]; @CLOSE
    } -sample {lpath map X E PATH {list x}} -like {mapped $v {list x}} -missing error
    add {lpath with} {lpath with d e .rows $i .qty {set e [expr {9 - $e}]}} {
        @OPEN; set e [dict get $row qty]; dict set row qty [set e [expr {9 - $e}]]; @CLOSE
    } -sample {lpath with X E PATH {list x}} -like {mapped $v {set ::other::taken}} -missing error
    add {lpath splice} {lpath splice d .rows 1..2 {x y}} {dict set d rows [lreplace [dict get $d rows] 1 2 x y]} \
        -sample {lpath splice X PATH end+1..end VALUE} -like {update lappend $v a x} -missing new
}
