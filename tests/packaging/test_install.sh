#!/usr/bin/env bash
# Builds the last commit from a clone, and deletes the clone. Then a user who is not root repairs the example with the
# installed tree and with the .deb, and the tests of the .tar.gz, the Maven plugin and the action run.
# The machine's own packages are left alone.
# shellcheck source=../e2e/lib.sh
source "$(dirname "$0")/../e2e/lib.sh"

git clone --quiet "file://$ROOT" checkout
make -C checkout install package install-maven-plugin PREFIX="$WORK/installed here" >"$OUT" 2>"$ERR" || fail "make failed"
mv checkout/build/jelixir*.deb jelixir.deb
mv checkout/build/jelixir*.tar.gz jelixir.tar.gz
rm -rf checkout
bash "$ROOT/tests/packaging/test_maven_plugin.sh" &
plugin_test=$!

mkdir jars
dpkg-deb --extract jelixir.deb deb
dpkg-deb --field jelixir.deb Depends >"$OUT"
assert_contains "$OUT" libglib
apt-get install --simulate --no-install-recommends ./jelixir.deb >"$OUT" 2>"$ERR" || fail "apt would not install it"
bash "$ROOT/scripts/classpath.sh" "$ROOT/tests/packaging/pom.xml" | tr : '\n' | xargs -d '\n' cp -t jars
classpath=$(printf '%s\n' "$WORK"/jars/* | paste -sd :)

as_user=(env HOME="$XDG_CACHE_HOME")
if ((EUID == 0)); then
    chmod a+rx "$SANDBOX" "$WORK" jars jars/*
    chown nobody "$XDG_CACHE_HOME" "$TMPDIR"
    as_user+=(setpriv --reuid nobody --regid nogroup --clear-groups)
fi

for prefix in "$WORK/installed here" "$WORK/deb/usr"; do
    assert_contains "$prefix/share/man/man1/jelixir.1" "JELIXIR REPAIR"
    assert_contains "$prefix/share/bash-completion/completions/jelixir" "complete -F"
    ln -sf "$prefix/bin/jelixir" linked
    "${as_user[@]}" ./linked repair "$prefix/share/doc/jelixir/examples/hotel" --src src/main/java \
        --tests src/test/java --classpath "$classpath" >"$OUT" 2>"$ERR" || fail "no repair from $prefix"
    assert_contains "$OUT" "+        calendar.release(booking);"
done
assert_contains deb/usr/share/doc/jelixir/licences/asm.txt Redistribution
assert_contains deb/usr/share/doc/jelixir/docs/libraries.md nanojson
echo "Repaired the example from a clone's installation and the .deb."

bash "$ROOT/tests/packaging/test_tarball.sh" "$WORK/jelixir.tar.gz"
bash "$ROOT/tests/action/test_action.sh" "$WORK/jelixir.tar.gz"
wait "$plugin_test"
