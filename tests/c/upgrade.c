/*
 * upgrade init|stubs|require: a program to link with an earlier listx, and to run after this
 * one is installed. It starts in the way that is named, calls the library that it is linked
 * with, and prints the versions that it, a child and a safe child then have.
 */

#include <listx.h>
#include <stdio.h>
#include <string.h>

static const char script[] =
    "set versions [package require listx]\n"
    "lappend versions [[interp create] eval {package require listx}]\n"
    "interp create -safe safe\n"
    "load [lindex [lsearch -inline -index 1 [info loaded] Listx] 0] Listx safe\n"
    "lappend versions [safe eval {package present listx}]\n"
    "pair incr data a\n"
    "list $versions $data [safe eval {pair set x b 1; set x}]";

static int start(Tcl_Interp *interp, const char *way)
{
    if (strcmp(way, "init") == 0) {
        return Listx_Init(interp);
    }
    if (strcmp(way, "stubs") == 0) {
        return Listx_InitStubs(interp, "1", 0) ? TCL_OK : TCL_ERROR;
    }
    return Tcl_EvalEx(interp, "package require listx", -1, 0);
}

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    Tcl_Obj *data, *name;
    int code;

    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    data = Tcl_NewObj();
    name = Tcl_NewStringObj("a", -1);
    code = argc != 2 || Tcl_Init(interp) || start(interp, argv[1])
        || Listx_PairSet(interp, data, 1, &name, Tcl_NewWideIntObj(1))
        || Tcl_SetVar2Ex(interp, "data", NULL, data, 0) == NULL || Tcl_EvalEx(interp, script, -1, 0);
    printf("%s%s\n", code ? "failed: " : "", Tcl_GetStringResult(interp));
    return code;
}
