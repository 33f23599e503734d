#!/usr/bin/env bash
# What was stored in an earlier version of a format still opens, whole.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

old=$ROOT/tests/stored/edits-1

expect 0 train --edits --table "$old.table" --save-table saved.table --out first.edits --format json
assert_json ".fixes == $(grep -c '^fix ' "$old.table")"
assert_equal "jelixir-edit-table 2" "$(head -n 1 saved.table)"
# Each edit keeps its manner and its 24 traits.
edits() {
    grep -E '^(replaces|extends|inserts) ' "$1" | cut -d ' ' -f 1-25
}
assert_equal "$(edits "$old.table")" "$(edits saved.table)"
expect 0 train --edits --table saved.table --out second.edits
cmp first.edits second.edits || fail "the table changed in being saved"

make_till till 4
on_till 0 repair --edit-model "$old.model" --format json
assert_json '.patches[0].diff | contains("price >= limit")'
