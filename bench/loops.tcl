# The loops over large data. `loop` in growth.tcl describes the arguments.

# A loop is linear if a step at ten times the size costs at most 3 times as much. A quadratic one gives 10.
set linear {time - growth 3}

# One level that is built, emptied or grown.

set up {for {set i 0} {$i < $n} {incr i}}
set down {for {set i [expr {$n - 1}]} {$i >= 0} {incr i -1}}
set take {if {[dict exists $d key$i]} {set r [dict get $d key$i]; dict unset d key$i}}
# As a list, which is the harder start: it has to be scanned, or converted.
set full "$up {lappend d key\$i \$i}; return -level 0 \$d"
foreach {title data order ours theirs} [list \
    "build by pair set" list $up {pair set d key$i $i} {dict set d key$i $i} \
    "empty by pair unset, from the first" $full $up {pair unset d key$i} {dict unset d key$i} \
    "empty by pair unset, from the last" $full $down {pair unset d key$i} {dict unset d key$i} \
    "empty by pair take, from the first" $full $up {pair take d r key$i} $take \
    "empty by pair take, from the last" $full $down {pair take d r key$i} $take \
    "grow by pair lappend" list $up {pair lappend d key $i} {dict lappend d key $i} \
    "grow by pair append" list $up {pair append d key "line $i\n"} {dict append d key "line $i\n"} \
] {
    set side [dict create names list data $data answer {set d}]
    loop growth $title dict {100000 1000000} [dict replace $side loop "$order {$ours}"] \
        [dict replace $side loop "$order {$theirs}"] [list {*}$linear memory 1.1]
}
set chunks "set chunk \[binary format a100 x\]; $up"
loop growth "grow by pair append, binary" append {100000 1000000} \
    [list names list data {list key {}} loop "$chunks {pair append d key \$chunk}" answer {string length [pair get d key]}] \
    [list names list data list loop "$chunks {append d \$chunk}" answer {string length $d}] \
    [list {*}$linear memory 1.1]

# Fans over every record of a document.

foreach {title bound ours peer theirs} [list \
    "lpath get" 0.36 {set r [lpath get $d .rows * .city]} lmap {set r [lmap row [dict get $d rows] {dict get $row city}]} \
    "lpath set" 0.6 {lpath set d .rows * .qty 2} "in place" [inPlaceRows {dict set row qty 2}] \
    "lpath incr" 0.6 {lpath incr d .rows * .id 1} "in place" [inPlaceRows {dict incr row id}] \
    "lpath unset" - {lpath unset d .rows * .qty} "in place" [inPlaceRows {dict unset row qty}] \
] {
    set side {data {largeDocument $n} answer {lrange [dict get $d rows] end-399 end}}
    loop "fan loop" $title $peer {50000 500000} [dict replace $side loop $ours] [dict replace $side loop $theirs] \
        [dict replace $linear time [list $bound 500000] swell 1.1]
}

# The clauses of jobs.tcl. The ids for `in` grow with the records, so it has to be linear in both.

foreach {title - data ours peer theirs} $clauses {
    set side [list names {ids $n} data [string map {records largeRecords} $data] answer {lrange $d end-399 end}]
    set bounds $linear
    if {[isEdit $ours]} {
        lappend bounds swell -
    } else {
        lassign [list "set r \[$ours\]" "set r \[$theirs\]"] ours theirs
    }
    loop "clause loop" $title $peer {100000 1000000} [dict replace $side loop $ours] [dict replace $side loop $theirs] $bounds
}

# Wide levels, through pair, lpath or C, at the top and two levels down.

# How the scripts below are spelt at each depth. dict has no nested incr or lappend.
set depths {
    top {
        @EACH {set i 0; foreach k $names}  @NODE {}  @STEPS {}  @LEVEL {$d}
        @INCR {dict incr d $k}
        @LAPPEND {dict lappend d $k}
    }
    deep {
        @EACH {set i 0; foreach k $names}  @NODE {a b}  @STEPS {.a .b}  @LEVEL {[lindex $d 1 1]}
        @INCR {dict set d a b $k [expr {[dict exists $d a b $k] ? [dict get $d a b $k] + 1 : 1}]}
        @LAPPEND {lappendDeep d $k}
    }
}

# `loops` has a script for each way into listx, and the peer's last. The sides must end with the same
# values in the level. The options are parts of a side: -data for both, -peerData for the peer alone.
proc wide {title loops args} {
    set options [dict merge {-table wide -bounds {time 3 memory 1.5}
        -sizes {20000 200000} -depths {top deep} -names {names $n} -data list} $args]
    set options [dict merge [list -peerNames [dict get $options -names] -peerData [dict get $options -data]] $options]
    foreach {way script} [lrange $loops 0 end-2] {
        foreach depth [dict get $options -depths] {
            # pair and lpath share their walk, so where both could run at both depths, each takes one.
            if {[dict exists $loops lpath] && [dict get $options -depths] eq {top deep}
                && "$way $depth" in {{pair deep} {lpath top}}} continue
            set sides [lmap loop [list $script [lindex $loops end]] names {-names -peerNames} data {-data -peerData} {
                set data [dict get $options $data]
                if {$depth eq "deep"} {set data "list a \[list b \[$data\]\]"}
                set spelling [dict get $::depths $depth]
                dict create names [dict get $options $names] data $data loop [string map $spelling $loop] \
                    answer [string map $spelling {join [lmap {name value} @LEVEL {set value}]}]
            }]
            loop [dict get $options -table] $title "$way, $depth" [dict get $options -sizes] {*}$sides \
                [dict get $options -bounds]
        }
    }
}

# The peer's level has as many pairs, but no repeat, which would make dict print it.
set repeat {-data {pairs $names other 0 other 0} -peerData {pairs $names other 0 another 0}}
set colliding {-names {words $n {as bj ca}} -peerNames {words $n {as bk cc}}}

set counting {
    pair {@EACH {pair incr -nocase d @NODE $k 1}}
    lpath {@EACH {lpath incr d @STEPS ~$k 1}}
    dict {@EACH {set k [string tolower $k]; @INCR}}
}
set reading {
    pair {@EACH {set r [pair get d @NODE $k]}}
    lpath {@EACH {set r [lpath get $d @STEPS .$k]}}
    dict {@EACH {set r [dict get $d @NODE $k]}}
}
set writing {
    pair {@EACH {pair set d @NODE $k x}}
    lpath {@EACH {lpath set d @STEPS .$k x}}
    dict {@EACH {dict set d @NODE $k x}}
}
set listing {
    pair {@EACH {set r [pair getall d @NODE $k]}}
    dict {@EACH {set r [dict get $d @NODE $k]}}
}
set fromC {
    C {set r [c_pair_get $d @NODE $names]}
    dict {set r [c_dict_get $d @NODE $names]}
}

wide "incr without case" $counting -names {names $n Key}
wide "get without case, a dict" {
    pair {@EACH {set r [pair get -nocase d @NODE $k]}}
    lpath {@EACH {set r [lpath get $d @STEPS ~$k]}}
    dict {@EACH {set r [dict get $d @NODE [string tolower $k]]}}
} -names {names $n Key} -data {hashed [names $n]}
wide "set, and get without case, in turn" {
    pair {@EACH {pair set d @NODE $k [incr i]; set r [pair get -nocase d @NODE $k]}}
    lpath {@EACH {lpath set d @STEPS .$k [incr i]; set r [lpath get $d @STEPS ~$k]}}
    dict {@EACH {dict set d @NODE $k [incr i]; set r [dict get $d @NODE [string tolower $k]]}}
}
wide "add twice, then getall" {
    pair {@EACH {pair add d @NODE $k x; pair add d @NODE $k y}; @EACH {set r [pair getall d @NODE $k]}}
    dict {@EACH {@LAPPEND x; @LAPPEND y}; @EACH {set r [dict get $d @NODE $k]}}
}
wide "add and get in turn" {
    pair {@EACH {pair add d @NODE $k x; set r [pair get d @NODE $k]}}
    dict {@EACH {@LAPPEND x; set r [dict get $d @NODE $k]}}
}
wide "getall, a list" $listing -data {pairs $names}
wide "getall, a dict with its string" $listing -data {printed [hashed $names]}
wide "get, one name repeats" $reading {*}$repeat
wide "set, one name repeats" $writing {*}$repeat
wide "set new names, one name repeats" $writing -data {list other 0 other 0} -peerData {list other 0 another 0}
wide "take from the end, every name twice" {
    pair {foreach k [lreverse $names] {pair take d r @NODE $k}}
    lpath {foreach k [lreverse $names] {lpath take d r @STEPS .$k}}
    dict {foreach k [lreverse $names] {set r [dict get $d @NODE $k]; dict unset d @NODE $k}}
} -names {concat [names [expr {$n / 2}]] [names [expr {$n / 2}]]} -peerNames {names $n} -data {pairs $names}
wide "unset from the middle, one name repeats (peer: lreplace)" {
    pair {foreach k [lrange $names [expr {$n / 2}] [expr {$n / 2 + 1999}]] {pair unset d $k}}
    lpath {foreach k [lrange $names [expr {$n / 2}] [expr {$n / 2 + 1999}]] {lpath unset d .$k}}
    list {foreach k [lrange $names [expr {$n / 2}] [expr {$n / 2 + 1999}]] {set d [lreplace $d[set d {}] $n+4 $n+5]}}
} {*}$repeat -depths top
wide "set colliding names (peer: others)" $writing {*}$colliding -depths top
wide "get colliding names (peer: others)" $reading {*}$colliding -data {pairs $names} -depths top
foreach levels {8 100} {
    wide "incr without case, $levels levels in turn" [string map [list @LEVELS $levels] {
        pair {@EACH {pair incr -nocase d [expr {[incr i] % @LEVELS}] $k 1}}
        dict {@EACH {
            set level [expr {[incr i] % @LEVELS}]
            set k [string tolower $k]
            dict set d $level $k [expr {[dict exists $d $level $k] ? [dict get $d $level $k] + 1 : 1}]
        }}
    }] -depths top
}
wide "Listx_PairGet, a list" $fromC -data {pairs $names}
wide "Listx_PairGet, one name repeats" $fromC {*}$repeat

# A level that is used by name and as a list in turn, 200 times.

set turns {-table turn -bounds {time 0.1} -sizes {1000 10000} -depths top -names {lrange [scattered $n] 0 199}}
foreach {names data} {"distinct names" {pairs [names $n] other 0 another 0} "one name repeats" {pairs [names $n] other 0 other 0}} {
    set options [list {*}$turns -data $data -peerData {pairs [names $n] other 0 another 0}]
    wide "get, then llength, $names" {
        pair {@EACH {set r [pair get d $k]; llength $d}}
        lpath {@EACH {set r [lpath get $d .$k]; llength $d}}
        dict {@EACH {set r [dict get $d $k]; llength $d}}
    } {*}$options
    wide "set, then lset, $names" {
        pair {@EACH {pair set d $k x; lset d 1 y}}
        lpath {@EACH {lpath set d .$k x; lset d 1 y}}
        dict {@EACH {dict set d $k x; lset d 1 y}}
    } {*}$options
}

# The jobs on orders and on trees of jobs.tcl. An order has four lines, and so up to four places.

foreach {title - data ours peer theirs} $orders {
    loop "query loop" $title $peer {25000 250000} [list data $data loop "set r \[$ours\]"] [list data $data loop $theirs] $linear
}
foreach {title - - ours peer theirs} [lrange $orders end-5 end] {
    loop "query loop" "$title, all in one order" $peer {100000 1000000} \
        [list data {orders 1 $n} loop "set r \[$ours\]"] [list data {orders 1 $n} loop $theirs] $linear
}
set side {data {outline $n}}
loop "query loop" "a field of each node" "level by level" {100000 1000000} \
    [dict replace $side loop "set r \[$everyId\]; set r \[llength \$r\]"] [dict replace $side loop "$byLevels; set r \[llength \$r\]"] \
    [list {*}$linear swell -]
foreach {title data sizes} {"each node" {outline $n} {100000 1000000} "each node of a chain" {chain $n} {90 900}} {
    loop "query loop" "incr of a field of $title" "recursive procedure" $sizes \
        [list data $data loop $incrAll answer {set d}] [list data $data loop {set d [incrTree $d[set d {}]]} answer {set d}] \
        [list {*}$linear swell -]
}
