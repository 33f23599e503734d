# shellcheck shell=bash
repairs_to 'load <= limit' shop.GateTest#atLimit
assert_contains "$ERR" "Judged by the build itself"
assert_contains "$ERR" "run out of time in the build and then passed outside it: shop.TimedTest#slowInBuild."
assert_lacks "$ERR" "slowWithProbes"
