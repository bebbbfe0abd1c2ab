# Giving values other internal reps and other holders, while their strings stay the same.
# A script that the random test prints needs only this file and listx.

# The value's string, found without giving the value or any part of it one.
proc peek {value} {
    set facts [tcl::unsupported::representation $value]
    if {[string match "*no string representation" $facts]} {
        if {[string match "value is a list *" $facts]} {
            return [string range "x[lmap element $value {peek $element}]" 1 end]
        } elseif {[string match "value is a dict *" $facts]} {
            return [string range "x[dict map {_ element} $value {peek $element}]" 1 end]
        }
    }
    string range "x$value" 1 end
}

# The values of variables, seen by [peek] or by printing them.
proc check {how {names {x y e held}}} {
    lmap name $names {
        upvar 1 $name value
        if {![info exists value]} {list} elseif {$how eq "peek"} {list [peek $value]} else {list [string range "x$value" 1 end]}
    }
}

# A `computed` value keeps its spelling beside the number that [expr] read, which on Tcl 8.6 is 8 for 010.
proc build {kind value} {
    switch $kind {
        list {list {*}$value}
        dict {dict create {*}$value}
        span {lrange [list pad pad pad {*}$value pad] 3 end-1}
        reverse {lreverse [set held [lreverse [list {*}$value]]]}
        series {lseq [lindex $value 0] count [llength $value]}
        repeat {lrepeat [llength $value] [lindex $value 0]}
        bytes {binary format a* $value}
        chars {string reverse [string reverse [string range $value 0 end]]}
        number {expr {$value + 0}}
        computed {expr {$value + 0}; set value}
    }
}

# A new object for `text`. Each level takes its rep from the next of `kinds`, if it can.
# In a long list, only the first and last few elements do.
proc shaped {text kinds} {
    set copy [string range "x$text" 1 end]
    set kinds [lassign $kinds kind]
    if {$kind eq "" || ($kind eq "series" && $::tcl_version < 9)
        || [catch {build $kind $copy} trial] || "x$trial" ne "x$text"} {
        return [string range "x$text" 1 end]
    }
    if {[llength $kinds] && $kind in {list dict span reverse}} {
        for {set i 0} {$i < [llength $copy]} {incr i} {
            if {$i == 4} {set i [expr {max(4, [llength $copy] - 2)}]}
            lset copy $i [shaped [lindex $copy $i] $kinds]
        }
    }
    build $kind $copy
}

# Replaces a variable's value with an unshared one of another shape.
proc reshape {name kinds} {
    upvar 1 $name value
    if {[info exists value]} {set value [shaped $value $kinds]}
    return
}

# Converts a value in place, as other code that uses it would.
proc shimmer {value kind} {
    catch {
        switch $kind {
            list {llength $value}
            dict {dict size $value}
            chars {string index $value 0}
            bytes {binary scan $value a _}
            number {expr {$value + 0}}
            print {string length "x$value"}
        }
    }
    return
}

# The value itself if it is a list, a dict or a plain string, and otherwise a copy of its string.
# Tcl's list commands have faults on abstract lists: in 9.0.1, `lindex [lseq 3] {}` fails and
# `lindex [lseq 10] 3 1` crashes. So only listx gets such a value, and they get what this returns.
proc ordinary {value} {
    if {[regexp {^value is a (list|dict|pure string) with } [tcl::unsupported::representation $value]]} {return $value}
    string range "x$value" 1 end
}

# The element at a path, or the last value on the way that is no list.
proc inner {value path} {
    foreach index $path {catch {set value [lindex [ordinary $value] $index]}}
    return $value
}

# Leaves a [foreach] waiting in a coroutine. It shares the list's store, but not its object.
proc iterate {name} {
    coroutine [uplevel 1 {namespace current}]::iterator apply {{name} {
        set seen {}
        catch {foreach element [ordinary [set $name]] {if {![llength $seen]} yield; lappend seen [peek $element]}}
        yield
        return $seen
    }} [uplevel 1 [list namespace which -variable $name]]
    return
}

# What the waiting [foreach] goes on to see.
proc resume {} {
    set iterator [uplevel 1 {namespace current}]::iterator
    set seen {}
    while {[namespace which $iterator] ne ""} {set seen [$iterator]}
    return $seen
}

# A name/value list of `count` pairs, the last of them `extra`.
proc wide {count extra} {
    for {set i 1} {$i < $count} {incr i} {lappend list k$i $i}
    lappend list {*}$extra
}

# Repeats a search, so that a wide level may become a dict.
proc hammer {count args} {
    while {[incr count -1] >= 0} {uplevel 1 [list catch $args]}
}

# Runs one of Tcl's own edits on the level at an index path, in place if nothing else holds it.
# `edit` finds the level in the variable `level`, and its words in `args`.
proc meddle {name path edit args} {
    upvar 1 $name value
    set level [ordinary $value]
    set value {}
    catch {
        if {[llength $path]} {
            set path [lassign $path index]
            set part [lindex $level $index]
            lset level $index {}
            meddle part $path $edit {*}$args
            lset level $index $part
        } else {
            eval $edit
        }
    }
    set value $level
    return
}

# Unsets a variable and returns its value, which a command may then change in place.
proc loose {name} {
    upvar 1 $name value
    return $value[unset value]
}
