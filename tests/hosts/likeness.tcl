# What each call is like, said in the host's own commands. Each departure from them
# is marked with its entry under "Differences" in docs/variables.md.

namespace eval like {
    namespace path ::scene

    # A script of the host's commands, and the calls that must do the same to the variable $v, beyond
    # each subcommand's sample. `done` drops a result that is not about the variable.
    variable table {
        {here lset $v {} x}                         {{lset2 $v {} x}}
        {dict get [needed $v a] a}                  {{pair set $v a} {pair append $v a}}
        {lindex [content $v read] 0}                {{pair get -default {} $v {}}}
        {exists $v}                                 {{pair exists $v {}}}

        {done [here set $v x]}                      {{done [pair set $v {} x]}}
        {appended $v x}                             {{done [pair append $v {} x]}}
        {present $v $v; remove $v}                  {{pair unset $v {}}}

        {given $v set d {here set $v {a x b x}; expr 2} {throw {LISTX PATH MISSING *values} {nothing at step "*values"}}}
                                                    {{lpath set $v *values x}}
        {given $v set d {expr 0}}                   {{lpath unset $v .none} {lpath unset $v *values first < 0}}
        {given $v set d {dict get $d a} {here set $v {a x}; list x}}
                                                    {{lpath default $v .a x}}
        {mapped $v {::scene::react body; list x}}   {{lpath map $v $taken .a {::scene::react body; list x}}}
        {mapped $v {::scene::react body; set ::other::taken x} with}
                                                    {{lpath with $v $taken .a {::scene::react body; set ::other::taken x}}}

        {given $v read d {here set $taken $d; remove $v; expr 1}}
                                                    {{pair take $v $taken {}}}
        {here set $v {a 6 b 2}; set $source {}; expr 1}
                                                    {{ltake $source $v {}}}
        {here set $v 6; set $source {b 2}; expr 1}  {{pair take $source $v a} {lpath take $source $v .a}}
    }
}

dict for {call sample} [subcommands::samples {X {$v} E {$taken} PATH .a NODE a VALUE x}] {
    set script [dict get $sample -like]
    # These two say what becomes of the variable, and not what the call returns.
    if {[regexp {^(update|appended) } $script]} {set call "done \[$call\]"}
    # `mapped` names the subcommand in a message.
    if {[string match {lpath with *} $call]} {append script " with"}
    dict lappend like::table $script $call
}

# A script of the table as a command that takes the variable's name.
proc like::command {script} {
    list apply [list v "lassign {::other::source ::other::taken} source taken; $script" ::like]
}

# The calls are made in the scene's frame too.
foreach name {lset2 ltake pair lpath} {
    interp alias {} ::like::$name {} ::scene::here ::listx::$name
}

proc like::done {result} {}

# Reads as `set` does, and returns a list of the value, which is empty if there is none.
# The message about a whole array says what the command came to do.
proc like::content {name verb} {
    try {
        list [here set $name]
    } on error {message options} {
        if {[string match {*: variable is array} $message] && $verb eq "set"} {
            throw {TCL WRITE VARNAME} [regsub read $message set]
        }
        if {[regexp {: (boom|variable is array)$} $message]} {return -options $options $message}
    }
}

# Difference: a missing variable.
proc like::noSuchValue {name} {
    throw [list LISTX PAIR NOVALUE $name] "no such value"
}

proc like::needed {name missing} {
    given $name read value {set value} {noSuchValue $missing}
}

# Runs `script` with the value in `valueVar`, or `otherwise` if there is none.
proc like::given {name verb valueVar script {otherwise {expr 0}}} {
    upvar 1 $valueVar value
    foreach value [content $name $verb] {return [uplevel 1 $script]}
    uplevel 1 $otherwise
}

proc like::take {name element rest} {
    here set ::other::taken $element
    here set $name $rest
    return 1
}

# Reads once, and after the body looks at the variable again, unseen by any trace of the scene's.
proc like::mapped {name body {subcommand map}} {
    set old [here set $name]
    # The host's own trace on env or on a C variable would see that look, and undo what ours has just set.
    set wouldUndo [expr {[llength $::scene::log] && [regexp {^(env|linked)} [dict get $::scene::now kind]]
        && [dict get $::scene::now action] in {set recreate}}]
    here set ::other::taken [dict get $old a]
    set new [here eval $body]
    if {!$wouldUndo && ([catch {quietly set $name} now] || $now ne $old)} {
        throw {LISTX PATH CHANGED} "variable \"$name\" was changed by the body of lpath $subcommand"
    }
    here set $name [dict replace $old a $new]
    return $new
}

# Differences: a failed read trace, and a whole array. `dict` would go on to write.
# Unless `content` fails here, it has fired no trace of the scene's.
proc like::update {subcommand name args} {
    dict with ::scene::now {}
    if {[fails] && "read" in [join $tracing] || $kind eq "wholeArray" && $action eq "moveLink"} {content $name set}
    done [here dict $subcommand $name {*}$args]
}

# Difference: a write trace that removes the variable. `append` then fails, with no message.
proc like::appended {name suffix} {
    if {[catch {here append $name $suffix} message options] && $message ne ""} {return -options $options $message}
}

# Fails if there is nothing to remove, and fires no trace.
proc like::present {name missing} {
    set ::scene::quiet 1
    try {
        if {![llength [content $name set]]} {noSuchValue $missing}
    } finally {
        set ::scene::quiet 0
    }
}

# Difference: unsetting what has no value. `unset` would fire its traces, and fail.
proc like::remove {name} {
    if {![hasRawNul]} {
        if {[quietly info exists $name]} {here unset $name}
    } elseif {![catch {quietly set $name} value]} {
        set isDefault [expr {[dict get $::scene::now action] eq "giveDefault" && $value eq [data 7]}]
        if {!$isDefault} {here unset $name}
    }
}

# Reads as `set` does, but past a failed trace. Says what is there: a value, an array or none.
proc like::glance {name} {
    if {![catch {here set $name} message]} {return value}
    if {[string match {*: variable is array} $message]} {return array}
    if {[dict get $::scene::now array] eq "::env" && !([dict get $::scene::now linked] && [testConstraint tcl8])} {
        return [expr {[quietly info exists [dict get $::scene::words TARGET]] ? "value" : "none"}]
    }
    if {![string match {*: boom} $message]} {return none}
    expr {[quietly array exists $name] ? "array" : [catch {quietly set $name}] ? "none" : "value"}
}

# Difference: what exists. `pair exists` sees what `set` sees, where `info exists` does not.
proc like::exists {name} {
    dict with ::scene::now {}
    if {$kind eq "default" || $action eq "giveDefault" || [testConstraint tcl9] && $linked && $array ne ""
        || $action in {relink relinkToMissing relinkToArray} || [hasRawNul]} {
        return [expr {[glance $name] ne "none"}]
    }
    here info exists $name
}

proc like::hasRawNul {} {
    string match rawNul* [dict get $::scene::now kind]
}
