# Nested counts over a web server's log. Reads the file that it is given, or a sample.

package require listx

set log {
    192.0.2.7 GET /index.html 200 5120
    192.0.2.9 GET /index.html 200 5120
    192.0.2.7 GET /logo.png 404 0
    192.0.2.4 POST /login 403 88
    192.0.2.4 POST /login 200 412
    192.0.2.7 GET /index.html 304 0
}
if {$argc > 0} {
    set file [open [lindex $argv 0]]
    set log [read $file]
    close $file
}

set paths {}
foreach line [split $log \n] {
    if {[scan $line "%s %s %s %d %d" client method path status bytes] != 5} continue
    pair incr paths $path status $status 1
    pair incr paths $path bytes $bytes
    if {$status >= 400} {
        pair lappend paths $path refused $client
    }
}

foreach path [pair names paths] {
    puts "$path: [pair get paths $path bytes] bytes, statuses {[pair get paths $path status]},\
        refused {[pair get -default {} paths $path refused]}"
}
