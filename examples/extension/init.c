/*
 * An extension that calls listx through its stubs table and links nothing of it.
 *
 *     cc -shared -fPIC -DUSE_TCL_STUBS -DUSE_LISTX_STUBS -o setting.so init.c setting.c \
 *         $(pkg-config --cflags listx) -ltclstub8.6
 */

#include <listx.h>

Tcl_ObjCmdProc SettingCmd;

DLLEXPORT int Setting_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL || Listx_InitStubs(interp, "1.4", 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "setting", SettingCmd, NULL, NULL);
    return TCL_OK;
}
