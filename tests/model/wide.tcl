# Episodes on one wide level, which turns from a list into a dict and back as it is searched, and is
# changed by listx and by Tcl in turn. Every value is a new number, so a wrong pair shows.

namespace eval wide {
    # The variable that holds the level, and the way to it: names, steps and indices.
    variable var
    variable node
    variable steps
    variable indices

    # The level as it is now, and the names lately aimed at.
    variable level
    variable recent

    variable serial
}

proc wide::value {} {
    variable serial
    incr serial
}

# The name of pair number `i` in a new level.
proc wide::spelling {flavour i} {
    switch $flavour {
        distinct {return k$i}
        numbers {expr {2 * $i}}
        onerepeat {return k[expr {$i == 20 ? 3 : $i}]}
        repeats {return k[expr {$i % 11}]}
        cases {return [lindex {k\u00e9 K\u00e9 k\u00c9} [expr {$i % 3}]][expr {$i / 3}]}
    }
}

# A name to aim at: mostly one that is there, or lately was.
proc wide::name {} {
    variable level
    variable recent
    switch [pick {recent recent recent there there there last new}] {
        recent {set name [pick $recent]}
        there {set name [lindex $level [position]]}
        last {set name [lindex $level end-1]}
        new {set name n[value]}
    }
    if {[chance 0.1]} {set name [string toupper $name]}
    remember $name
    return $name
}

proc wide::remember {name} {
    variable recent
    set recent [list $name {*}[lrange $recent 0 2]]
}

# The position of some pair's name.
proc wide::position {} {
    variable level
    set last [expr {max(0, [llength $level] / 2 - 1)}]
    set at [expr {2 * [pick [list 0 $last [expr {int(rand() * $last)}] [expr {int(rand() * $last)}]]]}]
    remember [lindex $level $at]
    return $at
}

# The words of a name as pair and lpath take it. `folding` is the chance of ignoring case.
proc wide::target {folding} {
    variable node
    variable steps
    set name [name]
    set nocase [chance $folding]
    list [lrepeat $nocase -nocase] [list {*}$node $name] [list {*}$steps [expr {$nocase ? "~" : "."}]$name]
}

proc wide::byName {command folding} {
    variable var
    lassign [target $folding] options node steps
    set value [if {$command in {append incr}} {pick {1 2}} else value]
    if {$command ni {getall names add} && [chance 0.4]} {
        switch $command {
            get {play {*}[pick [list [list lpath getdef $$var {*}$steps none] [list lselect $$var $steps]]]}
            exists {play lpath exists $$var {*}$steps}
            unset {play lpath unset $var {*}$steps}
            take {play lpath take $var e {*}$steps}
            default {play lpath $command $var {*}$steps $value}
        }
        return
    }
    switch $command {
        get {play pair get -default none {*}$options $var $node}
        exists - getall {play pair $command {*}$options $var $node}
        names {play pair names {*}$options $var [lrange $node 0 end-1]}
        unset {play pair unset -nocomplain {*}[pick {{} {} -all}] {*}$options $var $node}
        take {play pair take {*}$options $var e $node}
        default {play pair $command {*}$options $var $node $value}
    }
}

# Our own edits by position, by content or of many pairs, which may move, replace or rewrite names.
proc wide::byPosition {} {
    variable var
    variable steps
    variable indices
    variable level
    set at [position]
    set next [expr {$at + 1}]
    switch [pick {value values name name inName inNames insert splice remove lset2 ltake fail merge default map with length clause}] {
        value {play lpath set $var {*}$steps $next [value]}
        values {play lpath [pick {incr append}] $var {*}$steps *values 1}
        name {play lpath set $var {*}$steps $at [name]}
        inName {
            remember [lindex $level $at]0
            play lpath {*}[pick [list [list append $var {*}$steps $at 0] [list set $var {*}$steps $at 0 [name]]]]
        }
        inNames {
            remember [lindex $level $at]0
            play lpath append $var {*}$steps [pick [list $at..$at+3 $at..end *]] 0
        }
        insert {foreach word [list [value] [name]] {play lpath insert $var {*}$steps $at $word}}
        splice {
            set range [pick [list $at..$next $at..$at-1 end+1..end $at..$at+3]]
            play lpath splice $var {*}$steps $range [list [name] [value]]
        }
        remove {play lpath {*}[pick [list [list unset $var] [list take $var e]]] {*}$steps $at..$next}
        lset2 {play lset2 $var {*}$indices $at [name]}
        ltake {foreach _ {name value} {play ltake $var e {*}$indices $at}}
        fail {play lpath incr $var {*}$steps $next..end 1}
        merge {play lpath merge $var {*}$steps [concat {*}[some {0 1 3 40} {list [name] [value]}]]}
        default {play lpath default $var {*}$steps [pick {. ~}][name] [value]}
        map {play lpath map $var e {*}$steps [pick [list $at $next $at..$next .[name] *values]] {string cat $e 0}}
        with {play lpath with $var e {*}$steps [pick [list $at .[name] *values]] {append e 0}}
        length {play lpath get $$var {*}$steps length}
        clause {
            set clause [list [pick {where first}] [pick {== == >=}] [lindex $level $next]]
            switch [pick {paths unset take rename}] {
                paths {play lpath paths $$var {*}$steps *values {*}$clause}
                unset {play lpath unset $var {*}$steps *values {*}$clause}
                take {play lpath take $var e {*}$steps *values {*}$clause}
                rename {play lpath set $var {*}$steps * [lindex $clause 0] eq [lindex $level $at] [name]}
            }
        }
    }
}

# Tcl's own edits, which leave a list, a span of one, a dict or text.
proc wide::byTcl {} {
    variable var
    variable indices
    play meddle $var $indices [pick {
        {lappend level {*}$args}
        {set level [lrange [loose level] 2 end]}
        {dict set level {*}$args}
        {dict unset level [lindex $args 0]}
        {append level " $args"}
    }] [name] [value]
}

# What other code does with the level that leaves its string alone.
proc wide::disturb {} {
    variable var
    variable indices
    set level "\[inner $$var [list $indices]\]"
    switch [pick {shimmer shimmer shimmer names share share copy range iterate resume reshape check}] {
        shimmer {play shimmer $level [pick {list list dict dict chars print print}]}
        names {play shimmer "\[inner $$var [list [list {*}$indices [position]]]\]" [pick {list bytes chars number}]}
        share {play set held $level}
        copy {
            set other [expr {$var eq "x" ? "y" : "x"}]
            play set $other $$var
            set var [pick {x y}]
        }
        range {play set held "\[lrange \[ordinary $level\] [pick {0 2}] [pick {end end-2}]\]"}
        iterate {play iterate $var}
        resume {play resume}
        reshape {play reshape $var [lrepeat 3 [pick {list dict span reverse series}]]}
        check {play check [pick {peek print}]}
    }
}

# Searches the whole level, mostly often enough to make it a dict.
proc wide::search {folding} {
    variable var
    variable node
    variable steps
    set count [pick {2 12 40 40 70}]
    set nocase [chance $folding]
    switch [pick {exists getall lpath}] {
        exists {play hammer $count pair exists {*}[lrepeat $nocase -nocase] $var [list {*}$node none]}
        getall {play hammer $count pair getall {*}[lrepeat $nocase -nocase] $var [list {*}$node none]}
        lpath {play hammer $count lpath exists $$var {*}$steps [expr {$nocase ? "~" : "."}]none}
    }
}

# Puts a new level in x: alone, in a narrow or a wide parent, or twice over.
proc wide::begin {} {
    variable var x
    variable serial 1000
    variable level {}
    variable recent {}
    variable node
    variable steps
    variable indices

    set flavour [pick {distinct distinct distinct numbers onerepeat repeats cases}]
    # The widest has a string of over 1 kB, with which a dict may become a list again.
    set width [pick {31 32 33 40 66 160}]
    for {set i 0} {$i < $width} {incr i} {lappend level [spelling $flavour $i] [expr {2 * $i + 1}]}
    remember [lindex $level 0]
    set text [pick [list $level $level " $level\n"]]
    set word "\[[list shaped $text [pick {list list dict dict span series chars}]]\]"
    switch [pick {alone alone alone narrow dict wide twice}] {
        alone {lassign [list $word {} {} {}] word node steps indices}
        narrow {lassign [list "\[list p 1 q \[list a $word\]\]" {q a} {3 .a} {3 1}] word node steps indices}
        dict {lassign [list "\[dict create p 1 a $word\]" a ~A 3] word node steps indices}
        wide {lassign [list "\[wide 34 \[list k1 $word\]\]" k1 .k1 67] word node steps indices}
        twice {lassign [list "\[lrepeat 2 a $word\]" a *values 3] word node steps indices}
    }
    play set x $word
    # If a name repeats, the level is now a dict whose string hides pairs.
    if {[chance 0.25]} {play shimmer "\[inner \$x [list $indices]\]" dict}
}

proc wide::episode {} {
    variable var
    variable indices
    variable level

    begin
    set folding [pick {0 0.1 0.5 0.5 1}]
    search $folding
    for {set i 0} {$i < 100} {incr i} {
        if {$i % 50 == 0} {
            set edits [pick {
                {set set append lappend incr add add unset take}
                {set set append lappend incr unset take}
                {set add add add}
                {unset unset take take}
            }]
        }
        set level [inner [current $var] $indices]
        if {![string is list $level] || [llength $level] % 2 || [llength $level] < 24 || [llength $level] > 600} {
            play check print
            begin
            search $folding
        } elseif {[chance 0.15]} {
            [pick {byTcl byPosition byPosition disturb}]
            some {1 2 3} {byName [pick {get get getall}] $folding}
            if {[chance 0.9]} {search $folding}
        } elseif {[chance 0.5]} {
            byName [pick $edits] $folding
        } else {
            byName [if {[chance 0.03]} {list names} else {pick {get get get exists getall getall}}] $folding
        }
    }
}
