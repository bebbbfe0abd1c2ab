/*
 * reload LIBTCL: a program that loads Tcl, uses listx, finalises and unloads Tcl, and starts again.
 * listx stays mapped, and must keep nothing that points into the Tcl that has gone.
 */

#define _GNU_SOURCE
#define USE_TCL_STUBS

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <tcl.h>
#include <unistd.h>

/* Each type of value that listx knows, and a wide level that is searched again and again. */
static const char script[] =
    "package require listx\n"
    "for {set i 0} {$i < 400} {incr i} {lappend ::wide k[expr {$i % 200}] $i}\n"
    "apply {{} {\n"
    "    set d [dict create n 1 big [expr {2 ** 70}] list [list a [expr {0.5}]]]\n"
    "    for {set i 0} {$i < 200} {incr i} {\n"
    "        incr sum [pair get -nocase ::wide K$i]\n"
    "        pair incr ::wide k$i\n"
    "        pair incr d n\n"
    "    }\n"
    "    pair incr d big\n"
    "    pair append d bytes [binary format a2 ok]\n"
    "    lset2 d 5 0 b\n"
    "    list $sum [pair getall ::wide k7] $d\n"
    "}}";

static void require(int holds, const char *otherwise)
{
    if (!holds) {
        fprintf(stderr, "%s\n", otherwise);
        exit(1);
    }
}

/* Prints the script's result, and returns the address that Tcl had. */
static char *use_tcl(const char *library)
{
    void *tcl = dlopen(library, RTLD_NOW);
    void (*find_executable)(const char *);
    Tcl_Interp *(*create_interp)(void), *interp;
    Dl_info place;
    int code;

    require(tcl != NULL, "cannot open Tcl's library");
    *(void **) &find_executable = dlsym(tcl, "Tcl_FindExecutable");
    *(void **) &create_interp = dlsym(tcl, "Tcl_CreateInterp");
    require(dladdr(dlsym(tcl, "Tcl_CreateInterp"), &place), "that library is not Tcl");
    find_executable(NULL);
    interp = create_interp();
    require(Tcl_InitStubs(interp, TCL_VERSION, 0) != NULL, "that is another version of Tcl");

    code = Tcl_Init(interp) || Tcl_EvalEx(interp, script, -1, 0);
    require(code == TCL_OK, Tcl_GetString(Tcl_GetObjResult(interp)));
    puts(Tcl_GetString(Tcl_GetObjResult(interp)));
    fflush(stdout);

    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    dlclose(tcl);
    require(dlopen(library, RTLD_NOW | RTLD_NOLOAD) == NULL, "Tcl is still loaded");
    return place.dli_fbase;
}

/* Takes the free pages from an address on. Tcl cannot come back there, and a stale pointer faults. */
static void occupy(char *address)
{
    size_t page = (size_t) sysconf(_SC_PAGESIZE), taken = 0;

    while (taken < 16 << 20 && mmap(address + taken, page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == address + taken) {
        taken += page;
    }
    require(taken > 0, "cannot take Tcl's address");
}

int main(int argc, char **argv)
{
    int round;

    require(argc == 2, "usage: reload LIBTCL");
    for (round = 0; round < 3; round++) {
        occupy(use_tcl(argv[1]));
    }
    return 0;
}
