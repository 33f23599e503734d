#!/usr/bin/env bash
# train and study on a small history, in a tree that lacks a dependency.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

CART=app/src/main/java/shop/Cart.java
mkdir -p shop/app/src/{main,test}/java/shop shop/core/src/main/java/shop
cat >shop/core/src/main/java/shop/Item.java <<'JAVA'
package shop;
public class Item {
    int net;
    int gross() { return net * 2; }
    int weight() { return 1; }
    void reserve() {}
}
JAVA
cat >shop/$CART <<'JAVA'
package shop;
import absent.Logger;
public class Cart {
    private Logger log;
    int total(Item item, int count, int limit) {
        log.info("total");
        int price = item.weight();
        if (count > 9) {
            count = price;
        }
        return price * count;
    }
}
JAVA
echo 'package shop; class CartTest { void runs() { toString(); } }' >shop/app/src/test/java/shop/CartTest.java

expect 0 study shop --format json
assert_json '.files == 2 and .fixes == null and .statements.count == 7 and .statements.with_call == 2'
assert_json '.statements.kinds | .return.count == 3 and .if == {count: 1, with_call: 0}'
expect 2 train --git shop
assert_contains "$ERR" "history of shop"

# commit MESSAGE SCRIPT: edits the cart with sed.
commit() {
    sed -i "$2" shop/$CART
    git -C shop add .
    git -C shop -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm "$1"
}
git init -q shop
commit "Start" ''
cp -r shop first
commit "Fix the gross price" 's/item.weight()/item.gross()/'
git -C shop diff HEAD^ >gross.diff
commit "Fix the limit" 's/count = price;/count = limit; \/\/ at most/'
commit "Fix: reserve the item" 's/^ *return price/        item.reserve();\n&/'
commit "Fix the bound" 's/> 9/>= 9/'
commit "Fix two things" 's/"total"/"sum"/; s/price \* count/count * price/'
commit "Rename a prefix" 's/"sum"/"all"/'
echo '// not committed' >>shop/$CART
before=$(fingerprint shop)

expect 0 study shop --format json
assert_json '.fixes.count == 4 and .fixes.with_call == 2'
assert_json '.fixes.kinds | [.call, .declaration, .assignment, .if | .count, .with_call] == [1, 1, 1, 1, 1, 0, 1, 0]'
expect 0 study shop/app --grep rename
grep -qE '^all +1 +100% +1 +100%$' "$OUT" || fail "the renaming is not the one fix"

expect 0 train --git shop --messages-as-reports --verbose --format json --out shop.model --save-table shop.table
assert_contains "$ERR" "brings in item.gross()"
assert_contains "$ERR" "brings in limit"
assert_contains "$ERR" "brings in item.reserve()"
assert_json '.fixes == 3 and ([.skipped[]] == [1, 1]) and .cross_validation.folds == 3 and .weights.report > 0'
assert_equal "$before" "$(fingerprint shop)"
expect 0 train --table shop.table --out again.model
cmp shop.model again.model || fail "the saved table gives another model"

expect 0 train --edits --git shop --verbose --format json --out shop.edits --save-table edits.table
assert_contains "$ERR" "is change-operator/nearest"
assert_json '.fixes == 4'
expect 0 train --edits --table edits.table --out again.edits
cmp shop.edits again.edits || fail "the saved table of edits gives another model"

sed 's/item.gross()/limit/' gross.diff >limit.diff
sed 's/item.weight()/other()/' gross.diff >stale.diff
echo "The gross price is wrong" >report.txt
printf '%s\t%s\t%s\t%s\n' project folder diff report one first gross.diff report.txt two first limit.diff - \
    two first gross.diff - two first stale.diff - two first gross.diff absent.txt >fixes.tsv
expect 0 train --fixes fixes.tsv --ranks --format json
assert_json '.fixes == 2 and (.skipped | keys == ["it repeats another fix", "its diff does not apply", "its report cannot be read"])'
assert_json '.ranks | (.fixes | length == 2) and .in_pool.random.median == (.median_pool + 1) / 2'

# A new statement is learned from the one before it as often as from the one after, by the name of the fix.
cp -r first reserved
sed -i 's/^ *return price/        item.reserve();\n&/' reserved/$CART
git -C reserved diff >reserve.diff
for name in a b; do
    printf 'name\tfolder\tdiff\n%s\tfirst\treserve.diff\n' $name >insertion.tsv
    expect 0 train --edits --fixes insertion.tsv --verbose
    grep -o 'insert-call/[a-z]*' "$ERR" >>sides
done
assert_equal $'insert-call/after\ninsert-call/before' "$(sort sides)"

expect 2 train --git shop --grep nothing
assert_contains "$ERR" "no fix to learn from"
expect 2 study absent
assert_equal "" "$(ls "$TMPDIR")"
