/* Lets a script tell callgrind what to count. */

#include <tcl.h>
#include <valgrind/callgrind.h>

/* c_dump: writes the profile of what has run since the last one. */
static int Dump(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data, (void) interp, (void) objc, (void) objv;
    CALLGRIND_DUMP_STATS;
    return TCL_OK;
}

/* Counting begins when this is loaded. */
DLLEXPORT int Callgrind_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "c_dump", Dump, NULL, NULL);
    CALLGRIND_START_INSTRUMENTATION;
    return TCL_OK;
}
