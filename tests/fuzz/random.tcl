# Gives random words to lpath and lselect as a path. It is meant to be run under valgrind too.
#
#   tclsh random.tcl firstSeed paths
#
# Each seed gives one path and one call. Whatever the words are, the call must give a result or an error with
# a code, must change nothing if it fails, and must do the same when each object is replaced by its string.

package require listx
if {[info exists env(LISTX_FIXTURES)]} {load $env(LISTX_FIXTURES) Fixtures}
source [file join [file dirname [info script]] words.tcl]

set calls {
    {lselect $data $words} {lselect $data $words $words} {lselect $words $words} {lselect $data {*}$words}
    {lpath get $data {*}$words} {lpath getdef $data {*}$words -} {lpath exists $data {*}$words}
    {lpath count $data {*}$words} {lpath values $data {*}$words} {lpath paths $data {*}$words}
    {lpath rows $data {*}$words} {lpath rows $words {*}$words}
    {lpath set data {*}$words $data} {lpath set data {*}$words} {lpath default data {*}$words x}
    {lpath append data {*}$words x} {lpath lappend data {*}$words x} {lpath incr data {*}$words 1}
    {lpath insert data {*}$words x} {lpath splice data {*}$words {x y}} {lpath merge data {*}$words {a x}}
    {lpath unset data {*}$words} {lpath take data each {*}$words}
    {lpath map data each {*}$words {shimmer $words}} {lpath with data each {*}$words {set each [shimmer $words]}}
}

# Frees whatever internal reps the words have, as a body may.
proc shimmer {words} {
    foreach word $words {catch {llength $word}; string length $word}
    llength $words
}

# A new object with the same string. Bytes that are not UTF-8 would not survive the copying.
proc copy {value} {
    if {[string is ascii $value]} {string range x$value 1 end} else {set value}
}

# The call's error code, which is empty if it succeeded, its result, and the data afterwards.
proc outcome {call data words} {
    set code [expr {[catch $call result options] ? [dict get $options -errorcode] : {}}]
    list $code $result $data
}

# What is wrong with the call that a seed gives, if anything.
proc fault {seed} {
    expr {srand($seed * 7919 % 2147483647 + 1)}
    set call [pick $::calls]
    set text [pick $::values]
    set data [disguised $text]
    set words [randomWords $data]

    lassign [set actual [outcome $call $data $words]] code result after
    set expected [outcome $call [copy $text] [lmap word $words {copy $word}]]
    incr ::tally([expr {$code eq "" ? "ok" : [string match "LISTX PATH STEP *" $code] ? "refused" : "failed"}])
    if {$code eq "NONE" || [string match "LISTX PANIC*" $code]} {
        set fault "raised $code: $result"
    } elseif {$data ne $text || ($code ne "" && $after ne $text)} {
        set fault "changed the data"
    } elseif {$actual ne $expected} {
        set fault "gave {$actual}, but on strings {$expected}"
    } else {
        return
    }
    return "[list set data $text]\n[list set words $words]\n$call\n# That $fault"
}

lassign $argv first count
array set tally {ok 0 refused 0 failed 0}
for {set seed $first} {$seed < $first + $count} {incr seed} {
    if {[set fault [fault $seed]] ne ""} {
        puts "# Seed $seed:\n$fault"
        exit 1
    }
}

# The run is worth little unless many paths are accepted, and many refused.
if {$count >= 500 && min($tally(ok), $tally(refused)) < $count / 10} {
    puts "of $count calls, $tally(ok) succeeded and $tally(refused) had a bad step"
    exit 1
}
puts "$count paths are handled"
