#!/usr/bin/env bash
# A change breaks a test that was green: the cause, the patch that keeps the rest, and where history is off.
# shellcheck source=coupons.sh
source "$(dirname "$0")/coupons.sh"

git init -qb main repository
cp -r "$ROOT/tests/projects/coupons" repository/shop
cd repository/shop
git add . && git commit -qm "Take coupons"

# The change lets a blank stand for a dash, and loses trim() on the way. Its other hunk is harmless.
sed -i 's/code.trim().toUpperCase()/code.replace(" ", "-").toUpperCase()/; s/cents - cents \* percent(code)/cents * (100 - percent(code))/' $CODE
sed -i '$d' $TESTS
echo '@Test public void takesBlankForDash() { assertEquals("SAVE-10", Coupons.normalise("save 10")); } }' >>$TESTS
before=$(fingerprint ..)
repair 0 --out "$WORK/out"
assert_equal "$before" "$(fingerprint ..)"
assert_equal '+        return code.trim().replace(" ", "-").toUpperCase();' "$(grep '^+ ' "$OUT")"
claim="Undoing 1 of the 2 hunks of the uncommitted work turns shop.CouponsTest"
for report in "$ERR" "$WORK"/out/report.{json,sarif,html}; do
    assert_contains "$report" "$claim"
done
for report in "$ERR" "$WORK"/out/report.{json,html,md}; do
    assert_contains "$report" "return code.trim().toUpperCase();"
done
assert_json '.patches[0].schema == "undo-part" and (.change | .kind == "uncommitted" and .status == "found" and .minimal
    and [.cause[].line] == [7] and .broken_tests == ["shop.CouponsTest#ignoresSpaces"] and .outdated_tests == [])' "$WORK/out/report.json"
assert_json '[.runs[0].results[] | select(.ruleId == "cause").locations[0].physicalLocation.region.startLine] == [7]' "$WORK/out/report.sarif"
jq -r .change.undo "$WORK/out/report.json" | git apply --check || fail "the cause's diff does not apply"

# A later, harmless commit is not blamed. A benchmark has no history unless its row says so.
git commit -qam "Take a blank for a dash"
sed -i 's/Math.min(\(.*\), MOST_PERCENT)/Math.min(MOST_PERCENT, \1)/' $CODE
git commit -qam "Name the limit first"
printf 'name\tfolder\tsince\nwith\t.\tHEAD~1\nwithout\t.\t-\n' >bugs.tsv
expect 0 bench bugs.tsv --results "$WORK/results" -- "${PROJECT[@]}" --jobs 1 --at $CODE:19 --preset paper --candidates 1
assert_json '.repair.change | .kind == "since" and .status == "red_before" and .cause == [] and (.alters_failure | not)' "$WORK/results/with.json"
assert_contains "$WORK/results/with.json" "shop.CouponsTest#ignoresSpaces was red before the change too"
assert_json '.repair | .outcome == "no_patch" and .change == null' "$WORK/results/without.json"
expect 2 bench bugs.tsv -- --since HEAD~2
assert_contains "$ERR" 'column "since"'
sed -i 's/HEAD~1/HEAD~9/' bugs.tsv
expect 2 bench bugs.tsv
assert_contains "$ERR" "'HEAD~9', which is no commit"

repair 2 --since nowhere
assert_contains "$ERR" "'nowhere', which is no commit"
repair 2 --since HEAD --no-history
assert_contains "$ERR" "Drop one of them"

# A new message and a new constant are meant, so the tests are out of date. Only a whole revert passes them.
git reset -q --hard HEAD~2
git switch -qc topic
sed -i 's/= 50;/= 65;/; s/Unknown coupon /No such coupon: /' $CODE
git commit -qam "Raise the limit, and reword a message"
# As in a hook of a linked work tree.
GIT_DIR=$WORK/repository/.git repair 0 --format json --candidates 1 --out "$WORK/outdated"
assert_json '.change | .kind == "branch" and (.cause | length) == 2
    and ([.outdated_tests[] | [.file, .line, .new]] | sort) == [["'$TESTS'", 21, "65"], ["'$TESTS'", 27, "\"No such coupon: \""]]'
assert_json '[.patches[].schema] == ["revert"]'
assert_contains "$ERR" 'assertEquals("Unknown coupon FREE", refusal.getMessage());'
assert_contains "$ERR" "It is a whole revert"
assert_equal "apply no patch" "$(grep -m 1 -o -e 'apply no patch' -e 'Why this patch' "$WORK/outdated/report.md")"

jq '.shard = {index: 1, count: 1, patches: 1, run: "a", least_confidence: 0.5}' "$OUT" >"$WORK/shard.json"
expect 0 merge "$WORK/shard.json"
