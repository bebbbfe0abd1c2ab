# Trying a malformed path on every command.

# A call of each command on x, with STEPS for its path.
set everyCall {
    {lselect $x 0 {STEPS}} {lpath get $x STEPS} {lpath exists $x STEPS} {lpath getdef $x STEPS d} {lpath values $x STEPS}
    {lpath rows $x STEPS} {lpath count $x STEPS} {lpath paths $x STEPS}
    {lpath set x STEPS v} {lpath append x STEPS v} {lpath lappend x STEPS v} {lpath incr x STEPS 1}
    {lpath insert x STEPS 0 v} {lpath splice x STEPS * v} {lpath merge x STEPS {}} {lpath default x STEPS v}
    {lpath map x e STEPS list} {lpath with x e STEPS list} {lpath unset x STEPS} {lpath take x e STEPS}
}

# The calls whose first words match a regular expression, and the others.
proc callsOf {pattern} {lsearch -all -inline -regexp $::everyCall "^(lpath )?($pattern) "}
proc callsBut {pattern} {lsearch -all -inline -regexp -not $::everyCall "^(lpath )?($pattern) "}

# A path may end in `key`, `length` or `pick` in some calls, and not in the rest.
set withEndings [callsOf lselect|get|exists|getdef|values|rows]
set withoutEndings [callsBut lselect|get|exists|getdef|values|rows]
set editCalls [lsearch -all -inline -not $everyCall {*$x*}]

# Runs a call on the caller's x, and returns its outcome.
proc attempt {call steps} {
    uplevel 1 [list outcome [string map [list STEPS $steps] $call]]
}

# The different outcomes of the calls. Their data is no list, and to read their variable is an error.
proc refusals {calls steps} {
    lsort -unique [lmap call $calls {
        apply {script {
            set value "\{"
            trace add variable x read {error "the variable was read"}
            outcome $script
        }} [string map [list STEPS $steps {$x} {$value}] $call]
    }]
}

# Each row is a path, the word at which the calls must refuse it, and a pattern for their advice.
proc refused {group calls rows} {
    foreach {steps word advice} $rows {
        test [row [file rootname [file tail [info script]]]-$group $steps] "$steps is refused at \"$word\"" \
            -body [list refusals $calls $steps] -match refusal -result [list $word $advice]
    }
}

customMatch refusal {apply {{expected refusals} {
    lassign $expected word advice
    foreach refusal $refusals {
        lassign $refusal _ message code
        if {$code ne [list LISTX PATH STEP $word] || [string first "bad step \"$word\": " $message] != 0} {return 0}
        if {![string match "*: $advice" $message]} {return 0}
    }
    return 1
}}}
