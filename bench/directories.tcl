# Loops that listx's directories could make slower. `loop` in growth.tcl describes the arguments.

# Holds a side against itself in a process that makes no directory and turns no list into a dict.
proc againstScans {table title variant sizes side bounds} {
    loop $table $title $variant $sizes $side [dict replace $side env LISTX_NO_INDEX=1] $bounds
}

# A directory that held on to the log would make Tcl copy it at every turn.
againstScans "directory loop" "pair get, and lset in the level's last value" "scans alone" {20000 200000} {
    data {list {*}[pairs [names 39]] log {}}
    loop {for {set i 0} {$i < $n} {incr i} {set r [pair get d key1]; lset d end end+1 x}}
    answer {set d}
} {time 2 growth 3}

# Searches of the records must not earn the growing list a directory, which each `lappend` would end.
set turns {for {set i 0} {$i < $n} {incr i}}
set record {set r [lpath get $d [expr {$i % 5000}] .key0]}
set grow {lappend big key$i $i; pair get big key$i}
set title "lpath get among 5,000 records of 40 pairs, and a growing list"
set side [list data {lmap _ [numbers 5000] {pairs [names 40]}} loop "$turns {$record; $grow}" answer {set big}]
againstScans "directory loop" $title "scans alone" {40000 400000} $side {time 2 growth 3}
loop "directory loop" $title "the two apart" {40000 400000} $side [dict replace $side loop "$turns {$record}; $turns {$grow}"] {time 2}

# Each name of each level is read once, with the levels in turn.
foreach {title width data step name} {
    "~name, 500 dicts of 500 names in turn" 500 {hashed [names $width]} {~$k} {[string tolower $k]}
    ".name, 1,000 lists of 250 pairs in turn" 250 {pairs [names $width]} {.$k} {$k}
} {
    set side [list names "names $width [expr {$step eq {~$k} ? "Key" : "key"}]" \
        data "set width $width; lmap _ \[numbers \[expr {max(1, \$n / $width)}\]\] {$data}"]
    loop "directory loop" $title "dict get" 250000 \
        [dict replace $side loop "foreach k \$names {foreach level \$d {set r \[lpath get \$level $step\]}}"] \
        [dict replace $side loop "foreach k \$names {foreach level \$d {set r \[dict get \$level $name\]}}"] {time 4}
}

# The size is that of the value, whose memory has to come back within 10,000 calls on other data.
# Tcl 9 makes the shorter list a view of the longer one only if it has over 100 elements.
set side {data {list {*}[pairs [names 200]] large [string repeat x $n]} answer {set d}}
set search {for {set i 0} {$i < 300} {incr i} {pair getall d key0}}
set remove {
    set d [lreplace $d[set d {}] end-1 end]
    set other {a 1}
    for {set i 0} {$i < 10000} {incr i} {pair get other a}
}
loop "directory loop" "lreplace of a large value from the end of a list with a directory" "never searched" 100000000 \
    [dict replace $side loop "$search; $remove"] [dict replace $side loop $remove] {kept 1}

# Random mixes of listx's calls with Tcl's own, on one level. Its first pair is a log, for nested edits.
# An action sees a name in $k, a step to it in $step, and the number of the turn in $i.

set actions {
    read {
        {lappend r [lpath getdef $d $step none]}
        {lappend r [lpath getdef $d $step none]}
        {lappend r [lpath exists $d ${step}missing]}
        {lappend r [pair getall d $k]}
    }
    edit {
        {lpath set d $step $i}
        {lpath incr d $step 1}
        {lpath lappend d .log $i}
        {lpath set d ${step}new $i; lpath unset d ${step}new}
        {lpath unset d $step; lpath set d $step $i}
    }
    list {
        {lappend r [llength $d]}
        {lset d end $i}
        {lset d 1 end+1 $i}
        {lset d 2 renamed$i}
        {lappend d new$i $i; lappend r [lpath get $d .new$i]; set d [lreplace $d[set d {}] end-1 end]}
        {set copy $d}
    }
    dict {
        {lappend r [dict exists $d $k]}
        {dict set d $k $i}
        {dict lappend d log $i}
        {dict unset d $k; dict set d $k $i}
        {set copy $d}
    }
}

# Of 1,000 turns, how many are listx's reads, listx's edits and Tcl's commands.
set mixes {"reads" {978 20 2}  "mostly reads" {870 100 30}  "even" {400 400 200}  "mostly edits" {100 300 600}}

foreach {level data sign commands} {
    "a list" {pairs [names $n] log {}} . list
    "a list with repeats" {pairs [concat [names [expr {$n / 10}]] [names $n]] log {}} . list
    "a list, by ~name" {pairs [names $n] log {}} ~ list
    "a dict" {dict merge {log {}} [hashed [names $n]]} . dict
    "a dict, by ~name" {dict merge {log {}} [hashed [names $n]]} ~ dict
    "a list and a dict by turns" {pairs [names $n] log {}} . {list dict}
} {
    set groups [list [dict get $actions read] [dict get $actions edit] [concat {*}[lmap kind $commands {dict get $actions $kind}]]]
    set number -1
    set branches [join [lmap action [concat {*}$groups] {list [incr number] $action}] \n]
    dict for {mix shares} $mixes {
        againstScans "directory mix" $level $mix {100 2000} [list \
            names "mix \$n $sign {$shares} {[lmap group $groups {llength $group}]}" data $data answer {set d} \
            loop "foreach {action k step} \$names {incr i; switch \$action {$branches}}" \
        ] {time 2}
    }
}
