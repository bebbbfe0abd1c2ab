/*
 * A program that embeds Tcl and links listx.
 *
 *     cc embed.c $(pkg-config --cflags --libs listx)
 */

#include <listx.h>
#include <stdio.h>

static int print_pair(void *file, Tcl_Obj *name, Tcl_Obj *value)
{
    fprintf(file, "%s = %s\n", Tcl_GetString(name), Tcl_GetString(value));
    return TCL_OK;
}

static int show(Tcl_Interp *interp, Tcl_Obj *config, Tcl_Obj *const node[2])
{
    Tcl_Obj *port;

    if (Listx_PairGet(interp, config, 2, node, &port) != TCL_OK) {
        return TCL_ERROR;
    }
    printf("port: %s\n", port ? Tcl_GetString(port) : "none");
    return Listx_PairForeach(interp, config, 1, node, print_pair, stdout);
}

/* Prints what `lpath get $config .users * where .admin == 1 .name` returns. */
static int show_admins(Tcl_Interp *interp, Tcl_Obj *config)
{
    Tcl_Obj *path = Tcl_NewStringObj(".users * where .admin == 1 .name", -1), **words, *admins;
    Listx_Size count;
    int code;

    Tcl_IncrRefCount(path);
    code = Tcl_ListObjGetElements(interp, path, &count, &words) || Listx_PathGet(interp, config, count, words, &admins);
    if (code == TCL_OK && admins != NULL) {
        printf("admins: %s\n", Tcl_GetString(admins));
        Tcl_DecrRefCount(admins);
    }
    Tcl_DecrRefCount(path);
    return code;
}

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    Tcl_Obj *objs[4], **node = objs, *config, *port;
    int i, code;

    (void) argc;
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();

    objs[0] = Tcl_NewStringObj("server", -1);
    objs[1] = Tcl_NewStringObj("port", -1);
    objs[2] = port = Tcl_NewWideIntObj(8080);
    objs[3] = config = Tcl_NewStringObj("server {host example.org port 80 alias www alias web} "
                                        "users {{name ann admin 1} {name bob} {name eve admin 1}}", -1);
    for (i = 0; i < 4; i++) {
        Tcl_IncrRefCount(objs[i]);
    }

    code = Listx_Init(interp) || Listx_PairSet(interp, config, 2, node, port) || show(interp, config, node)
        || show_admins(interp, config);
    if (code != TCL_OK) {
        fprintf(stderr, "%s\n", Tcl_GetStringResult(interp));
    }

    for (i = 0; i < 4; i++) {
        Tcl_DecrRefCount(objs[i]);
    }
    Tcl_DeleteInterp(interp);
    return code;
}
