# Every command and subcommand, on each shape of data and in each kind of variable, beside the
# floor and beside what one would write by hand. `d` stands for the variable.

source $here/../tests/helpers/subcommands.tcl

# Declares a call's cases. `data` is a script that builds the value in $shape.
proc cover {call data script byHand} {
    # Where the call takes a value, the kind of variable makes no difference to it.
    set kinds {local d  "uncompiled local" d  "namespace variable" @NAMESPACE::d  "array element" array(key)}
    if {[string match {*$d *} $script]} {set kinds [lrange $kinds 0 1]}
    # A read is judged by its result, and an edit by what it leaves.
    if {$script in [subcommands::readsOfValues] || [regexp {^pair (get|exists|names)} $script]} {
        set answer {}
    } else {
        set answer {list [set $variable] $e}
    }
    foreach {kind variable} $kinds {
        foreach shape {lists dicts text} {
            set setup [string map [list @SHAPE $shape @VARIABLE $variable @DATA $data] {
                lassign {east south east new @SHAPE @VARIABLE} a b c new shape variable e
                set i [expr {2}]
                set $variable [@DATA]
            }]
            set reset {}
            if {$shape eq "text"} {
                append setup {set text [set $variable]}
                set reset {set $variable [c_text $text]}
            }
            # Naming the variable to a built-in makes the compiler give it a slot.
            if {$kind ne "uncompiled local"} {append setup "\nset $variable"}
            compare coverage "$call; $shape; $kind" $setup [regsub -all {\md\M} $script $variable] \
                [list floor {} {} "by hand" {} [regsub -all {\md\M} $byHand $variable]] -reset $reset -answer $answer
        }
    }
}

foreach {script byHand} [subcommands::measured] {
    # Such as "pair set, append".
    set names [regexp -all -inline {\m(?:lindex2|lset2|ltake|lselect|(?:pair|lpath) \w+)} $script]
    set title [regsub {, (pair|lpath)} [join $names ", "] ,]
    cover $title [expr {[regexp {^(lpath|lselect)} $script] ? {document $shape 4} : {tree $shape}}] $script $byHand
}
