# shellcheck shell=bash
is_green
repairs_to 'table == null' shop.BColdTest#looksUp --test BColdTest
assert_contains "$ERR" "fail when run alone"
