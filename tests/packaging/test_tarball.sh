#!/usr/bin/env bash
# Usage: test_tarball.sh TARBALL
# The .tar.gz repairs a project in a root that holds only a JDK and a shell, and has the licences of its libraries.
tarball=$(realpath "$1")
# shellcheck source=../e2e/till.sh
source "$(dirname "$0")/../e2e/till.sh"

top="$WORK/un packed; here"
mkdir "$top"
tar -xzf "$tarball" -C "$top" --strip-components=1
ln -s "$top/bin/jelixir" linked

documents=$top/share/doc/jelixir
for library in "$top"/lib/jelixir/*.so*; do
    source=$(awk -v name="${library##*/}" '$1 == name { print $2 }' "$documents/licences/versions.tsv")
    [[ -s $documents/licences/$source.txt ]] || fail "${library##*/} has no licence"
    assert_contains "$documents/docs/libraries.md" "\`${source/%-[0-9]*/-*}.txt\`"
done
assert_contains "$documents/licences/common-licenses/LGPL-2.1" "LESSER GENERAL PUBLIC LICENSE"

jdk=$(realpath "${JAVA_HOME:-$(dirname "$(realpath "$(command -v javac)")")/..}")
mapfile -t tools < <(type -P mkdir ln)
root=(bwrap --unshare-all --uid 65534 --gid 65534 --proc /proc --dev /dev --bind "$SANDBOX" "$SANDBOX" --ro-bind "$jdk" "$jdk")
while read -r file; do
    root+=(--ro-bind "$file" "$file")
done < <({
    printf '%s\n' /bin/sh "${tools[@]}"
    # Debian's JDK keeps its settings in /etc.
    find "$jdk/conf" "$jdk/lib" -type l -xtype f -lname '/etc/*' -printf '%l\n'
    ldd /bin/sh "${tools[@]}" "$jdk"/lib/{server/libjvm,libjli,libzip}.so | grep -o '/[^ ]* (' | cut -d ' ' -f 1
} | grep -v "^$jdk/" | sort -u)
root+=(--clearenv --setenv JAVA_HOME "$jdk" --setenv TMPDIR "$TMPDIR" --setenv HOME "$XDG_CACHE_HOME" --setenv PATH /usr/bin:/bin)

# Without the launcher, the engine finds none of its libraries there.
! "${root[@]}" "$top/lib/jelixir/jelixir" --version >"$OUT" 2>"$ERR" || fail "the root is not bare"
assert_contains "$ERR" "error while loading shared libraries"

make_till till 4
mkdir lib
tr : '\n' <<<"${PROJECT[-1]}" | xargs -d '\n' cp -t lib
# This encoding needs two of iconv's modules.
echo '// 料金' | iconv --from-code UTF-8 --to-code EUC-JP >>$TILL
# The JVMs have another C library, and must not be sent to them.
sed -i 's/testAtLimit() {/& org.junit.Assert.assertNull(System.getenv("GCONV_PATH"));/' test/shop/TillTest.java
printf 'name,folder,flags\ntill,.,--src src --tests test --classpath lib/* --encoding EUC-JP\n' >bugs.csv

# bench has the program start itself again.
"${root[@]}" "$WORK/linked" bench bugs.csv --results "$WORK/results" --jobs 1 >"$OUT" 2>"$ERR" || fail "it did not run"
assert_json '.repair.patches[0].diff | contains("+        if (price >= limit) {")' "$WORK/results/till.json"
assert_lacks "$WORK/results/till.json" "note:"
echo "Repaired a project with the .tar.gz in a bare root."
