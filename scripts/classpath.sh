#!/usr/bin/env bash
# Usage: classpath.sh POM FILE
# Prints the class path of the POM's dependencies, which Maven fetches and FILE remembers.
set -euo pipefail

pom=$1
memo=$(realpath --canonicalize-missing "$2")
if [[ ! $memo -nt $pom || ! -f $(cut -d: -f1 "$memo") ]]; then
    mvn --quiet --batch-mode --file "$pom" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
        -Dmdep.regenerateFile=true "-Dmdep.outputFile=$memo" >&2
fi
cat "$memo"
