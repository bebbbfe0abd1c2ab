/* setting config ?name ...?: the value at a node, or "none". */

#include <listx.h>

int SettingCmd(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *value;

    (void) data;
    if (objc < 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "config ?name ...?");
        return TCL_ERROR;
    }
    if (Listx_PairGet(interp, objv[1], objc - 2, objv + 2, &value) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, value ? value : Tcl_NewStringObj("none", -1));
    return TCL_OK;
}
