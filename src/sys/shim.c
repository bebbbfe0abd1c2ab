/* What takes the C preprocessor: the stubs set-up, and calls that not every host has. */

#include "shim.h"

#ifdef __APPLE__
#include <dlfcn.h>
#endif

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
    int major = 0;

    /* No function of another major version can be called. Every Tcl keeps these
     * fields in one place, so that an extension can say so. */
    if (host->stubTable != NULL && host->stubTable->magic == (int) TCL_STUB_MAGIC) {
        /* On 32 bits, 8 and 9 have one magic number. This slot is the same in both. */
        host->stubTable->tcl_GetVersion(&major, NULL, NULL, NULL);
    }
    if (major != TCL_MAJOR_VERSION) {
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

/* Keeps this library's code mapped after `unload`, which a trace may call in the middle of one
 * of our commands. On ELF systems the linker's -z nodelete has done so. */
void listx_pin_module(void)
{
#if defined(_WIN32)
    static const WCHAR here = 0;
    HMODULE module;

    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, &here, &module);
#elif defined(__APPLE__)
    static const char here = 0;
    Dl_info module;

    if (dladdr(&here, &module)) {
        dlopen(module.dli_fname, RTLD_NOLOAD | RTLD_NODELETE | RTLD_LAZY);
    }
#endif
}

/* Unsets a variable that was just looked up by name, which has its string. Returns TCL_CONTINUE
 * if this host cannot: an early 8.6 takes only a C string, which ends at a raw NUL. */
int listx_unset_var(Tcl_Interp *interp, Var *var, Var *array, Tcl_Obj *name)
{
    int is_c_string = strlen(name->bytes) == (size_t) name->length;
#ifdef TclPtrUnsetVar
    /* Given a C string, Tcl would ask a method's resolver even about a compiled local. */
    int is_local = name->typePtr != NULL && strcmp(name->typePtr->name, "localVarName") == 0;
    int major, patch;

    Tcl_GetVersion(&major, NULL, &patch, NULL);
    if ((is_local || !is_c_string) && (major > 8 || patch >= 8)) {
        return TclPtrUnsetVar(interp, (Tcl_Var) var, (Tcl_Var) array, name, NULL, TCL_LEAVE_ERR_MSG);
    }
#endif
    (void) var, (void) array;
    return is_c_string ? Tcl_UnsetVar2(interp, name->bytes, NULL, TCL_LEAVE_ERR_MSG) : TCL_CONTINUE;
}

/* Calls run(data) from a frame that has no unwind table, at which an unwinder gives up. */
void listx_shield(void (*run)(void *), void *data)
{
    /* Its use after the call rules out a jump, which would leave no frame. */
    volatile int stays = 0;

    run(data);
    (void) stays;
}
