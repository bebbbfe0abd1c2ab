/*
 * listx.h: nested lists and nested name/value lists for C, on Tcl 8.6 and 9.
 * The manual page is listx(3).
 *
 * There are two ways in:
 *
 *   - A program links the library and calls Listx_Init.
 *   - An extension defines USE_LISTX_STUBS in each of its source files, calls
 *     Listx_InitStubs once, and links nothing of listx.
 *
 * What holds for every function below:
 *
 *   - It returns TCL_OK or TCL_ERROR. interp may be NULL; otherwise it receives
 *     an error's message and code. On success its result is left alone.
 *   - A call before Listx_Init or Listx_InitStubs, a NULL object and a negative
 *     count are errors.
 *   - A call that fails changes no value.
 *   - It takes no reference from the caller, and never frees an argument, even
 *     one with a reference count of 0. It adds a reference only to what it stores.
 *   - A function that edits needs an unshared container and at least one name,
 *     index or word. It edits the container in place, and copies any shared level
 *     inside.
 *   - A borrowed value is held by its container alone, and must not be changed. It
 *     is good until that is given to a function that edits, converted to another
 *     type or freed. Listx_ListIndex converts each level on its path to a list, and
 *     Listx_PathGet may convert what it reads, as the commands do.
 */

#ifndef LISTX_H
#define LISTX_H

#include <stddef.h>
#include <tcl.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Tcl's type for lengths. */
#if TCL_MAJOR_VERSION < 9
typedef int Listx_Size;
#else
typedef Tcl_Size Listx_Size;
#endif

/*
 * Creates the commands in interp and provides the package. Unloading deletes
 * them again; the functions below stay usable. interp must not be NULL. One
 * that has been deleted needs no unloading, which may then give TCL_ERROR.
 */
int Listx_Init(Tcl_Interp *interp);
int Listx_SafeInit(Tcl_Interp *interp);
int Listx_Unload(Tcl_Interp *interp, int flags);
int Listx_SafeUnload(Tcl_Interp *interp, int flags);

#ifndef USE_LISTX_STUBS
/*
 * Requires the package, as Tcl_PkgRequire does. Returns its version, which
 * interp owns, or NULL with a message in interp. With USE_LISTX_STUBS, this
 * also connects the functions below.
 */
const char *Listx_InitStubs(Tcl_Interp *interp, const char *version, int exact);
#endif

/*
 * Sets *valuePtr to the node's value, borrowed, or to NULL if there is none.
 * With no names, that is pairs itself. valuePtr must not be NULL.
 */
int Listx_PairGet(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                  Tcl_Obj **valuePtr);

/* Sets *existsPtr, which must not be NULL, to 1 or 0. No reference changes hands. */
int Listx_PairExists(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                     int *existsPtr);

/*
 * Stores value at the node, creating parents as needed. pairs gains a reference
 * to value and to each name that is new. In place of pairs itself, it stores a copy.
 */
int Listx_PairSet(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                  Tcl_Obj *value);

/*
 * Appends suffix to the node's string. A missing node is set to suffix, with
 * references as for Listx_PairSet; otherwise suffix is only read. Unless valuePtr
 * is NULL, sets *valuePtr to the node's new value, borrowed.
 */
int Listx_PairAppend(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                     Tcl_Obj *suffix, Tcl_Obj **valuePtr);

/*
 * Removes the last pair with the node's name; pairs drops its references to that
 * name and value. Unless removedPtr is NULL, sets *removedPtr to 1, or to 0 if
 * there was no such pair.
 */
int Listx_PairUnset(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                    int *removedPtr);

/*
 * Gets one pair, borrowed until it returns. It returns TCL_OK or TCL_CONTINUE to go
 * on, TCL_BREAK to stop, and anything else to fail with a message of its own.
 */
typedef int Listx_PairProc(void *clientData, Tcl_Obj *name, Tcl_Obj *value);

/*
 * Calls proc for each pair in the node's value, in order, repeats included; for
 * a missing node, not at all. Returns TCL_ERROR if proc fails. pairs counts as
 * shared meanwhile, and proc may run any script.
 */
int Listx_PairForeach(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                      Listx_PairProc *proc, void *clientData);

/*
 * Sets *valuePtr to the element at an index path, borrowed, or to NULL if the path
 * runs off a list. Each of indexv is one index. If valuePtr is NULL, the path is
 * only checked.
 */
int Listx_ListIndex(Tcl_Interp *interp, Tcl_Obj *list, Listx_Size indexc, Tcl_Obj *const indexv[],
                    Tcl_Obj **valuePtr);

/*
 * Stores value at an index path, as lset does. list gains a reference to value,
 * or to a copy if value is list itself.
 */
int Listx_ListSet(Tcl_Interp *interp, Tcl_Obj *list, Listx_Size indexc, Tcl_Obj *const indexv[],
                  Tcl_Obj *value);

/*
 * Removes the element at an index path, as ltake does. Sets *valuePtr to it, with
 * a reference that the caller must release with Tcl_DecrRefCount, or to NULL if
 * there is none. If valuePtr is NULL, the element is released.
 */
int Listx_ListTake(Tcl_Interp *interp, Tcl_Obj *list, Listx_Size indexc, Tcl_Obj *const indexv[],
                   Tcl_Obj **valuePtr);

/*
 * Sets *listPtr to a new list of the values of every pair with the node's last
 * name. Its reference count is 0: the caller stores it or frees it. If listPtr
 * is NULL, the levels are only checked.
 */
int Listx_PairGetAll(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                     Tcl_Obj **listPtr);

/*
 * Adds a pair at the end of the node's level, even if the name is there.
 * References are as for Listx_PairSet.
 */
int Listx_PairAdd(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                  Tcl_Obj *value);

/*
 * Appends element to the node's list, which is created if need be. References are
 * as for Listx_PairSet. Unless valuePtr is NULL, sets *valuePtr to the node's new
 * value, borrowed.
 */
int Listx_PairLappend(Tcl_Interp *interp, Tcl_Obj *pairs, Listx_Size namec, Tcl_Obj *const namev[],
                      Tcl_Obj *element, Tcl_Obj **valuePtr);

/*
 * In the next three, each of wordv is one word of a path of lpath(n), such as
 * ".items", "*" or "where". Damaged data is an error wherever it is for lpath.
 */

/*
 * Sets *resultPtr to what `lpath get` returns, with a reference that the caller
 * must release with Tcl_DecrRefCount. The result may be new, or shared with value.
 * Where that command raises LISTX PATH MISSING, sets it to NULL and returns TCL_OK.
 * resultPtr must not be NULL.
 */
int Listx_PathGet(Tcl_Interp *interp, Tcl_Obj *value, Listx_Size wordc, Tcl_Obj *const wordv[],
                  Tcl_Obj **resultPtr);

/*
 * Stores value at each place that the path selects, as `lpath set` does. container
 * gains a reference to value for each, or to a copy if value is container itself.
 * Unless countPtr is NULL, sets *countPtr to the number of places. If that is 0,
 * value is still the caller's to free.
 */
int Listx_PathSet(Tcl_Interp *interp, Tcl_Obj *container, Listx_Size wordc, Tcl_Obj *const wordv[],
                  Tcl_Obj *value, Listx_Size *countPtr);

/*
 * Removes what the path selects, as `lpath unset` does; container drops its
 * references to that. Unless countPtr is NULL, sets *countPtr to the number of
 * elements or pairs removed.
 */
int Listx_PathUnset(Tcl_Interp *interp, Tcl_Obj *container, Listx_Size wordc, Tcl_Obj *const wordv[],
                    Listx_Size *countPtr);

/* The stubs table, which the package provides as its client data. It only grows, at its end. */
typedef struct ListxStubs {
    size_t size; /* of the whole table, in bytes */
    int (*PairGet)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj **);
    int (*PairExists)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], int *);
    int (*PairSet)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj *);
    int (*PairAppend)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj *, Tcl_Obj **);
    int (*PairUnset)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], int *);
    int (*PairForeach)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Listx_PairProc *, void *);
    int (*ListIndex)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj **);
    int (*ListSet)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj *);
    int (*ListTake)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj **);
    int (*PairGetAll)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj **);
    int (*PairAdd)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj *);
    int (*PairLappend)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj *, Tcl_Obj **);
    int (*PathGet)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj **);
    int (*PathSet)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Tcl_Obj *, Listx_Size *);
    int (*PathUnset)(Tcl_Interp *, Tcl_Obj *, Listx_Size, Tcl_Obj *const[], Listx_Size *);
} ListxStubs;

#ifdef USE_LISTX_STUBS

/* Every source file defines this. The linker keeps one for each extension. */
#if defined(_WIN32)
__declspec(selectany) const ListxStubs *listxStubsPtr = NULL;
#else
__attribute__((weak, visibility("hidden"))) const ListxStubs *listxStubsPtr = NULL;
#endif

static inline const char *Listx_InitStubs(Tcl_Interp *interp, const char *version, int exact)
{
    void *table = NULL;
    const char *found = interp ? Tcl_PkgRequireEx(interp, "listx", version, exact, &table) : NULL;

    if (found == NULL) {
        return NULL;
    }
    if (table == NULL || ((const ListxStubs *) table)->size < sizeof(ListxStubs)) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("listx %s lacks functions that listx.h declares", found));
        Tcl_SetErrorCode(interp, "LISTX", "API", (char *) NULL);
        return NULL;
    }
    listxStubsPtr = (const ListxStubs *) table;
    return found;
}

#define LISTX_STUB(name, ...) (listxStubsPtr ? listxStubsPtr->name(__VA_ARGS__) : TCL_ERROR)
#define Listx_PairGet(...) LISTX_STUB(PairGet, __VA_ARGS__)
#define Listx_PairExists(...) LISTX_STUB(PairExists, __VA_ARGS__)
#define Listx_PairSet(...) LISTX_STUB(PairSet, __VA_ARGS__)
#define Listx_PairAppend(...) LISTX_STUB(PairAppend, __VA_ARGS__)
#define Listx_PairUnset(...) LISTX_STUB(PairUnset, __VA_ARGS__)
#define Listx_PairForeach(...) LISTX_STUB(PairForeach, __VA_ARGS__)
#define Listx_ListIndex(...) LISTX_STUB(ListIndex, __VA_ARGS__)
#define Listx_ListSet(...) LISTX_STUB(ListSet, __VA_ARGS__)
#define Listx_ListTake(...) LISTX_STUB(ListTake, __VA_ARGS__)
#define Listx_PairGetAll(...) LISTX_STUB(PairGetAll, __VA_ARGS__)
#define Listx_PairAdd(...) LISTX_STUB(PairAdd, __VA_ARGS__)
#define Listx_PairLappend(...) LISTX_STUB(PairLappend, __VA_ARGS__)
#define Listx_PathGet(...) LISTX_STUB(PathGet, __VA_ARGS__)
#define Listx_PathSet(...) LISTX_STUB(PathSet, __VA_ARGS__)
#define Listx_PathUnset(...) LISTX_STUB(PathUnset, __VA_ARGS__)

#endif /* USE_LISTX_STUBS */

#ifdef __cplusplus
}
#endif

#endif /* LISTX_H */
