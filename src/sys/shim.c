/* Stubs set-up, which Tcl offers only as macros. */

#include "shim.h"

#if TCL_MAJOR_VERSION < 9
#define OLDEST "8.6"
#define PLAIN_RESULT result
#define PLAIN_FREE freeProc
#else
#define OLDEST "9.0"
#define PLAIN_RESULT legacyResult
#define PLAIN_FREE legacyFreeProc
#endif

/* Fills the stubs tables. On failure, returns TCL_ERROR with a message in interp. */
int listx_init_stubs(Tcl_Interp *interp)
{
    Interp *host = (Interp *) interp;

    /* No function of another major version can be called. Every Tcl keeps these
     * fields in one place, so that an extension can say so. */
    if (host->stubTable == NULL || host->stubTable->magic != (int) TCL_STUB_MAGIC) {
        host->PLAIN_RESULT = (char *) "this listx library was built for Tcl " OLDEST
                                      " and cannot be loaded into another major version";
        host->PLAIN_FREE = NULL;
        return TCL_ERROR;
    }
    if (Tcl_InitStubs(interp, OLDEST, 0) == NULL || Tcl_TomMath_InitStubs(interp, OLDEST) == NULL) {
        return TCL_ERROR;
    }
    return TCL_OK;
}
