#!/usr/bin/env bash
# Posts the patch as one review of the pull request: with suggested changes if GitHub takes them, which it does only
# on lines of the pull request's diff, or else with the diff alone. A patch that is not posted becomes an annotation.
# shellcheck source=runner.sh
source "$(dirname "$0")/runner.sh"

readonly MOST_BODY_CHARACTERS=60000 PAGE=100
actions=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d "$RUNNER_TEMP/jelixir-review-XXXXXX")
report=$INPUT_RESULTS/report.json
patch=$INPUT_RESULTS/patch-1.diff
[[ -f $patch ]] || patch=$INPUT_RESULTS/partial.diff
number=$(pull_request number)
head=$(pull_request head.sha)

of_patch() {
    jq --raw-output "(.patches[0] // .partial_patch).$1 // empty" "$report"
}

# ask QUERY [CURL-ARGUMENT...]: prints the status of a request for the reviews, whose answer is in $work/answer.
ask() {
    : >"$work/answer"
    curl --silent --show-error --max-time 60 --output "$work/answer" --write-out '%{http_code}' \
        --header @- --header "Accept: application/vnd.github+json" --header "X-GitHub-Api-Version: 2022-11-28" \
        "${@:2}" "$GITHUB_API_URL/repos/$GITHUB_REPOSITORY/pulls/$number/reviews$1" <<<"Authorization: Bearer $INPUT_TOKEN" ||
        true
}

is_posted() {
    local page=1
    while [[ $(ask "?per_page=$PAGE&page=$page") == 200 ]]; do
        jq --exit-status --arg mark "$mark" 'any(.[]; .body // "" | contains($mark))' "$work/answer" >/dev/null && return
        (($(jq length "$work/answer") == PAGE)) || break
        page=$((page + 1))
    done
    return 1
}

# The patch is for the merge that was tested, but a suggestion counts the lines of the pull request's own head.
list_suggestions() {
    local -x GIT_INDEX_FILE=$work/index GIT_LITERAL_PATHSPECS=1
    local path top
    [[ -z $(of_patch diff_base64) ]] && git read-tree "$head" && git apply --cached --whitespace=nowarn "$patch" || return
    top=$(git rev-parse --show-toplevel)
    git -C "$top" diff-index --cached --name-only -z "$head" | while read -r -d '' path; do
        git -C "$top" diff-index --cached --patch --unified=1 "$head" -- "$path" |
            jq --raw-input --slurp --arg path "$path" --from-file "$actions/suggestions.jq" || return
    done
}

# post SUGGESTIONS-FILE: prints the status.
post() {
    jq --slurp --rawfile report "$INPUT_RESULTS/report.md" --arg mark "$mark" --arg head "$head" \
        --argjson most $MOST_BODY_CHARACTERS '
        length as $count
        | (if ($report | length) > $most then "jelixir found a patch. Its report is in the summary of the job.\n" else $report end) as $body
        | {commit_id: $head, event: "COMMENT", body: "\($body)\n\($mark)",
           comments: map(.body = (if $count > 1 then "One of \($count) edits. Commit them together.\n\n" else "" end) + .body)}' \
        "$1" >"$work/review"
    ask "" --header "Content-Type: application/json" --data-binary "@$work/review"
}

post_review() {
    local status=422
    mark="<!-- jelixir $head $(git hash-object --no-filters "$patch") -->"
    if is_posted; then
        echo "The pull request has this patch already."
        return
    fi
    if list_suggestions >"$work/suggestions" && [[ -s $work/suggestions ]]; then
        status=$(post "$work/suggestions")
    fi
    [[ $status != 422 ]] || status=$(post /dev/null)
    case $status in
    200) echo "Posted the patch in pull request $number." && return ;;
    403) annotate notice "The token may not write, so the patch is in the job's summary only. A fork's token never may; otherwise give the job pull-requests: write." ;;
    *) annotate warning "The patch could not be posted (HTTP $status: $(head -c 300 "$work/answer")). It is in the job's summary." ;;
    esac
    return 1
}

[[ $INPUT_COMMENT == true || $INPUT_COMMENT == false ]] || refuse "The input comment is '$INPUT_COMMENT'. Write true or false."
[[ -f $patch ]] || exit 0
cd "$INPUT_DIRECTORY"
if [[ -z $number || $INPUT_COMMENT == false ]] || ! post_review; then
    annotate notice "$(of_patch diff)" "$(git rev-parse --show-prefix 2>/dev/null)$(of_patch file)" "$(of_patch line)"
fi
