#!/usr/bin/env bash
# Usage: lint.sh [--format] [FILE...]
# Checks the files, or else all of our code. With --format it lays out the C files instead.
# Run `make lint`, which configures the build folder that clang-tidy reads.
set -euo pipefail
cd "$(dirname "$0")/.."

format=false
if [[ ${1:-} == --format ]]; then
    format=true
    shift
fi

# The Java under tests/ and examples/ is input for the program, and is written badly on purpose.
all_files() {
    find src tests -name '*.[ch]'
    find worker/src maven-plugin/src -name '*.java' -not -path '*/resources/*'
    echo action.yml
    find .ci action scripts tests -name '*.sh' -o -name '*.bash' -o -path .ci/run
}

files=("$@")
((${#files[@]} > 0)) || mapfile -t files < <(all_files | sort)

# check PATTERN COMMAND...: runs the command on those of the files that match.
status=0
check() {
    local chosen
    mapfile -t chosen < <(printf '%s\n' "${files[@]}" | grep -E "$1")
    ((${#chosen[@]} > 0)) || return 0
    echo "$2: ${#chosen[@]} files"
    "${@:2}" "${chosen[@]}" || status=1
}

# shellcheck disable=SC2317 # called through check
tidy() {
    printf '%s\0' "$@" | xargs -0 -n 4 -P "$(nproc)" clang-tidy -p build --quiet --extra-arg=-fno-caret-diagnostics
}

# shellcheck disable=SC2317
checkstyle() {
    local classpath
    classpath=$(scripts/classpath.sh lint/pom.xml) &&
        java -XX:TieredStopAtLevel=1 -cp "$classpath" com.puppycrawl.tools.checkstyle.Main -c lint/checkstyle.xml "$@"
}

if $format; then
    check '\.[ch]$' clang-format -i
else
    check '\.[ch]$' clang-format --dry-run --Werror
    check '\.sh$|\.bash$|\.ci/run$' shellcheck --external-sources --source-path=SCRIPTDIR
    check '^action\.yml$|^docs/ci\.md$' scripts/lint-action.sh
    check '\.java$' checkstyle
    check '\.c$' tidy
fi
exit $status
