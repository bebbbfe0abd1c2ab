# Reads, edits and reports on a JSON document, as tcllib's json package parses it:
# each object is a dict, each array a list, and null the word "null".

package require json
package require listx 1.4

set shop [json::json2dict {{
    "name": "Corner Shop",
    "orders": [
        {"id": 1041,
         "customer": {"name": "Ada", "card": "4000-01", "address": {"city": "Bern"}},
         "items": [{"product": "plum jam", "qty": 2, "cents": 380}]},
        {"id": 1042, "tags": ["gift"],
         "customer": {"name": "Noor", "address": null},
         "items": [{"product": "green tea", "qty": 1, "cents": 450}]},
        {"id": 1043,
         "customer": {"name": "Piet", "card": "4000-02", "address": {"city": "Den Haag"}},
         "items": [{"product": "rye bread", "qty": 2, "cents": 340},
                   {"product": "green tea", "qty": 1, "cents": 450}]}
    ]
}}]

# A field of every record. The default also covers an address that is null.
puts "[lpath get $shop .name] has orders [lpath get $shop .orders * .id]"
puts "they go to: [join [lpath getdef $shop .orders * .customer .address .city (collected)] {, }]"

# Edits of every record: unset passes over what is missing, and lappend creates it.
puts "removed [lpath unset shop .orders * .customer .card] card numbers"
lpath lappend shop .orders * .tags checked

# Records that are found by what they hold.
puts "green tea goes to: [lpath get $shop .orders * where .items * .product eq {green tea} .customer .name]"
puts "two or more loaves go to: [lpath get $shop .orders * where .items * ( .product glob *bread and .qty >= 2 ) .customer .name]"
lpath incr shop .orders * first .id == 1042 .items * first .product eq {green tea} .qty 3
lpath lappend shop .orders * first .id == 1042 .items {product {gift box} qty 1 cents 350}

if {[lpath take shop order .orders 0]} {
    puts "shipped [lpath get $order .id] to [lpath get $order .customer .address .city]"
}

# Each order gains its total.
lpath with shop order .orders * {
    set lines {}
    foreach {product qty cents} [lselect $order {.items * pick .product and .qty and .cents}] {
        lappend lines "$qty x $product"
        lpath incr order .total [expr {$qty * $cents}]
        lpath incr toPack .$product $qty
    }
    puts [format "%d for %s: %s = %.2f (%s)" [lpath get $order .id] [lpath get $order .customer .name] \
        [join $lines {, }] [expr {[lpath get $order .total] / 100.0}] [join [lpath get $order .tags] {, }]]
}
puts "still to pack: $toPack"
puts "cents due: [lpath get $shop .orders * .total], for [tcl::mathop::+ {*}[lpath values $shop .orders * .items * .qty]] items"

# A row for each item, with the id of the order that it is in.
foreach row [lpath rows $shop .orders * keep .id .items * where .qty > 1 pick .qty and .product] {
    puts [format "order %d needs a crate for %d x %s" {*}$row]
}
