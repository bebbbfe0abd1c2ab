# Compares a read of fresh text with the same read of the parsed value, and with the model, which
# leaves all parsing to the host's commands.
# A call is two lists: the words before the value, or its variable, and the words after it.

source [file join [file dirname [info script]] forms.tcl]
foreach part {model syntax places reads edits} {source [file join [file dirname [info script]] .. model $part.tcl]}

# {ok result} or {error errorCode message}.
proc attempt {args} {
    if {[catch $args result options]} {return [list error [dict get $options -errorcode] $result]}
    list ok $result
}

proc perform {value before after} {
    set takesVariable [expr {[string match *pair [lindex $before 0]] || [lindex $before 1] eq "unset"}]
    {*}$before [if {$takesVariable} {list value} else {set value}] {*}$after
}

# What listx makes of a call. An error also has the line that errorInfo gives for a faulty element, or the empty string.
proc actual {value call} {
    set outcome [attempt perform $value {*}$call]
    if {[lindex $outcome 0] eq "ok"} {return $outcome}
    lappend outcome [lindex [regexp -inline {\n +\(the faulty element begins on line (\d+)\)} $::errorInfo] 1]
}

# The line on which the host finds a faulty element in a level, if it finds one.
proc faultyLine {level} {
    if {![string is list -failindex at $level]} {expr {1 + [regexp -all {\n} [string range $level 0 $at-1]]}}
}

# These procedures are where the model raises the host's error for a level that is no list.
trace add execution model::Damaged enter {apply {{call _} {set ::lastLevel [dict get [lindex $call 1] value]}}}
trace add execution model::Positions enter {apply {{call _} {set ::lastLevel [lindex $call 1]}}}

# What the model makes of a call. What it has no word on is taken from `actual`.
proc expected {value call actual} {
    lassign $call before after
    set ::lastLevel {}
    set outcome [attempt perform $value [if {$before eq "lindex2"} {list lindex} else {string cat model:: $before}] $after]
    if {[lindex $outcome 0] eq "ok"} {return $outcome}
    lassign $outcome _ code message
    if {$message eq "" && [string first $code [lindex $actual 1]] == 0} {return $actual}
    if {[string first "$message; " [lindex $actual 2]] == 0} {set message [lindex $actual 2]}
    set line [faultyLine $::lastLevel]
    list error $code $message [expr {$line eq "" && [string match {TCL VALUE LIST *} $code] ? [lindex $actual 3] : $line}]
}

# ---- The comparison

# Describes how a call on text in this form goes wrong, if it does. `parsed` and `hosts` are values
# with the same string, for listx and for the model, which several calls may share.
proc difference {form text call {parsed {}} {hosts {}}} {
    if {$parsed eq ""} {set parsed [parse [form::$form $text]]; set hosts [form::$form $text]}
    set value [form::$form $text]
    set first [actual $value $call]
    if {[lindex $first 0] eq "error"} {incr ::tally([lrange [lindex $first 1] 0 2])} elseif {![isParsed $value]} {incr ::tally(unparsed)}

    set others [list "read again" [actual $value $call] parsed [actual $parsed $call]]
    # The host's string commands would mend raw bytes.
    if {$form ne "raw" || [lindex $call 0] eq "lindex2"} {lappend others model [expected $hosts $call $first]}

    foreach {who other} $others {
        if {$other ne $first} {return "#   fresh: [literal $first]\n#   $who: [literal $other]"}
    }
    if {$value ne $parsed} {return "#   the text became [literal $value]"}
}

# A word of printable ASCII that Tcl reads as this string.
proc literal {string} {
    set characters [lmap character [split $string ""] {
        scan $character %c code
        expr {
            $character in {\\ \" $ [ \{ \}} ? "\\$character" : $code > 0xffff ? [format \\U%08x $code] :
            $code < 32 || $code > 126 ? [format \\u%04x $code] : $character
        }
    }]
    return \"[join $characters ""]\"
}

# The text, less each stretch that the difference can do without.
proc shorten {form text call} {
    for {set size [expr {[string length $text] / 2}]} {$size > 0} {set size [expr {$size / 2}]} {
        for {set at [expr {[string length $text] - $size}]} {$at >= 0} {incr at -$size} {
            set shorter [string replace $text $at [expr {$at + $size - 1}]]
            if {[difference $form $shorter $call] ne ""} {set text $shorter}
        }
    }
    return $text
}

# Raises an error, which is a script that repeats it, for the first of the calls that goes wrong.
proc compare {form text calls} {
    set parsed [parse [form::$form $text]]
    set hosts [form::$form $text]
    foreach call $calls {
        set found [difference $form $text $call $parsed $hosts]
        if {$found eq ""} continue
        set text [shorten $form $text $call]
        set again [difference $form $text $call]
        throw DIFFERENCE [join [list "package require listx; source tests/text/compare.tcl" \
            "puts \[difference $form [literal $text] [literal $call]\]" [expr {$again eq "" ? $found : $again}]] \n]
    }
    llength $calls
}
