#!/usr/bin/env bash
# Unpacks the .tar.gz that was given, or that of the cache, or else builds one.
# shellcheck source=runner.sh
source "$(dirname "$0")/runner.sh"

tarball=${INPUT_TARBALL:-$RUNNER_TEMP/jelixir.tar.gz}

build() {
    local sources jdk=${JAVA_HOME_17_X64:-${JAVA_HOME_17_ARM64:-${JAVA_HOME:-}}}
    sources=$(mktemp -d "$RUNNER_TEMP/jelixir-sources-XXXXXX")
    # The project's JDK may be too old for the worker, and the runner's compiler may know new warnings.
    tar --create --directory "$GITHUB_ACTION_PATH" --exclude ./build --exclude ./.git . | tar --extract --directory "$sources" &&
        JAVA_HOME=$jdk CFLAGS=-w make -C "$sources" tarball &&
        mv "$sources"/build/jelixir-*.tar.gz "$tarball" &&
        rm -rf "$sources"
}

if [[ ! -f $tarball ]]; then
    [[ -z $INPUT_TARBALL ]] || refuse "There is no file $tarball. Correct the input tarball, or leave it out."
    build || refuse "jelixir could not be built; the log says why. It needs Debian or Ubuntu, sudo and a JDK 17 or later. Elsewhere, give the input tarball."
fi
top=$(mktemp -d "$RUNNER_TEMP/jelixir-program-XXXXXX")
{ tar --extract --file "$tarball" --directory "$top" --strip-components 1 && "$top/bin/jelixir" --version; } ||
    refuse "$tarball is not jelixir for this machine. Make one with: make tarball"
set_output program "$top/bin/jelixir"
