#!/usr/bin/env bash
# Usage: build_case.sh NAME
# Runs tests/builds/NAME/expect.sh in a copy of that project, which must not change.
TOOLCHAINS=$("$(dirname "$0")/../../scripts/install-toolchains.sh" --where)
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

SKIPPED=77

# has TOOLCHAIN: fails unless it is installed.
has() {
    [[ -d $TOOLCHAINS/$1 ]]
}

# needs TOOLCHAIN...: puts each first on PATH, or skips the test.
needs() {
    for toolchain; do
        if ! has "$toolchain"; then
            [[ -z ${CI:-} ]] || fail "$toolchain is not installed"
            echo "Skipped: run scripts/install-toolchains.sh $toolchain"
            exit $SKIPPED
        fi
        if [[ $toolchain == jdk* ]]; then
            JAVA_HOME=$(home_of "$toolchain")
            export JAVA_HOME
        else
            PATH=$TOOLCHAINS/$toolchain/bin:$PATH
        fi
    done
}

home_of() {
    if [[ -d $TOOLCHAINS/$1/lib/jvm ]]; then echo "$TOOLCHAINS/$1/lib/jvm"; else echo "$TOOLCHAINS/$1"; fi
}

# unchanged CODE ARGUMENT...: as `expect`, and the project with its repository stays as it was.
unchanged() {
    local before
    before=$(fingerprint .)
    expect "$@"
    assert_equal "$before" "$(fingerprint .)"
}

# repairs_to CODE TESTS [ARGUMENT...]: those are the failing tests, and the first patch adds CODE.
repairs_to() {
    unchanged 0 repair --format json "${@:3}"
    assert_equal "$2" "$(jq -r '.failing_tests | sort | join(" ")' "$OUT")"
    jq -r '.patches[0].diff' "$OUT" | grep '^+ ' | grep -qF -- "$1" || fail "the patch does not add '$1'"
    assert_contains "$ERR" "Confirming with the project's own build"
}

is_green() {
    unchanged 3 repair "$@"
}

stays_warm() {
    assert_lacks "$ERR" "slow"
}

cp -r "$ROOT/tests/builds/$1/." .
rm expect.sh
git init --quiet
git add --all
git -c user.name=jelixir -c user.email=jelixir@example.invalid commit --quiet --message "The project"
# shellcheck source=/dev/null
source "$ROOT/tests/builds/$1/expect.sh"
