# Reads of fresh text, which has never been parsed. `loop` in growth.tcl describes the arguments.
# Each side gets its text before the clock starts.

# A record has six fields, two of them nested, in about 100 bytes. `text` in data.tcl fills these in.
set record {{id $i name {User $i} city c$city qty $qty tags {red new t$qty} address {street {$i Main St} zip 1$i}}}
set awkward {{id $i name {Zo\u00eb "$i" \u4e16} city c$city file {C:\\tmp\\$qty} tags {"a b" x\\ y} address {street {\u00c5s $i} zip 1$i}}}
set json {{"id":$i,"name":"User $i","city":"c$city","qty":$qty,"tags":\["red","new","t$qty"\],"address":{"street":"$i Main St","zip":"1$i"}}}

set sizes {50000 500000}
set fresh "text \$n [list $record]"
set middle {[expr {$n / 2 + 7}]}

# The options are the -sizes, the -data and -answer of both sides, and the parts of a side in which the -peer differs.
proc reading {title peer bounds ours theirs args} {
    set options [dict merge [list -data $::fresh -sizes $::sizes -answer list -peer {}] $args]
    set side [dict create data [dict get $options -data] answer [dict get $options -answer]]
    loop text $title $peer [dict get $options -sizes] [dict replace $side loop $ours] \
        [dict replace $side loop $theirs {*}[dict get $options -peer]] $bounds
}

set field [list "set r \[lpath get \$d $middle .address .zip\]" "set r \[dict get \[lindex \$d $middle\] address zip\]"]
set column {{set r [lpath get $d * .city]} {set r [lmap row $d {dict get $row city}]}}
set where {
    {set r [lpath get $d * where .city eq c7]}
    {set r [lmap row $d {if {[dict get $row city] ne "c7"} continue; set row}]}
}

reading "one deep field" built-ins {time 0.1} {*}$field
reading "one column" built-ins {time 0.1} {*}$column
reading "where, 1 record in 50" built-ins {time 0.1} {*}$where
reading "one column, with escapes and non-ASCII text" built-ins {time 0.2} {*}$column -data "text \$n [list $awkward]"
foreach {title encoding} {"a string object" utf-8 "a byte array" binary} {
    reading "one deep field, $title from read" built-ins {time 0.1} {*}$field -data "throughFile $encoding \[$fresh\]"
}

# SQLite is given the same records as JSON. `tools/hosts.sh sqlite` makes its package.
if {[file exists $sqlite]} {
    set peer [list names {load $::sqlite Sqlite3; sqlite3 db :memory:} data "string cat {\[} \[text \$n [list $json] ,\] {\]}"]
    reading "one deep field" SQLite {time 0.33} [lindex $field 0] [string map [list @MIDDLE $middle] {
        set path "\$\[@MIDDLE\].address.zip"
        set r [db onecolumn {SELECT json_extract($d, $path)}]
    }] -peer $peer
    reading "one column" SQLite {time 0.33} [lindex $column 0] {
        set r [db eval {SELECT json_extract(value, '$.city') FROM json_each($d)}]
    } -peer $peer
}

# No scan can beat memchr, which looks at each byte once and gives no answer to compare.
foreach {title script} [list "one deep field" [lindex $field 0] "one column" [lindex $column 0]] {
    reading $title memchr {time -} [regsub {^set r} $script {set kept}] {c_memchr $d}
}

# A read's memory, beyond that of its result. The peer is given the result's text, and only parses it.
foreach {title script result} [list \
    "one deep field" [lindex $field 0] "string cat 1\[expr {$middle % 10000}\]" \
    "one column" [lindex $column 0] {text $n {c$city}} \
    "where, 1 record in 50" [lindex $where 0] "text \$n [list $record] { } 50" \
] {
    reading $title "its result alone" {extra 1} $script {llength [set r $d]} -peer [list data $result]
}

set lines [list -data "split \[text \$n [list [string range $record 1 end-1]] \\n\] \\n" -sizes {20000 200000}]
reading "one nested field of each line" "dict get" {time 0.4} \
    {foreach line $d {set r [lpath get $line .address .zip]}} {foreach line $d {set r [dict get $line address zip]}} {*}$lines
reading "each field of each line" "dict get" {time 1.25} {
    foreach line $d {foreach step {.id .name .city .qty .tags .address} {set r [lpath get $line $step]}}
} {
    foreach line $d {foreach name {id name city qty tags address} {set r [dict get $line $name]}}
} {*}$lines
reading "each record, in a call of its own" built-ins {time 1.25} \
    {for {set i 0} {$i < $n} {incr i} {set r [lpath get $d $i .city]}} \
    {for {set i 0} {$i < $n} {incr i} {set r [dict get [lindex $d $i] city]}}
reading "one edit" built-ins {time 1.0} "lpath set d $middle .address .zip x" \
    "set i $middle; set row \[lindex \$d \$i\]; lset d \$i {}; lset d \$i \[dict set row address zip x\]" \
    -answer "lindex \$d $middle"

# Neither a long path nor many paths may scan the same bytes more often than parsing does.
set down {{*}[lrepeat $n 1] 7}
reading "a long path, to 200 records" lindex {time 1.0} "set r \[lpath get \$d $down\]" "set r \[lindex \$d $down\]" \
    -data "nested \$n \[text 200 [list $record]\]" -sizes {99 999}
reading "200 paths of one lselect" built-ins {time 1.0} \
    {set r [lselect $d {*}[lmap i [numbers 200] {list [expr {$i * $n / 200}] .city}]]} \
    {set r [lmap i [numbers 200] {dict get [lindex $d [expr {$i * $n / 200}]] city}]}

# The jobs on orders and on trees of jobs.tcl. 150,000 nodes come to 5 MB.
foreach {title - data ours peer theirs} $orders {
    reading $title $peer [list time [expr {[string match rows* $title] ? 0.45 : 0.3}]] "set r \[$ours\]" $theirs \
        -data "c_text \[$data\]" -sizes 50000
}
reading "first of one node in a tree" "recursive procedure" {time 0.35} \
    {set r [lpath get $d recurse ( .children * ) first .id == [expr {$n * 3 / 10}] .name]} \
    {set r [findInTree $d [expr {$n * 3 / 10}]]} -data {c_text [outline $n]} -sizes 150000
