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

proc largeDocument {count} {level dicts name x rows [largeRecords $count]}

# Records of four names, as dicts. One in 50 has the city c7, and half have a qty above 4.
proc records {count} {
    lmap i [numbers $count] {level dicts id $i name n$i city c[expr {$i % 50}] qty [expr {$i % 10}]}
}

# The same as dicts that share their names, which is quicker to build.
proc largeRecords {count} {
    set record [level dicts id 0 name n city c qty 0]
    for {set i 0} {$i < $count} {incr i} {
        dict set record id $i
        dict set record city c[expr {$i % 50}]
        lappend records [dict set record qty [expr {$i % 10}]]
    }
    return $records
}

# The values of those records, as lists, with the city second.
proc rows {count} {lmap i [numbers $count] {list $i c[expr {$i % 50}] n$i [expr {$i % 10}]}}

# Every fifth id of so many records.
proc ids {count} {lmap i [numbers [expr {$count / 5}]] {expr {$i * 5}}}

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

# A list of 40 pairs that has a directory. It is searched by getall, so that it stays a list.
proc withDirectory {} {
    set level [pairs [names 40]]
    for {set i 0} {$i < 300} {incr i} {pair getall level key0}
    return $level
}

# Fresh text of so many records, or of one in `every`. The template sees $i, $city and $qty. Records repeat
# after 10,000, which is quicker to build, and no list is made, whose freed memory a read could use unseen.
proc text {count template {separator " "} {every 1}} {
    for {set i [expr {7 % $every}]} {$i < min($count, 10000)} {incr i $every} {
        set city [expr {$i % 50}]
        set qty [expr {$i % 10}]
        append block $separator [subst $template]
    }
    c_text [string range [string repeat $block [expr {max(1, $count / 10000)}]] 1 end]
}

# Fresh text that has the given text at the end of so many indices of 1.
proc nested {depth text} {c_text [string repeat "a \{" $depth]$text[string repeat "\}" $depth]}

# The text as `read` returns it from a file, in an encoding or as "binary".
proc throughFile {encoding text} {
    set file [file tempfile]
    if {$encoding eq "binary"} {fconfigure $file -translation binary} else {fconfigure $file -encoding $encoding}
    puts -nonewline $file $text
    seek $file 0
    try {read $file} finally {close $file}
}

# Seeded random turns on a level of so many names: for each, an action's number, a name and a step to it.
# The actions are numbered through groups of the given sizes, and each group has its share of 1,000 turns.
proc mix {width sign shares sizes} {
    set first 0
    foreach share $shares size $sizes {
        lappend groups {*}[lrepeat $share [list $first $size]]
        incr first $size
    }
    expr {srand(1)}
    foreach _ [numbers [expr {5000 + 2000000 / $width}]] {
        lassign [lindex $groups [expr {int(rand() * 1000)}]] first size
        set name key[expr {int(rand() * $width)}]
        lappend turns [expr {$first + int(rand() * $size)}] $name $sign$name
    }
    return $turns
}

# Records of four names, with two tags each. Two in five have the tag t1.
proc tagged {count} {
    lmap i [numbers $count] {level dicts id $i name n$i city c$i tags [list t[expr {$i % 5}] t[expr {($i + 2) % 5}]]}
}

# Orders that have so many lines each. Half have a sum above their limit.
proc orders {count {lines 4}} {
    lmap i [numbers $count] {
        dict create id $i sum [expr {$i % 8}] limit 3 lines [lmap j [numbers $lines] {
            dict create sku s[expr {($i + $j) % 10}] qty [expr {$j % 4}]
        }]
    }
}

proc ordersById {count} {
    foreach order [orders $count] {dict set orders o[dict get $order id] $order}
    return $orders
}

# A tree of dicts, in which the node i has the children 4i+1 to 4i+4, as far as there are so many nodes.
proc outline {count {i 0}} {
    set node [dict create id $i name n$i size [expr {$i % 7}]]
    for {set j [expr {4 * $i + 1}]} {$j <= 4 * $i + 4 && $j < $count} {incr j} {lappend children [outline $count $j]}
    if {[info exists children]} {dict set node children $children}
    return $node
}

# A tree in which each node has one child.
proc chain {depth} {
    set node [dict create size 0]
    for {set i 0} {$i < $depth} {incr i} {set node [dict create size $i children [list $node]]}
    return $node
}

# XML in the shape of `outline`. One element in five is a link.
proc xml {count {i 0}} {
    set tag [expr {$i % 5 == 1 ? "link" : "item"}]
    set inner {}
    for {set j [expr {4 * $i + 1}]} {$j <= 4 * $i + 4 && $j < $count} {incr j} {append inner [xml $count $j]}
    return "<$tag id=\"$i\">$inner</$tag>"
}
