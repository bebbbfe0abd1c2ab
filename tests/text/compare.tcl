# Compares a read of fresh text with the same read of the parsed value, and with the host's commands.
# A call is two lists: the words before the value, or its variable, and the words after it.

source [file join [file dirname [info script]] forms.tcl]

# {ok result} or {error errorCode message}.
proc attempt {args} {
    if {[catch $args result options]} {return [list error [dict get $options -errorcode] $result]}
    list ok $result
}

proc perform {value before after} {
    {*}$before [if {[lindex $before 0] eq "pair"} {list value} else {set value}] {*}$after
}

# ---- What the host's commands make of a call

namespace eval host {
    # The elements that one step selects.
    proc select {value step} {
        set length [llength $value]
        if {[regexp {^[.~]|^\*values$} $step] && $length % 2} {throw {LISTX PAIR ODD} {}}
        set name [string range $step 1 end]
        switch -glob -- $step {
            .* {set found [if {[dict exists $value $name]} {list [dict get $value $name]}]}
            ~* {set found [lrange [lmap {k v} $value {if {![string equal -nocase $k $name]} continue; set v}] end end]}
            {\*} {return $value}
            {\*values} {return [lmap {_ v} $value {set v}]}
            *..* {return [lrange $value {*}[string map {.. " "} $step]]}
            default {set found [lrange $value $step $step]}
        }
        if {![llength $found]} {throw [list LISTX PATH MISSING $step] {}}
        return $found
    }

    # `lpath get`, or `getdef` if there is a default. It counts the places that it reaches.
    proc get {value steps args} {
        variable places
        if {![llength $steps]} {incr places; return $value}
        set rest [lassign $steps step]
        if {[catch {select $value $step} found options]} {
            if {[llength $args]} {return [lindex $args 0]}
            return -options $options $found
        }
        set results [lmap each $found {get $each $rest {*}$args}]
        if {[regexp {^\*|^[^.~].*\.\.} $step]} {set results} else {lindex $results 0}
    }

    # Throws UNKNOWN for a call that the host has no commands for.
    proc perform {value before after} {
        variable places 0
        foreach word {where first pick key recurse} {if {$word in $after} {throw UNKNOWN {}}}
        switch $before {
            lindex2 {lindex $value {*}$after}
            {lpath get} {get $value $after}
            {lpath getdef} {get $value [lrange $after 0 end-1] [lindex $after end]}
            {lpath exists} {expr {![catch {get $value $after}]}}
            {lpath count} {get $value $after {}; set places}
            {pair get} {
                try {
                    get $value [lmap name [lindex $after 0] {string cat . $name}]
                } trap {LISTX PATH MISSING} {_ options} {
                    throw [list LISTX PAIR NOVALUE [string range [lindex [dict get $options -errorcode] 3] 1 end]] {}
                }
            }
            default {throw UNKNOWN {}}
        }
    }
}

# ---- The comparison

# Describes how a call on text in this form goes wrong, if it does. `parsed` and `hosts` are values
# with the same string, for listx and for the host's commands, which several calls may share.
proc difference {form text call {parsed {}} {hosts {}}} {
    if {$parsed eq ""} {set parsed [parse [form::$form $text]]; set hosts [form::$form $text]}
    set value [form::$form $text]
    set first [attempt perform $value {*}$call]
    incr ::tally([lindex $first 0])
    if {![isParsed $value] && [lindex $first 0] eq "ok"} {incr ::tally(unparsed)}

    set others [list "read again" [attempt perform $value {*}$call] parsed [attempt perform $parsed {*}$call]]
    set host [attempt host::perform $hosts {*}$call]
    # The host has no wording for our own errors.
    if {[lindex $host 0] eq "error" && [lindex $host 2] eq ""} {lset host 2 [lindex $first 2]}
    # Its string commands would mend raw bytes.
    if {[lindex $host 1] ne "UNKNOWN" && ($form ne "raw" || [lindex $call 0] eq "lindex2")} {lappend others host $host}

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
