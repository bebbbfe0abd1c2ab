# Runs random sequences of calls on listx and on the model, and compares them.
#
#   tclsh random.tcl firstSeed calls
#
# Each seed gives one episode. A step is a list of words, where one that starts with
# "$" or "[" is substituted. On a difference, the episode is cut down and printed.

package require listx
set here [file dirname [file normalize [info script]]]
foreach part {model syntax places reads edits census shapes mixed conditions records trees wide} {source [file join $here $part.tcl]}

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
set commands {lindex2 lset2 ltake lselect pair lpath}

# ---- What episodes are written with

proc pick {choices} {lindex $choices [expr {int(rand() * [llength $choices])}]}
proc chance {p} {expr {rand() < $p}}
proc some {counts script} {
    set count [pick $counts]
    for {set made {}} {$count > 0} {incr count -1} {lappend made [uplevel 1 $script]}
    return $made
}

# Makes its words the episode's next step, and takes that step.
proc play {args} {
    lappend ::steps $args
    if {[lindex $args 0] in $::commands} {incr ::calls}
    {*}$::player $args
}

# What the model has in a variable by now, for aiming the next step.
proc current {name} {
    if {[info exists ::model::$name]} {model::Text [set ::model::$name]}
}

# Empties each variable whose value has grown large. An edit may square a value's size, and the
# model takes time for every place of a path, of its tests and of its body, multiplied together.
proc prune {} {
    foreach name $::holders {
        if {[string length [current $name]] > 2000} {play set $name {}}
    }
}

# Hands each step of a seed's episode to the command `player`, and keeps them in ::steps.
proc episode {seed player} {
    set ::steps {}
    set ::player $player
    reset
    expr {srand($seed * 7919 + 1)}
    [pick {wide trees trees trees records records records mixed mixed mixed mixed mixed}]::episode
    play resume
    play check print
}

# ---- The comparison

proc reset {} {
    foreach side {::real ::model} {
        namespace eval $side resume
        foreach name $::holders {namespace eval $side [list variable $name {}]}
    }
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

# Takes a step on both sides, and throws a description of any difference.
proc compare {step} {
    set actual [perform ::real $step]
    set expected [census::observe $step {perform ::model $step}]
    # The other commands are Tcl's.
    if {[lindex $step 0] ni [list {*}$::commands resume check]} return
    if {[lindex $actual 0] eq "error" && [lrange $expected 0 1] eq {error {}}} {
        # The model has no message, and gives only as much of the code as must agree.
        set actual [list error {} [lrange [lindex $actual 2] 0 [llength [lindex $expected 2]]-1]]
    } elseif {[lindex $actual 0] eq "error" && [string first "[lindex $expected 1]; " [lindex $actual 1]] == 0} {
        # The rest of the message is its cure.
        lset actual 1 [lindex $expected 1]
    }
    if {[lindex $actual 0] eq "ok"} {
        lset actual 1 [peek [lindex $actual 1]]
    } elseif {[lindex $step 0] ni {lindex2 lselect}} {
        # The model changes nothing when it fails.
        lappend actual [namespace eval ::real {check peek {x y}}]
        lappend expected [namespace eval ::model {check peek {x y}}]
    }
    if {$actual ne $expected} {throw DIFFERENCE "# After: $step\n#   listx: $actual\n#   model: $expected"}
}

# Describes the first difference that the steps bring out, if any.
proc difference {steps} {
    reset
    try {foreach step $steps {compare $step}} trap DIFFERENCE description {set description}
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
    for {set ::calls 0} {$::calls < $wanted} {incr seed} {
        puts "starting $seed"
        flush stdout
        try {episode $seed compare} trap DIFFERENCE {} {
            set steps [shorten $::steps]
            report $seed "differs, after $::calls calls in all" $steps
            puts [difference $steps]
            return 1
        }
    }
    if {$::calls >= 20000 && [llength [census::shortfalls]]} {
        puts [join [census::shortfalls] \n]
        return 1
    }
    puts "$::calls calls agree"
    return 0
}

# Has another process do the work, so that a crash too is reported with its seed.
proc supervise {seed wanted} {
    set worker [open |[list [info nameofexecutable] [info script] $seed $wanted worker 2>@stderr]]
    while {[gets $worker line] >= 0} {
        if {![regexp {^starting (\d+)$} $line -> seed]} {puts $line}
    }
    if {![catch {close $worker} message]} {return 0}
    if {[lindex $::errorCode 0] eq "CHILDKILLED"} {
        episode $seed {perform ::model}
        report $seed "crashed ($message)" $::steps
    }
    return 1
}

lassign $argv seed wanted role
if {$role eq "worker" ? [work $seed $wanted] : [supervise $seed $wanted]} {exit 1}
