# Values and index spellings on which lindex2 and lset2 must match the host.

set gridValues {
    {} { } a 5 { 5 } {a b c} { a  b } {{a b} {c {d e}} {}} "\{" "a \{b \{c" {a "\{" b} {{a}b}
    {"a"b} {0 1 2 3 4 5 6 7 8 9 10 11} {#a b} "a\0b \u00e9" {a\ b c\\}
}
set gridIndices {
    0 1 2 3 -1 +1 -0 12 end end-0 end-1 end-9 end-10 end-010 end+0 end+1 end+2 end--1 end+-1 e en
    end- endx 1+1 2-1 1-2 0+-1 1+ 010 08 0x1 0b1 0o1 0d1 1_0 1.0 1e0 nan true x { 1} {1 } { end}
    {end } {end- 1} {1 +1} {} { } {{}} {{0}} {0 0} {1 1 0} {5 x} "\{" \0 \u00e9
    2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296 4294967297
    9223372036854775806 9223372036854775807 9223372036854775808 -9223372036854775808
    -9223372036854775809 18446744073709551615 18446744073709551616 end-2147483647 end-2147483648
    end+2147483647 end-4294967295 end+4294967295 end-9223372036854775807 end+9223372036854775807
    end-99999999999999999999 end+99999999999999999999 2147483647+1 9223372036854775807+1
    99999999999999999999-99999999999999999998
}
set gridSteps {0 1 2 -1 end end+1 end+2 x {} {0 0}}

# Every path of the grid, as a list of words.
proc gridPaths {} {
    set paths {{}}
    foreach index $::gridIndices {
        lappend paths [list $index] [list $index 0] [list 1 $index] [list 9 $index]
    }
    foreach a $::gridSteps {
        foreach b $::gridSteps {
            foreach c $::gridSteps {lappend paths [list $a $b $c] [list [list $a $b $c]]}
        }
    }
    return $paths
}

# The cases of the grid in which `try` gives one thing for ours and another for the host's command.
proc gridDifferences {try ours host} {
    set differences {}
    foreach value $::gridValues {
        foreach path [gridPaths] {
            set expected [apply $try $host [fresh $value] [lmap word $path {fresh $word}]]
            # The second round meets the internal reps that the first one left.
            set words [lmap word $path {fresh $word}]
            foreach round {1 2} {
                set actual [apply $try $ours $value $words]
                if {$actual ne $expected} {lappend differences [list $value $path $actual $expected]}
            }
        }
    }
    join [lrange $differences 0 9] \n
}
