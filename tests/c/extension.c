#include "cases.h"

static int run(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data, (void) objc, (void) objv;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(cases(interp) != 0));
    return TCL_OK;
}

DLLEXPORT int Cases_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    early_cases(interp);
    if (Listx_InitStubs(interp, "1", 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "cases", run, NULL, NULL);
    return TCL_OK;
}
