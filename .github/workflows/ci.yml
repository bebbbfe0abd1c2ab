name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # The other versions of Tcl come from Debian's packages.
    container: rust:1-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The last release is built from the history.
          fetch-depth: 0
      # The container's root does not own the checkout.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  macos:
    runs-on: macos-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        tcl: [tcl-tk@8, tcl-tk]
    steps:
      - uses: actions/checkout@v4
      - run: brew install ${{ matrix.tcl }}
      - run: echo "TCL_CONFIG=$(brew --prefix ${{ matrix.tcl }})/lib" >>"$GITHUB_ENV"
      - run: make install PREFIX="$RUNNER_TEMP/listx"
      # The checks of C callers in `make test` need Linux's tools.
      - run: PACKAGES="$RUNNER_TEMP/listx/lib" tools/tclsh.sh tests/all.tcl
