#include "cases.h"

#include <stdio.h>
#include <string.h>

static Tcl_Interp *interp;
static int passed, failed;

#define CHECK(condition) \
    ((condition) ? (void) passed++ : (void) (failed++, printf("line %d: %s\n", __LINE__, #condition)))

/* Objects that the cases hold one reference to, until they end. */
static Tcl_Obj *held[512];
static int heldCount;

static Tcl_Obj *hold(Tcl_Obj *obj)
{
    Tcl_IncrRefCount(obj);
    return held[heldCount++] = obj;
}

static Tcl_Obj *loose(const char *text) { return Tcl_NewStringObj(text, -1); }
static Tcl_Obj *str(const char *text) { return hold(loose(text)); }
static int is(Tcl_Obj *obj, const char *text) { return obj && strcmp(Tcl_GetString(obj), text) == 0; }
static int is_a(Tcl_Obj *obj, const char *type) { return obj->typePtr && strcmp(obj->typePtr->name, type) == 0; }

static Tcl_Obj *eval(const char *script)
{
    Tcl_Obj *result;

    CHECK(Tcl_EvalEx(interp, script, -1, 0) == TCL_OK);
    result = hold(Tcl_GetObjResult(interp));
    Tcl_ResetResult(interp);
    return result;
}

/* A count and an array, as two arguments. */
static Tcl_Obj **words(const char *list)
{
    Listx_Size count;
    Tcl_Obj **array;

    Tcl_ListObjGetElements(NULL, str(list), &count, &array);
    return array;
}
#define PATH(count, list) count, words(list)

/* Whether a call failed with a message and this error code. */
static int fails(int code, const char *errorCode)
{
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, code), *key = loose("-errorcode"), *actual = NULL;
    int matches;

    Tcl_IncrRefCount(options);
    Tcl_IncrRefCount(key);
    Tcl_DictObjGet(NULL, options, key, &actual);
    matches = code == TCL_ERROR && is(actual, errorCode) && !is(Tcl_GetObjResult(interp), "");
    Tcl_DecrRefCount(key);
    Tcl_DecrRefCount(options);
    Tcl_ResetResult(interp);
    return matches;
}

/* Collects pairs in a list. Some names steer it. */
static int collect(void *list, Tcl_Obj *name, Tcl_Obj *value)
{
    Tcl_ListObjAppendElement(NULL, list, name);
    Tcl_ListObjAppendElement(NULL, list, value);
    if (is(name, "run")) {
        return Tcl_EvalObjEx(interp, value, 0);
    }
    return is(name, "stop") ? TCL_BREAK : is(name, "skip") ? TCL_CONTINUE : TCL_OK;
}

enum {
    GET, EXISTS, GETALL, FOREACH, INDEX, PATHGET,
    SET, ADD, APPEND, LAPPEND, UNSET, LSET, TAKE, PATHSET, PATHUNSET, FUNCTIONS
};
#define EDITS(function) ((function) >= SET)
#define TAKES_VALUE(function) (EDITS(function) && (function) != UNSET && (function) != TAKE && (function) != PATHUNSET)
#define TAKES_INDICES(function) ((function) == INDEX || (function) == LSET || (function) == TAKE)
#define TAKES_STEPS(function) ((function) == PATHGET || (function) >= PATHSET)

/* Calls any function, with null for each output that may be. */
static int call(int function, Tcl_Interp *ip, Tcl_Obj *root, Listx_Size count, Tcl_Obj **path, Tcl_Obj *value)
{
    Tcl_Obj *out = NULL;
    int flag, code;

    switch (function) {
    case GET: return Listx_PairGet(ip, root, count, path, &out);
    case EXISTS: return Listx_PairExists(ip, root, count, path, &flag);
    case GETALL: return Listx_PairGetAll(ip, root, count, path, NULL);
    case FOREACH: return Listx_PairForeach(ip, root, count, path, collect, str(""));
    case INDEX: return Listx_ListIndex(ip, root, count, path, NULL);
    case SET: return Listx_PairSet(ip, root, count, path, value);
    case ADD: return Listx_PairAdd(ip, root, count, path, value);
    case APPEND: return Listx_PairAppend(ip, root, count, path, value, NULL);
    case LAPPEND: return Listx_PairLappend(ip, root, count, path, value, NULL);
    case UNSET: return Listx_PairUnset(ip, root, count, path, NULL);
    case LSET: return Listx_ListSet(ip, root, count, path, value);
    case TAKE: return Listx_ListTake(ip, root, count, path, NULL);
    case PATHSET: return Listx_PathSet(ip, root, count, path, value, NULL);
    case PATHUNSET: return Listx_PathUnset(ip, root, count, path, NULL);
    default:
        code = Listx_PathGet(ip, root, count, path, &out);
        if (out != NULL) {
            Tcl_DecrRefCount(out);
        }
        return code;
    }
}

void early_cases(Tcl_Interp *given)
{
    Tcl_Obj *root = str("0 1"), *zero = str("0");
    int function;

    for (function = 0; function < FUNCTIONS; function++) {
        CHECK(call(function, NULL, root, 1, &zero, zero) == TCL_ERROR);
        CHECK(call(function, given, root, 1, &zero, zero) == TCL_ERROR);
    }
    CHECK(is(root, "0 1"));
    Tcl_ResetResult(given);
}

static void misuse(int function)
{
    Tcl_Obj *root = str(" 0  {0 1} "), *zero = str("0"), *none = NULL, *many[1001];
    Tcl_Obj *odd = str(" 0  {0 1 2} "), *junk = str(" 0  {{a}b} "), *twice[2];
    int i;

    twice[0] = twice[1] = zero;
    for (i = 0; i < 1001; i++) {
        many[i] = zero;
    }
    CHECK(fails(call(function, interp, NULL, 1, &zero, zero), "LISTX API"));
    CHECK(fails(call(function, interp, root, -1, &zero, zero), "LISTX API"));
    CHECK(fails(call(function, interp, root, 1, NULL, zero), "LISTX API"));
    CHECK(fails(call(function, interp, root, 1, &none, zero), "LISTX API"));
    CHECK(call(function, NULL, NULL, 1, &zero, zero) == TCL_ERROR);
    if (TAKES_VALUE(function)) {
        CHECK(fails(call(function, interp, root, 1, &zero, NULL), "LISTX API"));
    }
    if (EDITS(function)) {
        CHECK(fails(call(function, interp, root, 0, NULL, zero), "LISTX API"));
        CHECK(fails(call(function, interp, hold(root), 1, &zero, zero), "LISTX API"));
    } else {
        CHECK(call(function, NULL, root, 0, NULL, zero) == TCL_OK);
    }
    if (TAKES_INDICES(function)) {
        CHECK(fails(call(function, interp, odd, PATH(2, "0 x"), zero), "TCL VALUE INDEX"));
        CHECK(call(function, NULL, junk, PATH(2, "1 0"), zero) == (function == TAKE ? TCL_OK : TCL_ERROR));
    } else if (TAKES_STEPS(function)) {
        CHECK(fails(call(function, interp, odd, PATH(2, "0 x"), zero), "LISTX PATH STEP x"));
        CHECK(call(function, NULL, odd, PATH(4, "* where 0 eq"), zero) == TCL_ERROR);
        CHECK(fails(call(function, interp, odd, 1001, many, zero), "LISTX LIMIT"));
        CHECK(call(function, NULL, junk, PATH(2, "* 0"), zero) == TCL_ERROR);
        if (function == PATHUNSET) {
            CHECK(call(function, interp, odd, PATH(2, ".0 .0"), zero) == TCL_OK);
            CHECK(call(function, interp, junk, PATH(2, "1 0"), zero) == TCL_OK);
        } else {
            CHECK(fails(call(function, interp, odd, PATH(2, ".0 .0"), zero), "LISTX PAIR ODD"));
            CHECK(fails(call(function, interp, junk, PATH(2, "1 0"), zero), "TCL VALUE LIST JUNK"));
        }
    } else {
        CHECK(fails(call(function, interp, odd, 2, twice, zero), "LISTX PAIR ODD"));
        CHECK(fails(call(function, interp, junk, 2, twice, zero), "TCL VALUE LIST JUNK"));
        CHECK(fails(call(function, interp, odd, 1001, many, zero), "LISTX LIMIT"));
        CHECK(call(function, NULL, odd, 2, twice, zero) == TCL_ERROR);
    }
    CHECK(is(root, " 0  {0 1} ") && is(odd, " 0  {0 1 2} ") && is(junk, " 0  {{a}b} "));
}

/* Arguments with a count of 0 survive, whether the call works or not, and when they are one object. */
static void uncounted(int function)
{
    const char *roots[] = {"0 {0 1}", "0 {0 1} 2", "{a}b", ""};
    size_t i;

    for (i = 0; i < sizeof roots / sizeof *roots; i++) {
        Tcl_Obj *root = loose(roots[i]), *word = loose("0"), *value = loose("v");
        int stored = call(function, interp, root, 1, &word, value) == TCL_OK && TAKES_VALUE(function);

        Tcl_ResetResult(interp);
        CHECK(root->refCount == 0 && is(word, "0") && is(value, "v"));
        CHECK(stored || (word->refCount == 0 && value->refCount == 0));
        hold(word), hold(value);
        call(function, NULL, root, 1, &root, root);
        CHECK(root->refCount == 0 && Tcl_GetString(root) != NULL);
        hold(root);
    }
}

static void reading(void)
{
    Tcl_Obj *data = str("a 1 b {c 2 c 3}"), *out = data, *seen = str("");
    int flag = 7;

    Tcl_SetObjResult(interp, loose("kept"));
    CHECK(Listx_PairGet(interp, data, PATH(2, "b c"), &out) == TCL_OK && is(out, "3") && out->refCount == 1);
    CHECK(Listx_PairGet(interp, data, PATH(2, "x c"), &out) == TCL_OK && out == NULL);
    CHECK(Listx_PairGet(interp, data, 0, NULL, &out) == TCL_OK && out == data);
    CHECK(Listx_PairExists(interp, data, PATH(1, "a"), &flag) == TCL_OK && flag == 1);
    CHECK(Listx_PairExists(interp, data, PATH(2, "b x"), &flag) == TCL_OK && flag == 0);
    CHECK(Listx_PairGetAll(interp, data, PATH(2, "b c"), &out) == TCL_OK && out->refCount == 0 && is(hold(out), "2 3"));
    CHECK(Listx_PairGetAll(interp, data, PATH(2, "x c"), &out) == TCL_OK && is(hold(out), ""));
    CHECK(Listx_ListIndex(interp, data, PATH(2, "end 1"), &out) == TCL_OK && is(out, "2") && out->refCount == 2);
    CHECK(Listx_ListIndex(interp, data, PATH(2, "9 0"), &out) == TCL_OK && out == NULL);
    CHECK(Listx_PairForeach(interp, data, PATH(1, "x"), collect, seen) == TCL_OK && is(seen, ""));
    CHECK(Listx_PairForeach(interp, data, PATH(1, "b"), collect, seen) == TCL_OK && is(seen, "c 2 c 3"));
    CHECK(is(Tcl_GetObjResult(interp), "kept") && data->refCount == 1);

    CHECK(fails(Listx_PairGet(interp, data, PATH(1, "a"), NULL), "LISTX API"));
    CHECK(fails(Listx_PairExists(interp, data, PATH(1, "a"), NULL), "LISTX API"));
    CHECK(fails(Listx_PairForeach(interp, data, 0, NULL, NULL, NULL), "LISTX API"));

    /* An error's errorInfo owes nothing to the one before it. */
    CHECK(Listx_PairGet(interp, str("odd"), PATH(1, "a"), &out) == TCL_ERROR);
    CHECK(Listx_PairGet(interp, str("{"), PATH(1, "a"), &out) == TCL_ERROR);
    CHECK(Tcl_DictObjGet(NULL, hold(Tcl_GetReturnOptions(interp, TCL_ERROR)), str("-errorinfo"), &out) == TCL_OK);
    CHECK(is(out, "unmatched open brace in list\n    (the faulty element begins on line 1)\n    (at node \"\")"));

    /* A number is its own element, but not if it has white space. */
    data = eval("set n [string cat { } 5]; expr {$n + 1}; lindex $n[unset n]");
    CHECK(Listx_ListIndex(interp, data, PATH(1, "0"), &out) == TCL_OK && is(out, "5"));
#if TCL_MAJOR_VERSION > 8
    CHECK(Listx_PairGet(interp, eval("lseq 6"), PATH(1, "2"), &out) == TCL_OK && is(out, "3") && out->refCount == 1);
    CHECK(Listx_ListIndex(interp, eval("lseq 6"), PATH(1, "4"), &out) == TCL_OK && is(out, "4") && out->refCount == 1);
    CHECK(fails(Listx_PairGet(interp, eval("lseq 200000000"), PATH(1, "2"), &out), "LISTX LIMIT"));
#endif
}

static void walking(void)
{
    Tcl_Obj *seen = str(""), *data;

    CHECK(Listx_PairForeach(interp, str("skip 1 stop 2 c 3"), 0, NULL, collect, seen) == TCL_OK && is(seen, "skip 1 stop 2"));
    CHECK(fails(Listx_PairForeach(interp, str("run {error no {} MINE} c 3"), 0, NULL, collect, str("")), "MINE"));

    /* The procedure converts the value, edits its variable and then unsets that. */
    data = Tcl_SetVar2Ex(interp, "walked", NULL, loose("run {dict size $walked; pair set walked z 0; unset walked} z 9"), 0);
    seen = str("");
    CHECK(Listx_PairForeach(interp, data, 0, NULL, collect, seen) == TCL_OK);
    CHECK(is(seen, "run {dict size $walked; pair set walked z 0; unset walked} z 9"));

    data = eval("set d [string cat {a 1} { a 2}]; dict size $d; lindex $d[unset d]");
    seen = str("");
    CHECK(Listx_PairForeach(interp, data, 0, NULL, collect, seen) == TCL_OK && is(seen, "a 1 a 2"));
}

static void editing(void)
{
    Tcl_Obj *data = str(""), *value = str("1"), *out, *inner;
    int flag = 7;

    CHECK(Listx_PairSet(interp, data, PATH(2, "a b"), value) == TCL_OK && is(data, "a {b 1}") && value->refCount == 2);
    CHECK(Listx_PairAppend(interp, data, PATH(2, "a b"), value, &out) == TCL_OK && is(out, "11") && is(value, "1"));
    CHECK(out->refCount == 1 && value->refCount == 1);
    CHECK(Listx_PairAdd(interp, data, PATH(2, "a b"), str("2")) == TCL_OK && is(data, "a {b 11 b 2}"));
    CHECK(Listx_PairLappend(interp, data, PATH(2, "a b"), str("3 4"), &out) == TCL_OK && is(out, "2 {3 4}"));
    CHECK(Listx_PairUnset(interp, data, PATH(2, "a b"), &flag) == TCL_OK && flag == 1 && is(data, "a {b 11}"));
    CHECK(Listx_PairUnset(interp, data, PATH(2, "x b"), &flag) == TCL_OK && flag == 0);

    /* A borrowed level, and the container itself, as the value. */
    CHECK(Listx_PairGet(interp, data, PATH(1, "a"), &inner) == TCL_OK);
    CHECK(Listx_PairSet(interp, data, PATH(2, "a b"), inner) == TCL_OK && is(data, "a {b {b 11}}"));
    CHECK(Listx_PairSet(interp, data, PATH(1, "a"), data) == TCL_OK && is(data, "a {a {b {b 11}}}") && data->refCount == 1);

    /* A call that is refused leaves a borrowed argument where it was. */
    data = str("a \\{x");
    CHECK(Listx_PairGet(interp, data, PATH(1, "a"), &inner) == TCL_OK);
    CHECK(Listx_PairLappend(NULL, data, PATH(1, "a"), inner, NULL) == TCL_ERROR);
    CHECK(Listx_PairGet(interp, data, PATH(1, "a"), &out) == TCL_OK && out == inner && is(out, "{x"));

    data = str("a {b c}");
    CHECK(Listx_ListSet(interp, data, PATH(2, "1 end+1"), value) == TCL_OK && is(data, "a {b c 1}"));
    CHECK(Listx_ListSet(NULL, data, PATH(1, "9"), value) == TCL_ERROR && is(data, "a {b c 1}"));
    CHECK(Listx_ListTake(interp, data, PATH(2, "1 0"), &out) == TCL_OK && is(out, "b") && out->refCount == 1);
    Tcl_DecrRefCount(out);
    CHECK(Listx_ListTake(interp, data, PATH(1, "9"), &out) == TCL_OK && out == NULL && is(data, "a {c 1}"));
    data = hold(Tcl_NewWideIntObj(5));
    CHECK(Listx_ListTake(interp, data, PATH(1, "0"), &out) == TCL_OK && is(out, "5") && is(data, ""));
    Tcl_DecrRefCount(out);
}

#define STOCK "{sku tea qty 2 tags hot} {sku jam qty 0} {sku {rye bread} qty 7 tags {hot new}}"

/* Whether Listx_PathGet gives this string, or NULL. It releases the result. */
static int gives(Tcl_Obj *value, Listx_Size count, Tcl_Obj **path, const char *text)
{
    Tcl_Obj *out = value;
    int matches;

    if (Listx_PathGet(interp, value, count, path, &out) != TCL_OK) {
        return 0;
    }
    if (out == NULL) {
        return text == NULL;
    }
    matches = text != NULL && is(out, text) && out->refCount > 0;
    Tcl_DecrRefCount(out);
    return matches;
}

static void reading_paths(void)
{
    Tcl_Obj *data = str(STOCK), *out = data, *inner = str("x");

    Tcl_SetObjResult(interp, loose("kept"));
    CHECK(gives(data, PATH(3, "end ~TAGS 1"), "new"));
    CHECK(gives(data, PATH(2, "* .qty"), "2 0 7"));
    CHECK(gives(data, PATH(6, "* where .qty > 0 .sku"), "tea {rye bread}"));
    CHECK(gives(data, PATH(5, "* where .qty > 7"), ""));
    CHECK(gives(data, PATH(6, "* first .sku eq {rye bread} .qty"), "7"));
    CHECK(gives(data, PATH(5, "0..1 pick .qty and .sku"), "{2 tea} {0 jam}"));
    CHECK(gives(data, PATH(1, "3"), NULL) && gives(data, PATH(2, "* .tags"), NULL));
    CHECK(gives(data, PATH(5, "* first .qty > 7"), NULL) && gives(data, PATH(3, "1 pick .tags"), NULL));
    CHECK(is(Tcl_GetObjResult(interp), "kept") && is(data, STOCK) && data->refCount == 1);

    CHECK(fails(Listx_PathGet(interp, data, PATH(1, "0"), NULL), "LISTX API"));
    CHECK(fails(Listx_PathGet(interp, data, PATH(1, "{0 1}"), &out), "LISTX PATH STEP {0 1}") && out == data);

    /* The caller gets one reference, whether the result is the value, a part of it, or new. */
    CHECK(Listx_PathGet(interp, data, 0, NULL, &out) == TCL_OK && out == data && data->refCount == 2);
    Tcl_DecrRefCount(out);
    data = hold(Tcl_NewListObj(1, &inner));
    CHECK(Listx_PathGet(interp, data, PATH(1, "0"), &out) == TCL_OK && out == inner && inner->refCount == 3);
    Tcl_DecrRefCount(out);
    CHECK(Listx_PathGet(interp, str(STOCK), PATH(2, "* .qty"), &out) == TCL_OK && out->refCount == 1);
    Tcl_DecrRefCount(out);
    CHECK(gives(data, PATH(4, "* where eq x"), "x") && inner->refCount == 2);

    /* Releasing that reference frees a value that had no other. */
    data = loose("a b");
    CHECK(Listx_PathGet(interp, data, 0, NULL, &out) == TCL_OK && out == data && data->refCount == 1);
    Tcl_DecrRefCount(out);
#if TCL_MAJOR_VERSION > 8
    CHECK(gives(eval("lseq 200000000"), PATH(1, "end"), "199999999"));
#endif
}

/* Text that is long enough to be scanned rather than parsed. */
static void reading_text(void)
{
    const char *script = "string cat [string repeat {a {b 1} } 100] {z {y 2}}";
    Tcl_Obj *data = hold(loose(Tcl_GetString(eval(script)))), *out, *again;

    CHECK(gives(data, PATH(2, ".z .y"), "2") && data->refCount == 1);

    /* What is lent needs a holder, so those functions parse. */
    data = hold(loose(Tcl_GetString(data)));
    CHECK(Listx_PairGet(interp, data, PATH(2, "z y"), &out) == TCL_OK && is(out, "2") && out->refCount == 1);
    CHECK(Listx_PairGet(interp, data, PATH(2, "z y"), &again) == TCL_OK && again == out);
    data = hold(loose(Tcl_GetString(data)));
    CHECK(Listx_ListIndex(interp, data, PATH(2, "end 1"), &out) == TCL_OK && is(out, "2") && is_a(data, "list"));

    /* A result outlives its text, and an edit may follow a scan. */
    data = loose(Tcl_GetString(data));
    CHECK(Listx_PathGet(interp, data, PATH(1, ".z"), &out) == TCL_OK && data->refCount == 0);
    CHECK(Listx_PathUnset(interp, data, PATH(1, ".a"), NULL) == TCL_OK && is(data, "z {y 2}"));
    Tcl_IncrRefCount(data);
    Tcl_DecrRefCount(data);
    CHECK(is(out, "y 2"));
    Tcl_DecrRefCount(out);
}

static void editing_paths(void)
{
    Tcl_Obj *data = str(""), *value = str("1"), *out;
    Listx_Size count = 7;

    Tcl_SetObjResult(interp, loose("kept"));
    CHECK(Listx_PathSet(interp, data, PATH(3, ".a end+1 .b"), value, &count) == TCL_OK && count == 1);
    CHECK(is(data, "a {{b 1}}") && value->refCount == 2);
    CHECK(Listx_PathSet(interp, data, PATH(2, ".a *"), data, NULL) == TCL_OK && is(data, "a {{a {{b 1}}}}"));
    CHECK(data->refCount == 1);

    data = str(STOCK), value = str("9");
    CHECK(Listx_PathSet(interp, data, PATH(6, "* where .qty > 7 .qty"), value, &count) == TCL_OK && count == 0);
    CHECK(Listx_PathUnset(interp, data, PATH(2, "* .price"), &count) == TCL_OK && count == 0);
    CHECK(is(data, STOCK) && value->refCount == 1);
    CHECK(Listx_PathSet(interp, data, PATH(6, "* where .qty > 0 .qty"), value, &count) == TCL_OK && count == 2);
    CHECK(gives(data, PATH(2, "* .qty"), "9 0 9") && value->refCount == 3);

    /* Whoever holds a result does not see an edit. */
    CHECK(Listx_PathGet(interp, data, PATH(1, "0"), &out) == TCL_OK);
    CHECK(Listx_PathUnset(interp, data, PATH(2, "* .tags"), &count) == TCL_OK && count == 2);
    CHECK(is(out, "sku tea qty 9 tags hot") && out->refCount == 1);
    Tcl_DecrRefCount(out);
    CHECK(Listx_PathUnset(interp, data, PATH(5, "* where .qty == 9"), &count) == TCL_OK && count == 2);
    CHECK(is(data, "{sku jam qty 0}") && value->refCount == 1);
    CHECK(Listx_PathUnset(interp, data, PATH(1, "*"), &count) == TCL_OK && count == 1 && is(data, ""));
    data = str("a 1 b 2 a 3");
    CHECK(Listx_PathUnset(interp, data, PATH(1, ".a"), &count) == TCL_OK && count == 2 && is(data, "b 2"));
    CHECK(is(Tcl_GetObjResult(interp), "kept"));

    /* An edit that fails, even at its last place, changes nothing and writes no count. */
    data = str(" {a 1}  {a 2} odd"), count = 7;
    CHECK(fails(Listx_PathSet(interp, data, PATH(2, "* .a"), value, &count), "LISTX PAIR ODD"));
    CHECK(fails(Listx_PathSet(interp, data, PATH(1, "9"), value, &count), "LISTX PATH MISSING 9"));
    CHECK(Listx_PathSet(NULL, data, PATH(5, "* first .a == 3"), value, &count) == TCL_ERROR);
    CHECK(fails(Listx_PathSet(interp, data, PATH(3, "0 pick .a"), value, &count), "LISTX PATH STEP pick"));
    CHECK(fails(Listx_PathUnset(interp, data, PATH(3, "0 pick .a"), &count), "LISTX PATH STEP pick"));
    CHECK(is(data, " {a 1}  {a 2} odd") && count == 7 && value->refCount == 1);

    /* An error keeps no reference to the word that it is about. */
    value = str("bad");
    CHECK(Listx_PathUnset(interp, data, 1, &value, &count) == TCL_ERROR && value->refCount == 1);
    value = str("9");
    CHECK(Listx_PathSet(interp, data, 1, &value, data, &count) == TCL_ERROR && value->refCount == 1);
    Tcl_ResetResult(interp);
}

/* A number is its own only element, so an edit of one finds the container inside itself. */
static void editing_numbers(void)
{
    Tcl_Obj *data = hold(Tcl_NewWideIntObj(5)), *value = str("v");

    CHECK(Listx_ListSet(interp, data, PATH(2, "0 end+1"), value) == TCL_OK && is(data, "{5 v}"));
    data = hold(Tcl_NewWideIntObj(5));
    CHECK(Listx_PathSet(interp, data, PATH(5, "* where == 5 end+1"), value, NULL) == TCL_OK && is(data, "{5 v}"));
    data = hold(Tcl_NewDoubleObj(0.5));
    CHECK(Listx_PathUnset(interp, data, PATH(2, "* 0"), NULL) == TCL_OK && is(data, "{}") && data->refCount == 1);
}

/* Parentheses, keys, fields and trees are words like the others. */
static void nested_paths(void)
{
    const char *tree = "n 1 in {{n 2 in {{n 3}}} {n 4}}";
    Tcl_Obj *data = str(tree), *value = str("0"), *out = data;
    Listx_Size count = 7;

    CHECK(gives(data, PATH(2, "*values key"), "n in") && gives(data, PATH(1, "key"), NULL));
    CHECK(gives(data, PATH(12, ".in * where .in * ( .n > 2 ) pick key"), "0"));
    CHECK(gives(data, PATH(8, ".in * where .n -field > key .n"), "2 4"));
    CHECK(gives(data, PATH(8, "pick .n and ( .in * .n )"), "1 {2 4}"));
    CHECK(gives(data, PATH(6, "recurse ( .in * ) .n"), "1 2 3 4") && gives(data, PATH(6, "recurse ( .in * ) .in"), NULL));
    CHECK(fails(Listx_PathGet(interp, data, PATH(3, "keep .n .in"), &out), "LISTX PATH STEP keep") && out == data);

    CHECK(fails(Listx_PathSet(interp, data, PATH(2, "* key"), value, &count), "LISTX PATH STEP key"));
    CHECK(fails(Listx_PathSet(interp, data, PATH(6, "recurse ( .in * ) .in"), value, &count), "LISTX PATH OVERLAP"));
    CHECK(Listx_PathSet(NULL, data, PATH(5, "recurse ( .in * )"), value, &count) == TCL_ERROR);
    CHECK(is(data, tree) && count == 7 && value->refCount == 1);

    /* Whoever holds a subtree does not see an edit. */
    CHECK(Listx_PathGet(interp, data, PATH(9, "recurse ( .in * ) first .n == 2"), &out) == TCL_OK);
    CHECK(Listx_PathSet(interp, data, PATH(6, "recurse ( .in * ) .n"), value, &count) == TCL_OK && count == 4);
    CHECK(is(data, "n 0 in {{n 0 in {{n 0}}} {n 0}}") && value->refCount == 5 && is(out, "n 2 in {{n 3}}"));
    Tcl_DecrRefCount(out);

    /* No step reached the container, so it is not removed. */
    CHECK(Listx_PathUnset(interp, data, PATH(5, "recurse ( .in * )"), &count) == TCL_OK && count == 2);
    CHECK(is(data, "n 0 in {}") && value->refCount == 2);

    /* Nor can it be replaced, as with an empty path. */
    CHECK(fails(Listx_PathSet(interp, data, PATH(5, "recurse ( .in * )"), value, &count), "LISTX API"));
    CHECK(is(data, "n 0 in {}") && data->refCount == 1 && value->refCount == 2);
}

/* Whether each function that takes a path fails with this code and changes nothing, in text and once that is parsed. */
static int all_refuse(const char *text, Listx_Size count, Tcl_Obj **path, const char *errorCode)
{
    const int functions[] = {PATHGET, PATHSET, PATHUNSET};
    Tcl_Obj *padded = hold(Tcl_ObjPrintf("%2000s%s", "", text)), *value = str("v");
    int i, reading, refused = 1;

    for (i = 0; i < 3; i++) {
        Tcl_Obj *data = str(Tcl_GetString(padded));

        for (reading = 0; reading < 2; reading++) {
            refused &= fails(call(functions[i], interp, data, count, path, value), errorCode);
        }
        refused &= call(functions[i], NULL, data, count, path, value) == TCL_ERROR && is(data, Tcl_GetString(padded));
    }
    return refused && value->refCount == 1;
}

/* Damage is an error, and is never taken for "no match". */
static void damaged_paths(void)
{
    Tcl_Obj *data = str("a {up 1} b {up 1 note}"), *value = str("v"), *out = data;
    Listx_Size count = 7;

    CHECK(all_refuse("{a 1} {a 1} {a", PATH(5, "* where .a == 1"), "TCL VALUE LIST BRACE"));
    CHECK(all_refuse("dose 18 title token abc", PATH(1, ".token"), "LISTX PAIR ODD"));
    CHECK(all_refuse("{id 1 state up} {id 2 state up note}", PATH(6, "* where .state eq up .id"), "LISTX PAIR ODD"));
    CHECK(all_refuse("{id 1 state up} {id 2 state up note}", PATH(6, "* where not .state eq up"), "LISTX PAIR ODD"));
    CHECK(all_refuse("id 1 ms 9\nid 2 ms 700", PATH(5, "* where .ms > 500"), "LISTX PAIR ODD"));
    CHECK(all_refuse("hosts {name a state up}", PATH(7, ".hosts * where not .state eq up"), "LISTX PAIR ODD"));
    CHECK(all_refuse("{s -0.5ns} {s -1}", PATH(6, "* where .s < 0 .s"), "TCL VALUE NUMBER"));
    CHECK(all_refuse("{due 2024-03-01 paid 2024-04-02}", PATH(7, "* where not .paid -field > .due"), "TCL VALUE NUMBER"));

    /* A read passes over a value that is no record, but `not` may not choose it for an edit. */
    CHECK(gives(data, PATH(7, "*values where not .up eq 1 key"), "b"));
    CHECK(fails(Listx_PathUnset(interp, data, PATH(6, "*values where not .up eq 1"), &count), "LISTX PAIR ODD"));
    CHECK(fails(Listx_PathSet(interp, data, PATH(6, "*values where not .up eq 1"), value, &count), "LISTX PAIR ODD"));
    CHECK(is(data, "a {up 1} b {up 1 note}") && count == 7);
    CHECK(Listx_PathUnset(interp, data, PATH(5, "*values where not is dict"), &count) == TCL_OK && is(data, "a {up 1}"));
    CHECK(gives(str("{n 1} null {}"), PATH(6, "* where .n == 1 key"), "0"));

    CHECK(Listx_PathGet(interp, str("{a 1}\n{a 1}\n{a"), PATH(1, "*"), &out) == TCL_ERROR);
    CHECK(Tcl_DictObjGet(NULL, hold(Tcl_GetReturnOptions(interp, TCL_ERROR)), str("-errorinfo"), &out) == TCL_OK);
    CHECK(strstr(Tcl_GetString(out), "on line 3") != NULL);
    Tcl_ResetResult(interp);
}

/* Leading zeros, `is`, `length` and byte arrays are as in lpath. */
static void tested_values(void)
{
    Tcl_Obj *data = str(STOCK), *out = data, *path[4];
    Tcl_Obj *blob = Tcl_NewByteArrayObj((const unsigned char *) "\0\377", 2);
    Listx_Size count = 7;

    CHECK(gives(str("07 08 09 10 13"), PATH(4, "* where < 012"), "07 08 09 10"));
    CHECK(gives(str("-0.5ns -1 08"), PATH(7, "* where is double and < 0"), "-1"));

    CHECK(gives(data, PATH(1, "length"), "3") && gives(data, PATH(2, "* length"), "6 4 6"));
    CHECK(gives(data, PATH(7, "* where .tags length > 1 .qty"), "7") && gives(data, PATH(3, "1 .tags length"), NULL));
    CHECK(fails(Listx_PathGet(interp, str("{a}b"), PATH(1, "length"), &out), "TCL VALUE LIST JUNK") && out == data);
    CHECK(fails(Listx_PathUnset(interp, data, PATH(2, "* length"), &count), "LISTX PATH STEP length"));
    CHECK(Listx_PathUnset(interp, data, PATH(5, "* where length > 4"), &count) == TCL_OK && is(data, "{sku jam qty 0}"));
#if TCL_MAJOR_VERSION > 8
    data = eval("lseq 200000000");
    CHECK(gives(data, PATH(1, "length"), "200000000") && is_a(data, "arithseries"));
#endif

    memcpy(path, words("* where eq"), 3 * sizeof *path);
    path[3] = hold(Tcl_DuplicateObj(blob));
    data = hold(Tcl_NewListObj(1, &blob));
    hold(blob);
    CHECK(Listx_PathUnset(interp, data, 4, path, &count) == TCL_OK && count == 1);
    CHECK(blob->bytes == NULL && path[3]->bytes == NULL);
}

/* An operand is a word like any other: it may have a count of 0, or be the container. */
static void operands(void)
{
    Tcl_Obj *data = str("1 2 3"), *value = loose("v"), *path[4];
    Listx_Size count = 7;

    memcpy(path, words("* where in"), 3 * sizeof *path);
    path[3] = loose("4 5");
    CHECK(gives(data, 4, path, ""));
    CHECK(Listx_PathSet(interp, data, 4, path, value, &count) == TCL_OK && count == 0);
    CHECK(Listx_PathUnset(interp, data, 4, path, &count) == TCL_OK && count == 0);
    CHECK(path[3]->refCount == 0 && value->refCount == 0 && is(hold(path[3]), "4 5") && is(hold(value), "v"));

    path[3] = data;
    CHECK(gives(data, 4, path, "1 2 3"));
    CHECK(Listx_PathSet(interp, data, 4, path, value, &count) == TCL_OK && count == 3 && is(data, "v v v"));
    CHECK(Listx_PathUnset(interp, data, 4, path, &count) == TCL_OK && count == 3 && is(data, ""));
    CHECK(data->refCount == 1 && value->refCount == 1);
}

/* The words may be the container's own element array. */
static void own_words(void)
{
    Tcl_Obj *data = str("* where eq eq"), **elements;
    Listx_Size count;

    Tcl_ListObjGetElements(NULL, data, &count, &elements);
    CHECK(gives(data, count, elements, "eq eq"));
    Tcl_ListObjGetElements(NULL, data, &count, &elements);
    CHECK(Listx_PathUnset(interp, data, count, elements, &count) == TCL_OK && count == 2 && is(data, "* where"));
    Tcl_ListObjGetElements(NULL, data, &count, &elements);
    CHECK(Listx_PathSet(interp, data, 1, elements, elements[1], &count) == TCL_OK && is(data, "where where"));
}

/* The names may be the container's own element array. */
static void own_elements(void)
{
    Tcl_Obj *data = eval("set l {}; for {set i 0} {$i < 200} {incr i} {lappend l k$i $i}; lindex $l[unset l]");
    Tcl_Obj **elements, *out;
    Listx_Size count;
    int i, wrong = 0;

    Tcl_ListObjGetElements(NULL, data, &count, &elements);
    for (i = 0; i < 200; i++) {
        wrong += Listx_PairGet(interp, data, 1, elements, &out) != TCL_OK || out != elements[1];
    }
    CHECK(wrong == 0 && is_a(data, "list"));

    data = hold(Tcl_DuplicateObj(data));
    for (i = 0; i < 200; i++) {
        Tcl_ListObjGetElements(NULL, data, &count, &elements);
        wrong += Listx_PairUnset(interp, data, 1, elements, NULL) != TCL_OK;
    }
    CHECK(wrong == 0 && is(data, ""));
}

static void release(void)
{
    while (heldCount > 0) {
        Tcl_Obj *obj = held[--heldCount];
        Tcl_DecrRefCount(obj);
    }
}

int cases(Tcl_Interp *given)
{
    int function;

    interp = given;
    CHECK(Listx_InitStubs(interp, "99", 0) == NULL && Listx_InitStubs(NULL, "1", 0) == NULL);
    CHECK(Listx_InitStubs(interp, "1", 0) != NULL);
    for (function = 0; function < FUNCTIONS; function++) {
        misuse(function);
        uncounted(function);
        release();
    }
    reading();
    walking();
    editing();
    own_elements();
    release();
    reading_paths();
    reading_text();
    editing_paths();
    editing_numbers();
    operands();
    own_words();
    release();
    nested_paths();
    damaged_paths();
    tested_values();
    release();
    printf("%d passed, %d failed\n", passed, failed);
    fflush(stdout);
    return failed;
}
