# shellcheck shell=bash
is_green
assert_lacks "$ERR" "Every test passes"
assert_contains "$ERR" "the build tried again: rerun.AgeTest#coldStart"
