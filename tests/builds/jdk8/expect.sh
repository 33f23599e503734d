# shellcheck shell=bash
# The compiling JDK is newer than the project's, and knows List.getLast.
needs jdk21
export JELIXIR_JAVA_HOME=$JAVA_HOME
needs "${JDK:-jdk8}"
version=${JDK:-jdk1.8}
repairs_to 'entries.get(entries.size() - 1)' demo.HistoryTest#latest "--build-arg=-Dwanted.java=${version#jdk}"
stays_warm

# Without a build, too, the sources see all that their own javac shows them.
echo 'class Raw { sun.misc.Unsafe unsafe; }' >src/main/java/Raw.java
unchanged 0 locate --no-history --classpath "$("$ROOT/scripts/classpath.sh" "$ROOT/tests/bench/pom.xml")" "--jvm-arg=-Dwanted.java=${version#jdk}"
if [[ -z ${JDK:-} ]]; then
    unchanged 0 locate --no-history --classpath "$("$ROOT/scripts/classpath.sh" "$ROOT/tests/bench/pom.xml")" --jvm-arg=-Dwanted.java=1.8 --release 8
fi
rm src/main/java/Raw.java

# Maven runs on the newer one, and a toolchain names the other.
cat >"$SANDBOX/toolchains.xml" <<END
<toolchains><toolchain>
  <type>jdk</type><provides><version>old</version></provides><configuration><jdkHome>$JAVA_HOME</jdkHome></configuration>
</toolchain></toolchains>
END
sed -i 's|<plugins>|&<plugin><artifactId>maven-toolchains-plugin</artifactId><version>3.2.0</version>\
<executions><execution><goals><goal>toolchain</goal></goals></execution></executions>\
<configuration><toolchains><jdk><version>old</version></jdk></toolchains></configuration></plugin>\
<plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin>|' pom.xml
needs jdk21
repairs_to 'entries.get(entries.size() - 1)' demo.HistoryTest#latest "--build-arg=-Dwanted.java=${version#jdk}" \
    "--build-arg=--toolchains=$SANDBOX/toolchains.xml"
assert_lacks "$ERR" "refuses"
