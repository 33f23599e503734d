#!/usr/bin/env bash
# Runs the commands of the README. `make test` is left to the caller, and make install gets a PREFIX.
# shellcheck source=../e2e/lib.sh
source "$(dirname "$0")/../e2e/lib.sh"

# blocks LANGUAGE: the lines of the README's code blocks in that language.
blocks() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$ROOT/README.md"
}

export PREFIX=$WORK/prefix PATH=$WORK/prefix/bin:$PATH
cp -r "$ROOT/examples/hotel" project
while read -r -u 3 command; do
    echo "$command"
    case $command in
    "make test"*) continue ;;
    make*) cd "$ROOT" ;;
    *) cd "$WORK/project" ;;
    esac
    bash -o pipefail -c "$command" >"$OUT" 2>"$ERR" || fail "it failed"
done 3< <(blocks sh)
assert_contains "$WORK/project/src/main/java/hotel/FrontDesk.java" "calendar.release(booking);"

cd "$ROOT"
bash -c "$(blocks console | sed -n 's/^\$ //p')" >"$OUT" 2>"$ERR" || fail "the example failed"
# The first line depends on whether the example lies in a Git repository, and the README ends at the method's end.
shown=$(blocks console | tail -n +3)
assert_equal "$shown" "$(tail -n +2 "$OUT" | head -n "$(wc -l <<<"$shown")")"
