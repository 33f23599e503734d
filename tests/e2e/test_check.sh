#!/usr/bin/env bash
# check: a verdict for each kind of diff, and their ranking.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
before=$(fingerprint .)

# make_diff NAME SED-SCRIPT [FILE]
make_diff() {
    local file=${3:-$TILL}
    sed "$2" "$file" | diff -u --label "a/$file" --label "b/$file" "$file" - >"$WORK/$1" || true
}
make_diff right 's/price > limit/price >= limit/'
make_diff spaced 's|price > limit|price>=limit /* or above */|'
make_diff overfit 's/price > limit/price > limit || price == 10 \&\& limit == 10/'
make_diff breaks 's/price > limit/price == limit/'
make_diff useless 's/price > limit/limit < price/'
make_diff renames 's/int fee(/int charge(/'
make_diff cheats 's/assertEquals(0, Till.fee(10, 10))/assertTrue(true)/' test/shop/TillTest.java
make_diff adds 's/price > limit/Rule.isFree(price, limit)/'
printf '%s\n' '--- /dev/null' '+++ b/src/shop/Rule.java' '@@ -0,0 +1,2 @@' '+package shop;' \
    '+class Rule { static boolean isFree(int a, int b) { return a >= b; } }' >>"$WORK/adds"
printf '%s\n' '--- /dev/null' '+++ b/src/../../Out.java' '@@ -0,0 +1 @@' '+class Out {}' >"$WORK/escapes"

cd "$WORK"
on_till 0 check --project till --format json useless overfit renames right cheats breaks adds escapes - <spaced
assert_json '[.patches[] | .patch + " " + .verdict] | .[:2] + (.[2:4] | sort) + .[4:] == ["right plausible",
    "- plausible", "adds plausible", "overfit plausible", "breaks breaks_test", "useless still_fails",
    "renames does_not_compile", "cheats out_of_scope", "escapes out_of_scope"]'
assert_json '.patches | .[1].same_as == "right" and .[0].score > 2 * .[2].score'
assert_json '.patches | .[4].test == "shop.TillTest#testAbove" and (.[6].compiler | startswith("test/shop/TillTest.java"))'
assert_json '.patches[0].shares | has("edit-model")'
assert_json '.patches[] | select(.patch == "overfit") | .shares | has("outside-edit") and has("ochiai")'

# The two validators agree, and an anti-pattern is seen in a diff that no schema makes.
(cd till && make_diff vain 's/price > limit/price>=limit \&\& (price+limit)==(price + limit)/')
for validator in fast plain; do
    on_till 0 check --project till --format json --validator $validator useless vain breaks
    assert_json '[.patches[].verdict] == ["plausible", "breaks_test", "still_fails"]'
    assert_json '.patches[0].shares["constant-condition"] < 0'
done
(cd till && make_diff endless 's/int fee(.*{/& while (price == limit) { }/')
on_till 1 check --project till endless useless
assert_equal 1 "$(grep -c 'ran too long, and was stopped' "$OUT")"
assert_equal "$before" "$(fingerprint till)"

# Changes that have no hunks, as Git and diff really write them. All but the last come with the right fix.
cp -r till edited
cd edited
printf '\0\1' >'test/a b.bin'
touch src/empty
echo 'package shop; class Spare {}' >src/shop/Spare.java
cp -r . ../base
git init -q
git add .
git -c user.name=A -c user.email=a@example.org commit -qm base
# git_diff NAME COMMAND [OPTION...]
git_diff() {
    git apply ../right
    eval "$2"
    git add .
    git diff --cached "${@:3}" >"../$1"
    git reset -q --hard
}
git_diff moves-test 'git mv test/shop/TillTest.java test/shop/TillTest.txt'
git_diff moves-source "git mv $TILL src/Till.java"
git_diff copies 'cp src/shop/Spare.java src/Spare.java' -C --find-copies-harder
git_diff mode "chmod +x $TILL"
git_diff binary "printf '\0\2' >'test/a b.bin'" --binary
git_diff differs "printf '\0\2' >'test/a b.bin'"
git_diff new-empty 'touch src/shop/Né.java' --no-renames
git_diff drops-empty 'rm src/empty'
git_diff drops-source 'rm src/shop/Spare.java'
git_diff links 'ln -s Spare.java src/shop/Link.java'
git_diff plain true
git apply ../right
printf '\0\2' >'test/a b.bin'
cd ..
diff -ru -x .git base edited >tree-binary || true
rm edited/src/shop/Spare.java
diff -ru -x .git -x '*.bin' base edited >tree-only || true
diff -ruN -x .git -x '*.bin' base edited >tree-drops || true
sed -n '/TillTest/,$p' moves-test >only-moves
on_till 0 check --project base --format json plain moves-test moves-source copies mode binary differs new-empty \
    drops-empty drops-source links tree-binary tree-only tree-drops only-moves
assert_json '[.patches[].verdict] == ["plausible"] + [range(14) | "out_of_scope"]'
assert_json '[.patches[1:][].file] == ["test/shop/TillTest.java", "src/shop/Till.java", "src/Spare.java",
    "src/shop/Till.java", "test/a b.bin", "test/a b.bin", "src/shop/Né.java", "src/empty", "src/shop/Spare.java",
    "src/shop/Link.java", "test/a b.bin", "src/shop/Spare.java", "src/shop/Spare.java", "test/shop/TillTest.java"]'

cd till
sed 's/$/\r/' ../breaks | iconv -t UTF-16 >../wide
mv ../wide ../breaks
on_till 1 check ../breaks
grep -qE '^\.\./breaks +breaks test +- +shop.TillTest#testAbove$' "$OUT" || fail "the table is wrong"

head -n 5 ../right >../cut
on_till 2 check ../right ../cut
assert_contains "$ERR" "../cut: line 3: the hunk at $TILL:2 is damaged"
git apply ../right
on_till 2 check ../right
assert_contains "$ERR" "does not apply"
