#!/usr/bin/env bash
# Usage: github.sh FOLDER
# Answers one HTTP request on standard input as GitHub's REST API documents for the reviews of pull request 7.
# FOLDER/reviews holds those that were posted, and FOLDER/hunks.json the lines of the pull request's diff.
# The tokens are `writer` and `reader`.
set -euo pipefail
export LC_ALL=C
cd "$1"

# answer STATUS JSON
answer() {
    printf 'HTTP/1.1 %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\nConnection: close\r\n\r\n%s' "$1" ${#2} "$2"
    exit
}

read -r method target _
length=0 token=""
while IFS=$': \r' read -r name value && [[ -n $name ]]; do
    value=${value%$'\r'}
    case ${name,,} in
    content-length) length=$value ;;
    authorization) token=${value#Bearer } ;;
    esac
done
body=$(head -c "$length")

[[ $token == writer || $token == reader ]] || answer "401 Unauthorized" '{"message": "Bad credentials"}'
[[ ${target%%\?*} == /repos/shop/till/pulls/7/reviews ]] || answer "404 Not Found" '{"message": "Not Found"}'
if [[ $method == GET ]]; then
    size=30 page=1
    [[ ! $target =~ per_page=([0-9]+) ]] || size=${BASH_REMATCH[1]}
    [[ ! $target =~ [?\&]page=([0-9]+) ]] || page=${BASH_REMATCH[1]}
    answer "200 OK" "$(jq --slurp ".[$(((page - 1) * size)):$((page * size))]" reviews)"
fi
[[ $token == writer ]] || answer "403 Forbidden" '{"message": "Resource not accessible by integration"}'
jq --exit-status --slurpfile diff hunks.json '
    .event == "COMMENT" and (.body | length | . > 0 and . <= 65536) and .commit_id == $diff[0].head
    and all(.comments[]?; . as $comment | .side == "RIGHT" and (.start_line // 0) < .line
        and any($diff[0].hunks[];
            .path == $comment.path and .first <= ($comment.start_line // $comment.line) and $comment.line <= .last))' \
    <<<"$body" >/dev/null ||
    answer "422 Unprocessable Entity" '{"message": "Unprocessable Entity", "errors": ["Line could not be resolved"]}'
jq --compact-output . <<<"$body" >>reviews
answer "200 OK" '{"state": "COMMENTED"}'
