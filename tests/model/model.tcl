# The manual, written in plain Tcl: slow commands that know only strings.
# They reach variables by name, as the real ones do, so traces apply to them too.
# Where the manual gives an error's code but not its words, the model's message is empty.
# No message has its cure, which is the part that listx adds after "; ".
#
# This file has variables and the commands on indices and names. `lpath` and `lselect` are in
# syntax.tcl, places.tcl, reads.tcl and edits.tcl.

namespace eval model {
    # While this is set, a trace should act as if it had not fired.
    variable quiet 0
}

# ---- Variables. `level` is the caller's frame.

proc model::Set {level name args} {
    uplevel $level [list ::set $name {*}$args]
}

proc model::Quietly {script} {
    variable quiet 1
    try {uplevel 1 $script} finally {set quiet 0}
}

# What a variable holds: {} or a list of its value.
proc model::Content {level name traces verb} {
    set read {
        if {[catch {Set $level $name} value options]} {
            # A trace may say anything, so its failure is not told by the message.
            if {[string first "\n    (read trace on " [dict get $options -errorinfo]] >= 0} {
                return -options $options $value
            }
            if {[string match {*: variable is array} $value]} {
                throw [list TCL [string map {set WRITE read READ} $verb] VARNAME] "can't $verb \"$name\": variable is array"
            }
            set content {}
        } else {
            set content [list [Text $value]]
        }
    }
    if {$traces} {eval $read} else {Quietly $read}
    return $content
}

# A copy that is only a string, so that no rep can affect the model.
proc model::Text {value} {
    string range "x$value" 1 end
}

proc model::Texts {values} {
    lmap value $values {Text $value}
}

# A copy without the leading zeros that would make an integer octal on Tcl 8.6.
proc model::Decimal {value} {
    Text [regsub {^([ \t-\r]*[-+]?)0+([0-9]+[ \t-\r]*)$} [Text $value] {\1\2}]
}

proc model::Sum {a b} {
    # The command, not its bytecode, is the oracle. On Tcl 9 its error code varies with the rep.
    set incr incr
    set a [Decimal $a]
    $incr a 0
    $incr a [Decimal $b]
}

# ---- Index paths

proc model::Indices {words} {
    set words [Texts $words]
    if {[llength $words] == 1 && [catch {lindex {} [lindex $words 0] 0}] && [string is list [lindex $words 0]]} {
        return [lindex $words 0]
    }
    return $words
}

proc model::CheckIndices {indices} {
    foreach index $indices {lindex {} $index 0}
}

# The positions in a list.
proc model::Numbered {list} {
    set at -1
    lmap _ $list {incr at}
}

proc model::lindex2 {list args} {
    lindex [Text $list] {*}[Texts $args]
}

proc model::lset2 {name args} {
    set level #[expr {[info level] - 1}]
    set copy [Text [Set $level $name]]
    Set $level $name [lset copy {*}[Texts $args]]
}

# The element at a path and the list without it, or nothing.
proc model::Take {list indices} {
    if {![string is list $list]} return
    set at [lindex [Numbered $list] [lindex $indices 0] 0]
    if {$at eq ""} return
    if {[llength $indices] == 1} {
        return [list [lindex $list $at] [lreplace $list $at $at]]
    }
    set inner [Take [lindex $list $at] [lrange $indices 1 end]]
    if {[llength $inner]} {list [lindex $inner 0] [lreplace $list $at $at [lindex $inner 1]]}
}

proc model::ltake {name elementName args} {
    set level #[expr {[info level] - 1}]
    set list [Text [Set $level $name]]
    set indices [Indices $args]
    CheckIndices $indices
    set taken [expr {[llength $indices] ? [Take $list $indices] : $list eq "" ? {} : [list $list {}]}]
    if {![llength $taken]} {return 0}
    Set $level $elementName [lindex $taken 0]
    Set $level $name [lindex $taken 1]
    return 1
}

# ---- Name paths

# The positions of the values of every pair with a name.
proc model::Positions {level name case} {
    if {[llength $level] % 2} {throw {LISTX PAIR ODD} "list must have an even number of elements"}
    set positions {}
    set at -1
    foreach {other _} $level {
        incr at 2
        if {$case eq "" ? $name eq $other : [string equal -nocase $name $other]} {lappend positions $at}
    }
    return $positions
}

# The node's value in a list, or the empty list. `missing` gets the first name that is not there.
proc model::Find {content node case {missingVar {}}} {
    if {$missingVar ne ""} {upvar 1 $missingVar missing}
    foreach missing $node {
        if {![llength $content]} break
        set positions [Positions [lindex $content 0] $missing $case]
        if {![llength $positions]} {return {}}
        set content [list [lindex $content 0 [lindex $positions end]]]
    }
    return $content
}

# The level, after `how` (set, add, unset or unset-all) has been done at the node.
proc model::Edit {level node case how {value {}}} {
    if {![llength $node]} {return $value}
    set rest [lassign $node name]
    set positions [Positions $level $name $case]
    set at [lindex $positions end]
    if {$at eq "" || ($how eq "add" && ![llength $rest])} {
        return [list {*}$level $name [Edit {} $rest $case $how $value]]
    }
    if {[llength $rest] || $how eq "set"} {
        return [lreplace $level $at $at [Edit [lindex $level $at] $rest $case $how $value]]
    }
    foreach at [expr {$how eq "unset" ? $at : [lreverse $positions]}] {set level [lreplace $level $at-1 $at]}
    return $level
}

# Takes whole subcommands and options, and a variable whose name does not start with "-".
proc model::pair {command args} {
    set level #[expr {[info level] - 1}]
    set options {}
    while {[string match -* [lindex $args 0]]} {
        set args [lassign $args option]
        if {$option eq "-default"} {set args [lassign $args default]}
        lappend options $option
    }
    set case [lsearch -inline -all -exact $options -nocase]
    set args [lassign $args name]
    if {$command eq "take"} {set args [lassign $args elementName]}
    if {$command in {set append add lappend incr} && [llength $args] > 1} {
        set value [Text [lindex $args end]]
        set args [lrange $args 0 end-1]
    } elseif {$command in {set append}} {
        set command get
    } else {
        set value 1
    }
    set node [lrange [if {[llength $args] == 1} {Text [lindex $args 0]} else {set args}] 0 end]
    if {[llength $node] > 1000} {throw {LISTX LIMIT} "too many names in a node: the limit is 1000"}
    if {$command eq "add" && ![llength $node]} {throw {LISTX PAIR EMPTY} "node must have at least one name"}

    if {$command eq "exists"} {
        if {![uplevel $level [list info exists $name]]} {return 0}
        if {[uplevel $level [list array exists $name]]} {return [expr {![llength $node]}]}
        return [llength [Find [Content $level $name 0 read] $node $case]]
    }
    set content [Content $level $name [expr {$command ni {set append add unset}}] \
        [expr {$command in {get getall names take} ? "read" : "set"}]]
    set missing $name
    if {[catch {Find $content $node $case missing} found details]} {
        if {"-nocomplain" in $options} return
        return -options $details $found
    }
    set old [lindex $found 0]

    if {![llength $found] && $command in {get names unset take}} {
        if {$command eq "take"} {return 0}
        if {[info exists default]} {return $default}
        if {"-nocomplain" in $options} return
        throw [list LISTX PAIR NOVALUE $missing] "no such value"
    }
    switch $command {
        get {return $old}
        getall {
            if {![llength $node]} {return $content}
            set parent [lindex [Find $content [lrange $node 0 end-1] $case] 0]
            return [lmap at [Positions $parent [lindex $node end] $case] {lindex $parent $at}]
        }
        names {
            Positions $old {} {}
            set seen {}
            foreach {other _} $old {
                set key [if {[llength $case]} {string tolower $other} else {set other}]
                if {![dict exists $seen $key]} {dict set seen $key $other}
            }
            return [dict values $seen]
        }
        unset - take {
            if {$command eq "take"} {Set $level $elementName $old}
            if {[llength $node]} {
                Set $level $name [Edit [lindex $content 0] $node $case [expr {"-all" in $options ? "unset-all" : "unset"}]]
            } elseif {![catch {Quietly {Set $level $name}}]} {
                uplevel $level [list unset $name]
            }
            return [expr {$command eq "take" ? 1 : ""}]
        }
        append {set value $old$value}
        lappend {set value [list {*}$old $value]}
        incr {set value [Sum [expr {[llength $found] ? "" : 0}]$old $value]}
    }
    Set $level $name [Edit [lindex $content 0] $node $case [expr {$command eq "add" ? "add" : "set"}] $value]
    return $value
}
