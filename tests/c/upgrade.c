/*
 * upgrade ?script?: a program to link with the last release, and to run after this version is
 * installed. It starts with Listx_Init, or else with the script, and calls the library that it is linked
 * with. It prints the versions that it, a child and a safe child then have, or the options of an error.
 */

#include <listx.h>
#include <stdio.h>

static const char script[] =
    "set versions [package require listx]\n"
    "lappend versions [[interp create] eval {package require listx}]\n"
    "interp create -safe safe\n"
    "load [lindex [lsearch -inline -index 1 [info loaded] Listx] 0] Listx safe\n"
    "lappend versions [safe eval {package present listx}]\n"
    "pair incr data a\n"
    "list $versions $data [safe eval {pair set x b 1; set x}]";

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    Tcl_Obj *data, *name;

    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    data = Tcl_NewObj();
    name = Tcl_NewStringObj("a", -1);
    if (Tcl_Init(interp) || (argc > 1 ? Tcl_EvalEx(interp, argv[1], -1, 0) : Listx_Init(interp))
        || Listx_PairSet(interp, data, 1, &name, Tcl_NewWideIntObj(1))
        || Tcl_SetVar2Ex(interp, "data", NULL, data, 0) == NULL || Tcl_EvalEx(interp, script, -1, 0)) {
        Tcl_SetObjResult(interp, Tcl_GetReturnOptions(interp, TCL_ERROR));
    }
    puts(Tcl_GetStringResult(interp));
    return 0;
}
