# Writes random list text, sound or damaged, and random reads that are aimed at it.

proc pick {choices} {lindex $choices [below [llength $choices]]}
proc below {limit} {expr {int(rand() * $limit)}}
proc chance {p} {expr {rand() < $p}}
proc some {count script} {
    for {set made {}} {$count > 0} {incr count -1} {lappend made [uplevel 1 $script]}
    return $made
}

# ---- Text

set spaces [list " " \t \n \v \f \r]
set names [list a b A id "a b" "" \u00e9 \u00c9 \0 \{ \\ \" 0 [string repeat k 70]]
set numbers {0 1 7 -3 007 08 010 -010 +5 0x10 2.5 .5 1e3 NaN null 3,5 2ns true Of 0123456789012345678901234567890}
# They mean nothing to a list, though some are white space to Unicode or lie next to it in ASCII.
set letters [list a b Z # \$ \; \[ \0 \b \x0e \x1f ! \x7f \x85 \xa0 \xdc \xfb \xfd \u2003 \u3000 \u205c \u7b7d \
    \ud83d \ude00 [encoding convertfrom utf-8 \xf0\x9f\x98\x80]]
set escapes [list \\n \\t \\x41 \\x \\x7b \\u00e9 \\u \\ud83d \\ude00 \\U1F600 \\0 \\40 \\777 \\q \
    "\\ " \\\t \\\r \\\{ \\\} \\\" \\\\ \\\n "\\\n \t" \\\0 \\\u00e9 \\\u3000]
set specials [list \{ \} \{ \} \" \\ \\ \\\n {*}$spaces]

# Mostly short, and sometimes longer than a block or two.
proc runLength {} {expr {1 + [below [expr {[chance 0.08] ? 140 : 3}]]}}

proc gap {} {
    if {[chance 0.7]} {return " "}
    string repeat [pick $::spaces][pick [list "" {*}$::spaces]] [runLength]
}

# The text of a word that needs nothing around it.
proc word {} {
    if {[chance 0.3]} {return [pick $::numbers]}
    join [some [pick {1 1 2 4}] {
        switch [below 8] {
            0 - 1 {pick $::escapes}
            2 {string repeat \\\\ [runLength]}
            3 {pick [list x\{\} x\{y\}z x\" "\\\n[string repeat " " [runLength]]"]}
            default {string repeat [pick $::letters] [runLength]}
        }
    }] ""
}

# One of the ways to write an element that has this value.
proc spell {value} {
    switch [below 8] {
        0 {return \"[string map {\\ \\\\ \" \\\"} $value]\"}
        1 {if {$value ne ""} {return [string map [list \n \\n] [regsub -all {[\\\"{} \t\v\f\r]} $value {\\&}]]}}
        2 {if {[regexp {^[a-zA-Z]+$} $value]} {return [format \\%03o [scan $value %c]][string range $value 1 end]}}
        3 {if {![regexp {[\\{}]} $value]} {return "{$value}"}}
    }
    list $value
}

proc element {depth} {
    if {$depth == 0 || [chance 0.3]} {return [format [pick {%s %s %s {{%s}} {"%s"}}] [word]]}
    set text [level [expr {$depth - 1}]]
    if {[chance 0.05]} {set text [damage $text]}
    if {[chance 0.6]} {return "{$text}"}
    spell $text
}

proc record {depth} {
    concat {*}[some [pick {0 1 2 2 3 5}] {list [spell [pick [lrange $::names 0 [pick {3 3 end}]]]] [element $depth]}]
}

# The text of one of a list of records, which now and then is none.
proc entry {depth} {
    set text [join [record [expr {$depth / 2}]] [pick {" " " " \n}]]
    if {[chance 0.05]} {pick [list null "$text odd" [damage $text]]} else {set text}
}

# A list, a name/value list, or a list of those.
proc level {depth} {
    switch [below 5] {
        0 {set elements [some [pick {0 1 2 3 6}] {element $depth}]}
        1 {set elements [some [pick {2 3 5 12}] {spell [entry $depth]}]}
        2 {set elements [some [pick {1 9 40}] {pick $::numbers}]}
        default {set elements [record $depth]}
    }
    set text [pick [list "" "" [gap]]]
    foreach element $elements {append text $element [gap]}
    if {[chance 0.6]} {string trimright $text [join $::spaces ""]} else {set text}
}

# Adds, changes or drops a character, or cuts the text short.
proc damage {text} {
    set at [below [string length $text]]
    set rest [pick [list $at $at [expr {$at + 1}] [expr {$at + 1}] end+1]]
    string cat [string range $text 0 $at-1] [pick [list "" {*}$::specials]] [string range $text $rest end]
}

# The white space before it moves the text to any place in a block, and makes it worth a scan.
proc document {} {
    set text [level [pick {1 2 2 3}]]
    if {[chance 0.2]} {set text [damage $text]}
    string cat [string repeat " " [pick [list 0 [below 64] [expr {64 + [below 128]}]]]] $text
}

# ---- Reads
#
# Each procedure that makes a step moves `value`, in its caller, to something that the step selects.

proc elementsOf {value} {if {[string is list $value]} {lrange $value 0 end}}

proc indexStep {} {
    upvar 1 value value
    set elements [elementsOf $value]
    set at [expr {[chance 0.07] ? [pick [list -1 [llength $elements]]] : [below [llength $elements]]}]
    set value [lindex $elements $at]
    pick [list $at [format end%+d [expr {$at + 1 - [llength $elements]}]]]
}

proc name {} {
    upvar 1 value value
    set elements [elementsOf $value]
    set at [expr {2 * [below [expr {[llength $elements] / 2}]]}]
    set value [lindex $elements $at+1]
    if {[chance 0.1]} {pick $::names} else {lindex $elements $at}
}

proc singleStep {} {
    upvar 1 value value
    set length [llength [elementsOf $value]]
    if {[chance [expr {$length > 0 && $length % 2 == 0 ? 0.25 : 0.93}]]} {return [indexStep]}
    if {[chance 0.8]} {return .[name]}
    return ~[string toupper [name]]
}

proc fanStep {} {
    upvar 1 value value
    if {[llength [elementsOf $value]] % 2 == 0 && [chance 0.4]} {
        name
        return *values
    }
    indexStep
    pick {* * * * 0..1 1..end end-2..end 0..end-1 2..1 -1..99}
}

# A hop always has a step that a single word lacks, or the path would be refused.
proc recursion {} {
    upvar 1 value value
    set start $value
    set hop [some [pick {0 0 1}] {if {[chance 0.6]} fanStep else singleStep}]
    lappend hop [pick [list *values 1..end 1 .[name]]] {*}[pick {{} {} *}]
    if {[chance 0.5]} {set value $start}
    list recurse ( {*}$hop )
}

# Here and below, `depth` is how many more parentheses may be opened.
proc condition {value depth} {
    set words [probe $value $depth]
    while {[chance 0.25]} {lappend words [pick {and or}] {*}[probe $value $depth]}
    return $words
}

# One test.
proc probe {value depth} {
    set start $value
    set words [pick {{} {} {} not}]
    if {[chance 0.05]} {lappend words {*}[recursion]}
    lappend words {*}[some [pick {0 1 1 2}] {if {[chance 0.2]} fanStep else singleStep}]
    if {$depth > 0 && [chance 0.15]} {return [lappend words ( {*}[condition $value [incr depth -1]] )]}
    if {[chance 0.15]} {
        lappend words key
        set value [pick [list 0 1 {*}$::names]]
    } elseif {[chance 0.1]} {
        return [lappend words length [pick {== != < >=}] [llength [elementsOf $value]]]
    }
    switch [below 8] {
        0 {lappend words exists}
        1 {lappend words [pick {== != < <= > >=}] [pick {0 1 7 08 010 2.5}]}
        2 {lappend words {*}[pick {{} -nocase}] [pick {in ni}] [list $value [pick $::numbers]]}
        3 {lappend words {*}[pick {{} -nocase}] {*}[pick {{glob *a*} {glob ?} {regexp {^\d+$}} {regexp {\\|Z}}}]}
        4 {lappend words -field {*}[pick {eq ne lt ge {-nocase eq} in ni glob == < >=}] {*}[field $start $depth]}
        5 {lappend words is [pick {integer double boolean true false list list dict dict}]}
        default {lappend words {*}[pick {{} -nocase}] [pick {eq eq eq ne lt le gt ge}] $value}
    }
}

proc field {value depth} {
    if {[chance 0.25]} {return [pick {key length}]}
    if {$depth == 0 || [chance 0.6]} {return [list [singleStep]]}
    list ( {*}[if {[chance 0.8]} {path $value ending [incr depth -1]}] )
}

# `extras` may hold `ending`, for a path that may end in `key`, `length` or `pick`, and `keep`.
proc path {value {extras ending} {depth 2}} {
    set words {}
    for {set count [pick {1 1 2 2 3 4}]} {$count > 0} {incr count -1} {
        if {"keep" in $extras && [chance 0.4]} {lappend words keep {*}[field $value $depth]}
        if {[chance 0.55]} {
            lappend words [singleStep]
            continue
        }
        lappend words {*}[if {"recurse" ni $words && [chance 0.2]} recursion else fanStep]
        if {[chance 0.4]} {lappend words [pick {where where first}] {*}[condition $value $depth]}
    }
    if {"ending" ni $extras || [chance 0.75]} {return $words}
    if {[chance 0.5]} {return [lappend words [pick {key length length}]]}
    set record $value
    foreach word [lrange {pick and and} 0 [below 3]] {
        set value $record
        lappend words $word {*}[if {[chance 0.5]} {field $value $depth} else {some [pick {1 1 2}] singleStep}]
    }
    return $words
}

# A call: the words that come before the value, or its variable, and those that come after.
proc call {value} {
    switch [below 15] {
        0 {list lindex2 [some [pick {1 2 3}] indexStep]}
        1 {list lindex2 [list [concat [some [pick {1 2 3}] indexStep] [pick {{} {} {} 0 bad}]]]}
        2 - 3 {list lselect [some [pick {1 1 2 3 12}] {path $value}]}
        4 - 5 {list {lpath get} [path $value]}
        6 {list {lpath getdef} [list {*}[path $value] none]}
        7 {list {lpath exists} [path $value]}
        8 - 9 {list [list lpath [pick {count paths}]] [path $value {}]}
        10 {list {lpath rows} [path $value {ending keep}]}
        11 {list {lpath values} [path $value]}
        12 {list {lpath unset} [path $value {}]}
        default {
            set subcommand [pick {get get {get -default none} exists getall names}]
            list [concat pair $subcommand [pick {{} {} -nocase}]] [list [some [pick {0 1 1 1 2 2 3}] name]]
        }
    }
}
