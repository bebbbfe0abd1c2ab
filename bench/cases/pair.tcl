# pair, on small levels. On average, the names are halfway along them.

set lists {lassign {east south east new} a b c new; set d [compass lists]}
set dicts {lassign {east south east new} a b c new; set d [compass dicts]}

case "pair get, three levels down" $lists {
    listx {pair get d $a $b $c}
    floor {count 4 1.75}
    peer "dict get" {dict get $d $a $b $c} {time 4}
    if {$tcl_version < 9} {
        peer "TclX's keylget" {keylget d $key} -setup {
            package require Tclx
            set key east.south.east
            dict for {a level} [compass dicts] {dict for {b level} $level {dict for {c value} $level {keylset d $a.$b.$c $value}}}
        } {time 4}
    }
}
case "pair incr, three levels down" $dicts {
    listx {pair incr d $a $b $c 1} {set d}
    floor {count 4 2.1}
    peer "dict exists, get, set" {dict set d $a $b $c [expr {[dict exists $d $a $b $c] ? [dict get $d $a $b $c] + 1 : 1}]} {time 4}
}

foreach {title setup script bound} [list \
    "pair get in dicts"             $dicts {pair get d $a $b $c} 1.75 \
    "pair get -default"             $lists {pair get -default 0 d $a $b $c} 1.75 \
    "pair get -nocase, 16 headers"  {set d [headers]; set name content-type} {pair get -nocase d $name} 1.75 \
    "pair exists"                   $lists {pair exists d $a $b $c} 1.75 \
    "pair set"                      $lists {pair set d $a $b $c x} 2.1 \
    "pair incr in lists"            $lists {pair incr d $a $b $c 1} 2.1 \
    "pair append"                   $lists {pair append d $a $b $c x} 2.1 \
    "pair lappend"                  $lists {pair lappend d $a $b $c x} 2.1 \
    "pair set of a new name, unset" $lists {pair set d $a $b $new x; pair unset d $a $b $new} 2.1 \
] {
    case $title $setup {
        listx $script
        floor [list count 4 $bound]
    }
}

# Small calls must leave malloc as it was, so that it still gives large blocks back to the system.
case "pair set in a loop, and then 300 MB of strings are made and dropped" {set names [names $n]} {
    set then {set large [lmap _ [numbers 300] {string repeat x 1000000}]; set small [string repeat y 100000]; unset large}
    listx "foreach k \$names {pair set d \$k 1}; $then" {set d}
    peer "dict set" "foreach k \$names {dict set d \$k 1}; $then" {kept 10000 2}
}
