#!/usr/bin/env bash
# tclsh.sh [ARG...]: the machine's tclsh (or that of TCL_CONFIG), with the staged package.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

config=$(all_hosts | sed -n 1p)
on_host "$config" "$(tclsh_of "$config")" "$@"
