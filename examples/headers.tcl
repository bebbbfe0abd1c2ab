# Reads and edits the headers that the http package returns, keeping repeated cookies.
# The server is a few lines of this script, on the loopback interface.

package require http
package require listx

proc accept {client args} {
    chan configure $client -translation crlf
    chan event $client readable [list respond $client]
}

proc respond {client} {
    if {[gets $client line] > 0} return
    puts $client [join {
        "HTTP/1.1 200 OK"
        "Server: toy/1.0"
        "Set-Cookie: session=4f2a; HttpOnly"
        "Content-Type: text/plain"
        "Set-Cookie: theme=dark"
        "Content-Length: 0"
        "Connection: close"
        ""
    } \n]
    close $client
}

set server [socket -server accept -myaddr 127.0.0.1 0]
set token [http::geturl http://127.0.0.1:[lindex [chan configure $server -sockname] 2]/ -timeout 20000]
set headers [http::meta $token]
http::cleanup $token
close $server

# Header names ignore case, and Tcl 9's http package lowers them.
puts "type: [pair get -nocase headers Content-Type]"
puts "cookies: [pair getall -nocase headers Set-Cookie]"

# What a proxy might do before passing them on.
pair set -nocase headers Content-Type "text/plain; charset=utf-8"
pair unset -all -nocase -nocomplain headers Connection
pair add headers Set-Cookie "proxy=eu1"
if {[pair take -nocase headers origin Server]} {
    pair add headers Via "1.1 proxy (for $origin)"
}
foreach {name value} $headers {
    puts "[string tolower $name]: $value"
}
