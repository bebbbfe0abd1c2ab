# What calls.tcl and growth.tcl share. Both are run as
#
#   tclsh SCRIPT folder mode pattern
#
# where the folder holds the compiled C files. They print figures for report.tcl.

lassign $argv folder mode pattern
set here [file dirname [info script]]
set failed 0

package require listx
load $folder/floor.so Floor
source $here/data.tcl

proc picked {table title} {string match *$::pattern* "$table: $title"}

# Prints a figure, as the path to it in a dict and its value.
proc figure {args} {
    puts [linsert $args end-1 [info patchlevel]]
}

proc median {values} {
    lindex [lsort -real $values] [expr {[llength $values] / 2}]
}

# Runs the script. If it fails, says so, and the other cases still run.
proc attempt {title script} {
    try {
        uplevel 1 $script
    } on error message {
        puts stderr "Tcl [info patchlevel], $title: $message"
        set ::failed 1
    }
}

proc agree {ours theirs} {
    if {$ours ne $theirs} {
        error "listx gives \"[string range $ours 0 199]\", but its peer \"[string range $theirs 0 199]\""
    }
}

# The quickest script that edits each $row of the list in a variable. The list lets go of the row
# first, so that the edit need not copy it, as it would in `lmap`.
proc inPlace {edit {variable d}} {
    string map [list @EDIT $edit @LIST $variable] {
        for {set i 0; set rowCount [llength $@LIST]} {$i < $rowCount} {incr i} {
            set row [lindex $@LIST $i]
            lset @LIST $i {}
            lset @LIST $i [@EDIT]
        }
    }
}

# The same for the rows of a document in $d, which lets go of them likewise.
proc inPlaceRows {edit} {
    return "set rows \[dict get \$d rows\]; dict set d rows {}; [inPlace $edit rows]; dict set d rows \$rows"
}
