# lpath, on records that each hold four inner ones.

case "where .lines * ( and )" {set d [orders $n]} {
    listx {set r [lpath get $d * where .lines * ( .sku eq s3 and .qty > 1 ) .id]} {set r}
    peer "nested loops" {
        set r {}
        foreach order $d {
            foreach line [dict get $order lines] {
                if {[dict get $line sku] eq "s3" && [dict get $line qty] > 1} {lappend r [dict get $order id]; break}
            }
        }
    } {count 300 0.35}
    release {text 10000 1.15}
}
case "where -field" {set d [orders $n]} {
    listx {set r [lpath get $d * where .sum -field > .limit .id]}
    peer lmap {set r [lmap order $d {if {[dict get $order sum] <= [dict get $order limit]} continue; dict get $order id}]} \
        {count 300 0.35}
    release {text 10000 1.15}
}
case "*values where, key" {foreach order [orders $n] {dict set d o[dict get $order id] $order}} {
    listx {set r [lpath get $d *values where .sum > 3 key]} {set r}
    peer "dict for" {set r {}; dict for {id order} $d {if {[dict get $order sum] > 3} {lappend r $id}}} {count 300 0.35}
    release {text 10000 1.15}
}

set rows {set r [lpath rows $d * keep .id .lines * pick .sku and .qty]}
set rowsByLoops {
    set r {}
    foreach order $d {
        set id [dict get $order id]
        foreach line [dict get $order lines] {lappend r [list $id [dict get $line sku] [dict get $line qty]]}
    }
}
case "lpath rows of three fields" {set d [orders $n]} {
    listx $rows {set r}
    peer "nested loops" $rowsByLoops {count 300 0.6} {time 300}
    release {text 10000 1.15}
}
# The kept field has to be found once, and not for each line.
case "lpath rows of one long order" {set d [orders 1 $n]} {
    listx $rows {set r}
    peer "nested loops" $rowsByLoops {text 50000 10}
}
