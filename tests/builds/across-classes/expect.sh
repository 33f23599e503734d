# shellcheck shell=bash
repairs_to 'count >= 5' shop.BFullTest#isFull
assert_contains "$ERR" "Run after all earlier tests"
