# lindex2, lset2 and ltake.

foreach {title indices} {"one index" 2 "three indices" {1 2 3} "a list of indices" $path} {
    case "lindex2 with $title" {set l [cube]; set path [list 1 2 3]} {
        listx "lindex2 \$l $indices"
        floor {count 4 1.75} {time 4 1.35}
        peer lindex "lindex \$l $indices" {time 4}
    }
}
case "lset2 with three indices" {set l [cube]} {
    listx {lset2 l 1 2 3 x}
    floor {count 4 2.1}
    peer lset {lset l 1 2 3 x} {time 4}
}

# Taking from the end is O(1), and on Tcl 9 so is taking from the front.
foreach index [expr {$tcl_version < 9 ? "end" : "end 0"}] {
    case "ltake of index $index, and lappend" {set l [split [string repeat x $n] {}]} {
        set turn "ltake l e $index; lappend l \$e"
        listx $turn {set e}
        peer "the same on 1,000" $turn -setup {set l [split [string repeat x 1000] {}]} {time 100000 10}
    }
}
