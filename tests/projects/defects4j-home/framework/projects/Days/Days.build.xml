<project name="Days">
  <property name="known.failures" value="**/days/failing/"/>
  <import file="${d4j.workdir}/build.xml"/>
  <fileset id="other.tests" dir="${test.home}" includes="**/*.java"/>
  <fileset id="all.manual.tests" dir="${test.home}" excludes="${d4j.tests.exclude}, ${known.failures}">
    <include name="**/${test}.java"/>
    <include name="**/Test*.java"/>
    <include name="**/*Check.java"/>
    <!-- Neither leaves anything out: the first names the default package, and the second is turned off. -->
    <exclude name="TestSpan.java"/>
    <exclude name="**/TestSpan.java" if="quick"/>
  </fileset>
</project>
