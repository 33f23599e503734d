#!/usr/bin/env bash
# Usage: classpath.sh POM
# Prints the class path of the POM's dependencies, which Maven fetches once and build/classpaths remembers.
set -euo pipefail

pom=$1
memos=$(realpath --canonicalize-missing "$(dirname "$0")/../build/classpaths")
memo=$memos/$(sha256sum <"$pom" | cut -c 1-16)
mkdir -p "$memos"
exec 9>"$memo.lock"
flock 9
if [[ ! -s $memo || ! -f $(cut -d: -f1 "$memo") ]]; then
    mvn --quiet --batch-mode --file "$pom" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
        -Dmdep.regenerateFile=true "-Dmdep.outputFile=$memo" >&2
fi
cat "$memo"
