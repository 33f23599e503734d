# shellcheck shell=bash
repairs_to 'load <= limit' shop.GateTest#atLimit
assert_contains "$ERR" "Judged by the build itself"
