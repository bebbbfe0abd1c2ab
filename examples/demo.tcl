# A tour of listx: each call is shown with its result.

package require listx

proc show {heading script} {
    puts "\n# $heading"
    foreach call [split [string trim $script] \n] {
        puts "% [string trim $call]"
        puts [uplevel #0 $call]
    }
}

puts "listx [package present listx] on Tcl [info patchlevel]"

show "A timetable: rows of train, platform and stops" {
    set trains {{IC512 4 {Basel Bern}} {RE88 7 {Olten Aarau Zug}} {S3 1 Liestal}}
    lindex2 $trains 1 2 end
    lset2 trains 0 1 9
    lselect $trains {* 0}
}
show "The first train leaves" {
    ltake trains departed 0
    set departed
    ltake trains departed 5
}
show "A server's settings" {
    pair set config {server tls port} 8443
    pair lappend config {server aliases} www.example.org
    pair incr config {stats restarts}
    pair get config server tls port
    pair get -default 30 config {server timeout}
    set config
}
show "Headers, where a name may repeat" {
    set headers {Set-Cookie id=7 Content-Type text/html Set-Cookie theme=dark}
    pair set -nocase headers content-type text/plain
    pair getall headers Set-Cookie
    set headers
}
