# shellcheck shell=bash
is_green
assert_contains "$ERR" "the build tried again: rerun.AgeTest#coldStart"
