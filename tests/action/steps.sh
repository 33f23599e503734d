# shellcheck shell=bash
# Runs the shell steps of action.yml as a runner would, with a mock of the API on loopback. Source it after lib.sh.

API=$SANDBOX/api
export GITHUB_ACTION_PATH=$ROOT GITHUB_REPOSITORY=shop/till GITHUB_WORKSPACE=$WORK/workspace RUNNER_TEMP=$SANDBOX/runner \
    GITHUB_EVENT_PATH=$SANDBOX/event.json GITHUB_OUTPUT=$SANDBOX/output GITHUB_STEP_SUMMARY=$SANDBOX/summary.md
mkdir "$API" "$RUNNER_TEMP"
touch "$API/reviews"
gojq --yaml-input . "$ROOT/action.yml" >"$SANDBOX/action.json"

cp "$ROOT/tests/action/github.sh" "$API"
(cd "$API" && exec socat -d -d TCP-LISTEN:0,bind=127.0.0.1,fork "EXEC:./github.sh ." 2>log) &
API_PID=$!
trap 'kill $API_PID; rm -rf "$SANDBOX"' EXIT
eventually grep -qs "listening on" "$API/log"
GITHUB_API_URL=http://$(grep -m 1 -o '127.0.0.1:[0-9]*' "$API/log")
export GITHUB_API_URL no_proxy=127.0.0.1

# The values of expressions, by their text.
declare -A context
while IFS='=' read -r name value; do
    context[inputs.$name]=$value
done < <(jq --raw-output '.inputs | to_entries[] | "\(.key)=\(.value.default)"' "$SANDBOX/action.json")

# step ID: runs it in the workspace, with its log in $OUT, its exit code in $STATUS and its outputs in the context.
# shellcheck disable=SC2034 # for assert_status
step() {
    local name value definition variables=()
    definition=$(jq --arg id "$1" '.runs.steps[] | select(.id == $id)' "$SANDBOX/action.json")
    while read -r name _ value _; do
        variables+=("$name=${context[$value]}")
    done < <(jq --raw-output '.env // {} | to_entries[] | "\(.key) \(.value)"' <<<"$definition")
    : >"$GITHUB_OUTPUT"
    STATUS=0
    env --chdir "$GITHUB_WORKSPACE" "${variables[@]}" bash -eo pipefail -c "$(jq --raw-output .run <<<"$definition")" \
        >"$OUT" 2>&1 </dev/null || STATUS=$?
    while IFS='=' read -r name value; do
        context[steps.$1.outputs.$name]=$value
    done <"$GITHUB_OUTPUT"
}

all_steps() {
    local id
    for id in $(jq --raw-output '.runs.steps[] | select(.run).id' "$SANDBOX/action.json"); do
        step "$id"
        assert_status 0
        cat "$OUT" >>"$SANDBOX/log"
    done
}

# obeyed LOG: the workflow commands that a runner would act on.
obeyed() {
    awk 'token { if ($0 == "::" token "::") token = ""; next }
        sub(/^::stop-commands::/, "") { token = $0; next }
        /^ *::/ || /##\[/
        END { if (token) print "commands are still off" }' "$1"
}

# open_pull_request ORIGIN BASE BRANCH: merges as GitHub does, and checks that out as actions/checkout does.
open_pull_request() {
    local git=(git -C "$1") head base merge
    head=$("${git[@]}" rev-parse "$3")
    base=$("${git[@]}" rev-parse "$2")
    merge=$("${git[@]}" commit-tree -m Merge -p "$base" -p "$head" "$("${git[@]}" merge-tree --write-tree "$base" "$head")")
    "${git[@]}" update-ref refs/pull/7/merge "$merge"
    jq --null-input --arg head "$head" --arg base "$base" \
        '{pull_request: {number: 7, head: {sha: $head}, base: {sha: $base}}}' >"$GITHUB_EVENT_PATH"
    "${git[@]}" diff "$base...$head" | jq --raw-input --slurp --arg head "$head" '{head: $head, hunks: [
        split("\n+++ b/")[1:][] | (split("\n")[0] | rtrimstr("\t")) as $path | scan("\n@@ [^+]*[+]([0-9]+),([0-9]+)") | map(tonumber)
        | {path: $path, first: .[0], last: (add - 1)}]}' >"$API/hunks.json"
    rm -rf "$GITHUB_WORKSPACE"
    git init --quiet "$GITHUB_WORKSPACE"
    git -C "$GITHUB_WORKSPACE" remote add origin "file://$1"
    git -C "$GITHUB_WORKSPACE" fetch --quiet --depth 1 origin refs/pull/7/merge
    git -C "$GITHUB_WORKSPACE" checkout --quiet FETCH_HEAD
}
