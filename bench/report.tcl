# Turns the figures of the other scripts into Markdown tables, and lists the missed targets.
#
#   tclsh -encoding utf-8 report.tcl <figures
#
# A cell has a figure for each host, in the order of their versions.

fconfigure stdout -encoding utf-8
set figures {}
set hosts {}
foreach line [split [string trim [read stdin]] \n] {
    dict set figures {*}$line
    lappend hosts [lindex $line end-1]
}
set hosts [lsort -unique -dictionary $hosts]
set missed {}
set judged 0

proc table {title columns rows} {
    if {$rows eq ""} return
    puts "### $title\n"
    foreach row [list $columns [lmap _ $columns {string cat ---}] {*}$rows] {puts "| [join $row { | }] |"}
    puts ""
}

# Three digits, or all of a whole number.
proc number {value} {format [expr {$value >= 100 ? "%.0f" : $value >= 10 ? "%.1f" : abs($value) >= 0.9995 ? "%.2f" : "%.3f"}] $value}

# The figures under a key, which are a dict by host.
proc at {figures args} {
    if {[dict exists $figures {*}$args]} {dict get $figures {*}$args}
}

proc cell {byHost} {
    if {$byHost eq ""} return
    join [lmap host $::hosts {if {[dict exists $byHost $host]} {number [dict get $byHost $host]} else {string cat -}}] " / "
}

# Each host's greatest figure under a key, over a case's peers or a loop's variants.
proc worst {members args} {
    set worst {}
    dict for {- figures} $members {
        dict for {host value} [at $figures {*}$args] {
            dict set worst $host [tcl::mathfunc::max $value {*}[at $worst $host]]
        }
    }
    return $worst
}

proc divide {dividends divisors} {
    dict map {host dividend} $dividends {
        if {![dict exists $divisors $host]} continue
        expr {$dividend / [dict get $divisors $host]}
    }
}

# Holds figures against a bound, or against one for Tcl 8.6 and one for Tcl 9. Returns the verdict.
proc judge {what byHost bounds} {
    set verdict {}
    dict for {host value} $byHost {
        set bound [lindex $bounds [expr {[string match 8.* $host] ? 0 : "end"}]]
        if {$bound eq "-"} continue
        incr ::judged
        if {$bound eq "<1" ? $value >= 1 : $value > $bound} {
            lappend ::missed [list $what $host [format %.3f $value] $bound]
            set verdict MISSED
        } elseif {$verdict eq ""} {
            set verdict met
        }
    }
    return $verdict
}

proc calls {cases} {
    set rows {}
    dict for {title peers} $cases {
        # The table has room for one peer: the last that every host has, or else the first.
        set last {}
        dict for {peer figures} [dict remove $peers floor] {
            if {$last eq "" || [dict size [dict get $figures target]] == [llength $::hosts]} {set last $peer}
        }
        lappend rows [list $title [cell [worst $peers ours]] [cell [worst $peers ns]] \
            [cell [at $peers floor count]] [cell [at $peers floor time]] $last [cell [at $peers $last time]]]
    }
    table Calls {call instructions ns "instructions ÷ floor" "time ÷ floor" peer "time ÷ peer"} $rows
}

proc targets {heading cases} {
    set rows {}
    dict for {title peers} $cases {
        dict for {peer figures} $peers {
            set bounds [lassign [lindex [dict get $figures target] 1] measure]
            set verdict [judge "$title: $measure ÷ $peer" [at $figures $measure] $bounds]
            lappend rows [list $title $peer {*}[lmap key {ours theirs count time} {cell [at $figures $key]}] \
                [string trim "$measure [join $bounds { / }]"] $verdict]
        }
    }
    table $heading {call peer instructions "the peer's" "instructions ÷ peer" "time ÷ peer" target verdict} $rows
}

# The median of each host's figures, over several calls.
proc middle {figures} {
    foreach byHost $figures {dict for {host value} $byHost {dict lappend values $host $value}}
    dict map {host list} $values {lindex [lsort -real $list] [expr {[llength $list] / 2}]}
}

proc coverage {cases} {
    set byKind {}
    dict for {title peers} $cases {
        lassign [split [string map {"; " ;} $title] {;}] call shape kind
        dict set byKind $kind $call $shape $peers
    }
    set columns {lists floor  lists "by hand"  dicts floor  dicts "by hand"  text floor  text "by hand"}
    set heads [lmap {shape peer} $columns {string cat "$shape ÷ $peer"}]
    foreach {measure unit} {count Instructions time Time} {
        set medians {}
        dict for {kind calls} $byKind {
            set rows {}
            set all {}
            dict for {call shapes} $calls {
                set ratios [lmap {shape peer} $columns {at $shapes $shape $peer $measure}]
                if {[join $ratios ""] eq ""} continue
                lappend rows [list $call {*}[lmap ratio $ratios {cell $ratio}]]
                # Only calls that take a variable are there for every kind.
                if {[dict exists $byKind "array element" $call]} {lappend all $ratios}
            }
            table "$unit of every call: $kind" [list call {*}$heads] $rows
            if {$all eq ""} continue
            lappend medians [list $kind {*}[lmap column {0 1 2 3 4 5} {cell [middle [lmap row $all {lindex $row $column}]]}]]
        }
        table "$unit by kind of variable: the median call" [list variable {*}$heads] $medians
    }
}

# The measures of a loop, with their headings. Growth is the time of a step, divided by that at the smallest size.
set measures {
    time "time ÷ peer"  growth growth  memory "peak memory ÷ peer"  swell "peak memory ÷ data"
    extra "MB beyond the peer"  kept "MB kept beyond the peer"
}

proc thousands {n} {regsub -all {\d(?=(\d{3})+$)} $n {&,}}

# A cell that has its bound beside its figures, and says if they miss it.
proc judgedCell {what byHost bound} {
    if {$byHost eq "" || $bound eq "-"} {return [cell $byHost]}
    set mark [expr {[judge $what $byHost $bound] eq "MISSED" ? " MISSED" : ""}]
    return "[cell $byHost] (≤ $bound)$mark"
}

# A row for each size of each loop, and a column for each measure that any of them names.
proc loops {heading cases {variantHead peer}} {
    set rows {}
    set named {}
    dict for {title variants} $cases {
        dict for {variant sizes} $variants {
            set smallest [lindex $sizes 0]
            dict for {n figures} $sizes {
                set what "$title; $variant, at [thousands $n]"
                set cells [dict create ms [cell [at $figures ms]]]
                if {$n != $smallest} {dict set figures growth [divide [at $figures ns] [at $sizes $smallest ns]]}
                dict for {measure target} [lindex [dict get $figures bounds] 1] {
                    lassign $target bound only
                    if {$only ni [list {} $n]} {set bound -}
                    dict set cells $measure [judgedCell "$what: $measure" [at $figures $measure] $bound]
                    lappend named $measure
                }
                dict for {host finished} [dict get $figures finished] {
                    if {$finished} continue
                    lappend ::missed [list $what $host "too slow: stopped" {}]
                    dict append cells ms " (stopped on $host) MISSED"
                }
                lappend rows [list $title $variant [thousands $n]] $cells
            }
        }
    }
    set columns [dict merge {ms ms} [dict filter $::measures script {measure -} {expr {$measure in $named}}]]
    table $heading [list loop $variantHead size {*}[dict values $columns]] [lmap {row cells} $rows {
        list {*}$row {*}[lmap measure [dict keys $columns] {at $cells $measure}]
    }]
}

# The instructions that many directories add to a small call.
proc crowd {cases} {
    table "A call among many directories" {call directories instructions "more than with one"} [concat {*}[lmap {call counts} $cases {
        lmap {directories figures} $counts {
            list $call [thousands $directories] [cell [at $figures ours]] \
                [judgedCell "$call, with $directories directories: more instructions" [at $figures more] 20]
        }
    }]]
}

# No call may be more than 5% dearer than in an older build.
proc sinceOlder {name cases older} {
    table "Against the older build: $name" {call instructions "the older build's" ratio} [lmap {title peers} $older {
        set now [worst [at $cases $title] ours]
        set before [worst $peers ours]
        list $title [cell $now] [cell $before] [judgedCell "$title: count ÷ older build" [divide $now $before] 1.05]
    }]
}

if {$figures eq ""} {
    puts stderr "No case was measured."
    exit 1
}
puts "Each cell is Tcl [join $hosts { / }].\n"
calls [at $figures target]
targets "Calls against their targets" [at $figures target]
targets "Fans over 1,000 records" [at $figures "fan call"]
targets "Clauses over 1,000 records" [at $figures "clause call"]
targets "A handful of records, inner elements, keys, rows and trees" [at $figures "query call"]
coverage [at $figures coverage]
targets "Calls on a level that was looked at before" [at $figures "directory call"]
crowd [at $figures "directory crowd"]
dict for {name older} [at $figures older] {sinceOlder $name [at $figures $name] $older}
loops Growth [at $figures growth]
loops "Fans over large data" [at $figures "fan loop"]
loops "Clauses over large data" [at $figures "clause loop"]
loops "Inner elements, keys, rows and trees over large data" [at $figures "query loop"]
loops "Wide levels, against dict" [at $figures wide] variant
loops "By name and as a list in turn, against dict" [at $figures turn] variant
loops "Loops that a directory could make slower" [at $figures "directory loop"]
loops "Random mixes, against scans alone" [at $figures "directory mix"] mix
loops "Work that a loop could repeat" [at $figures "repeat loop"]
loops "Fresh text" [at $figures text]
table "Missed targets" {target host figure bound} $missed
puts "$judged figures were held against a target; [llength $missed] missed."
