# shellcheck shell=bash
# What the tests share that change tests/projects/coupons in a repository of their own.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=t GIT_AUTHOR_EMAIL=t@example.org
export GIT_COMMITTER_NAME=t GIT_COMMITTER_EMAIL=t@example.org
export CODE=src/shop/Coupons.java
export TESTS=test/shop/CouponsTest.java
junit=$("$ROOT/scripts/classpath.sh" "$ROOT/tests/bench/pom.xml")
PROJECT=(--src src --tests test --classpath "$junit")

repair() {
    expect "$1" repair "${PROJECT[@]}" --jobs 1 "${@:2}"
}
