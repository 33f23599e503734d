#!/usr/bin/env bash
# Builds the last commit from a clone, deletes the clone, and has a user who is not root repair the example with
# each of the installed tree, the .tar.gz and the .deb. The machine's own packages are left alone.
# shellcheck source=../e2e/lib.sh
source "$(dirname "$0")/../e2e/lib.sh"

git clone --quiet "file://$ROOT" checkout
make -C checkout install package PREFIX="$WORK/installed here" >"$OUT" 2>"$ERR" || fail "make failed"
mv checkout/build/jelixir*.deb jelixir.deb
mv checkout/build/jelixir*.tar.gz jelixir.tar.gz
rm -rf checkout

mkdir unpacked jars
tar -xzf jelixir.tar.gz -C unpacked --strip-components=1
dpkg-deb --extract jelixir.deb deb
dpkg-deb --field jelixir.deb Depends >"$OUT"
assert_contains "$OUT" libglib
apt-get install --simulate --no-install-recommends ./jelixir.deb >"$OUT" 2>"$ERR" || fail "apt would not install it"
bash "$ROOT/scripts/classpath.sh" "$ROOT/tests/packaging/pom.xml" classpath | tr : '\n' | xargs -d '\n' cp -t jars
classpath=$(printf '%s\n' "$WORK"/jars/* | paste -sd :)

as_user=(env HOME="$XDG_CACHE_HOME")
if ((EUID == 0)); then
    chmod a+rx "$SANDBOX" "$WORK" jars jars/* unpacked
    chown nobody "$XDG_CACHE_HOME" "$TMPDIR"
    as_user+=(setpriv --reuid nobody --regid nogroup --clear-groups)
fi

for prefix in "$WORK/installed here" "$WORK/unpacked" "$WORK/deb/usr"; do
    assert_contains "$prefix/share/man/man1/jelixir.1" "JELIXIR REPAIR"
    assert_contains "$prefix/share/bash-completion/completions/jelixir" "complete -F"
    ln -sf "$prefix/bin/jelixir" linked
    "${as_user[@]}" ./linked repair "$prefix/share/doc/jelixir/examples/hotel" --src src/main/java \
        --tests src/test/java --classpath "$classpath" >"$OUT" 2>"$ERR" || fail "no repair from $prefix"
    assert_contains "$OUT" "+        calendar.release(booking);"
done
echo "Repaired the example from a clone's installation, the .tar.gz and the .deb."
