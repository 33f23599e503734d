# shellcheck shell=bash
is_green
# An unconditional load() passes too, so the fix is only the best guess.
repairs_to 'table == null' shop.BColdTest#looksUp --test BColdTest --long-shots
assert_contains "$ERR" "fail when run alone"
