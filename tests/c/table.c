/* Checks that the library's stubs table is the header's. entries.h lists the header's entries. */

#include <listx.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    const ListxStubs *table = NULL;
    int wrong = 0;

    (void) argc;
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    if (Listx_Init(interp) != TCL_OK || !Tcl_PkgPresentEx(interp, "listx", NULL, 0, (void *) &table)) {
        return 1;
    }
    /* Comparing pointers of different types is a warning, so this checks the signatures too. */
#define ENTRY(name) if (table->name != Listx_##name) { wrong = puts("wrong entry: " #name); }
#include "entries.h"
    return wrong || table->size != sizeof(ListxStubs);
}
