# Each target is a script in tools/. CONTRIBUTING.md lists them.

.PHONY: all setup hosts demo check test test-exhaustive test-next test-ports soak memcheck bench install uninstall dist dist-all clean
.NOTPARALLEL:
export PREFIX LIBDIR DESTDIR TCL_CONFIG NO_APT

all:
	@tools/build.sh

setup:
	@tools/setup.sh build

hosts: setup
	@tools/setup.sh hosts
	@tools/hosts.sh 8.6 9.0

demo: setup all
	@tools/tclsh.sh examples/demo.tcl

check: all
	@tools/test.sh check

test: setup
	@tools/setup.sh hosts test
	@tools/test.sh quick

test-exhaustive: hosts all
	@tools/setup.sh test
	@tools/test.sh exhaustive

test-next: hosts all
	@tools/setup.sh test valgrind
	@tools/hosts.sh next-9.0 next-9.1 purify-9.0
	@tools/test.sh target/hosts/next-9.0/tclConfig.sh target/hosts/next-9.1/tclConfig.sh
	@tools/memcheck.sh target/hosts/purify-9.0/tclConfig.sh

test-ports: dist
	@tools/ports/test.sh $(PLATFORMS)

soak: hosts all
	@tools/setup.sh valgrind
	@tools/hosts.sh purify
	@tools/soak.sh

memcheck: hosts all
	@tools/setup.sh valgrind test
	@tools/hosts.sh purify
	@tools/memcheck.sh

bench: hosts all
	@tools/setup.sh bench valgrind
	@tools/bench.sh

install uninstall:
	@tools/install.sh $@

dist: hosts all
	@tools/setup.sh manual
	@tools/dist.sh

dist-all: dist
	@tools/ports/pack.sh

clean:
	rm -rf target
