#!/usr/bin/env bash
# Usage: install-packages.sh GROUP...
# Installs those Debian packages of the groups that are missing, or prints the command that would.
set -euo pipefail

# A package, or PACKAGE:COMMAND where that command will do wherever it came from.
declare -A groups=(
    [build]="make:make gcc:cc libc6-dev cmake:cmake ninja-build:ninja pkg-config:pkg-config default-jdk-headless:javac
        maven:mvn libglib2.0-dev libjansson-dev libxml2-dev libyaml-dev liblinear-dev liblbfgs-dev libcmark-dev
        libcmocka-dev"
    [package]="dpkg-dev:dpkg-shlibdeps file:file pigz:pigz libasm-java"
    [lint]="clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck gojq:gojq"
    [ci]="ccache:ccache"
    [bench]="jq:jq unzip:unzip procps:ps"
    [fuzz]="clang:clang libclang-rt-dev"
)
groups[test]="git:git jq:jq procps:pgrep gradle:gradle ant:ant ant-optional chromium:chromium
    munge slurmctld slurmd slurm-client"
groups["test-packages"]="${groups[package]} git:git jq:jq bubblewrap:bwrap gojq:gojq socat:socat curl:curl"

is_present() {
    if [[ $1 == *:* ]]; then
        command -v "${1#*:}" >/dev/null
    else
        # Without dpkg it falls to CMake to name a library that is missing.
        ! command -v dpkg-query >/dev/null ||
            [[ $(dpkg-query --show --showformat '${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
    fi
}

missing=()
for group; do
    for entry in ${groups[$group]}; do
        is_present "$entry" || missing+=("${entry%:*}")
    done
done
((${#missing[@]} > 0)) || exit 0

if ! command -v apt-get >/dev/null; then
    echo "Install what Debian calls ${missing[*]}, then run make again." >&2
    exit 1
fi
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
if ((EUID != 0)); then
    apt=(sudo "${apt[@]}")
    if ! command -v sudo >/dev/null || ! sudo true; then
        echo "Some packages are missing. Run this as root, then run make again:" >&2
        echo "  apt-get update && apt-get install ${missing[*]}" >&2
        exit 1
    fi
fi
echo "Installing ${missing[*]}" >&2
"${apt[@]}" update || echo "Some package lists could not be updated; trying with those at hand." >&2
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
