/*
 * A tclsh with listx built in: it needs no file of listx's when it runs.
 *
 *     cc static.c $(pkg-config --static --cflags --libs listx)
 */

#include <listx.h>

static int init(Tcl_Interp *interp)
{
    if (Tcl_Init(interp) != TCL_OK || Listx_Init(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    /* Lets `load {} Listx` bring the package into other interpreters. */
    Tcl_StaticPackage(interp, "Listx", Listx_Init, Listx_SafeInit);
    return TCL_OK;
}

int main(int argc, char **argv)
{
    Tcl_Main(argc, argv, init);
    return 0;
}
