#!/usr/bin/env bash
# Usage: tarball.sh BUILD LAUNCHER NAME
# Makes BUILD/NAME.tar.gz: the installed tree with every library that it loads, the C library included.
set -euo pipefail

build=$1 launcher=$2 name=$3
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
top=$stage/$name
lib=$top/lib/jelixir

cmake --install "$build" --prefix "$top" --strip >/dev/null
mkdir -p "$lib"
mapfile -t libraries < <(ldd "$top/bin/jelixir" | awk '$2 == "=>" && $1 !~ /^\// { print $3 }')
loader=$(ldd "$top/bin/jelixir" | awk '$1 ~ /^\// { print $1 }')
cp --dereference "${libraries[@]}" "$lib"
cp --dereference "$loader" "$top/lib/jelixir-loader"

# iconv's converters. Their cache holds this machine's paths.
libc=$(printf '%s\n' "${libraries[@]}" | grep /libc.so)
cp --recursive --dereference "$(dirname "$(realpath "$libc")")/gconv" "$lib"
rm -f "$lib/gconv/gconv-modules.cache"

for program in bin/jelixir libexec/jelixir/guard; do
    mv "$top/$program" "$lib"
    install --strip "$launcher" "$top/$program"
done
"$(dirname "$0")/licences.sh" "$top/share/doc/jelixir/licences" "${libraries[@]}"

tar --create --directory "$stage" --sort name --owner 0 --group 0 --mode u+w,go-w,a+rX --use-compress-program pigz \
    --file "$build/$name.tar.gz.new" "$name"
mv "$build/$name.tar.gz.new" "$build/$name.tar.gz"
