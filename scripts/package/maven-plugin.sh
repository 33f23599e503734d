#!/usr/bin/env bash
# Usage: maven-plugin.sh TARBALL
# Builds the Maven plugin around the .tar.gz, and installs it in the local repository.
set -euo pipefail

tarball=$(realpath "$1")
cd "$(dirname "$0")/../.."
resources=build/maven-plugin-resources

rm -rf "$resources" build/maven-plugin
install -D --mode 644 "$tarball" "$resources/jelixir/program.tar.gz"
printf 'machine=%s\ndigest=%.16s\n' "$(uname -m)" "$(sha256sum <"$tarball")" >"$resources/jelixir/program.properties"
mkdir "$resources/META-INF"
tar --extract --file "$tarball" --directory "$resources/META-INF" --strip-components 4 --wildcards \
    '*/doc/jelixir/licences' '*/doc/jelixir/docs/libraries.md'
MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn --quiet --batch-mode --file maven-plugin/pom.xml install
version=$(sed -n 's/^version=//p' build/maven-plugin/maven-archiver/pom.properties)
echo "Installed. In a Maven project, run: mvn jelixir:jelixir-maven-plugin:$version:repair"
