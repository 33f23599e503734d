# shellcheck shell=bash
# Sourced by every end-to-end test, which then stands in an empty folder of its own, $WORK, with a private
# cache and temporary folder. The first assertion that fails ends the test.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
JELIXIR=${JELIXIR:-$ROOT/build/jelixir}
SANDBOX=$(mktemp -d)
WORK=$SANDBOX/work
OUT=$SANDBOX/stdout
ERR=$SANDBOX/stderr
STATUS=0
export XDG_CACHE_HOME=$SANDBOX/cache TMPDIR=$SANDBOX/tmp
trap 'rm -rf "$SANDBOX"' EXIT
mkdir "$WORK" "$XDG_CACHE_HOME" "$TMPDIR"
touch "$OUT" "$ERR"
cd "$WORK"

# fail MESSAGE: ends the test, showing where, and the output of the last run.
fail() {
    {
        echo "FAILED at ${BASH_SOURCE[-1]##*/}:${BASH_LINENO[-2]}: $*"
        echo "--- standard output"
        tail -n 40 "$OUT"
        echo "--- standard error"
        tail -n 40 "$ERR"
    } >&2
    exit 1
}

# run ARGUMENT...: runs jelixir, leaving its streams in the files $OUT and $ERR and its exit code in $STATUS.
run() {
    STATUS=0
    "$JELIXIR" "$@" >"$OUT" 2>"$ERR" || STATUS=$?
}

# expect CODE ARGUMENT...: runs jelixir, which must exit with CODE.
expect() {
    run "${@:2}"
    assert_status "$1"
}

assert_status() {
    [[ $STATUS == "$1" ]] || fail "exit code $STATUS, not $1"
}

# assert_equal EXPECTED ACTUAL
assert_equal() {
    [[ $1 == "$2" ]] || fail "expected '$1' but got '$2'"
}

# assert_contains FILE TEXT, and the opposite. TEXT is not a pattern.
assert_contains() {
    grep -qaF -- "$2" "$1" || fail "${1##*/} lacks '$2'"
}

assert_lacks() {
    [[ -f $1 ]] || fail "there is no file $1"
    ! grep -qaF -- "$2" "$1" || fail "${1##*/} contains '$2'"
}

# assert_json FILTER [FILE]: the jq filter holds of FILE, or else of the last run's standard output.
assert_json() {
    [[ $(jq "$1" "${2:-$OUT}") == true ]] || fail "not true of the JSON: $1"
}

# fingerprint FOLDER: changes if any name, mode or byte below FOLDER does.
fingerprint() {
    (cd "$1" && find . -printf '%p %m\n' | sort && find . -type f -exec sha256sum {} + | sort) | sha256sum
}

# eventually COMMAND...: waits up to a minute for the command to succeed.
eventually() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        ((SECONDS < deadline)) || fail "never became true: $*"
        sleep 0.05
    done
}
