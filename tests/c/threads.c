/* Threads that initialise and use listx at once, and then end. It needs no Thread package. */

#define TCL_THREADS 1

#include <listx.h>
#include <stdio.h>
#include <string.h>

enum { THREADS = 6 };

/* Each thread searches a wide level again and again, and edits a small one. */
static const char script[] =
    "for {set i 0} {$i < 600} {incr i} {lappend wide k[expr {$i % 300}] $i}\n"
    "for {set i 0} {$i < 3000} {incr i} {incr sum [pair get -nocase wide K[expr {$i % 300}]]; pair incr counts n}\n"
    "list $sum [pair getall wide k7] $counts";

static Tcl_ThreadCreateType work(void *wrong)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    *(int *) wrong = Listx_Init(interp) || Tcl_EvalEx(interp, script, -1, 0)
        || strcmp(Tcl_GetStringResult(interp), "1348500 {7 307} {n 3000}");
    if (*(int *) wrong) {
        puts(Tcl_GetStringResult(interp));
    }
    Tcl_DeleteInterp(interp);
    Tcl_ExitThread(0);
    TCL_THREAD_CREATE_RETURN;
}

int main(int argc, char **argv)
{
    Tcl_ThreadId threads[THREADS];
    int wrong[THREADS], i, code, failed = 0;

    (void) argc;
    Tcl_FindExecutable(argv[0]);
    for (i = 0; i < THREADS; i++) {
        if (Tcl_CreateThread(&threads[i], work, &wrong[i], TCL_THREAD_STACK_DEFAULT, TCL_THREAD_JOINABLE) != TCL_OK) {
            return 1;
        }
    }
    for (i = 0; i < THREADS; i++) {
        failed += Tcl_JoinThread(threads[i], &code) != TCL_OK || wrong[i];
    }
    Tcl_Finalize();
    return failed;
}
