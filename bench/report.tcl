# Turns the figures of calls.tcl and growth.tcl into Markdown tables, and lists the missed targets.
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
proc number {value} {format [expr {$value >= 100 ? "%.0f" : $value >= 10 ? "%.1f" : $value >= 1 ? "%.2f" : "%.3f"}] $value}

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

# Holds a loop's figure against its bound at each size.
proc judgeLoop {what sizes key bound} {
    dict for {n figures} $sizes {judge "$what, at $n: $key" [at $figures $key] $bound}
}

proc judgeFinished {what sizes} {
    dict for {n figures} $sizes {
        dict for {host finished} [dict get $figures finished] {
            if {!$finished} {lappend ::missed [list "$what, at $n" $host "too slow: stopped" {}]}
        }
    }
}

# Loops that must be linear: a step at ten times the size costs at most 3 times as much, where
# a quadratic loop gives 10. Their peak memory is at most 1.1 times the peer's, or the data's.
proc linear {title cases memory memoryHead} {
    set rows {}
    dict for {loop variants} $cases {
        set sizes [lindex $variants 1]
        lassign [dict values $sizes] small large
        set growth [divide [at $large ns] [at $small ns]]
        judgeFinished $loop $sizes
        judge "$loop: growth" $growth 3
        judgeLoop $loop $sizes $memory 1.1
        lappend rows [list $loop [cell [at $large ns]] [cell [at $large time]] [cell $growth] \
            [cell [divide [at $large peerNs] [at $small peerNs]]] [cell [at $large $memory]]]
    }
    table $title [list loop "ns a step" "time ÷ peer" growth "peer's growth" $memoryHead] $rows
}

# Loops whose time, or peak memory, is at most so many times the peer's.
proc bounded {title cases bounds} {
    if {$cases eq ""} return
    foreach key [dict keys $bounds] {
        foreach n [dict keys [lindex $cases 1 1]] {lappend columns $n $key}
    }
    set heads [lmap {n key} $columns {string cat "$key at [regsub {000$} $n ,000]"}]
    dict for {loop variants} $cases {
        dict for {variant sizes} $variants {
            judgeFinished "$loop; $variant" $sizes
            dict for {key bound} $bounds {judgeLoop "$loop; $variant" $sizes $key $bound}
            lappend rows [list $loop $variant {*}[lmap {n key} $columns {cell [at $sizes $n $key]}]]
        }
        lappend summary [list $loop {*}[lmap {n key} $columns {cell [worst $variants $n $key]}]]
    }
    table "$title: every variant" [list loop variant {*}$heads] $rows
    table "$title: the worst variant" [list loop {*}$heads] $summary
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
coverage [at $figures coverage]
linear Growth [at $figures growth] memory "peak memory ÷ peer"
linear Fans [at $figures fan] swell "peak memory ÷ data"
bounded "Wide levels" [at $figures wide] {time 3 memory 1.5}
bounded "By name and as a list in turn" [at $figures turn] {time 0.1}
table "Missed targets" {target host figure bound} $missed
puts "$judged figures were held against a target; [llength $missed] missed."
