# Reads the figures that driver.tcl printed in one run or several, and takes the median of each.
#
#   tclsh report.tcl tables file ...    prints them as Markdown tables, and counts the missed bounds
#   tclsh report.tcl manual file ...    writes the times into the tables of docs/performance.md
#
# A cell has a figure for each host, in the order of their versions.

proc median {numbers} {lindex [lsort -real $numbers] [expr {[llength $numbers] / 2}]}

proc contents {name} {
    set file [open $name]
    try {string trimright [read $file]} finally {close $file}
}

# Three digits, or all of a whole number.
proc number {value} {format [expr {$value >= 100 ? "%.0f" : $value >= 10 ? "%.1f" : $value >= 1 ? "%.2f" : "%.3f"}] $value}

proc twoDigits {value} {format [expr {$value >= 9.95 ? "%.0f" : "%#.2g"}] $value}

# Each host's median of one part of a figure: listx's cost, the peer's or their ratio.
proc medians {figure part} {
    set hosts [lsort -stride 2 -dictionary [dict get $::figures $figure]]
    dict map {host runs} $hosts {median [lmap run [dict values $runs] {dict get $run $part}]}
}

proc cell {figure part {format number}} {join [lmap value [dict values [medians $figure $part]] {$format $value}] " / "}

proc tables {} {
    set units {count instructions time ns once ms text "ms on text" peak "MB added to the peak" kept "MB kept"}
    set bounded 0
    set missed 0
    foreach figure [dict keys $::figures] {
        lassign $figure group title method size peer bound
        set verdict $bound
        if {$bound ne ""} {
            dict for {host ratio} [medians $figure ratio] {
                incr bounded
                if {$ratio <= $bound} continue
                incr missed
                append verdict " MISSED on $host"
            }
        }
        dict lappend rows $group [list $title $size $peer [dict get $units $method] \
            [cell $figure ours] [cell $figure theirs] [cell $figure ratio] $verdict]
    }
    puts "A cell is Tcl [join [lsort -unique -dictionary $::hosts] { / }], or the first alone where the peer needs it."
    foreach group [lsort [dict keys $rows]] {
        puts "\n### $group\n"
        foreach row [list {case size peer unit listx peer's ratio bound} [lrepeat 8 ---] {*}[dict get $rows $group]] {
            puts "| [join $row { | }] |"
        }
    }
    puts "\n$bounded figures have a bound; $missed missed it."
}

# A row of the page names a figure by its case's title, its size and its peer, and ends with the figure.
proc manual {page} {
    foreach figure [dict keys $::figures] {
        lassign $figure - title method size peer
        if {$method in {time once text}} {dict lappend named [list $title $size $peer] $figure}
    }
    set lines [lmap line [split [contents $page] \n] {
        if {[regexp {^(\| ([^|]+) \| ([\d,]+) [^|]+ \| ([^|]+) \|)[^|]*\|$} $line -> start title size peer]} {
            set name [list [string map {` {}} $title] [string map {, {}} $size] [string map {` {}} $peer]]
            if {![dict exists $named $name] || [llength [dict get $named $name]] > 1} {error "no single figure for $line"}
            set line "$start [cell [lindex [dict get $named $name] 0] ratio twoDigits] |"
        }
        set line
    }]
    set file [open $page w]
    puts $file [join $lines \n]
    close $file
}

# A line names a figure in six words, and then has the host, and listx's and the peer's cost in each round.
set figures {}
foreach name [lassign $argv action] {
    foreach line [split [contents $name] \n] {
        lassign [lrange $line 6 end] host ours theirs
        set ratios [lmap a $ours b $theirs {expr {$a / $b}}]
        dict set figures [lrange $line 0 5] $host $name [list ours [median $ours] theirs [median $theirs] ratio [median $ratios]]
        lappend hosts $host
    }
}
if {$figures eq ""} {error "no case was measured"}
if {$action eq "manual"} {manual [file dirname [info script]]/../docs/performance.md} else tables
