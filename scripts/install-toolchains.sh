#!/usr/bin/env bash
# Usage: install-toolchains.sh [TOOLCHAIN...] | --where
# Installs other build tools and JDKs for tests/builds: gradleN and jdkN from conda-forge, through micromamba, and
# maven4 through Maven. Without a name, all that those tests need. actionlint, for `make lint`, also comes from conda-forge.
set -euo pipefail

folder=${JELIXIR_TOOLCHAINS:-${XDG_CACHE_HOME:-$HOME/.cache}/jelixir-toolchains}
if [[ ${1:-} == --where ]]; then
    echo "$folder"
    exit
fi
(($# > 0)) || set -- gradle9 jdk8 jdk21 maven4

from_conda() {
    if ! command -v micromamba >/dev/null; then
        echo "$1 comes from conda-forge. Install micromamba, then run this again." >&2
        exit 1
    fi
    micromamba create --yes --quiet --no-deps --prefix "$folder/$1" --channel conda-forge "$2" >/dev/null ||
        { rm -rf "${folder:?}/$1" && exit 1; }
}

# As the system's own JDKs do, it trusts the certificates that the machine trusts.
share_certificates() {
    local store=/etc/ssl/certs/java/cacerts
    [[ ! -f $store ]] || find "$folder/$1" -name cacerts -type f -exec ln --symbolic --force $store {} \;
}

from_maven() {
    local download
    download=$(mktemp -d "$folder/download-XXXXXX")
    (cd "$download" && mvn --quiet --batch-mode org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
        "-Dartifact=org.apache.maven:apache-maven:$2:tar.gz:bin" -DoutputDirectory=.)
    tar --extract --directory "$download" --file "$download"/*.tar.gz
    mv "$download/apache-maven-$2" "$folder/$1"
    rm -r "$download"
}

mkdir -p "$folder"
for toolchain; do
    [[ ! -d $folder/$toolchain ]] || continue
    echo "Installing $toolchain" >&2
    case $toolchain in
    actionlint) from_conda "$toolchain" actionlint=1.7.12 ;;
    gradle9) from_conda "$toolchain" gradle=9.3.1 ;;
    gradle*) from_conda "$toolchain" "gradle=${toolchain#gradle}" ;;
    jdk*)
        from_conda "$toolchain" "openjdk=${toolchain#jdk}"
        share_certificates "$toolchain"
        ;;
    maven4) from_maven "$toolchain" 4.0.0-rc-5 ;;
    *) echo "There is no toolchain $toolchain." >&2 && exit 2 ;;
    esac
done
