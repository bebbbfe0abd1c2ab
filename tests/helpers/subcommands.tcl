# Every command and subcommand, listed once for the checks that go through them all:
# hosts/traces.test, hosts/variables.test and limits/leaks.tcl.

namespace eval subcommands {
    variable all {}

    # Lists a subcommand. A further form of one is listed under its name, a comma, and what sets the form apart.
    #
    # One that takes a value has a -call: a typical use, on the data in `d`. For lpath and lselect that is
    # {rows {{id 1 qty 1 city x ...} ...}}, and $i is a row's index. One that names a variable has these:
    #
    #   -sample   a call on the variable X, which may fill the variable E. Each check puts its own words
    #             for PATH, NODE and VALUE, where the first two lead to an integer.
    #   -like     what the sample does to the variable $v, which holds {a 1 b 2}, in the words of
    #             hosts/likeness.tcl. There PATH is .a, NODE is a and VALUE is x.
    #   -missing  what the sample returns if X is missing, or "error". There VALUE is new. It is left out
    #             where the sample does not read X, or does not fail when a read trace does.
    proc add {name args} {
        variable all
        dict set all $name $args
    }

    # The calls of those that take a value.
    proc readsOfValues {} {
        variable all
        lmap entry [dict values $all] {
            if {[dict exists $entry -sample]} continue
            dict get $entry -call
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

    add lindex2 -call {lindex2 $d 3 5 3}
    add lselect -call {lselect $d {.rows * .city}}
    add {lpath get} -call {lpath get $d .rows $i .city}
    add {lpath exists} -call {lpath exists $d .rows $i .city}
    add {lpath getdef} -call {lpath getdef $d .rows $i .city none}
    add {lpath count} -call {lpath count $d .rows * where .id > 1}
    add {lpath values} -call {lpath values $d .rows * where .id > 1 .city}
    add {lpath paths} -call {lpath paths $d .rows * where .id > 1}
    add {lpath rows} -call {lpath rows $d .rows * keep key .city}
    add {lpath get, length} -call {lpath get $d .rows $i length}
    add {lpath count, is} -call {lpath count $d .rows * where .qty is integer}

    # ---- Those that name a variable

    add lset2 -sample {lset2 X 1 VALUE} -like {here lset $v 1 x} -missing error
    add ltake -sample {ltake X E end} \
        -like {set l [here set $v]; take $v [lindex $l end] [lrange $l 0 end-1]} -missing error

    add {pair get} -sample {pair get X NODE} -like {dict get [needed $v a] a} -missing error
    add {pair getall} -sample {pair getall X NODE} -like {lmap d [content $v read] {dict get $d a}} -missing {}
    add {pair exists} -sample {pair exists X NODE} -like {expr {[glance $v] eq "value"}}
    add {pair names} -sample {pair names X} -like {dict keys [needed $v $v]} -missing error
    add {pair set} -sample {pair set X c 3} -like {appended $v { c 3}}
    add {pair incr} -sample {pair incr X NODE 2} -like {update incr $v a 2} -missing 2
    add {pair append} -sample {pair append X c 3} -like {appended $v { c 3}}
    add {pair lappend} -sample {pair lappend X NODE VALUE} -like {update lappend $v a x} -missing new
    add {pair unset} -sample {pair unset X NODE} -like {present $v a; done [here set $v {b 2}]}
    add {pair add} -sample {pair add X c 3} -like {appended $v { c 3}}
    add {pair take} -sample {pair take X E NODE} \
        -like {given $v read d {take $v [dict get $d a] [dict remove $d a]}} -missing 0

    add {lpath set} -sample {lpath set X PATH VALUE} -like {update set $v a x} -missing new
    add {lpath incr} -sample {lpath incr X PATH 2} -like {update incr $v a 2} -missing 2
    add {lpath append} -sample {lpath append X PATH VALUE} -like {update append $v a x} -missing new
    add {lpath lappend} -sample {lpath lappend X PATH VALUE} -like {update lappend $v a x} -missing new
    add {lpath unset} -sample {lpath unset X PATH} \
        -like {given $v set d {here set $v [dict remove $d a]; expr 1}} -missing 0
    add {lpath unset, is and length} -sample {lpath unset X *values where key eq a and is list and length > 0} \
        -like {given $v set d {here set $v [dict remove $d a]; expr 1}} -missing 0
    add {lpath insert} -sample {lpath insert X PATH end VALUE} -like {update lappend $v a x} -missing new
    add {lpath take} -sample {lpath take X E PATH} \
        -like {given $v read d {take $v [dict get $d a] [dict remove $d a]}} -missing 0
    add {lpath merge} -sample {lpath merge X {a x}} -like {update set $v a x} -missing {a x}
    add {lpath default} -sample {lpath default X .c 3} -like {update set $v c 3} -missing 3
    add {lpath map} -sample {lpath map X E PATH {list x}} -like {mapped $v {list x}} -missing error
    add {lpath with} -sample {lpath with X E PATH {list x}} -like {mapped $v {set ::other::taken}} -missing error
    add {lpath splice} -sample {lpath splice X PATH end+1..end VALUE} -like {update lappend $v a x} -missing new
}
