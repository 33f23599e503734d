#!/usr/bin/env bash
# Shards of a repair and of a benchmark merge into the answer of an unsplit run.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
readonly ANSWER='[.outcome, .failing_tests, (.patches | map(del(.score))), (.patches | map(.score * 1000 | round)),
    (.rivals | map(.code) | sort)]'

for preset in paper default; do
    on_till 0 repair --preset $preset --patches 2 --format json
    whole=$(jq "$ANSWER" "$OUT")
    jq -j '.patches[0].diff' "$OUT" >"$WORK/best.diff"
    for shard in 1 2; do
        run repair "${PROJECT[@]}" --preset $preset --patches 2 --format json --shard $shard/2
        ((STATUS <= 1)) || fail "the shard failed"
        cp "$OUT" "$WORK/$preset-$shard.json"
    done
    expect 0 merge --format json "$WORK/$preset"-{2,1}.json
    assert_equal "$whole" "$(jq "$ANSWER" "$OUT")"
    expect 0 merge "$WORK/$preset"-{1,2}.json
    assert_equal "$(<"$WORK/best.diff")" "$(sed '/^$/,$d' "$OUT")"
done
cp "$OUT" "$WORK/merged.diff"
run repair "${PROJECT[@]}" --patches 2 --format json --shard 2/2 --edit-model "$ROOT/tests/stored/edits-1.model"
cp "$OUT" "$WORK/other-model.json"
git apply "$WORK/merged.diff"
assert_is_fixed
cd "$WORK"

# refused TEXT ARGUMENT...
refused() {
    expect 2 merge "${@:2}"
    assert_contains "$ERR" "$1"
}
refused "shard 2 of 2 is missing" default-1.json
refused "repeats shard 1" default-1.json default-1.json
refused "paper-2.json is not of the same repair" default-1.json paper-2.json
refused "other-model.json is not of the same repair" default-1.json other-model.json
head -n 4 default-2.json >cut.json
refused "cut.json:5:" default-1.json cut.json
jq '.patches = [{}]' default-2.json >odd.json
refused 'odd.json: "patches"' default-1.json odd.json
expect 2 repair till --shard 1/2 --apply

mkdir empty
printf '%s\t%s\n' name folder one empty two empty three empty >bugs.tsv
expect 0 bench bugs.tsv --shard 1/2 --results odd
expect 0 bench bugs.tsv --shard 2/2 --results even
expect 0 merge --manifest bugs.tsv --results all --format json odd even
assert_json '[.bugs[].outcome] == ["error", "error", "error"]'
assert_equal "one.json three.json two.json" "$(cd all && echo *)"
expect 0 bench bugs.tsv --only two --results other --seed 1
refused "with other flags" --manifest bugs.tsv --results all other
cmp even/two.json all/two.json || fail "a result was replaced"
