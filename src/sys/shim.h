/* What bindgen reads: Tcl's headers, and plain names for what they keep in macros. */

#define USE_TCL_STUBS 1
/* Bignums are reached through stubs too, so libtommath's own header is not needed. */
#undef TCL_WITH_EXTERNAL_TOMMATH
#define TCL_NO_TOMMATH_H 1

#include <tclInt.h>
#include <tclTomMath.h>

#if TCL_MAJOR_VERSION < 9
typedef int listx_size;
#define VAR_CONSTANT 0
#else
typedef Tcl_Size listx_size;
#endif

typedef VarInHash listx_var_in_hash;

static const listx_size LISTX_LIST_MAX = LIST_MAX;
static const int LISTX_VAR_ARRAY = VAR_ARRAY;
static const int LISTX_VAR_ELEMENT = VAR_ARRAY_ELEMENT;
static const int LISTX_VAR_DEAD = VAR_DEAD_HASH;
static const int LISTX_VAR_LINK = VAR_LINK;
static const int LISTX_VAR_READ_TRACE = VAR_TRACED_READ;
static const int LISTX_VAR_WRITE_TRACE = VAR_TRACED_WRITE;
static const int LISTX_VAR_READ_ONLY = VAR_CONSTANT | VAR_DEAD_HASH;

int listx_init_stubs(Tcl_Interp *interp);
void listx_pin_module(void);
int listx_unset_var(Tcl_Interp *interp, Var *var, Var *array, Tcl_Obj *name);
