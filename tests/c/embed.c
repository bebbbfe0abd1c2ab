#include "cases.h"

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    int failed;

    (void) argc;
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    early_cases(interp);
    if (Listx_Init(NULL) != TCL_ERROR || Listx_Unload(interp, 0) != TCL_ERROR || Listx_Init(interp) != TCL_OK) {
        return 1;
    }
    failed = cases(interp);
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    return failed != 0;
}
