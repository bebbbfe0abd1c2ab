/* The benchmark's C side: the floors, and loops over C functions. */

#include <listx.h>
#include <string.h>

enum { MAX_DEPTH = 8 };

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

/* c_memchr value: the least that a scan of text can do. It looks for a byte that UTF-8 never has. */
static int Memchr(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listx_Size length;
    const char *bytes = Tcl_GetStringFromObj(objv[objc - 1], &length);

    (void) data;
    Tcl_SetObjResult(interp, Tcl_NewBooleanObj(memchr(bytes, 0xFF, (size_t) length) != NULL));
    return TCL_OK;
}

static int DictGet(Tcl_Interp *interp, Tcl_Obj *dict, int namec, Tcl_Obj *const namev[], Tcl_Obj **valuePtr)
{
    int i;

    *valuePtr = dict;
    for (i = 0; i < namec && *valuePtr != NULL; i++) {
        if (Tcl_DictObjGet(interp, *valuePtr, namev[i], valuePtr) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

/* c_pair_get|c_dict_get data ?name ...? lastNames: looks up each of lastNames, and returns the last value. */
static int Get(void *useListx, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *node[MAX_DEPTH], **lastNames, *value = objv[0];
    Listx_Size count, i;
    int depth = objc - 2, code;

    if (depth < 1 || depth > MAX_DEPTH) {
        Tcl_WrongNumArgs(interp, 1, objv, "data ?name ...? lastNames");
        return TCL_ERROR;
    }
    for (i = 0; i < depth; i++) {
        node[i] = objv[i + 2];
    }
    code = Tcl_ListObjGetElements(interp, objv[objc - 1], &count, &lastNames);
    for (i = 0; code == TCL_OK && value != NULL && i < count; i++) {
        node[depth - 1] = lastNames[i];
        code = useListx ? Listx_PairGet(interp, objv[1], depth, node, &value)
                        : DictGet(interp, objv[1], depth, node, &value);
    }
    if (code != TCL_OK || value == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, value);
    return TCL_OK;
}

DLLEXPORT int Floor_Init(Tcl_Interp *interp)
{
    void *table;

    /* Listx_InitStubs would refuse an older build's shorter table, though it has all that is called here. */
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL || Tcl_PkgRequireEx(interp, "listx", "1", 0, &table) == NULL) {
        return TCL_ERROR;
    }
    listxStubsPtr = table;
    Tcl_CreateObjCommand(interp, "c_floor", Floor, NULL, NULL);
    Tcl_CreateObjCommand(interp, "c_text", Text, NULL, NULL);
    Tcl_CreateObjCommand(interp, "c_memchr", Memchr, NULL, NULL);
    Tcl_CreateObjCommand(interp, "c_pair_get", Get, interp, NULL);
    Tcl_CreateObjCommand(interp, "c_dict_get", Get, NULL, NULL);
    return TCL_OK;
}
