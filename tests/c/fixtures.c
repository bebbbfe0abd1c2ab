/* What only C can make, for the suite to try listx on. It does not use listx.
 *
 *   fixtures::raw bytes       a string of exactly these bytes, raw NULs too
 *   fixtures::link name type  links a global to C: string, readonly (a string) or int
 *   fixtures::unlink name
 *   fixtures::cell ?value?    the linked string, read or written without telling Tcl
 *   fixtures::cancel command ?arg ...?
 *                             calls a command with a cancel pending, as if it had come from
 *                             another thread just after Tcl's own check, and sets the global
 *                             `code` to what the command returned
 */
#include <string.h>
#include <tcl.h>

#if TCL_MAJOR_VERSION < 9 && !defined(TCL_SIZE_MAX)
typedef int Tcl_Size;
#endif

static char *text;
static int number;

static int usage(Tcl_Interp *interp, Tcl_Obj *const objv[], const char *words)
{
    Tcl_WrongNumArgs(interp, 1, objv, words);
    return TCL_ERROR;
}

static int raw(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Size length;
    unsigned char *bytes;

    (void) data;
    if (objc != 2 || (bytes = Tcl_GetByteArrayFromObj(objv[1], &length)) == NULL) {
        return usage(interp, objv, "bytes");
    }
    Tcl_SetObjResult(interp, Tcl_NewStringObj((char *) bytes, length));
    return TCL_OK;
}

static int link_variable(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"string", "readonly", "int", NULL};
    static const int types[] = {TCL_LINK_STRING, TCL_LINK_STRING | TCL_LINK_READ_ONLY, TCL_LINK_INT};
    int i;

    (void) data;
    if (objc != 3) {
        return usage(interp, objv, "name type");
    }
    if (Tcl_GetIndexFromObj(interp, objv[2], names, "type", 0, &i) != TCL_OK) {
        return TCL_ERROR;
    }
    number = 0;
    return Tcl_LinkVar(interp, Tcl_GetString(objv[1]),
                       types[i] == TCL_LINK_INT ? (char *) &number : (char *) &text, types[i]);
}

static int unlink_variable(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data;
    if (objc != 2) {
        return usage(interp, objv, "name");
    }
    Tcl_UnlinkVar(interp, Tcl_GetString(objv[1]));
    return TCL_OK;
}

static int cell(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void) data;
    if (objc > 2) {
        return usage(interp, objv, "?value?");
    }
    if (objc == 2) {
        const char *value = Tcl_GetString(objv[1]);
        text = strcpy(Tcl_Realloc(text, strlen(value) + 1), value);
    }
    Tcl_SetObjResult(interp, Tcl_NewStringObj(text ? text : "", -1));
    return TCL_OK;
}

static int cancel(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_CmdInfo info;
    int code;

    (void) data;
    if (objc < 2 || !Tcl_GetCommandInfo(interp, Tcl_GetString(objv[1]), &info)) {
        return usage(interp, objv, "command ?arg ...?");
    }
    Tcl_CancelEval(interp, NULL, NULL, 0);
    code = info.objProc(info.objClientData, interp, objc - 1, objv + 1);
    Tcl_SetVar2Ex(interp, "code", NULL, Tcl_NewWideIntObj(code), TCL_GLOBAL_ONLY);
    return code;
}

static void free_text(void *data)
{
    (void) data;
    if (text != NULL) {
        Tcl_Free(text);
        text = NULL;
    }
}

DLLEXPORT int Fixtures_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateExitHandler(free_text, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::raw", raw, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::link", link_variable, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::unlink", unlink_variable, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::cell", cell, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::cancel", cancel, NULL, NULL);
    return TCL_OK;
}

DLLEXPORT int Fixtures_Unload(Tcl_Interp *interp, int flags)
{
    Tcl_DeleteExitHandler(free_text, NULL);
    if (flags == TCL_UNLOAD_DETACH_FROM_PROCESS) {
        free_text(NULL);
    }
    return Tcl_EvalEx(interp, "namespace delete ::fixtures", -1, 0);
}
