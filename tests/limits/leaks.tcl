# Makes each call many times, and checks that reference counts and resident memory stay flat.
# It sees what valgrind cannot on a Tcl whose allocator pools objects.
#
#   tclsh leaks.tcl calls

package require listx
source [file join [file dirname [info script]] .. helpers subcommands.tcl]
lassign $argv calls

proc resident {} {
    set status [open /proc/self/status]
    regexp {VmRSS:\s*(\d+)} [read $status] -> kilobytes
    close $status
    return $kilobytes
}

proc counts {args} {
    lmap value $args {lindex [regexp -inline {refcount of (\d+)} [tcl::unsupported::representation $value]] 1}
}

proc text {value} {
    string range x$value 1 end
}

# Each runs with `d` freshly set to the shared `data`. Those after "!" must fail.
set cases {
    {lindex2 $data 1 $one} {lindex2 $data $path} {lindex2 $data 9} {lindex2 $series $one 0} {lindex2 $data 0+1}
    ! {lindex2 $data 1 $value} ! {lindex2 $junk 0}
    {lset2 d $path $value; lset2 d $path $value} {lset2 d end+1 0 $value} {set d $series; lset2 d 0 $value}
    ! {lset2 d 9 $value} ! {lset2 missing 0 $value}
    {ltake d e $path; ltake d e end} {ltake d e 9} {ltake junk e 0} ! {ltake d array 0} ! {ltake d e $value}
    {lselect $data {* *} $path} {lselect $series 1..end} ! {lselect $data $value} ! {lselect [list $junk] {* *}}
    {pair get d $node} {pair get -nocase -default $value d none} {pair exists d $node} {pair getall d $node}
    {pair names d} {pair get dict $name} {pair getall hiding a} {pair get traced $node}
    ! {pair get d $value} ! {pair get d a b c} ! {pair get junk a} ! {pair get array a} ! {pair get d} ! {pair $value d a}
    {pair set d $node $value; pair set d $node $value} {pair set d x $name $value} {set d $hiding; pair set d a $value}
    {set d $dict; pair set d $name $value} {pair set traced $node $one} {pair append d $node $value}
    {pair lappend d $node $value} {pair add d $node $value} {pair incr d $node $one} {pair incr d $node $big}
    {pair unset d $node} {pair unset -all d a} {pair unset d {}} {pair take d e $node}
    ! {pair incr d $node $value} ! {pair add d {} $value} ! {pair set array a $value} ! {pair lappend junk {} $value}
    ! {pair set failing a $one} ! {pair get failing a} ! {pair take d array $node} ! {pair unset d $value}
    {lselect $data {.a ~B} {*values *} .none} ! {lselect $data {* .a}}
    {lpath get $data .a $step} {lpath get $data *values 0..end} {lpath getdef $data *values .b $value}
    {lpath exists $junk $step} {lpath get $series *}
    ! {lpath get $data *values $one} ! {lpath get $data * $step} ! {lpath get $data $value} ! {lpath get $junk 0}
    {lpath set d .a $step $value; lpath set d .x ~y end+1 $value} {lpath set d * * $value} {lpath set traced .a 0 $one}
    {lpath append d *values $value} {lpath lappend d .a $step $value} {lpath incr d .a $step $big}
    {lpath insert d .a 0 $value; lpath splice d *values 0..0 $node} {set d $dict; lpath insert d end $value}
    {lpath unset d *values $step} ! {lpath unset d * $step} {lpath take d e .a $step; lpath take d e *values}
    ! {lpath incr d *values end $one} ! {lpath set d *values $one $one $one $value} ! {lpath splice d * $junk}
    ! {lpath take d array .a} ! {lpath set failing .a $one}

    {lpath get $data *values where $step == $one or -nocase eq $value} {lpath get $series * first > $one}
    {lpath count $data * where in $node or -nocase ni $hiding and not glob $name} {lpath paths $data *values * where is double and < $big}
    {lpath exists $data * first regexp $pattern} {lpath count [list a $junk b $dict] *values where * -nocase regexp $pattern}
    {lpath paths $hiding *values} {lpath getdef $data *values pick $step and 0 $one $value}
    {lselect $data {* where .b exists pick .b and 9} {* first eq none}}
    ! {lpath get $data * first eq $big} ! {lpath get $data pick .a and $step} ! {lpath get $data * where in $node and $step}
    ! {lpath get $data * where regexp $pattern or in $junk} ! {lpath get $data * where eq $name or == $value}
    ! {lpath get $data * where regexp (} ! {lpath get $data .a.b} ! {lpath get [list $dict] $step}
    ! {lselect $data {* where exists pick 0 and .b}} ! {lselect $data {* where eq}}
    {lpath set d *values where $step exists $step $value} {lpath unset d * where in $node} {lpath take d e *values first eq $value}
    {lpath merge d .a $hiding; lpath merge d .x $dict} {lpath default d .a $step $value; lpath default d *values end+1 $value}
    ! {lpath set d * first eq $big $value} ! {lpath merge d *values $dict} ! {lpath merge d $name} ! {lpath merge d $junk}
    ! {lpath default d *values .x $value} ! {lpath merge failing $dict}
    {lpath map d e .a $step {set value}} {lpath map d e * * {list $e}} {lpath map traced e .a $step {set one}}
    {lpath map d e * where ne $name {if {$e eq "c"} break; continue}} {lpath map d e .a {lpath map e f * {set one}; set e}}
    {coroutine walker apply {d {lpath map d e *values yield}} $data; walker $value; walker $one}
    {coroutine walker apply {d {lpath map d e *values yield}} $data; walker $value; rename walker {}}
    ! {lpath map d e *values {if {$e eq $value} {error $e}; set one}} ! {lpath map d e * {set d $value}}
    ! {lpath map d e * {return -level 0 -code error $e}} ! {lpath map d e * $step list} ! {lpath map d array * list}
    ! {lpath map missing e * list}
    {lpath with d e .a $step {set e $value}} {lpath with d e *values {lappend e $value}} {lpath with traced e .a $step {set e $one}}
    {lpath with d e * {set e $value; continue}} {lpath with d e * {set e $value; break}} {lpath with d e .a {lpath with e f * {}}}
    {coroutine walker apply {d {lpath with d e *values {set e [yield]}}} $data; walker $value; walker $one}
    {coroutine walker apply {d {lpath with d e *values {set e [yield]}}} $data; walker $value; rename walker {}}
    ! {lpath with d e *values {if {$e eq $value} {unset e}}} ! {lpath with d e * {set e $one; error $e}}
    ! {lpath with d e * {set d $value}} ! {lpath with d failing * {}} ! {lpath with d $step * {}}
    {lpath values $series * length} {lpath values [list a $junk b $dict] *values length} ! {lpath get $junk length}
}

# In these, `[text $data]` is a string that no call has read, and so is scanned.
set textCases {
    {lindex2 [text $data] $path} {lselect [text $data] {* *} $path {*values pick 0 and 9}} {lpath get [text $data] .a $step}
    {lpath get [text $data] *values where $step == $one or glob $value} {lpath paths [text $data] *values * where in $node}
    {lpath getdef [text $data] *values pick $step and 0 $value} {lpath get [text {"a\x20b" c\ d}] * *}
    {set d [text $data]; pair get d $node; pair get d $node} {set d [text $hiding]; pair names d} {set d [text $hiding]; pair getall d a}
    ! {lpath get [text $data] *values $step} ! {lpath get [text $data] * $one} ! {lindex2 [text [list $junk]] 0 0}
    ! {lselect [text [list $value $junk]] {* *}} ! {set d [text $data]; pair get d c $name}
}

# These have `wide`, with repeats, and `hashed`, a dict: wide levels that are searched again and again.
set wideCases {
    {pair get wide $name; pair getall -nocase wide K1; lpath get $hashed ~K1}
    {pair add wide $name $value; pair incr -nocase wide K1 0; pair take wide e $name}
    {lpath set hashed ~NEW $value; lpath unset hashed ~new}
    {lset wide 1 $one; pair get wide $name}
    {set d [lreplace $wide 1 1 $value]; foreach _ {1 2 3 4 5 6 7 8 9 10 11 12} {pair exists d none}; pair set d $name $one}
    {lpath merge wide [list k1 $one $name $one]; lpath default hashed ~K1 $value; lpath map wide e ~K2 {set e}}
    ! {pair incr -nocase wide K1 $value}
}

# Parentheses, keys, fields and trees. These are run on text too. `tree` has nodes under `in`, two deep.
set nestedCases {
    {lpath get $tree .in * where .in * ( $step == $one and not ( .none exists ) ) key}
    {lpath count $tree .in * where $step -field == $step or $step -field in .in or 0 -field regexp 0 or key -field eq ( * )}
    {lpath getdef $tree .in * pick key and ( .in * $step ) and ( ) and ( .in * pick ( .none ) ) $value}
    {lpath rows $tree keep $step .in * keep key keep ( .in * .none ) *values pick key and ( )}
    {lselect $tree {recurse ( .in * ) pick key and ( .in * .b )} {*values key}}
    {lpath paths $tree recurse ( .in * where $step exists ) where recurse ( .in * ) $step == $one}
    {lpath get $tree recurse ( *values ) first key eq $name}
    {lpath values $tree recurse ( .in * ) where length > $one pick key and length and .none}
    {lpath count $tree .in * where is dict and not $step is integer or .in length -field < length}
    ! {lpath values $tree * $step} ! {lpath count $tree * where < $one} ! {lpath count $tree .in * where $step -field > 0}
    ! {set d $tree; lpath unset d *values where not .none exists}
    {set d $tree; lpath with d e recurse ( .in * ) $step {set e $value}}
    ! {lpath get $tree key} ! {lpath get $tree pick 0 and ( .in * pick key and .none )} ! {lpath get $tree recurse ( .in * ) .in}
    ! {lpath get $tree * where ( in $node and regexp $pattern} ! {lpath rows $tree keep ( * where in $node ) recurse ( * )}
    {set d $tree; lpath incr d recurse ( .in * ) $step $big; lpath default d recurse ( .in * ) .new $value}
    {set d $tree; lpath map d e recurse ( .in * ) $step {set value}; lpath unset d recurse ( .in * )}
    {set d $tree; lpath take d e recurse ( .in * ) where not .in exists}
    ! {set d $tree; lpath set d recurse ( .in * ) .in $value} ! {set d $tree; lpath take d e recurse ( .in * )}
    ! {set d $tree; lpath map d e recurse ( .in * ) list} ! {set d $tree; lpath incr d recurse ( .in * ) 0 $one}
}
lappend cases {*}$nestedCases {*}[lmap case $nestedCases {string map {$tree {[text $tree]}} $case}]

# Every subcommand: its sample call, or if it takes a value, its call on `document`, parsed and as text.
lappend cases {*}[dict keys [subcommands::samples {X d E e PATH {.a $step} NODE {$node} VALUE {$value}}]]
foreach call [subcommands::readsOfValues] {
    lappend cases "set d \$document; $call" "set d \[text \$document\]; $call"
}

set passed 0
set failed 0
set fails 0
foreach case [concat $cases $textCases $wideCases] {
    if {$case eq "!"} {
        set fails 1
        continue
    }
    set growth [apply [list {calls fails} [string map [list @CASE [list $case]] {
        set one [string length x]
        lassign [lmap text {b .b value "{a}b" {a 1 a 2} 123456789012345678901234567890 ^c} {string range x$text 1 end}] \
            name step value junk hiding big pattern
        set data [list a [list $name $one] c $value]
        lassign [list [list $one $one] [list a $name] [dict create $name $one] $data {}] path node dict traced failing
        set document [list rows [lrepeat 3 [list id $one qty $one city $value]]]
        set tree [list $name $one in [list [list $name $one in [list $dict $dict]] $dict]]
        set i $one
        set series [if {$::tcl_version < 9} {list 0 $one 2} else {lseq 3}]
        dict size $hiding
        for {set n 0} {$n < 40} {incr n} {
            dict set hashed k$n $one
            lappend wide k$n $one $name $one
        }
        array set array {}
        trace add variable traced {read write} list
        trace add variable failing {read write} {apply {args {error no}}}
        set count {counts $one $name $step $value $junk $hiding $big $pattern $data $path $node $dict $series $wide $hashed $tree}
        # The first rounds fill Tcl's pools and caches.
        foreach rounds [list 1000 $calls] {
            lassign [list [eval $count] [resident]] counts kilobytes
            for {set n 0} {$n < $rounds} {incr n} {
                set d $data
                if {[catch @CASE] != $fails} {return "wrong outcome"}
            }
        }
        set after [eval $count]
        if {$after ne $counts} {return "reference counts went from $counts to $after"}
        # The smallest leak is 16 bytes a call.
        if {([resident] - $kilobytes) * 1024 > 2 * $calls} {return "memory grew by [expr {[resident] - $kilobytes}] kB"}
    }]] $calls $fails]
    if {$growth eq ""} {incr passed} else {incr failed; puts "$case: $growth"}
    set fails 0
}
puts "$passed passed, $failed failed"
exit [expr {$failed > 0}]
