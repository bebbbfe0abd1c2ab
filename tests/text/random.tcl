# Compares random reads of random text with those of the parsed value and with the host's commands.
#
#   tclsh random.tcl firstSeed calls
#
# Each seed gives one text, in one form, and ten calls. On a difference, the text is cut down and printed.

package require listx
foreach part {writing compare} {source [file join [file dirname [info script]] $part.tcl]}

lassign $argv seed wanted
array set tally {ok 0 error 0 unparsed 0}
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

# The comparison is worth little unless many calls fail, and many succeed without parsing.
if {$calls >= 500 && min($tally(error), $tally(unparsed)) < $calls / 10} {
    puts "of $calls calls, $tally(error) failed and $tally(unparsed) succeeded without parsing"
    exit 1
}
puts "$calls calls agree"
