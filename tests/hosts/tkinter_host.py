"""listx inside Python, which embeds Tcl and makes its objects from Python values."""

import tkinter

for _ in range(3):
    tcl = tkinter.Tcl()
    tcl.call("package", "require", "listx")
    assert tcl.call("lindex2", ((1, 2.5), ("a\0é", 2**70)), 1, "end") == 2**70
    assert tcl.call("lselect", ((1, 2), (3, 4)), ("*", 0)) == (1, 3)

    tcl.call("pair", "set", "data", ("a\0é", "n"), 41)
    assert tcl.call("pair", "incr", "data", "a\0é", "n", 1) == 42

    # A trace that runs Python, which calls listx again.
    seen = []
    tcl.createcommand("seen", lambda *_: seen.append(tcl.call("lindex2", tcl.getvar("queue"), 0)))
    tcl.eval("set queue {x y}; trace add variable item write seen")
    assert tcl.call("ltake", "queue", "item", 0) == 1
    assert (seen, tcl.eval("set queue")) == (["x"], "y")

    try:
        tcl.call("pair", "get", "data", "missing")
    except tkinter.TclError as error:
        assert str(error) == "no such value"
    else:
        raise AssertionError("a missing node raised no error")
    del tcl
