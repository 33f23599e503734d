#!/usr/bin/env bash
# What earlier commits stored still opens. a3139d2 wrote *-retired.* and results-1-early, edits-1.* are of febd743,
# and 23a2f03 wrote the other files.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

stored=$ROOT/tests/stored
old=$stored/edits-1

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

# All but the three retired columns are kept, each under its name.
retired=$stored/edits-1-retired
cells() {
    awk '$1 == "traits" { split($0, names) }
        /^(replaces|extends|inserts) / { for (i = 2; i <= NF; i++) if ($i) print NR, $1, names[i], $i }' "$1" | sort
}
expect 0 train --edits --table "$retired.table" --save-table saved.table
assert_equal "$(cells "$retired.table" | grep -vE ' (context|call|equality) ')" "$(cells saved.table)"
sed '2s/ equality / colour /' "$retired.table" >unknown.table
expect 2 train --edits --table unknown.table
assert_contains "$ERR" "lacks one of the features"

expect 0 train --edits --table "$stored/edits-2.table" --save-table saved.table --format json
cmp "$stored/edits-2.table" saved.table || fail "the table of version 2 changed in being saved"
expect 0 train --table "$stored/paper-1.table" --leave-out camel --out paper.model
rounded() {
    awk 'NF == 2 { printf "%s %.3f\n", $1, $2 }' "$1"
}
assert_equal "$(rounded "$stored/paper-1.model")" "$(rounded paper.model)"

expect 0 merge --format json "$stored"/shard-1-{1,2}.json
assert_equal "$(jq -S . "$stored/shard-1-merged.json")" "$(jq -S . "$OUT")"

mkdir till
printf 'name\tfolder\tflags\ntill\ttill\t--src src --tests test --classpath lib/*\n' >bugs.tsv
for results in results-1 results-1-early; do
    cp -r "$stored/$results" .
    expect 0 bench bugs.tsv --preset paper --jobs 1 --results $results --format json
    assert_lacks "$ERR" "Repairing"
    assert_json '.bugs[0] | .outcome == "repaired" and .schema == "change-operator"'
done
rmdir till

make_till till 4
on_till 0 repair --model "$stored/paper-1.model" --edit-model "$stored/edits-2.model" --verdicts "$WORK/verdicts"
assert_is_fix "$OUT"
# Nothing reads verdicts back, but scripts do: each kind of line keeps its fields and their types.
fields() {
    jq -r '[.version, .verdict] + (to_entries[] | [.key, (.value | type)]) | join(" ")' "$1" | sort -u
}
assert_equal "" "$(comm -23 <(fields "$stored/verdicts-1.jsonl") <(fields "$WORK/verdicts"))"

for model in "$old.model" "$retired.model"; do
    on_till 0 repair --edit-model "$model" --format json
    assert_json '.patches[0].diff | contains("price >= limit")'
done
