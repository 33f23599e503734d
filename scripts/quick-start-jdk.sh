#!/usr/bin/env bash
# Usage: quick-start-jdk.sh FOLDER
# Copies the JDK to the folder, with defaults for short runs and a class-data archive that has all of javac. The tests
# start many short JVMs, and take less time when JAVA_HOME and PATH name this copy.
set -euo pipefail

folder=$1
home=${JAVA_HOME:-$(dirname "$(dirname "$(realpath "$(command -v javac)")")")}
readonly MODULES='^(java[.](base|compiler|instrument|logging|management|xml)|jdk[.](compiler|zipfs))$'
# No run is long enough for the optimising JIT or a parallel collector to pay. To move the archive to a random address,
# each JVM would have to rewrite all of it.
readonly DEFAULTS=(-XX:TieredStopAtLevel=1 -XX:+NeverActAsServerClassMachine -XX:-UsePerfData
    -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$folder"
# Debian's JDK has links to its settings, and one to sources that may not be installed.
(cd "$home" && find -L . -type f -exec cp --dereference --parents --force --target-directory "$folder" {} +)

# Options in the image reach every JVM, also those that builds fork, and unlike JAVA_TOOL_OPTIONS they print nothing.
"$home/bin/jlink" -J-XX:TieredStopAtLevel=1 --module-path "$home/jmods" --add-modules ALL-MODULE-PATH \
    "--add-options=${DEFAULTS[*]}" --output "$work/image"
mv --force "$work/image/lib/modules" "$folder/lib/modules"

# Only a real run lists the lambdas.
echo 'class Sample { Runnable task = () -> System.out.println("" + this); }' >"$work/Sample.java"
"$home/bin/javac" -J-Xshare:off "-J-XX:DumpLoadedClassList=$work/used" "$work/Sample.java"
"$home/bin/jimage" list "$home/lib/modules" |
    awk -v wanted="$MODULES" '/^Module:/ { module = $2 } module ~ wanted && sub(/\.class$/, "", $1) { print $1 }' >"$work/all"
sed 's/ id: [0-9]*$//; /^module-info$/d' "$home/lib/classlist" "$work/used" "$work/all" | awk '!seen[$0]++' >"$work/list"
"$folder/bin/java" -Xshare:dump "-XX:SharedClassListFile=$work/list" >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 1; }
