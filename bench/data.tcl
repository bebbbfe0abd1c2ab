# The values that the cases work on, and the procedures that their peers call.
# No name in a value is an object that a case passes to a command.

proc numbers {count} {
    for {set i 0} {$i < $count} {incr i} {lappend list $i}
    return $list
}

proc cube {} {lmap a {0 1 2 3} {lmap b {0 1 2 3} {lmap c {0 1 2 3} {string cat $a $b $c}}}}

# ---- Names and values

# A level with these names and values, held as "lists" or "dicts".
proc level {shape args} {
    foreach {name value} $args {lappend pairs [c_text $name] $value}
    if {$shape eq "lists"} {return $pairs}
    dict create {*}$pairs
}

# Three levels of four names.
proc compass {shape {depth 3}} {
    if {$depth == 0} {return [c_text 1]}
    level $shape {*}[concat {*}[lmap name {north east south west} {list $name [compass $shape [expr {$depth - 1}]]}]]
}

proc headers {} {
    foreach name {
        Host User-Agent Accept Accept-Language Accept-Encoding Referer Content-Type Content-Length
        Origin Connection Cookie Authorization Cache-Control Pragma If-None-Match X-Forwarded-For
    } {lappend pairs $name [incr i]}
    level lists {*}$pairs
}

proc names {count} {lmap i [numbers $count] {string cat key $i}}

# A list in which each of those names has its position for a value, after the pairs given.
proc pairs {count args} {
    for {set i 0} {$i < $count} {incr i} {lappend args key$i $i}
    return $args
}

# ---- Records

# Dicts of four names. One in 50 has the city c7, and half have a qty above 4.
# More than 1,000 records share the objects of their names, which is quicker to build.
proc records {count} {
    if {$count <= 1000} {
        return [lmap i [numbers $count] {level dicts id $i name n$i city c[expr {$i % 50}] qty [expr {$i % 10}]}]
    }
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

# Records with two tags each. Two in five have the tag t1.
proc tagged {count} {
    lmap i [numbers $count] {level dicts id $i name n$i city c$i tags [list t[expr {$i % 5}] t[expr {($i + 2) % 5}]]}
}

# Orders of so many lines each. Half have a sum above their limit.
proc orders {count {lines 4}} {
    lmap i [numbers $count] {
        dict create id $i sum [expr {$i % 8}] limit 3 lines [lmap j [numbers $lines] {
            dict create sku s[expr {($i + $j) % 10}] qty [expr {$j % 4}]
        }]
    }
}

# The quickest script that edits each $row of the list in $d. The list lets go
# of the row first, so that the edit need not copy it, as it would in `lmap`.
proc inPlace {edit} {
    string map [list @EDIT $edit] {
        for {set i 0; set rowCount [llength $d]} {$i < $rowCount} {incr i} {
            set row [lindex $d $i]
            lset d $i {}
            lset d $i [@EDIT]
        }
    }
}

# ---- Trees

# A tree of so many dicts, in which the node i has the children 4i+1 to 4i+4. If a size is given, they share it.
proc tree {count {size {}} {i 0}} {
    set node [dict create id $i name n$i size [expr {$i % 7}]]
    if {$size ne ""} {dict set node size $size}
    for {set j [expr {4 * $i + 1}]} {$j <= 4 * $i + 4 && $j < $count} {incr j} {lappend children [tree $count $size $j]}
    if {[info exists children]} {dict set node children $children}
    return $node
}

# A tree in which each node has one child.
proc chain {depth} {
    set node [dict create id 0 name n0 size 0]
    for {set i 1} {$i < $depth} {incr i} {set node [dict create id $i name n$i size $i children [list $node]]}
    return $node
}

# XML in the shape of `tree`. One element in five is a link.
proc xml {count {i 0}} {
    set tag [expr {$i % 5 == 1 ? "link" : "item"}]
    set inner {}
    for {set j [expr {4 * $i + 1}]} {$j <= 4 * $i + 4 && $j < $count} {incr j} {append inner [xml $count $j]}
    return "<$tag id=\"$i\">$inner</$tag>"
}

proc incrTree {node} {
    dict incr node size
    if {![dict exists $node children]} {return $node}
    dict set node children [lmap child [dict get $node children] {incrTree $child}]
}

# The same with the least memory. A node is passed by name, so that it need not be copied.
proc incrTreeInPlace {variable} [string map [list @CHILDREN [inPlace {incrTreeInPlace row}]] {
    upvar 1 $variable node
    dict incr node size
    if {![dict exists $node children]} {return $node}
    set d [dict get $node children]
    dict set node children {}
    @CHILDREN
    dict set node children $d
}]

# The name of the first node with an id.
proc findInTree {node id} {
    if {[dict get $node id] == $id} {return [dict get $node name]}
    if {![dict exists $node children]} return
    foreach child [dict get $node children] {
        if {[set name [findInTree $child $id]] ne ""} {return $name}
    }
}

# ---- Text

# A record has six fields, two of them nested, in about 100 bytes.
set templates {
    plain {{id $i name {User $i} city c$city qty $qty tags {red new t$qty} address {street {$i Main St} zip 1$i}}}
    line {id $i name {User $i} city c$city qty $qty tags {red new t$qty} address {street {$i Main St} zip 1$i}}
    awkward {{id $i name {Zo\u00eb "$i" \u4e16} city c$city file {C:\\tmp\\$qty} tags {"a b" x\\ y} address {street {\u00c5s $i} zip 1$i}}}
    json {{"id":$i,"name":"User $i","city":"c$city","qty":$qty,"tags":\["red","new","t$qty"\],"address":{"street":"$i Main St","zip":"1$i"}}}
}

# Fresh text of so many records. They repeat after 10,000, which is quicker to
# build. No list is made, since a read could use its freed memory unseen.
proc text {count {template plain} {separator " "}} {
    for {set i 0} {$i < min($count, 10000)} {incr i} {
        set city [expr {$i % 50}]
        set qty [expr {$i % 10}]
        append block $separator [subst [dict get $::templates $template]]
    }
    c_text [string range [string repeat $block [expr {max(1, $count / 10000)}]] 1 end]
}
