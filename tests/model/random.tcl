# Runs random sequences of calls on listx and on the model, and compares them.
#
#   tclsh random.tcl firstSeed calls
#
# Each seed gives one episode. A step is a list of words, where one that starts with
# "$" or "[" is substituted. On a difference, the episode is cut down and printed.

package require listx
set here [file dirname [file normalize [info script]]]
source [file join $here model.tcl]
source [file join $here shapes.tcl]

# Steps run in one of these namespaces, whose commands and variables come first.
namespace eval real {}
namespace eval model {
    proc reshape args {}
    proc shimmer args {}
    proc hammer args {}
    proc shaped {text _} {return $text}
    proc check {_ {names {x y e held}}} {uplevel 1 [list ::check print $names]}
}
set holders {x y e held}

proc pick {choices} {lindex $choices [expr {int(rand() * [llength $choices])}]}
proc chance {p} {expr {rand() < $p}}
proc some {counts script} {
    set count [pick $counts]
    for {set made {}} {$count > 0} {incr count -1} {lappend made [uplevel 1 $script]}
    return $made
}

proc kinds {} {some {1 2 3 4} {pick {list list list dict dict dict span span reverse series repeat bytes chars number}}}
proc name {} {pick {a a a a a b b b A B 0 1 k1 k2 k30 k31 K2 {} {a b} # \u00e9 \u00c9 \0 \{}}
proc index {} {
    if {[chance 0.03]} {return [pick {x {} 1.0 {0 1} -1 end+2 4294967296 010}]}
    pick {0 0 0 0 1 1 1 1 2 3 end end end end-1 end+1 end-11 0+1 63 128}
}
proc step {} {if {[chance 0.5]} index else {pick {* * * 0..1 1..end end-1..end+3 2..0}}}

proc value {{depth 3}} {
    if {$depth == 0 || ($depth < 3 && [chance 0.1])} {
        return [pick {{} {} {} {} {a 1} {a 1} 0 1 7 -3 { 5 } 1.5 9223372036854775807 18446744073709551616 a x {p q} {0 1 2 3} {a a a a} \u00ff \u4e2d \\ \{ {{a}b} #}]
    }
    if {[chance 0.03]} {
        return [wide [pick {31 32 33 34 52 64 65 66 130}] [list [name] [value [expr {$depth - 1}]]]]
    }
    set list [concat {*}[some {1 1 2 2 3} {list [name] [value [expr {$depth - 1}]]}]]
    if {[chance 0.05]} {lappend list odd}
    if {[chance 0.2]} {return " $list\n"}
    lrange $list 0 end
}

# A word for `text`: as it is, in some shape, or now and then one of the values in play.
proc word {text} {
    if {[chance 0.02]} {return [pick {$x $y $held}]}
    if {[chance 0.15]} {return "\[[list shaped $text [kinds]]\]"}
    return $text
}

# The words of a path: one list, or separate steps.
proc path {generator} {
    set steps [some {0 1 1 1 1 1 1 1 1 2 2 2 2 2 2 3 3 9} $generator]
    if {[chance 0.5] || ![llength $steps]} {return [list [word $steps]]}
    lmap step $steps {word $step}
}

# An episode keeps mostly to one family of commands, since index edits soon make a level odd.
set families {
    {lindex2 lset2 lset2 lset2 ltake ltake lselect lselect get set}
    {get get exists getall names set set set set append lappend incr add add unset unset take lindex2}
    {get get exists getall names set set set set append lappend incr add add unset unset take lset2 ltake}
}

proc call {family} {
    set var [pick {x x x y}]
    set options [lrepeat [chance 0.15] -nocase]
    set elementVar [pick {e e e held x}]
    switch [set command [pick $family]] {
        lindex2 {list lindex2 $$var {*}[path index]}
        lset2 {list lset2 $var {*}[path index] [word [value 1]]}
        ltake {list ltake $var $elementVar {*}[path index]}
        lselect {list lselect $$var {*}[some {1 1 2} {word [some {0 1 2 2 3} step]}]}
        get {list pair get {*}$options {*}[pick {{} {-default d}}] $var {*}[path name]}
        unset {list pair unset {*}$options {*}[pick {{} {} -all -nocomplain {-all -nocomplain}}] $var {*}[path name]}
        take {list pair take {*}$options $var $elementVar {*}[path name]}
        incr {list pair incr {*}$options $var {*}[path name] [word [pick {1 1 -8 9223372036854775807 x}]]}
        exists - getall - names {list pair $command {*}$options $var {*}[path name]}
        default {list pair $command {*}$options $var {*}[path name] [word [value [pick {0 0 1 2}]]]}
    }
}

# What other code does to the values between calls.
proc disturbance {} {
    set var [pick {x x y}]
    set part "\[inner $$var [list [some {0 0 1 1 2} {pick {0 1 1 3 end}}]]\]"
    switch [pick {set reshape reshape reshape shimmer shimmer shimmer share range iterate resume hammer}] {
        set {list set $var [word [value]]}
        reshape {list reshape $var [kinds]}
        shimmer {list shimmer $part [pick {list dict dict chars bytes number print}]}
        share {list set [pick {held held y}] $part}
        range {list set [pick {held y}] "\[lrange $$var [pick {0 2}] end\]"}
        iterate {list iterate $var}
        resume {list resume}
        hammer {list hammer $var [some {0 0 1} name]}
    }
}

# Returns the steps, and adds the number of calls among them to a variable.
proc episode {seed callsVar} {
    upvar 1 $callsVar calls
    expr {srand($seed * 7919 + 1)}
    set family [pick $::families]
    set steps [list [list set x [value]] [list set y [value]]]
    if {[chance 0.002]} {
        # Past the sizes at which memory is checked for a dict and for a string.
        lappend steps {set x {[wide 4095 {a {}}]}} {hammer x {}} {pair set x b 1} {pair append x a {[string repeat z 70000]}}
    } elseif {[chance 0.15]} {
        lappend steps [list set x [wide [pick {33 40 70 130}] [list [name] [value 2]]]] {hammer x {}}
    }
    for {set i 0} {$i < 40} {incr i} {
        if {[chance 0.4]} {lappend steps [disturbance]}
        lappend steps [call $family]
        if {[chance 0.15]} {lappend steps [list check [pick {peek print print}]]}
        incr calls
    }
    lappend steps resume {check print}
}

proc perform {side step} {
    if {[catch {
        namespace eval $side [lmap word $step {
            # Not by [subst], which would make a new string of the value.
            if {[string index $word 0] in {$ [}} {namespace eval $side "return -level 0 $word"} {string range "x$word" 1 end}
        }]
    } result]} {
        return [list error $result $::errorCode]
    }
    list ok $result
}

# Describes the first difference that the steps bring out, if any.
proc difference {steps} {
    foreach side {::real ::model} {
        namespace eval $side resume
        foreach name $::holders {namespace eval $side [list variable $name {}]}
    }
    foreach step $steps {
        set actual [perform ::real $step]
        set expected [perform ::model $step]
        # The other commands are Tcl's.
        if {[lindex $step 0] ni {lindex2 lset2 ltake lselect pair resume check}} continue
        if {[lindex $actual 0] eq "ok"} {
            lset actual 1 [peek [lindex $actual 1]]
        } elseif {[lindex $step 0] ni {lindex2 lselect}} {
            # The model changes nothing when it fails.
            lappend actual [namespace eval ::real {check peek {x y}}]
            lappend expected [namespace eval ::model {check peek {x y}}]
        }
        if {$actual ne $expected} {return "# After: $step\n#   listx: $actual\n#   model: $expected"}
    }
}

# The steps, less each one that the difference can do without.
proc shorten {steps} {
    for {set i [expr {[llength $steps] - 1}]} {$i >= 0} {incr i -1} {
        if {[difference [lreplace $steps $i $i]] ne ""} {set steps [lreplace $steps $i $i]}
    }
    return $steps
}

proc report {seed fault steps} {
    puts "# Seed $seed $fault. To repeat it:\npackage require listx\n[list source [file join $::here shapes.tcl]]"
    puts "lassign {} $::holders"
    foreach step $steps {
        puts "catch {[join [lmap word $step {if {[string index $word 0] in {$ [}} {set word} else {list $word}}]]} result"
    }
    puts {puts [list $result [check print]]}
}

# Prints each seed before its episode, and then the outcome.
proc work {seed wanted} {
    # The comparison is worth little unless a step's words are the very objects that they name.
    difference {{set x {a 1 a 2}} {set held {$x}} {shimmer {[inner $held {}]} dict}}
    if {![string match "value is a dict *" [tcl::unsupported::representation $::real::x]]} {
        error "steps do not share or convert values"
    }
    for {set calls 0} {$calls < $wanted} {incr seed} {
        puts "starting $seed"
        flush stdout
        set steps [episode $seed calls]
        if {[difference $steps] ne ""} {
            set steps [shorten $steps]
            report $seed differs $steps
            puts [difference $steps]
            return 1
        }
    }
    puts "$calls calls agree"
    return 0
}

# Has another process do the work, so that a crash too is reported with its seed.
proc supervise {seed wanted} {
    set worker [open |[list [info nameofexecutable] [info script] $seed $wanted worker 2>@stderr]]
    while {[gets $worker line] >= 0} {
        if {![regexp {^starting (\d+)$} $line -> seed]} {puts $line}
    }
    if {![catch {close $worker} message]} {return 0}
    if {[lindex $::errorCode 0] eq "CHILDKILLED"} {report $seed "crashed ($message)" [episode $seed calls]}
    return 1
}

lassign $argv seed wanted role
if {$role eq "worker" ? [work $seed $wanted] : [supervise $seed $wanted]} {exit 1}
