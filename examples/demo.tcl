# A tour of listx: each call is shown with its result.

package require listx 1.4

# Prints a heading, and then runs and prints each command of the script.
proc show {heading script} {
    puts "\n# $heading"
    foreach line [split [string trim $script] \n] {
        append call [regsub {^    } $line {}]
        if {![info complete $call]} {
            append call "\n  "
            continue
        }
        puts "% $call"
        set result [uplevel #0 $call]
        if {$result ne ""} {puts $result}
        set call ""
    }
}

# Runs and times one call, which finds the file's text in $text, freshly read.
proc timeOnText {file call} {
    seek $file 0
    set text [read $file]
    set start [clock microseconds]
    set result [eval $call]
    puts [format "%% %s\n%s    (%.1f ms)" $call $result [expr {([clock microseconds] - $start) / 1000.0}]]
}

puts "listx [package present listx] on Tcl [info patchlevel]"

show "A library: dicts in a list in a dict, as they come from JSON" {
    set library {books {{title Emma copies 2} {title {Moby Dick} copies 0} {title Ulysses copies 1}}}
    set title {Moby Dick}
}
show "A copy of that book comes back. Without listx, find it, change it and put it back" {
    set books [dict get $library books]
    for {set i 0} {$i < [llength $books]} {incr i} {
        set book [lindex $books $i]
        if {[dict get $book title] ne $title} continue
        dict incr book copies
        dict set library books [lset books $i $book]
        break
    }
    set library
}
show "Another copy comes back. With listx, that is one call" {
    lpath incr library .books * first .title eq $title .copies 1
}
show "* goes through every element, where keeps some of them, and pick takes several fields" {
    lpath get $library .books * where .copies > 1 .title
    lpath map library n .books * .copies {expr {$n * 10}}
    lpath unset library .books * where .title glob U*
    lpath get $library .books * pick .copies and .title
}
show "with runs a script on each record, and keeps what the script does to it" {
    lpath with library book .books * where .title length > 1 {dict lappend book tags long sea}
    lpath values $library .books * .tags *
}
show "recurse follows a path from each node of a tree to its children" {
    set menu {label File items {{label Open keys ^O} {label Export items {{label PDF keys ^P}}}}}
    lpath get $menu recurse ( .items * ) where .keys exists .label
    lpath set menu recurse ( .items * ) first .label eq PDF .state disabled
}
show "rows makes a report, and keep adds to each row from a level on the way" {
    set jobs {build {steps {{uses checkout} {run make}}} deploy {steps {{uses upload}}}}
    lpath rows $jobs *values keep key .steps * .uses
}

set file [file tempfile]
for {set id 0} {$id < 50000} {incr id} {
    puts $file "{id $id kg [expr {$id % 30}] tags {fragile express} to {street {$id Station Road} zip [expr {$id % 9000}]}}"
}
puts "\n# \$text is a file of 50,000 parcels, [format %.1f [expr {[tell $file] / 1e6}]] MB. Tcl parses it, and listx only scans it"
timeOnText $file {dict get [lindex $text 41000] to street}
timeOnText $file {lpath get $text 41000 .to .street}
timeOnText $file {lmap p $text {if {[dict get $p to zip] != 8000} continue; dict get $p id}}
timeOnText $file {lpath get $text * where .to .zip == 8000 .id}
close $file

show "pair is for name/value lists whose names repeat" {
    set headers {Set-Cookie id=7 Content-Type text/html}
    pair add headers Set-Cookie theme=dark
    pair set -nocase headers content-type text/plain
    pair getall headers Set-Cookie
    set headers
}
show "lselect gathers columns and slices into one flat list" {
    set trains {{IC512 4 {Basel Bern}} {RE88 7 {Olten Aarau Zug}} {S3 1 Liestal}}
    lselect $trains {* 2 *}
}
show "ltake takes an element if there is one" {
    ltake trains departed 0
    set departed
    ltake trains departed 5
}
show "lindex2 and lset2 are lindex and lset, with no needless conversion and no half-done edit" {
    lindex2 $trains 0 2 end
    lset2 trains 0 1 9
}
