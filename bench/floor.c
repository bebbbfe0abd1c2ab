/* The benchmark's C side: the floor, and fresh text. */

#include <tcl.h>

/* c_floor word ...: the least that a command can do. */
static int Floor(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data;
    Tcl_SetObjResult(interp, objv[objc - 1]);
    return TCL_OK;
}

/* c_text value: a new object that has the value's string and nothing else. */
static int Text(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data;
    Tcl_SetObjResult(interp, Tcl_NewStringObj(Tcl_GetString(objv[objc - 1]), -1));
    return TCL_OK;
}

DLLEXPORT int Floor_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "c_floor", Floor, NULL, NULL);
    Tcl_CreateObjCommand(interp, "c_text", Text, NULL, NULL);
    return TCL_OK;
}
