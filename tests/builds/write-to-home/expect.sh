# shellcheck shell=bash
sed -i "s|\${java.io.tmpdir}|$SANDBOX|" pom.xml
repairs_to 'load <= limit' shop.GateTest#atLimit --confirm all
if ! grep -q "no Landlock" "$ERR"; then
    assert_contains "$ERR" "only in the sandbox: shop.PrefsTest#saves. The write to $SANDBOX/demo-home/.shop is refused"
    assert_contains "$ERR" "--allow-write $SANDBOX/demo-home/.shop"
fi

# Even the build's first run may not write to the user's own folder.
sed -i "s|$SANDBOX/demo-home|$WORK|" pom.xml
unchanged 0 locate
assert_contains "$ERR" "The write to $WORK/.shop is refused"
