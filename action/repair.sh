#!/usr/bin/env bash
# Repairs the project and writes the job's summary. The step succeeds whatever the outcome: the job is red already.
# shellcheck source=runner.sh
source "$(dirname "$0")/runner.sh"

readonly MOST_SUMMARY_BYTES=$((1024 * 1024))

# deepen FETCH-ARGUMENT...: a checkout has one commit unless the workflow asked for more.
deepen() {
    [[ $(git rev-parse --is-shallow-repository) == false ]] ||
        GIT_TERMINAL_PROMPT=0 git fetch --quiet --no-tags --no-recurse-submodules "$@"
}

# The commit to which the pull request is a change. By default the checkout is its merge into that commit.
find_base() {
    local head base
    head=$(pull_request head.sha)
    base=$(pull_request base.sha)
    if [[ $(git rev-parse HEAD) == "$head" ]]; then
        deepen --unshallow origin "$head" "$base"
        git merge-base HEAD "$base"
    else
        git rev-parse --quiet --verify HEAD^2 >/dev/null || deepen --deepen 1 origin "$(git rev-parse HEAD)"
        [[ $(git rev-parse --quiet --verify HEAD^2) == "$head" ]] && git rev-parse HEAD^1
    fi
}

cd "$INPUT_DIRECTORY" || refuse "There is no folder $INPUT_DIRECTORY. Check out the project first, or correct the input directory."
results=$(mktemp -d "$RUNNER_TEMP/jelixir-results-XXXXXX")
xargs --no-run-if-empty printf '%s\0' <<<"$INPUT_FLAGS" >"$results/flags" ||
    refuse "The input flags has a quote that is not closed."
mapfile -d '' flags <"$results/flags"
rm "$results/flags"

top=$(git rev-parse --show-toplevel 2>/dev/null) || top=$GITHUB_WORKSPACE
if [[ -e $top/.git && " ${flags[*]} " != *" --since"* && " ${flags[*]} " != *" --no-history "* ]]; then
    if [[ -z $(pull_request number) ]]; then
        deepen --deepen 1 origin "$(git rev-parse HEAD)" || true
    elif base=$(find_base); then
        flags+=(--since "$(git rev-parse --short "$base")")
    else
        annotate warning "The pull request's history is not at hand, so the search is not led by its change. Give actions/checkout fetch-depth: 0."
    fi
fi

status=0
"$INPUT_PROGRAM" repair --timeout "$INPUT_TIMEOUT" --out "$results" --paths-from "$top" --format markdown \
    "${flags[@]}" >"$results/summary" || status=$?

if (($(wc -c <"$results/summary") < MOST_SUMMARY_BYTES)); then
    cat "$results/summary" >>"$GITHUB_STEP_SUMMARY"
else
    echo "The report of jelixir is too long for this page. It is in the action's folder of results." >>"$GITHUB_STEP_SUMMARY"
fi
rm "$results/summary"

outcome=$(jq --raw-output .outcome "$results/report.json" 2>/dev/null) || outcome=error
[[ $outcome != error ]] || annotate warning "The repair could not run (exit code $status). The log says why."
set_output outcome "$outcome"
set_output results "$results"
