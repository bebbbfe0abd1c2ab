/* The test cases of the C API. embed.c runs them linked, extension.c through the stubs table. */

#include <listx.h>

/* Before listx is initialised. */
void early_cases(Tcl_Interp *interp);

/* All the others. Prints the totals and returns the number of failures. */
int cases(Tcl_Interp *interp);
