#!/usr/bin/env bash
# Usage: test_action.sh TARBALL
# The action on a pull request that breaks a project below the repository's top, while its base has moved on.
# shellcheck disable=SC2016 # backticks are Markdown's
tarball=$(realpath "$1")
# shellcheck source=../e2e/till.sh
source "$(dirname "$0")/../e2e/till.sh"
# shellcheck source=steps.sh
source "$ROOT/tests/action/steps.sh"

export GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@example.org GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@example.org
git init --quiet --initial-branch main origin
make_till "origin/an app" 4
sed -i 's/price > limit/price >= limit/' $TILL
printf '%s\n' '/*' '::error::from the source' '```' '*/' '// a' '// b' '// c' '// d' '// e' '// f' '// last' >>$TILL
git add . && git commit --quiet -m "Charge a fee"
git checkout --quiet -b change
sed -i 's|price >= limit) {|price > limit) { // ##[error]100%|' $TILL && git commit --quiet -am "Tidy"
git checkout --quiet main
sed -i '1i // The base has\n// two more lines.' $TILL && git commit --quiet -am "Explain"
open_pull_request "$WORK/origin" main change

context[inputs.tarball]=$tarball
context[inputs.directory]="an app"
context[inputs.flags]="${PROJECT[*]@Q} --jobs 1"
context[inputs.token]=writer
all_steps
results=${context[steps.repair.outputs.results]}
assert_equal repaired "${context[steps.repair.outputs.outcome]}"
assert_contains "$GITHUB_STEP_SUMMARY" "\`an app/$TILL:7\`"
assert_contains "$GITHUB_STEP_SUMMARY" "+        if (price >= limit) {"
assert_json ".change | .kind == \"since\" and .base == \"$(git rev-parse main)\"" "$results/report.json"
assert_equal "" "$(obeyed "$SANDBOX/log")"
assert_equal "" "$(git -C "$GITHUB_WORKSPACE" status --porcelain)"
assert_json '.comments | length == 1 and (.[0] | .path == "an app/src/shop/Till.java" and .line == 5
    and (.body | startswith("```suggestion\n        if (price >= limit) {")))' "$API/reviews"

# A second run of the job posts nothing, even if the review is past the first page.
{ yes '{"body": null}' | head -n 100 || true; cat "$API/reviews"; } >reviews && mv reviews "$API/reviews"
step suggest
assert_equal 101 "$(wc -l <"$API/reviews")"

# suggest_instead SED-SCRIPT: the last step, had that been the patch.
suggest_instead() {
    : >"$API/reviews"
    (cd "$GITHUB_WORKSPACE/an app" && sed "$1" $TILL | diff -u --label a/$TILL --label b/$TILL $TILL -) >"$results/patch-1.diff" || true
    step suggest
    assert_status 0
}
suggest_instead '/return 0/i\            log("```");'
assert_json '.comments | length == 1 and (.[0] | .line == 5 and (.body | test("^````suggestion\n +if .*\n +log.*\n````$")))' "$API/reviews"
suggest_instead '/price > limit/,+2d'
assert_json '.comments[0] | .start_line == 5 and .line == 7 and .body == "```suggestion\n```"' "$API/reviews"
suggest_instead 's/public static/static/; s/Rates.postage()/5/'
assert_json '[.comments[] | .line, (.body | startswith("One of 2"))] == [4, true, 8, true]' "$API/reviews"
# One of these lines is outside the pull request's diff.
suggest_instead 's/public static/static/; s/last/least/'
assert_json '.comments == [] and (.body | contains("```diff"))' "$API/reviews"

context[inputs.token]=reader
suggest_instead 's/public static/static/'
[[ ! -s $API/reviews ]] || fail "a fork's token posted"
obeyed "$OUT" >commands
assert_equal 2 "$(wc -l <commands)"
assert_contains commands "may not write"
assert_contains commands "::notice title=jelixir,file=an app/$TILL,line=7::diff"
assert_contains commands "100%25%0A"

# The compiler's message quotes the source, which must not reach the runner as a command.
echo '##[error]broken' >>"$GITHUB_WORKSPACE/an app/$TILL"
step repair
assert_status 0
assert_equal error "${context[steps.repair.outputs.outcome]}"
assert_contains "$OUT" "##[error]broken"
assert_contains "$GITHUB_STEP_SUMMARY" "could not run"
assert_equal "::warning title=jelixir::The repair could not run (exit code 2). The log says why." "$(obeyed "$OUT")"

# Other checkouts: of the branch itself, without credentials, and after a push. The summary gets the flags.
checkout() {
    rm -rf "$GITHUB_WORKSPACE" "$GITHUB_STEP_SUMMARY"
    git clone --quiet --depth 1 --branch "$1" "file://$WORK/origin" "$GITHUB_WORKSPACE"
}
context[steps.install.outputs.program]="echo"
checkout change
step repair
assert_contains "$GITHUB_STEP_SUMMARY" "--since $(git merge-base main change | cut -c 1-7)"
checkout change
git -C "$GITHUB_WORKSPACE" remote remove origin
step repair
assert_lacks "$GITHUB_STEP_SUMMARY" --since
assert_contains "$OUT" "fetch-depth: 0"
echo '{}' >"$GITHUB_EVENT_PATH"
checkout change
step repair
assert_equal 2 "$(git -C "$GITHUB_WORKSPACE" rev-list --count HEAD)"

context[inputs.tarball]=absent.tar.gz
step install
assert_status 1
assert_contains "$OUT" "There is no file absent.tar.gz"
echo "The action suggested the patch, and fell back as it should."
