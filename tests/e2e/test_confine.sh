#!/usr/bin/env bash
# The agent by which a JVM confines itself, on each installed JDK, with this kernel's Landlock and with its first.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

AGENT=${JELIXIR%/*}/libexec/jelixir/libconfine.so
OLD_LANDLOCK=${JELIXIR%/*}/tests/libold_landlock.so
EVERY_WAY="main thread child rename atomic link child-link hook "

# With no tool to find, the doctor is quick.
ask_doctor() {
    PATH=$WORK JAVA_HOME="" run doctor
}

# It asks for no library and no version of one, so it loads beside any JVM's.
objdump --private-headers "$AGENT" >"$OUT"
assert_lacks "$OUT" NEEDED
assert_lacks "$OUT" GLIBC_
ask_doctor
if grep -q "has no Landlock" "$OUT"; then
    echo "skipped: this kernel has no Landlock"
    exit 0
fi

javac -nowarn --release 8 -d classes "$ROOT/tests/projects/confine/Writer.java"
printf '%s\0' /no/such/folder "$WORK/inside" "$WORK/also"$'\n'"inside" >paths
confined=-agentpath:$AGENT=$WORK/paths

# write FOLDER JVM-ARGUMENT...: prints the ways in which $java could change a new folder.
write() {
    rm -rf inside outside also*
    mkdir -p inside "$1"
    "$java" "${@:2}" -cp classes Writer "$1" 2>"$ERR"
}

tried=0
while read -r java; do
    echo "$java"
    assert_equal "$EVERY_WAY" "$(write outside)"
    for preload in "" "$OLD_LANDLOCK"; do
        assert_equal "$EVERY_WAY" "$(LD_PRELOAD=$preload write "also"$'\n'"inside" "$confined")"
        assert_equal "" "$(LD_PRELOAD=$preload write outside "$confined")"
        assert_equal "" "$(ls -A outside)"
        assert_lacks "$ERR" "Exception"
    done
    tried=$((tried + 1))
done < <({
    command -v java
    compgen -G '/usr/lib/jvm/*/bin/java'
    env | sed -n 's|^JAVA_HOME_[0-9]*_[A-Z]*64=\(.*\)|\1/bin/java|p'
} | xargs -d '\n' realpath | sort -u)
((tried > 0)) || fail "no JDK was found"

java=java
# assert_no_start REASON JVM-ARGUMENT...
assert_no_start() {
    ! write outside "${@:2}" >"$OUT" || fail "the JVM started"
    assert_contains "$ERR" "jelixir cannot confine this JVM"
    assert_contains "$ERR" "$1"
    assert_equal "" "$(ls -A outside)"
}
printf '%s' "$WORK/inside" >unended
assert_no_start "No such file" "-agentpath:$AGENT"
assert_no_start "No such file" "-agentpath:$AGENT=absent"
assert_no_start "Bad message" "-agentpath:$AGENT=unended"
# The kernel stacks at most 16 sandboxes.
mapfile -t layers < <(yes -- "$confined" | head -n 17)
assert_no_start "Argument list too long" "${layers[@]}"

export ASAN_OPTIONS=${ASAN_OPTIONS:-}:verify_asan_link_order=0
LD_PRELOAD=$OLD_LANDLOCK ask_doctor
assert_contains "$OUT" "ok       sandbox"

# Where moves cannot be made to work, the JVM is still confined and the user is told.
export WITHOUT_SECCOMP=1
assert_equal "main thread child hook " "$(LD_PRELOAD=$OLD_LANDLOCK write inside/to "$confined")"
assert_equal "" "$(LD_PRELOAD=$OLD_LANDLOCK write outside "$confined")"
LD_PRELOAD=$OLD_LANDLOCK ask_doctor
assert_contains "$OUT" "warning  sandbox  this kernel's sandbox refuses to rename or link"
