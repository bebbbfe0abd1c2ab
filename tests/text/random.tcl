# Compares random reads of random text with those of the parsed value and with the model.
#
#   tclsh random.tcl firstSeed calls
#
# Each seed gives one text, in one form, and ten calls. On a difference, the text is cut down and printed.

package require listx
foreach part {writing compare} {source [file join [file dirname [info script]] $part.tcl]}

lassign $argv seed wanted
for {set calls 0} {$calls < $wanted} {incr seed} {
    expr {srand($seed * 7919 + 1)}
    set text [document]
    set form [pick [list plain plain plain {*}$forms]]
    set value [form::$form $text]
    try {
        incr calls [compare $form $text [some 10 {call $value}]]
    } trap DIFFERENCE script {
        puts "# Seed $seed differs. To repeat it:\n$script"
        exit 1
    }
}

# The comparison is worth little unless many calls succeed without parsing, and each kind of error is met.
foreach {outcome percent} {unparsed 10 {TCL VALUE LIST} 3 {LISTX PAIR ODD} 3 {LISTX PATH MISSING} 1 {TCL VALUE NUMBER} 0.3} {
    if {$calls >= 5000 && [incr tally($outcome) 0] < $calls * $percent / 100.0} {
        puts "$outcome: only $tally($outcome) of $calls calls, where $percent% are wanted"
        exit 1
    }
}
puts "$calls calls agree"
