# A tour of listx: each call is shown with its result.

package require listx

proc show {heading script} {
    puts "\n# $heading"
    foreach call [split [string trim $script] \n] {
        puts "% [string trim $call]"
        puts [uplevel #0 $call]
    }
}

puts "listx [package present listx] on Tcl [info patchlevel]"

show "Orders, as they come from JSON: lists in dicts in lists" {
    set shop {orders {{id 7 items {{sku tea qty 2} {sku jam qty 1}}} {id 8 items {{sku tea qty 5}}}}}
}
show "Without listx, adding 3 to one item means taking them apart and putting them back" {
    set order [lindex [dict get $shop orders] 0]
    set item [lindex [dict get $order items] 1]
    dict incr item qty 3
    dict set order items [lreplace [dict get $order items] 1 1 $item]
    dict set shop orders [lreplace [dict get $shop orders] 0 0 $order]
}
show "lpath reads and edits lists and dicts in any mix, and * takes every element" {
    lpath incr shop .orders 0 .items 1 .qty 3
    lpath get $shop .orders * .items * .qty
    lpath set shop .orders * .paid yes
    lpath take shop shipped .orders end
    set shipped
}
show "pair is for name/value lists whose names repeat" {
    set headers {Set-Cookie id=7 Content-Type text/html}
    pair add headers Set-Cookie theme=dark
    pair set -nocase headers content-type text/plain
    pair getall headers Set-Cookie
    set headers
}
show "lselect gathers columns and slices into one flat list" {
    set trains {{IC512 4 {Basel Bern}} {RE88 7 {Olten Aarau Zug}} {S3 1 Liestal}}
    lselect $trains {* 2 *}
}
show "ltake takes an element if there is one" {
    ltake trains departed 0
    set departed
    ltake trains departed 5
}
show "lindex2 and lset2 are lindex and lset, with no needless conversion and no half-done edit" {
    lindex2 $trains 0 2 end
    lset2 trains 0 1 9
}
