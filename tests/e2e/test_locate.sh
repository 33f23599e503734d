#!/usr/bin/env bash
# locate and explain in each format, and the lists of other tools.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
before=$(fingerprint .)

# One test fails. Two tests run lines 8 and 14, and three line 5: 1/sqrt(2) and 1/sqrt(3). Of a tie, the later is first.
on_till 0 locate --format json
assert_json '.version == 1 and all(.locations[]; .file == "src/shop/Till.java")'
assert_json '[.locations[] | [.line, (.score * 1000 | round)]] == [[14, 707], [8, 707], [5, 577]]'
on_till 0 locate
assert_contains "$OUT" "0.577  if (price > limit) {"
on_till 0 locate --format csv
assert_equal $'file,line,score,code\nsrc/shop/Till.java,14,0.707107,return 5;' "$(head -n 2 "$OUT" | cut -d, -f1-4)"
on_till 0 locate --order repair --format json --weights "$ROOT/data/prior.weights" --report - <<<"The fee is wrong"
assert_json '[.locations[] | [.line, .turn]] == [[8, 1], [5, 2], [14, 3]] and .locations[0].shares["method-in-report"] > 0'
assert_json 'all(.locations[]; ((.shares | add | exp) - .chance | fabs) < 0.001)'
on_till 0 locate --format flacoco
assert_equal $'shop.Rates,14,0.7071067812\nshop.Till,8,0.7071067812\nshop.Till,5,0.5773502692' "$(cat "$OUT")"
on_till 0 locate --format gzoltar
assert_equal $'name;suspiciousness_value\nshop$Rates#postage():14;0.7071067812' "$(head -n 2 "$OUT")"
assert_contains "$OUT" "shop\$Till#fee(int,int):8;0.7071067812"

cp "$OUT" "$WORK/gzoltar.csv"
on_till 0 repair --preset paper --locations "$WORK/gzoltar.csv"
assert_is_fix "$OUT"
# A test's line, a line without a statement, and a class that has no file of its own.
on_till 1 repair --preset paper --locations - <<<$'shop.TillTest,5,1.0\nshop.Till,2,0.9\nshop.Rates,14,0.8'
assert_contains "$ERR" "Till.java:14"
assert_lacks "$ERR" "Till.java:5"
on_till 2 repair --locations - <<<"other.Thing,5,1.0"
assert_contains "$ERR" "names no class"
on_till 2 repair --locations "$WORK/gzoltar.csv" --at $TILL:5
assert_contains "$ERR" "Drop one"

on_till 0 explain --preset paper --at $TILL:5 --format json --report - <<<"The limit is ignored"
assert_json '.version == 1 and [.candidates[].rank] == [range(1; 1 + (.candidates | length))]'
assert_json '[.candidates[].score] | . == (sort | reverse)'
assert_json '.candidates[] | select(.code == "if (price >= limit)") | .schema == "change-operator" and
    .features == {distance: 1, context: 0, frequency: 1, report: 0.2}'
scores=$(jq -c '[.candidates[].score]' "$OUT")
on_till 0 explain --preset paper --at $TILL:5 --format json --without distance --report - <<<"The limit is ignored"
[[ $scores != "$(jq -c '[.candidates[].score]' "$OUT")" ]] || fail "--without changes nothing"
on_till 0 explain --at $TILL:5 --format csv
assert_equal "rank,score,distance,context,frequency,report" "$(head -n 1 "$OUT" | cut -d, -f1-6)"
on_till 0 explain --at $TILL:5
assert_contains "$OUT" "  if (price >= limit)"

# explain shows what repair tries, in its order.
printf 'Wrong fee\nIt should be if (price != limit) { return 0; }\n' >"$WORK/report"
for preset in default paper; do
    ranking=(--preset "$preset")
    [[ $preset == paper ]] || ranking+=(--weights "$ROOT/data/prior.weights")
    on_till 0 explain "${ranking[@]}" --order repair --at $TILL:5 --report "$WORK/report" --format json
    cp "$OUT" "$WORK/$preset.json"
    on_till 0 repair "${ranking[@]}" --exhaustive --at $TILL:5 --report "$WORK/report" --verdicts "$WORK/$preset.jsonl"
    tried=$(jq -r .code "$WORK/$preset.jsonl")
    shown=$(jq -r ".candidates[:$(wc -l <"$WORK/$preset.jsonl")][].code" "$WORK/$preset.json")
    assert_equal "$(sort <<<"$tried")" "$(sort <<<"$shown")"
    # An endless recursion is put off, and gets its verdict later.
    assert_equal "$(grep -vF 'fee(' <<<"$tried")" "$(grep -vF 'fee(' <<<"$shown")"
done
assert_json '[.candidates[].score] | . == (sort | reverse)' "$WORK/default.json"
assert_json '.candidates[0] | .code == "if (price != limit)" and .shares["quoted-in-report"] > 2' "$WORK/default.json"
jq -s . "$WORK/default.jsonl" >"$OUT"
assert_json '.[0].features | .["quoted-in-report"] == 1 and has("distance") and has("edit-model")'
assert_json 'all(.[]; has("weight") == (.verdict == "plausible"))'

sed '/quoted-/d' "$ROOT/data/default.weights" >"$WORK/deaf.weights"
on_till 0 explain --at $TILL:5 --report "$WORK/report" --weights "$WORK/deaf.weights" --format json
assert_json '.candidates[0].code == "if (price >= limit)"'
assert_equal "$before" "$(fingerprint .)"
