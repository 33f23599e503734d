#!/usr/bin/env bash
# Usage: licences.sh FOLDER [LIBRARY...]
# Fills the folder with the licences of what the worker's jar holds, and of these shared libraries, as the
# installed Debian packages give them. docs/libraries.md is the list for people.
set -euo pipefail

folder=$1
texts=/usr/share/common-licenses

# dpkg knows a file by only one of its names, /lib/... or /usr/lib/...
package_of() {
    local path owner
    path=$(realpath "$1")
    owner=$(dpkg-query --search "$path" 2>/dev/null || dpkg-query --search "${path#/usr}" 2>/dev/null) || {
        echo "$1 belongs to no Debian package, so its licence is unknown. Build with the system's libraries." >&2
        return 1
    }
    echo "${owner%%: *}"
}

mkdir -p "$folder"
cp /usr/share/doc/libasm-java/copyright "$folder/asm.txt"
cp "$texts/Apache-2.0" "$folder/nanojson.txt"
for library in "${@:2}"; do
    package=$(package_of "$library")
    # shellcheck disable=SC2016 # dpkg's own syntax
    read -r source version < <(dpkg-query --show --showformat '${source:Package} ${source:Version}\n' "$package")
    cp "/usr/share/doc/${package%:*}/copyright" "$folder/$source.txt"
    printf '%s\t%s\t%s\n' "${library##*/}" "$source" "$version" >>"$folder/versions.tsv"
done

# Debian's notices refer to the longer licences, and do not repeat them.
for text in "$texts"/*; do
    if grep -qF "common-licenses/${text##*/}" "$folder"/*.txt; then
        install -D --mode 644 "$text" "$folder/common-licenses/${text##*/}"
    fi
done
