# shellcheck shell=bash
# Sourced by each step. The runner obeys commands that it finds in a step's output, where a project's source and
# test output also go. So commands are off, but for those of `annotate`.
set -euo pipefail
exec 2>&1

RESUME=$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')
echo "::stop-commands::$RESUME"
trap 'printf "\n::%s::\n" "$RESUME"' EXIT

escaped() {
    local text=${1//'%'/%25}
    text=${text//$'\r'/%0D}
    echo "${text//$'\n'/%0A}"
}

# annotate LEVEL MESSAGE [FILE LINE]
annotate() {
    local file place=""
    if (($# > 2)); then
        file=$(escaped "$3")
        file=${file//:/%3A}
        place=",file=${file//,/%2C},line=$4"
    fi
    printf '\n%s\n%s\n%s\n' "::$RESUME::" "::$1 title=jelixir$place::$(escaped "$2")" "::stop-commands::$RESUME"
}

refuse() {
    annotate error "$1"
    exit 1
}

# set_output NAME VALUE
set_output() {
    echo "$1=$2" >>"$GITHUB_OUTPUT"
}

# pull_request FIELD: that of the event's pull request, or nothing.
pull_request() {
    jq --raw-output ".pull_request.$1 // empty" "$GITHUB_EVENT_PATH"
}
