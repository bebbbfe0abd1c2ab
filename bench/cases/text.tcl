# Text that nothing has parsed yet. Each side gets its text before the clock starts.

set fresh {set d [text $n]; set i [expr {$n / 2 + 7}]}
set lines {set d [split [text $n line \n] \n]}

# SQLite is given the same records as JSON. `tools/hosts.sh sqlite` makes its package.
set sqlite $env(HOSTS)/sqlite/sqlite[expr {int($tcl_version)}].so
set json [string cat [list load $sqlite Sqlite3] {
    sqlite3 db :memory:
    set d "\[[text $n json ,]\]"
    set path "\$\[[expr {$n / 2 + 7}]\].address.zip"
}]

# What `read` returns is a string object, or from a binary channel a byte array.
foreach {source convert} {"" {} ", from a string object" {string length $d} ", from a byte array" {set d [encoding convertto utf-8 $d]}} {
    case "One nested field of one record$source" "$fresh; $convert" {
        listx {lpath get $d $i .address .zip}
        peer "lindex, dict get" {dict get [lindex $d $i] address zip} {once 50000}
        release {once 50000 1.15}
        if {$source eq "" && [file exists $sqlite]} {
            peer "SQLite's json_extract" {db onecolumn {SELECT json_extract($d, $path)}} -setup $json {once 50000}
        }
    }
}
case "A field of each record" $fresh {
    listx {lpath get $d * .city}
    peer lmap {lmap row $d {dict get $row city}} {once 50000} {peak 50000}
    release {once 50000 1.15}
    if {[file exists $sqlite]} {
        peer "SQLite's json_each" {db eval {SELECT json_extract(value, '$.city') FROM json_each($d)}} -setup $json {once 50000}
    }
}
case "A field of each record, with escapes and non-ASCII text" {set d [text $n awkward]} {
    listx {lpath get $d * .city}
    release {once 50000 1.15}
}
case "One record in 50, by where" $fresh {
    listx {lpath get $d * where .city eq c7}
    release {once 50000 1.15}
}
case "The number of records, by length" $fresh {
    listx {lpath get $d length}
    peer llength {llength $d} {once 50000}
}
case "One edit" $fresh {
    listx {lpath set d $i .address .zip x} {lindex $d $i}
    release {once 50000 1.15}
}
case "One nested field of each line, in a call of its own" $lines {
    listx {foreach line $d {set r [lpath get $line .address .zip]}} {set r}
    peer "dict get" {foreach line $d {set r [dict get $line address zip]}} {once 20000}
    release {once 20000 1.15}
}

# ---- Neither many calls, many paths nor a long path may scan the same bytes more often than parsing does.

case "Each field of each line, in a call of its own" $lines {
    listx {foreach line $d {foreach step {.id .name .city .qty .tags .address} {set r [lpath get $line $step]}}} {set r}
    peer "dict get" {foreach line $d {foreach name {id name city qty tags address} {set r [dict get $line $name]}}} {once 20000 10}
    release {once 20000 1.15}
}
case "Each record of one text, in a call of its own" $fresh {
    listx {for {set i 0} {$i < $n} {incr i} {set r [lpath get $d $i .city]}} {set r}
    peer "lindex, dict get" {for {set i 0} {$i < $n} {incr i} {set r [dict get [lindex $d $i] city]}} {once 50000 10}
    release {once 50000 1.15}
}
case "200 paths of one lselect" $fresh {
    listx {lselect $d {*}[lmap i [numbers 200] {list [expr {$i * $n / 200}] .city}]}
    peer "lindex, dict get" {lmap i [numbers 200] {dict get [lindex $d [expr {$i * $n / 200}]] city}} {once 50000 10}
    release {once 50000 1.15}
}
case "A long path, to 200 records" {set d [c_text [string repeat "a \{" $n][text 200][string repeat "\}" $n]]} {
    listx {lpath get $d {*}[lrepeat $n 1] 7}
    peer lindex {lindex $d {*}[lrepeat $n 1] 7} {once 999 10}
    release {once 999 1.15}
}
