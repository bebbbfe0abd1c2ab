/* Lets a script tell callgrind what to count. */

#include <tcl.h>
#include <valgrind/callgrind.h>

/* callgrind start|stop|zero|dump */
static int Request(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const requests[] = {"start", "stop", "zero", "dump", NULL};
    enum { START, STOP, ZERO, DUMP };
    int request;

    (void) data;
    if (Tcl_GetIndexFromObj(interp, objv[objc - 1], requests, "request", 0, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    switch (request) {
    case START: CALLGRIND_START_INSTRUMENTATION; break;
    case STOP: CALLGRIND_STOP_INSTRUMENTATION; break;
    case ZERO: CALLGRIND_ZERO_STATS; break;
    case DUMP: CALLGRIND_DUMP_STATS; break;
    }
    return TCL_OK;
}

DLLEXPORT int Callgrind_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "callgrind", Request, NULL, NULL);
    return TCL_OK;
}
