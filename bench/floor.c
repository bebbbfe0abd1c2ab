/* The benchmark's C side: the floor, and loops that time C functions. */

#include <listx.h>

/* c_floor word ...: the least that a command can do. */
static int Floor(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data;
    Tcl_SetObjResult(interp, objv[objc - 1]);
    return TCL_OK;
}

/* c_pair_get|c_dict_get data name name name: the value, looked up 100 times. */
static int Get(void *useListx, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *value = NULL;
    int i, code = objc == 5 ? TCL_OK : TCL_ERROR;

    for (i = 0; i < 100 && code == TCL_OK; i++) {
        if (useListx) {
            code = Listx_PairGet(interp, objv[1], 3, objv + 2, &value);
        } else {
            code = Tcl_DictObjGet(interp, objv[1], objv[2], &value) || !value
                || Tcl_DictObjGet(interp, value, objv[3], &value) || !value
                || Tcl_DictObjGet(interp, value, objv[4], &value);
        }
    }
    if (code != TCL_OK || value == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, value);
    return TCL_OK;
}

DLLEXPORT int Floor_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL || Listx_InitStubs(interp, "1", 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "c_floor", Floor, NULL, NULL);
    Tcl_CreateObjCommand(interp, "c_pair_get", Get, interp, NULL);
    Tcl_CreateObjCommand(interp, "c_dict_get", Get, NULL, NULL);
    return TCL_OK;
}
