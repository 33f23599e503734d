#!/usr/bin/env bash
# The committed table rebuilds every committed model.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# The last digit may differ between builds of LIBLINEAR.
assert_rebuilt() {
    paste "$ROOT/data/$1" rebuilt.model | awk -F'\t' '
        NF == 4 { weights++; if ($1 != $3 || ($2 - $4) ^ 2 > 1e-8) exit 1 }
        END { if (weights < 4 || NR != weights + 2) exit 1 }' || fail "$1 is not what its table gives"
}

expect 0 train --out rebuilt.model
assert_contains "$OUT" "10-fold cross-validation"
assert_rebuilt paper.model
for feature in distance context frequency report; do
    expect 0 train --table "$ROOT/data/paper.table" --without "$feature" --out rebuilt.model
    assert_lacks rebuilt.model "$feature"
    assert_rebuilt "paper-without-$feature.model"
done

expect 0 train --scorer --table "$ROOT/data/runs.table" --weights "$ROOT/data/prior.weights" --out runs.weights
learned=(changed in-cause in-new-member depends-on-change is-empty-block edits-change corrects-token uses-idle-variable
    few-failing-tests undoing-suffices wrong-token lost-call slip-choices unlike-past-fixes undoes-part undo-choices undoes-under-condition
    change-unseen-fix change-near-rivals change-far-rivals change-temperature)
expect 0 train --scorer --table "$ROOT/data/regressions.table" --weights runs.weights "${learned[@]/#/--only=}" --out rebuilt.weights
paste "$ROOT/data/default.weights" rebuilt.weights | awk -F'\t' '
    NF == 6 { weights++; if ($2 != $5 || ($3 - $6) ^ 2 > 1e-3) exit 1 }
    END { if (weights < 50 || NR != weights + 2) exit 1 }' || fail "default.weights is not what its tables give"

expect 0 train --format json
assert_json '.cross_validation.auc > 0.75'
all=$(jq .fixes "$OUT")
camel=$(awk '$1 == "camel" { print $2 }' "$ROOT/data/paper.table" | sort -u | wc -l)
expect 0 train --leave-out camel --format json
assert_json ".fixes == $all - $camel"

expect 2 train --leave-out camle
assert_contains "$ERR" "camle"
expect 2 train --without colour
expect 2 train --ranks
assert_contains "$ERR" "--whole-pools"
head -n 100 "$ROOT/data/paper.table" >cut.table
expect 2 train --table cut.table --out never.model
assert_contains "$ERR" "cut.table"
[[ ! -e never.model ]] || fail "a model was written from a damaged table"

expect 0 train --edits --out rebuilt.edits --save-table rebuilt.table --format json
assert_json '[.projects[].pairs_won] | min > 0.85'
cmp rebuilt.table "$ROOT/data/edits.table" || fail "the table of edits changed in being read and written"
# A weight may be rounded the other way on another machine, and one of 0 has no line.
awk -F'\t' 'NF == 4 { gap[$1, $2, $3] += NR == FNR ? $4 : -$4 }
    END { for (line in gap) if (gap[line] ^ 2 > 0.0025) exit 1 }' "$ROOT/data/edits.model" rebuilt.edits ||
    fail "edits.model is not what its table gives"
awk '$1 == "input" { for (i = 3; i <= NF; i++) gap[$2, i] += NR == FNR ? $i : -$i }
    END { for (weight in gap) { count++; squares += gap[weight] ^ 2 }; exit !(count > 10000 && squares / count < 100) }' \
    "$ROOT/data/edits.model" rebuilt.edits || fail "the network is not what its table gives"
sed '1s/ 3$/ 4/' rebuilt.edits >newer.edits
expect 2 repair --edit-model newer.edits
assert_contains "$ERR" "newer.edits"

# Every project of release 23a2f03 may still be named, so only the last is refused.
named=(Ant CDK Calcite Camel Groovy H2 JGit JGraphT JMeter JTS Log4J2 Netty Oak PDFBox POI Rhino RoaringBitmap Spring Tomcat Wicket ZXing Nowhere)
expect 2 train --edits "${named[@]/#/--leave-out=}"
assert_contains "$ERR" "no fix is of the project 'Nowhere'"
