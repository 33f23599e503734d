#!/usr/bin/env bash
# The frame of the command line: help, mistakes, doctor, the man page and completion.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

expect 0 --version
[[ $(<"$OUT") =~ ^jelixir\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "no version"
expect 2
assert_contains "$ERR" "Commands:"
expect 0 --help
mapfile -t commands < <(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' "$OUT")
bash "$ROOT/scripts/make-manual.sh" "$JELIXIR" jelixir.1
for command in "${commands[@]}"; do
    expect 0 help "$command"
    assert_contains "$OUT" "Examples:"
    while read -r flag; do
        assert_contains jelixir.1 "${flag//-/\\-}"
    done < <(grep -oE '^  --[a-z-]+' "$OUT")
    expect 2 "$command" --no-such-flag=1
    assert_contains "$ERR" "unknown flag --no-such-flag. See 'jelixir $command --help'."
done

expect 2 dotcor
assert_contains "$ERR" "Did you mean 'doctor'?"
expect 2 doctor --hepl
assert_contains "$ERR" "Did you mean '--help'?"
expect 2 $'\e[2Jxyzzy'
assert_contains "$ERR" "unknown command '\\u001b[2Jxyzzy'. See"
LC_ALL=C expect 2 doctor été
assert_contains "$ERR" "unexpected argument 'été'"

STATUS=0
"$JELIXIR" --help >/dev/full 2>"$ERR" || STATUS=$?
assert_status 2
assert_contains "$ERR" "No space left"

# A machine with no build tool can still repair; one with no JDK or no temporary folder cannot.
mkdir bin
ln -s "$(command -v javac)" bin
limited() {
    STATUS=0
    env PATH="$WORK/bin" "$@" "$JELIXIR" doctor >"$OUT" 2>"$ERR" || STATUS=$?
}
limited
assert_status 0
assert_contains "$OUT" "ok       JDK"
assert_contains "$OUT" "warning  Maven    mvn is not on PATH"
limited JAVA_HOME="$WORK" TMPDIR="$WORK/absent"
assert_status 2
assert_contains "$OUT" "error    JDK"
assert_contains "$OUT" "error    scratch"

# shellcheck source=../../scripts/completion.bash
source "$ROOT/scripts/completion.bash"
completions() {
    COMP_WORDS=("$JELIXIR" "$@")
    COMP_CWORD=$#
    _jelixir || true
    echo "${COMPREPLY[*]}"
}
assert_equal doctor "$(completions doc)"
assert_equal --help "$(completions doctor --h)"
assert_equal "diff json sarif html markdown" "$(completions repair --format '')"
assert_equal "paper" "$(completions repair --preset = p)"
assert_equal "bin" "$(completions repair --out '')"
assert_equal "jelixir.1" "$(completions repair --report j)"

# The manual has every flag of repair, and no other.
expect 0 repair --help
assert_equal "$(grep -oE '^  --[a-z-]+' "$OUT" | tr -d ' ' | sort)" \
    "$(grep -oE '^\| .--[a-z-]+' "$ROOT/docs/usage.md" | cut -c 4- | sort -u)"
