/* What only C can make, for the suite to try listx on. It does not use listx.
 *
 *   fixtures::raw bytes       a string of exactly these bytes, raw NULs too
 *   fixtures::link name type  links a global to C: string, readonly (a string) or int
 *   fixtures::unlink name
 *   fixtures::cell ?value?    the linked string, read or written without telling Tcl
 *   fixtures::call command ?arg ...?
 *                             calls a command without Tcl's own checks for a cancel before and
 *                             after it, and sets the global `code` to what the command returned
 *   fixtures::cancel command ?arg ...?
 *                             the same, once another thread has cancelled the script
 *   fixtures::tripwire text   a value that has another thread cancel the script when its string,
 *                             which is this text, is first asked for
 *   fixtures::thread kilobytes script
 *                             runs a script in a new interpreter, in a thread with a stack of that size
 *   fixtures::cap ?kilobytes? on Linux, bounds the process's memory as `ulimit -v` does, or lifts that bound
 */
#include <string.h>
#include <tcl.h>
#ifdef __linux__
#include <sys/resource.h>
#endif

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

static Tcl_ThreadCreateType canceller(void *interp)
{
    Tcl_CancelEval(interp, NULL, NULL, 0);
    Tcl_ExitThread(0);
    TCL_THREAD_CREATE_RETURN;
}

/* Waits for the other thread, so the cancel is certain to be pending when this returns. */
static void cancel_from_thread(Tcl_Interp *interp)
{
    Tcl_ThreadId thread;
    int status;

    if (Tcl_CreateThread(&thread, canceller, interp, TCL_THREAD_STACK_DEFAULT, TCL_THREAD_JOINABLE) == TCL_OK) {
        Tcl_JoinThread(thread, &status);
    } else {
        /* This Tcl was built without threads. */
        Tcl_CancelEval(interp, NULL, NULL, 0);
    }
}

/* `data` is not NULL for fixtures::cancel. */
static int call(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_CmdInfo info;
    int code;

    if (objc < 2 || !Tcl_GetCommandInfo(interp, Tcl_GetString(objv[1]), &info)) {
        return usage(interp, objv, "command ?arg ...?");
    }
    if (data != NULL) {
        cancel_from_thread(interp);
    }
    code = info.objProc(info.objClientData, interp, objc - 1, objv + 1);
    Tcl_SetVar2Ex(interp, "code", NULL, Tcl_NewWideIntObj(code), TCL_GLOBAL_ONLY);
    return code;
}

/* A tripwire's rep is the interpreter, and a reference to the text. */
static void free_tripwire(Tcl_Obj *value)
{
    Tcl_Obj *source = value->internalRep.twoPtrValue.ptr2;

    Tcl_DecrRefCount(source);
}

static void copy_tripwire(Tcl_Obj *value, Tcl_Obj *copy)
{
    copy->internalRep = value->internalRep;
    copy->typePtr = value->typePtr;
    Tcl_IncrRefCount((Tcl_Obj *) value->internalRep.twoPtrValue.ptr2);
}

static void print_tripwire(Tcl_Obj *value)
{
    const char *bytes = Tcl_GetStringFromObj(value->internalRep.twoPtrValue.ptr2, &value->length);

    value->bytes = strcpy(Tcl_Alloc(value->length + 1), bytes);
    cancel_from_thread(value->internalRep.twoPtrValue.ptr1);
}

static int tripwire(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Tcl_ObjType type = {.name = "tripwire", .freeIntRepProc = free_tripwire,
                                     .dupIntRepProc = copy_tripwire, .updateStringProc = print_tripwire};
    Tcl_Obj *value;

    (void) data;
    if (objc != 2) {
        return usage(interp, objv, "text");
    }
    value = Tcl_NewObj();
    Tcl_InvalidateStringRep(value);
    value->typePtr = &type;
    value->internalRep.twoPtrValue.ptr1 = interp;
    value->internalRep.twoPtrValue.ptr2 = objv[1];
    Tcl_IncrRefCount(objv[1]);
    Tcl_SetObjResult(interp, value);
    return TCL_OK;
}

/* Objects belong to their thread, so the script and its result travel as strings. */
typedef struct {
    const char *script;
    Tcl_DString result;
} Job;

static Tcl_ThreadCreateType run_job(void *data)
{
    Job *job = data;
    Tcl_Interp *interp = Tcl_CreateInterp();
    int code = Tcl_Init(interp) == TCL_OK ? Tcl_EvalEx(interp, job->script, -1, 0) : TCL_ERROR;

    Tcl_DStringAppend(&job->result, Tcl_GetStringResult(interp), -1);
    Tcl_DeleteInterp(interp);
    Tcl_ExitThread(code);
    TCL_THREAD_CREATE_RETURN;
}

static int thread(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Job job;
    Tcl_ThreadId id;
    int kilobytes, code = TCL_ERROR;

    (void) data;
    if (objc != 3 || Tcl_GetIntFromObj(interp, objv[1], &kilobytes) != TCL_OK) {
        return usage(interp, objv, "kilobytes script");
    }
    job.script = Tcl_GetString(objv[2]);
    Tcl_DStringInit(&job.result);
    if (Tcl_CreateThread(&id, run_job, &job, kilobytes * 1024, TCL_THREAD_JOINABLE) == TCL_OK) {
        Tcl_JoinThread(id, &code);
    } else {
        Tcl_DStringAppend(&job.result, "cannot start a thread", -1);
    }
    Tcl_DStringResult(interp, &job.result);
    return code;
}

#ifdef __linux__
static int cap(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    struct rlimit limit;
    int kilobytes;

    (void) data;
    if (objc > 2 || (objc == 2 && Tcl_GetIntFromObj(interp, objv[1], &kilobytes) != TCL_OK)) {
        return usage(interp, objv, "?kilobytes?");
    }
    if (getrlimit(RLIMIT_AS, &limit) == 0) {
        limit.rlim_cur = objc == 2 ? (rlim_t) kilobytes * 1024 : limit.rlim_max;
        if (setrlimit(RLIMIT_AS, &limit) == 0) {
            return TCL_OK;
        }
    }
    Tcl_SetObjResult(interp, Tcl_NewStringObj(Tcl_PosixError(interp), -1));
    return TCL_ERROR;
}
#endif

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
    Tcl_CreateObjCommand(interp, "::fixtures::call", call, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::cancel", call, interp, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::tripwire", tripwire, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::fixtures::thread", thread, NULL, NULL);
#ifdef __linux__
    Tcl_CreateObjCommand(interp, "::fixtures::cap", cap, NULL, NULL);
#endif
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
