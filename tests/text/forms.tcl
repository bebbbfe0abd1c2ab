# The forms in which text may arrive. Each procedure in `form` makes a new object at every call.
# One that cannot hold some character gives another in its place.

namespace eval form {
    # No internal rep, and no room after the string: valgrind sees a read past its end.
    proc plain {text} {lindex [split $text\x01 \x01] 0}

    # A string object that knows its length, one with room to grow, and one that may have no bytes.
    proc measured {text} {string length [set value [plain $text]]; return $value}
    proc grown {text} {append value [plain $text] " "; append value " "}
    proc wide {text} {string range \u3000$text 1 end}

    # A byte array with no string, and one with.
    proc bytes {text} {binary format a* [regsub -all {[^\0-\xff]} $text \xa0]}
    proc printed {text} {plain [set value [bytes $text]]; return $value}

    # What `read` returns from a channel for text, and from one for bytes.
    proc channel {text} {Through $text -encoding utf-8 -translation lf}
    proc binaryChannel {text} {Through [bytes $text] -translation binary}

    # Text inside values that are parsed already.
    proc inList {text} {catch {llength [set value [plain $text]]}; return $value}
    proc inDict {text} {catch {dict size [set value [plain $text]]}; return $value}
    proc repeated {text} {set value [plain $text]; list a $value b $value $value $value}

    # Bytes that no script can put in a string: a raw NUL, and broken UTF-8. No stray byte follows
    # a backslash, since Tcl 9.0.1's own list parser then writes past the end of the element.
    if {[info exists ::env(LISTX_FIXTURES)]} {
        load $::env(LISTX_FIXTURES) Fixtures
        proc raw {text} {fixtures::raw [bytes [regsub -all {\\[^\0-\x7f]} $text {\\z}]]}
    }

    variable file [file tempfile]
    if {[package vsatisfies [info tclversion] 9]} {chan configure $file -profile tcl8}

    proc Through {text args} {
        variable file
        chan configure $file {*}$args -eofchar {}
        seek $file 0
        chan truncate $file 0
        puts -nonewline $file $text
        seek $file 0
        read $file
    }
}

set forms [lsort [lmap name [info procs {form::[a-z]*}] {namespace tail $name}]]

proc isParsed {value} {regexp {^value is a (list|dict) } [tcl::unsupported::representation $value]}

# Has the host parse a value and all that is in it, as far as it is sound.
proc parse {value {depth 8}} {
    if {$depth > 0 && [string is list $value]} {
        foreach element $value {
            # A single word is its own element at every depth.
            parse $element [expr {$element eq $value ? min($depth - 1, 1) : $depth - 1}]
        }
    }
    return $value
}
