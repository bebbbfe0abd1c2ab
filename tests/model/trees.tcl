# Episodes of `recurse` on small trees. Their paths often lead back into the tree, so that the
# places of an edit lie one inside another.

namespace eval trees {
    namespace path ::mixed

    # How each kind of tree makes a node of a number and its children, the hops that lead to
    # those, and steps that may follow them.
    variable kinds {
        {list n $number in $children}
            {{.in *} {.in *} {~IN *} {.in 0} {.in end} {.in 1..end} {3 *} {*values *}}
            {.n .n .in {.in 0} {.in *} {.in end+1} {.in 0 .n} {.in * .in} .new {.new .in} *values *}
        {concat n $number {*}[lmap child $children {list [pick {a a a A b}] $child}]}
            {.a .a ~a *values *values 3 {.a .a}}
            {.n .n .a .b {.a .a} {.a .n} {~a .b} {*values .n} {.a end+1} *values 0}
        {list [pick {p b}] [list n $number] $children}
            {{2 *} {2 *} {2 0} {2..2 *} {2 end}}
            {0 {1 .n} {1 .n} {1 .new} 2 {2 0} {2 *} {2 end+1} end+1 {2 * 0}}
        {list $number {*}$children}
            {1..end 1..end 1 2 1..2}
            {0 0 1 end end+1 1..end {1 0} {1 1} *}
    }
}

proc trees::tree {make depth} {
    if {[chance 0.03]} {return [value 0]}
    set number [pick {0 1 2 3}]
    set children [if {$depth > 0} {some {0 1 1 2 2 3} {tree $make [expr {$depth - 1}]}}]
    set node [eval $make]
    if {[chance 0.02]} {return [damaged $node]}
    if {[chance 0.2]} {return " $node "} else {return $node}
}

# A path to nodes of the tree in a variable, or to parts of them. See mixed::route for `command`.
proc trees::route {hops tails var command} {
    set value [current $var]
    set hop [pick $hops]
    set words [if {[chance 0.15]} {walk value 1}]
    if {$command eq "rows" && [chance 0.3]} {lappend words keep {*}[field $value]}
    set nodes [model::Nodes [model::Moves $hop {} error] {} list [model::Whole value $value isRecord 0]]
    set node [dict get [pick $nodes] value]

    if {[model::IsFan [lindex $hop end]] && [chance 0.2]} {lappend hop {*}[clause $node]}
    lappend words recurse ( {*}$hop )
    if {[chance 0.4]} {lappend words {*}[clause $node]}
    if {$command eq "rows" && [chance 0.6]} {lappend words keep {*}[field $node]}
    if {[chance 0.55]} {lappend words {*}[if {[chance 0.8]} {pick $tails} else {walk node [pick {1 2}] 0.5}]}
    finished $words $node $command
}

proc trees::episode {} {
    variable kinds
    set at [expr {3 * [pick {0 0 1 1 2 3}]}]
    lassign [lrange $kinds $at $at+2] make hops tails
    for {set i 0} {$i < 40} {incr i} {
        prune
        # Edits soon fell a tree.
        foreach var {x y} {
            if {[string length [current $var]] < 12 || [chance 0.15]} {play set $var [word [tree $make [pick {1 2 2 3}]]]}
        }
        if {[chance 0.5]} {play {*}[disturbance]}
        set var [pick {x x x y}]
        if {[chance 0.1]} {
            # The children of the root become one object.
            play lpath set $var {*}[pick $hops] "\[inner $$var [list [pick {{} 3 {3 0} {2 0} 1}]]\]"
        } elseif {[chance 0.1]} {
            play lselect $$var [word [route $hops $tails $var lselect]]
        } else {
            set command [pick [list {*}$::mixed::reads {*}$::mixed::edits {*}$::mixed::edits]]
            play {*}[lpathCall $command $var [pick {e e e held x}] [list ::trees::route $hops $tails]]
        }
        if {[chance 0.3]} {play check [pick {peek print print}]}
    }
}
