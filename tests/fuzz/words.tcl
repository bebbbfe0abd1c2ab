# Makes the words of a path. It follows the grammar, so that the parser gets far, and then spoils the result.

set keywords {where first and or not exists is key length pick keep recurse ( ) -nocase -field
    * *values && || ! sort keys contains -- *val (( )) {( )} {}}
set operators {eq ne lt le gt ge in ni glob regexp == != < <= > >=}
set classes {integer double boolean true false list dict}
set indices {0 1 2 end end-1 end+1 1+1 -1 0..1 1..end end..0 0..end-1}
set names {.a .b .in .n ~A ~IN . ~ .0 .. .where}
set numbers {0 1 2 -1 010 08 0x1f 0o7 1_000 +1 { 1 } 1.5 -0.0 1e400 NaN Inf null 2147483647 2147483648 4294967296
    -9223372036854775808 9223372036854775808 1180591620717411303424 end- end-0x e 1e 1. 1+}
set values {{} x {a 1} {a 1 a 2} {0 1 2} {a 1 b} "{a 1} \{a" {{a 1 b x} {a 2 n {1 2}} null} {{a 1} {a 2 b}}
    {a {a 1 b 2} b {n 0.5} in {}} {n 1 in {{n 2 in {{n 3 a x}}} {n 4 a {}}}} {x* [ ( (a+)+b ^.$ \\}}

proc below {limit} {expr {int(rand() * $limit)}}
proc oneIn {count} {expr {[below $count] == 0}}
proc pick {choices} {lindex $choices [below [llength $choices]]}

# The words of up to `most` runs of a script, each of which gives a list of them.
proc some {most script} {
    set words {}
    for {set left [below [incr most]]} {$left > 0} {incr left -1} {lappend words {*}[uplevel 1 $script]}
    return $words
}

# The grammar. Each procedure gives a list of words, and nests them at most `depth` deep.

proc path {depth} {
    concat [some 3 {step $depth}] [switch [below 12] {
        0 {pick {key length}}
        1 {concat pick [field $depth] [some 2 {concat and [field $depth]}]}
        2 {concat keep [field $depth] [step $depth]}
    }]
}

proc step {depth} {
    if {$depth == 0 || [oneIn 2]} {return [list [pick [pick [list $::indices $::names]]]]}
    incr depth -1
    set fan [expr {[oneIn 5] ? "recurse ( [pick $::names] [some 2 {step $depth}] )" : [pick {* * *values 1..end}]}]
    if {[oneIn 3]} {return $fan}
    concat $fan [pick {where first}] [condition $depth]
}

proc field {depth} {
    if {$depth > 0 && [oneIn 3]} {return "( [path [incr depth -1]] )"}
    pick {0 end .a ~B key length}
}

proc condition {depth} {
    concat [comparison $depth] [some 1 {concat [pick {and or}] [comparison $depth]}]
}

proc comparison {depth} {
    concat [some 1 {list not}] [some 2 {pick {0 .a .b .n * *values}}] [switch [below [expr {$depth > 0 ? 6 : 5}]] {
        0 {list exists}
        1 {list is [pick $::classes]}
        2 {concat -field [pick $::operators] [field $depth]}
        3 {list -nocase [pick $::operators] [pick $::values]}
        4 {list [pick $::operators] [pick $::numbers]}
        5 {concat ( [condition [incr depth -1]] )}
    }]
}

# The spoiling.

# Any bytes. With the fixtures they are a string's own, and so need not be Tcl's UTF-8. Those
# have no backslash: before such a byte, it makes Tcl 9's own llength write past its buffer.
proc noise {} {
    set bytes [binary format a*c* [pick {{} {} . ~ * 0.. end-}] [some [pick {3 3 3 300}] {below 256}]]
    if {[info exists ::env(LISTX_FIXTURES)] && [oneIn 2]} {
        return [fixtures::raw [string map {\\ /} $bytes]]
    }
    return $bytes
}

proc anyWord {} {
    switch [below 8] {
        0 {noise}
        1 {return [pick $::numbers]..[pick $::numbers]}
        2 {path 1}
        3 {pick $::keywords}
        default {pick [set ::[pick {keywords operators classes indices names numbers values}]]}
    }
}

# The same string in a new object, which has another internal rep if it can.
proc disguised {word} {
    if {![string is ascii $word]} {return $word}
    set word [string range x$word 1 end]
    catch {
        switch [below 8] {
            0 {llength $word}
            1 {dict size $word}
            2 {expr {$word + 0}}
            3 {regexp -- $word {}}
            4 {lindex {} $word}
            5 {set word [binary format a* $word]}
            6 {if {[list {*}$word] eq $word} {set word [list {*}$word]}}
            7 {if {[expr {$word + 0}] eq $word} {set word [expr {$word + 0}]}}
        }
    }
    return $word
}

# The words with one change. A word that is put in may be the very object of another, or of the data.
proc spoiled {words data} {
    set at [below [expr {[llength $words] + 1}]]
    set before [lrange $words 0 $at-1]
    set after [lrange $words $at end]
    switch [below 16] {
        0 - 1 {set before}
        2 - 3 {list {*}$before {*}[lrange $after 1 end]}
        4 {list {*}$after {*}$before}
        5 - 6 {list {*}$before [pick $words] {*}$after}
        7 {list {*}$before $data {*}[lrange $after 1 end]}
        8 {some 8 {list [anyWord]}}
        9 {
            # Around the limits on nesting and on length.
            set count [pick {15 16 17 17 17 17 999}]
            set stretch [pick {( {not (} {( * where} {( pick} {recurse (} 0 {exists and}}]
            list {*}$before {*}[lrepeat $count {*}$stretch] {*}$after {*}[lrepeat [pick [list 0 $count]] )]
        }
        10 - 11 - 12 {list {*}$before [anyWord] {*}$after}
        default {list {*}$before [anyWord] {*}[lrange $after 1 end]}
    }
}

# The words to try on some data.
proc randomWords {data} {
    set words [lmap word [path 3] {if {[oneIn 3]} {disguised $word} else {set word}}]
    for {set left [pick {0 1 1 2 4}]} {$left > 0} {incr left -1} {set words [spoiled $words $data]}
    return $words
}
