# A scene is one kind of variable in its frame, with traces that do something once.
# `play` sets one up, runs a script in it, and tells all that can be seen afterwards.

namespace eval scene {
    # Each kind: the constraints it needs, its frame, its name, the states that it can be in,
    # and what prepares it. In a frame, `v`, `a` and `link` are compiled as locals; `w` is not.
    variable kinds {
        local               {}          proc        v               {set missing}   {}
        uncompiled          {}          proc        w               {set missing}   {}
        global              {}          proc        ::GLOBAL        {set missing}   {}
        topLevel            {}          global      GLOBAL          {set missing}   {}
        qualified           {}          proc        ::space::v      {set missing}   {}
        declared            {}          namespace   v               {set missing}   {variable v}
        noNamespace         {}          proc        ::nowhere::v    missing         {}
        object              {}          method      v               {set missing}   {}
        objectUncompiled    {}          method      w               {set missing}   {}
        element             {}          proc        a(k)            {set missing}   {array set a {}}
        qualifiedElement    {}          proc        ::space::a(k)   {set missing}   {array set ::space::a {}}
        noArray             {}          proc        w(k)            missing         {}
        elementOfScalar     {}          proc        a(k)            missing         {set a 1}
        wholeArray          {}          proc        a               given           {array set a {k 1}}
        default             tcl9        proc        a(k)            {set missing}   {array default set a [scene::data 4]}
        env                 {}          proc        ::env(LISTX_V)  {set missing}   {}
        envSetElsewhere     {}          proc        ::env(LISTX_V)  given           {scene::setElsewhere}
        constant            tcl9        proc        v               given           {const v [scene::data 1]}
        qualifiedConstant   tcl9        proc        ::space::v      given           {const ::space::v [scene::data 1]}
        linkedString        fixtures    proc        ::GLOBAL        given           {scene::linkToC string}
        linkedReadOnly      fixtures    proc        ::GLOBAL        given           {scene::linkToC readonly}
        rawNul              fixtures    proc        w\0x            {set missing}   {set w [scene::data 5]}
        rawNulElement       fixtures    proc        a(k\0x)         {set missing}   {set a(k) [scene::data 5]}
    }

    # What a trace may do. NAME is what the call names: the TARGET, or a link to it.
    # An action is tried where its capital words have a meaning.
    variable actions {
        nothing         {}
        fail            {}
        unset           {{unset NAME}}
        set             {{set NAME DATA}}
        setAndFail      {{set NAME DATA}}
        recreate        {{unset NAME} {set NAME DATA}}
        makeArray       {{unset NAME} {array set NAME {k 1}}}
        makeConstant    {{unset NAME} {CONST NAME DATA}}
        addTrace        {{trace add variable NAME {write unset} ::scene::record}}
        relink          {{unset TARGET} {upvar #0 ::other::v TARGET}}
        relinkToMissing {{unset TARGET} {upvar #0 ::other::none TARGET}}
        relinkToArray   {{unset TARGET} {upvar #0 ::other::a TARGET}}
        moveLink        {{upvar #0 ::other::v LINK}}
        unsetArray      {{unset ARRAY}}
        recreateArray   {{unset ARRAY} {set TARGET DATA}}
        makeScalar      {{unset ARRAY} {set ARRAY 1}}
        relinkArray     {{unset ARRAY} {upvar #0 ::other::a ARRAY}}
        giveDefault     {{unset NAME} {array DEFAULT set ARRAY DATA}}
        deleteNamespace {{namespace delete SPACE}}
    }

    # The scene that is being played, and its progress.
    variable now {}
    variable words {}
    variable seen {}
    variable level 0
    variable quiet 0
    variable log {}
    variable holding 0
    variable held {}
    # A link cannot be removed, so each play has a global of its own.
    variable global g
    variable plays 0

    oo::class create Holder {
        self export createWithNamespace
        variable v w
        method run {script} {::scene::perform $script; return; list $v $a $link}
    }
}

# Every scene of a kind, but for its traces: a dict each.
proc scene::variants {kind frame target states prepare} {
    set array [lindex [regexp -inline {^(.*)\(} $target] 1]
    set variants {}
    foreach linked [expr {$frame eq "global" || $kind in {noNamespace elementOfScalar} ? 0 : "0 1"}] {
        foreach state $states {
            set words [dict create NAME [expr {$linked ? "link" : $target}] TARGET $target DATA {}]
            if {$linked} {dict set words LINK link}
            if {$array ni {{} ::env}} {dict set words ARRAY $array}
            # Not an object's: Tcl's own commands crash if it goes while they use its variable.
            if {$frame eq "namespace" || [string match ::space::* $target]} {dict set words SPACE ::space}
            if {[testConstraint tcl9]} {set words [dict replace $words CONST const DEFAULT default]}
            lappend variants [dict create kind $kind frame $frame state $state linked $linked \
                array $array prepare $prepare words $words]
        }
    }
    return $variants
}

# The ways to trace a variant: not at all, each operation alone in each place, and all at once.
# A trace that is put on a link is on its target.
proc scene::tracings {variant} {
    set places [expr {[dict get $variant array] eq "" ? "TARGET" : "TARGET array"}]
    set tracings {{}}
    set all {}
    foreach place $places {
        foreach operation {read write unset} {lappend tracings [list $place $operation]}
        lappend all [string map {TARGET NAME} $place] {read write unset}
    }
    lappend tracings $all
}

# The actions that have a meaning in a variant.
proc scene::actions {variant tracing} {
    variable actions
    dict keys [dict filter $actions script {action commands} {
        # Tcl's own write trace on env crashes if an earlier one has removed the element.
        if {[dict get $variant array] eq "::env" && "write" in [join $tracing] && "unset" in [join $commands]} continue
        # In a method, a link that is made over a declared variable hides it from bytecode and from listx,
        # but not from the commands that are the oracle here. objects.test has the case.
        if {[dict get $variant frame] eq "method" && ![dict get $variant linked] && [string match relink* $action]} continue
        set needed [regexp -all -inline {[A-Z]{4,}} $commands]
        expr {[dict size [dict filter [dict get $variant words] key {*}$needed]] == [llength [lsort -unique $needed]]}
    }]
}

# Returns the outcome of `script`, the traces that fired, and the values that are left.
# With `hold`, every value in the scene is shared, which keeps the host's commands from
# changing a constant or an array's default in place.
proc scene::play {variant tracing action hold script} {
    variable now [dict replace $variant tracing $tracing action $action]
    variable holding $hold held {} log {} quiet 1
    variable global global[incr ::scene::plays]
    variable seen

    namespace eval ::other {}
    set ::other::v [data 8]
    set ::other::a(k) [data 9]
    set ::other::source [data 6]
    switch [dict get $now frame] {
        proc        {namespace eval ::space {}; InProc $script}
        global      {uplevel #0 [list ::scene::perform $script]}
        namespace   {namespace eval ::space [list ::scene::perform $script]}
        method      {[Holder createWithNamespace holder ::space] run $script}
    }
    if {[string match linked* [dict get $now kind]]} {
        lappend seen [string trim [fixtures::cell]]
        fixtures::unlink $global
    }
    if {[dict get $now array] eq "::env"} {
        foreach trace [trace info variable ::env] {trace remove variable ::env {*}$trace}
        unset -nocomplain ::env(LISTX_V)
    }
    unset -nocomplain ::$global
    catch {namespace delete ::space}
    namespace delete ::other
    string map [list $global GLOBAL] $seen
}

proc scene::InProc {script} {
    perform $script
    return
    list $v $a $link
}

# The part of a play that is within the frame.
proc scene::perform {script} {
    variable level [uplevel 1 {info level}]
    variable now
    variable global
    variable quiet
    variable log
    variable words [dict get $now words]
    foreach key {NAME TARGET} {
        set name [string map [list GLOBAL $global] [dict get $words $key]]
        dict set words $key [expr {[string first \0 $name] < 0 ? $name : [fixtures::raw $name]}]
    }
    set name [dict get $words NAME]
    set target [dict get $words TARGET]
    set array [dict get $now array]

    uplevel 1 [dict get $now prepare]
    if {[dict get $now state] eq "set"} {here set $target [data 1]}
    if {[dict get $now linked]} {here upvar 0 $target link}
    foreach {place operations} [dict get $now tracing] {
        catch {here trace add variable [expr {$place eq "array" ? $array : [dict get $words $place]}] $operations ::scene::react}
    }

    set quiet 0
    set failed [catch {{*}$script $name} result options]
    set quiet 1

    # Not through the link: Tcl 9 reads freed memory if its target's array or namespace is gone.
    set values [list [if {[catch {here set $target} value]} {string cat -} else {string trim $value}]]
    foreach name {w a(k) ::other::v ::other::none ::other::a(k) ::other::source ::other::taken} {
        if {[here info exists $name] && ![catch {here set $name} value]} {lappend values $name [string trim $value]}
    }
    if {[dict exists $words ARRAY]} {
        lappend values [here array exists $array] [here array size $array]
        if {[dict exists $words DEFAULT] && ![catch {here array default get $array} value]} {lappend values $value}
    }
    variable seen [list [expr {$failed ? [list error $result [dict get $options -errorcode]] : [list ok $result]}] $log $values]
}

# Calls a command in the scene's frame. It is not compiled.
proc scene::here {args} {
    uplevel #$::scene::level $args
}

# The same, unseen by the scene's traces.
proc scene::quietly {args} {
    variable quiet 1
    try {here {*}$args} finally {set quiet 0}
}

proc scene::data {n} {
    set data [list a [int $n] b [int 2]]
    if {$::scene::holding} {lappend ::scene::held $data}
    return $data
}

proc scene::record {args} {
    if {!$::scene::quiet} {lappend ::scene::log $args}
}

# The first trace that fires does the action, as far as Tcl lets it.
proc scene::react {args} {
    variable now
    variable words
    record {*}$args
    if {$::scene::quiet || [llength $::scene::log] > 1} return
    foreach command [dict get $::scene::actions [dict get $now action]] {
        catch {here {*}[lmap word $command {
            expr {$word eq "DATA" ? [data 7] : [dict exists $words $word] ? [dict get $words $word] : $word}
        }]}
    }
    if {[fails]} {error boom}
}

proc scene::fails {} {
    expr {[dict get $::scene::now action] in {fail setAndFail}}
}

# These two leave Tcl's copy of the value out of date, until a read trace renews it.
proc scene::setElsewhere {} {
    set ::env(LISTX_V) [data 1]
    if {![interp exists elsewhere]} {interp create elsewhere}
    elsewhere eval [list set env(LISTX_V) [data 3]]
}

proc scene::linkToC {type} {
    fixtures::cell [data 1]
    fixtures::link $::scene::global $type
    fixtures::cell [data 3]
}
