# A breadth-first search through a maze, with ltake as its queue.

package require listx

set maze [lmap row {
    "S..#......"
    ".#.#.####."
    ".#...#...."
    ".####..###"
    "....#....E"
} {split $row ""}]

# Each entry is a route: the cells from the start up to one that is yet to be explored.
set queue {{{0 0}}}
set unvisited $maze
while {[ltake queue route 0]} {
    set cell [lindex2 $route end]
    if {[lindex2 $maze $cell] eq "E"} break
    lassign $cell row column
    foreach {down right} {1 0 -1 0 0 1 0 -1} {
        set next [list [expr {$row + $down}] [expr {$column + $right}]]
        # Outside the maze there is the empty string.
        if {[lindex2 $unvisited $next] in {. E}} {
            lset2 unvisited $next #
            lappend queue [linsert $route end $next]
        }
    }
}

foreach cell [lselect $route 1..end-1] {
    lset2 maze $cell o
}
puts [join [lmap row $maze {join $row ""}] \n]
puts "[expr {[llength $route] - 1}] steps"
