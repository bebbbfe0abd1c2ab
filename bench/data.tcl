# The values that the cases work on. No name in them is an object that a case passes to a command.

proc numbers {count} {
    for {set i 0} {$i < $count} {incr i} {lappend list $i}
    return $list
}

proc cube {} {lmap a {0 1 2 3} {lmap b {0 1 2 3} {lmap c {0 1 2 3} {string cat $a $b $c}}}}

# A level with these names and values, held as "lists", "dicts" or "text".
proc level {shape args} {
    set pairs {}
    foreach {name value} $args {lappend pairs [c_text $name] $value}
    switch $shape {
        lists {return $pairs}
        dicts {dict create {*}$pairs}
        text {c_text $pairs}
    }
}

# Three levels of four names.
proc tree {shape {depth 3}} {
    if {$depth == 0} {return [c_text 1]}
    level $shape {*}[concat {*}[lmap name {north east south west} {list $name [tree $shape [expr {$depth - 1}]]}]]
}

# Records of four names, in a list, under a name.
proc document {shape count} {
    level $shape name x rows [lmap i [numbers $count] {level $shape id $i name n$i city [c_text Oslo] qty 1}]
}

# The same as dicts that share their names, which is quicker to build.
proc largeDocument {count} {
    set record [level dicts id 0 name n city Oslo qty 1]
    for {set i 0} {$i < $count} {incr i} {lappend rows [dict replace $record id $i]}
    level dicts name x rows $rows
}

# Records of four names, as dicts. One in 50 has the city c7, and half have a qty above 4.
proc records {count} {
    lmap i [numbers $count] {level dicts id $i name n$i city c[expr {$i % 50}] qty [expr {$i % 10}]}
}

# The values of those records, as lists, with the city second.
proc rows {count} {lmap i [numbers $count] {list $i c[expr {$i % 50}] n$i [expr {$i % 10}]}}

# Every fifth id, so many of them.
proc ids {{count 200}} {lmap i [numbers $count] {expr {$i * 5}}}

proc headers {} {
    foreach name {
        Host User-Agent Accept Accept-Language Accept-Encoding Referer Content-Type Content-Length
        Origin Connection Cookie Authorization Cache-Control Pragma If-None-Match X-Forwarded-For
    } {
        lappend pairs $name [incr i]
    }
    level lists {*}$pairs
}

proc names {count {prefix key}} {
    for {set i 0} {$i < $count} {incr i} {lappend names $prefix$i}
    return $names
}

# A thousand of [names $count], in a scattered order.
proc scattered {count} {lmap i [numbers 1000] {string cat key [expr {$i * 7919 % $count}]}}

# Names of twelve syllables each. Tcl's hash is 9 * hash + byte, so with "as bj ca" they all collide.
proc words {count syllables} {
    set halves {{}}
    foreach _ {1 2 3 4 5 6} {
        set halves [concat {*}[lmap half $halves {lmap syllable $syllables {string cat $half $syllable}}]]
    }
    set base [llength $halves]
    for {set i 0} {$i < $count} {incr i} {
        lappend words [lindex $halves [expr {$i / $base}]][lindex $halves [expr {$i % $base}]]
    }
    return $words
}

# A list in which each name has its position for a value, after the pairs given.
proc pairs {names args} {
    set i -1
    foreach name $names {lappend args [c_text $name] [incr i]}
    return $args
}

# The same as a dict that never was a list.
proc hashed {names} {
    set i -1
    foreach name $names {dict set dict [c_text $name] [incr i]}
    return $dict
}

# The value, which now has a string too.
proc printed {value} {
    c_text $value
    return $value
}

# What `dict lappend` would do two levels down, with no copy of the list.
proc lappendDeep {variable name value} {
    upvar 1 $variable d
    if {[dict exists $d a b $name]} {set list [dict get $d a b $name]}
    dict set d a b $name {}
    dict set d a b $name [lappend list $value]
}

# A list of 40 pairs that has an index. It is searched by getall, so that it stays a list.
proc indexed {} {
    set level [pairs [names 40]]
    for {set i 0} {$i < 300} {incr i} {pair getall level key0}
    return $level
}
