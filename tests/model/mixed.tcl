# Episodes of every command on small nested values, sound and malformed.

namespace eval mixed {
    # The subcommands of lpath, each as often as it is to come up.
    variable reads {get get get exists getdef getdef count values values paths rows rows}
    variable edits {set set append lappend incr insert splice merge default map map with with unset unset take}

    # The commands whose path may end in `key`, `length` or `pick`.
    variable withEndings {get exists getdef values rows lselect}
}

proc mixed::kinds {} {some {1 2 3 4} {pick {list list list dict dict dict span span reverse series repeat bytes chars number computed}}}
proc mixed::name {} {pick {a a a a a b b b A B 0 1 k1 k2 k30 k31 K2 {} {a b} # \u00e9 \u00c9 \0 \{ * .a}}
proc mixed::index {} {
    if {[chance 0.03]} {return [pick {x {} 1.0 {0 1} -1 end+2 4294967296 010}]}
    pick {0 0 0 0 1 1 1 1 2 3 end end end end-1 end+1 end-11 0+1 63 128}
}
proc mixed::range {} {
    if {[chance 0.02]} {return [pick {1..x 1.. 0...1 ** 1}]}
    pick {* * * 0..1 1..end 1..1 end-1..end+3 2..0 -1..0 end+1..end}
}
proc mixed::step {} {
    switch [pick {index index name name range range values}] {
        index index
        name {string cat [pick {. . ~}] [name]}
        range range
        values {return *values}
    }
}

# Numbers as people type them, and what else they put where a number belongs.
proc mixed::number {} {
    if {[chance 0.8]} {return [pick {0 1 2 7 8 10 -9 007 08 010 010 -010 +5 { 5 } { 09 } 00 0o10 0x10}]}
    pick {1e3 .5 1.5 010.5 08e1 -Inf 9223372036854775807 09223372036854775808 018446744073709551616}
}
proc mixed::increment {} {pick [list 1 1 -8 [number] [number] [pick [list [number] [nonNumber]]]]}
proc mixed::nonNumber {} {pick {3,5 2ns 08x 1_000 0d10 {1 2} { } NULL NaN -nan {} null}}

# The text with a stray word, with a brace or a quote left open, or cut short.
proc mixed::damaged {text} {
    set cut [string range $text 0 [expr {int(rand() * [string length $text])}]]
    pick [list "$text odd" "$text odd" "$text \{a" "$text \"a" "{$text}x" $cut $cut]
}

proc mixed::value {{depth 3}} {
    if {$depth == 0 || ($depth < 3 && [chance 0.1])} {
        if {[chance 0.25]} {return [pick [list [number] [number] [nonNumber] null]]}
        return [pick {{} {} {} {} {a 1} {a 1} 0 1 7 -3 { 5 } 1.5 9223372036854775807 18446744073709551616 a x {p q} {0 1 2 3} {a a a a} \u00ff \u4e2d \\ \{ {{a}b} #}]
    }
    if {[chance 0.02]} {
        return [wide [pick {31 32 33 34 52 64 65 66 130}] [list [name] [value [expr {$depth - 1}]]]]
    }
    if {[chance 0.25]} {
        # Records, most with the same field.
        set list [some {1 2 3 4} {list [pick {a a a A b}] [value [expr {$depth - 1}]] n [number]}]
        if {[chance 0.15]} {set list [linsert $list [pick {0 1 end}] [value 0]]}
    } else {
        set list [concat {*}[some {1 1 2 2 3} {list [name] [value [expr {$depth - 1}]]}]]
    }
    if {[chance 0.05]} {return [damaged $list]}
    if {[chance 0.2]} {return " $list\n"}
    lrange $list 0 end
}

# A word for `text`: as it is, in some shape, or now and then one of the values in play.
proc mixed::word {text} {
    if {[chance 0.02]} {return [pick {$x $y $held}]}
    if {[chance 0.15]} {return "\[[list shaped $text [kinds]]\]"}
    return $text
}

# The words of a path: one list, or separate steps.
proc mixed::path {generator} {
    set steps [some {0 1 1 1 1 1 1 1 1 2 2 2 2 2 2 3 3 9} $generator]
    if {[chance 0.5] || ![llength $steps]} {return [list [word $steps]]}
    lmap step $steps {word $step}
}

# So many steps that mostly lead somewhere in the value in the caller's variable, which is left
# with what they lead to. They follow one branch of each fan. `clauses` is a fan's chance of a clause.
# With `recurses`, one of the steps is a `recurse`.
proc mixed::walk {valueVar count {clauses 0} {recurses 0}} {
    upvar 1 $valueVar value
    for {set words {}} {$count > 0} {incr count -1} {
        if {$recurses && [chance [expr {1.0 / $count}]]} {
            set recurses 0
            lappend words recurse {*}[parenthesised {hop $value}]
            if {[chance $clauses]} {lappend words {*}[clause $value]}
            continue
        }
        if {![string is list $value]} {set value {}}
        set at [pick [model::Numbered $value]]
        if {$at eq "" || [chance 0.1]} {
            set step [step]
        } elseif {[llength $value] % 2 || [chance 0.4]} {
            set step [pick [list $at $at end-[expr {[llength $value] - 1 - $at}] * $at..end 0..$at]]
        } else {
            set at [expr {$at | 1}]
            set name [lindex $value $at-1]
            set step [pick [list .$name .$name .$name ~[string toupper $name] *values]]
        }
        set value [lindex $value $at]
        if {$at ne "" && [chance [expr {$clauses / 4.0}]]} {set step [pick [list * [expr {$at % 2 ? "*values" : "*"}]]]}
        lappend words $step
        if {[model::IsFan $step] && [chance $clauses]} {lappend words {*}[clause $value]}
    }
    return $words
}

# The words of a hop that mostly leads somewhere from the value, and is seldom endless.
proc mixed::hop {value} {
    set words [walk value [pick {1 1 2}] 0.2]
    if {[catch {model::Moves [list recurse ( {*}$words )] {} error}] && [chance 0.9]} {lappend words [pick {.a 1 *values}]}
    return $words
}

# The words of a path through a variable, for a subcommand of lpath or for lselect.
proc mixed::route {var command} {
    set value [current $var]
    set clauses [pick {0 0.5 0.9}]
    set count [pick [expr {$command in {set append lappend incr default map with unset take} ? {1 1 2 2 3 3 4} : {0 1 1 2 2 3 3 4}}]]
    if {$command ne "rows"} {return [finished [walk value $count $clauses [chance 0.1]] $value $command]}
    for {set words {}} {$count >= 0} {incr count -1} {
        while {[chance 0.35]} {lappend words keep {*}[field $value]}
        if {$count > 0} {lappend words {*}[walk value 1 $clauses [chance 0.03]]}
    }
    finished $words $value $command
}

# The steps, which lead to the value, now and then with an ending or a slip.
proc mixed::finished {words value command} {
    if {[chance [expr {$command in $::mixed::withEndings ? 0.4 : 0.005}]]} {lappend words {*}[ending $value]}
    if {[llength $words] && [chance 0.04]} {spoil $words} else {set words}
}

# A body for `lpath map` or `with`, which has the variable in `var` and the place's value in `element`.
proc mixed::body {var element} {
    string map [list VAR $var ELEMENT $element KINDS [list [kinds]]] [pick {
        {set ELEMENT} {list $ELEMENT 1} {list $ELEMENT 1} {append ELEMENT !} {lappend ELEMENT z} {list} {set VAR}
        {lpath lappend ELEMENT end+1 z; set ELEMENT} {lpath count $VAR * *} {set held $ELEMENT; list new}
        {if {[string length [peek $ELEMENT]] % 2} continue; list even}
        {if {[string length [peek $ELEMENT]] % 2} break; list even}
        {if {[string length [peek $ELEMENT]] % 3 == 0} {error boom}; list sound}
        {shimmer $VAR dict; shimmer [inner $VAR 1] chars; list same} {reshape VAR KINDS; list same}
        {set held $VAR; list shared} {lpath set VAR 0 a} {lpath map ELEMENT e * {list $e $e}; set ELEMENT}
        {lappend ELEMENT z; continue} {lappend ELEMENT z; break} {dict set ELEMENT n 1} {lpath set ELEMENT .n 1}
        {unset ELEMENT} {lpath with ELEMENT e * {append e !}}
    }]
}

# The command `route` makes the call's path.
proc mixed::lpathCall {command var elementVar {route route}} {
    set steps [{*}$route $var $command]
    # Few words of a long path are disguised, or it would seldom stay sound.
    set steps [lmap step $steps {if {[chance [expr {3.0 / [llength $steps]}]]} {word $step} else {set step}}]
    if {[chance 0.02]} {set elementVar [pick {.a ~a * *values 0 1..end}]}
    switch $command {
        get - exists - count - values - paths - rows {list lpath $command $$var {*}$steps}
        getdef {list lpath getdef $$var {*}$steps [word none]}
        incr {list lpath incr $var {*}$steps [word [increment]]}
        insert {list lpath insert $var {*}$steps [word [index]] [word [value 0]]}
        splice {list lpath splice $var {*}$steps [word [range]] [word [value [pick {0 0 1}]]]}
        merge {list lpath merge $var {*}$steps [word [value [pick {0 1 1 1 2}]]]}
        map - with {list lpath $command $var $elementVar {*}$steps [body $var $elementVar]}
        unset {list lpath unset $var {*}$steps}
        take {list lpath take $var $elementVar {*}$steps}
        default {list lpath $command $var {*}$steps [word [value [pick {0 0 1 2}]]]}
    }
}

proc mixed::call {family} {
    set var [pick {x x x y}]
    set options [lrepeat [chance 0.15] -nocase]
    set elementVar [pick {e e e held x}]
    switch [set command [pick $family]] {
        lindex2 {list lindex2 $$var {*}[path index]}
        lset2 {list lset2 $var {*}[path index] [word [value 1]]}
        ltake {list ltake $var $elementVar {*}[path index]}
        lselect {list lselect $$var {*}[some {1 1 2} {word [route $var lselect]}]}
        lpath {lpathCall [pick [concat $::mixed::reads $::mixed::edits]] $var $elementVar}
        get {list pair get {*}$options {*}[pick {{} {-default d}}] $var {*}[path name]}
        unset {list pair unset {*}$options {*}[pick {{} {} -all -nocomplain {-all -nocomplain}}] $var {*}[path name]}
        take {list pair take {*}$options $var $elementVar {*}[path name]}
        incr {list pair incr {*}$options $var {*}[path name] [word [increment]]}
        exists - getall - names {list pair $command {*}$options $var {*}[path name]}
        default {list pair $command {*}$options $var {*}[path name] [word [value [pick {0 0 1 2}]]]}
    }
}

# What other code does to the values between calls.
proc mixed::disturbance {} {
    set var [pick {x x y}]
    set part "\[inner $$var [list [some {0 0 1 1 2} {pick {0 1 1 3 end}}]]\]"
    switch [pick {set set reshape reshape reshape shimmer shimmer shimmer share range iterate resume hammer}] {
        set {if {[chance 0.1]} {list unset $var} else {list set $var [word [value]]}}
        reshape {list reshape $var [kinds]}
        shimmer {list shimmer $part [pick {list dict dict chars bytes number print}]}
        share {list set [pick {held held y}] $part}
        range {list set [pick {held y}] "\[lrange \[ordinary $$var\] [pick {0 2}] end\]"}
        iterate {list iterate $var}
        resume {list resume}
        hammer {list hammer 33 pair exists $var [list {*}[some {0 0 1} name] none]}
    }
}

proc mixed::episode {} {
    # An episode keeps mostly to one family of commands, since index edits soon make a level odd.
    set family [pick {
        {lindex2 lset2 lset2 lset2 ltake ltake lselect lselect get set}
        {get get exists getall names set set set set append lappend incr add add unset unset take lindex2}
        {get get exists getall names set set set set append lappend incr add add unset unset take lset2 ltake lpath}
        {lpath lpath lpath lpath lpath lpath lpath lselect}
        {lpath lpath lpath lpath lpath lpath lpath lpath lselect lset2 ltake set add}
    }]
    play set x [value]
    play set y [value]
    for {set i 0} {$i < 40} {incr i} {
        prune
        # Every call on a value that is no list fails alike.
        foreach var {x y} {if {![string is list [current $var]] && [chance 0.5]} {play set $var [value]}}
        if {[chance 0.4]} {play {*}[disturbance]}
        play {*}[call $family]
        if {[chance 0.15]} {play check [pick {peek print print}]}
    }
}
