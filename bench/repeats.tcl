# Loops in which each turn could repeat work, or leave memory behind. `loop` in growth.tcl describes
# the arguments.

set turns {for {set i 0} {$i < $n} {incr i}}

# Declares a loop whose sides differ only in `call`, which stands for @CALL in the loop of `side`.
proc repeated {title peer sizes side ours theirs bounds} {
    lassign [lmap call [list $ours $theirs] {
        dict replace $side loop [string map [list @CALL $call] [dict get $side loop]]
    }] ours theirs
    loop "repeat loop" $title $peer $sizes $ours $theirs $bounds
}

# The peer unsets `row`, whose reference would make each turn copy the list.
repeated "where .q ne {}, while the list .q grows" "dict get, llength" {5000 50000} [list \
    data {list [dict create q {}]} loop "$turns {lpath lappend d 0 .q \$i; set r \[@CALL\]}" \
] {lpath count $d * where .q ne {}} {
    llength [lmap row $d {set q [llength [dict get $row q]]; unset row; if {!$q} continue}]
} {time 2}

repeated "where regexp, 40 patterns in turn" "lmap, regexp" {5000 50000} [list \
    names {lmap i [numbers 40] {string cat {^key[0-9]*} $i {$}}} data {names 4} \
    loop "$turns {set p \[lindex \$names \[expr {\$i % 40}\]\]; set r \[@CALL\]}" \
] {lpath get $d * where regexp $p} {lmap word $d {if {![regexp $p $word]} continue; set word}} {time 2}

repeated "where in, on one value that is early among 3,000" in {10000 100000} [list \
    names {names 3000} data {list key5} loop "$turns {set r \[@CALL\]}" \
] {lpath get $d * where in $names} {lmap word $d {if {$word ni $names} continue; set word}} {time 2}

foreach {digits format} {short %.3f long %.17f} {
    repeated "where > 0.5, 100 times over $digits doubles from text" lmap {1000 10000} [list \
        data "split \[join \[lmap i \[numbers \$n\] {format $format \[expr {\$i % 997 / 997.0}\]}\]\]" \
        loop {for {set i 0} {$i < 100} {incr i} {set r [llength [@CALL]]}} \
    ] {lpath get $d * where > 0.5} {lmap x $d {if {$x <= 0.5} continue; set x}} {time 2}
}

# The records stay alive, and each has been read. The size is the number of turns.
repeated "two messages of 500 kB are read and dropped, beside 10,000 records" "dict values" {100 300} [list \
    data {lmap i [numbers 10000] {c_text "id $i text [string repeat x 600]"}} loop "
        foreach level \$d {dict get \$level id; @CALL}
        $turns {
            foreach level \[lmap id {1 2} {c_text \"id \$id text \[string repeat x 500000\]\"}\] {
                dict get \$level id
                set r \[llength \[@CALL\]\]
            }
        }" \
] {lpath get $level *values} {dict values $level} {memory 1.3}

repeated "*values, again and again, of a dict that was parsed from 500 kB" "dict values" {20000 200000} [list \
    data {c_text "id 1 text [string repeat x 500000]"} loop "dict size \$d; $turns {set r \[llength \[@CALL\]\]}" \
] {lpath get $d *values} {dict values $d} {time -}
