#include "cases.h"

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    int failed, tries;

    (void) argc;
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    early_cases(interp);
    if (Listx_Init(NULL) != TCL_ERROR || Listx_Unload(interp, 0) != TCL_ERROR || Listx_Init(interp) != TCL_OK) {
        return 1;
    }
    failed = cases(interp);

    /* Unloading from a deleted interpreter fails on Tcl 9, but not for ever. */
    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    failed += Listx_Unload(interp, 0) != (TCL_MAJOR_VERSION > 8 ? TCL_ERROR : TCL_OK);
    for (tries = 0; tries < 10000 && Listx_Unload(interp, 0) != TCL_OK; tries++) {
    }
    failed += tries == 10000;
    Tcl_Release(interp);
    Tcl_Finalize();
    return failed != 0;
}
