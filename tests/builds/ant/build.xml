<project default="test">
  <path id="libraries"><fileset dir="lib"/></path>
  <target name="compile">
    <mkdir dir="out/main"/>
    <mkdir dir="out/test"/>
    <javac srcdir="src/main/java" destdir="out/main" debug="${lines}" includeantruntime="false"/>
    <javac srcdir="src/test/java" destdir="out/test" classpath="out/main" classpathref="libraries" includeantruntime="false"/>
  </target>
  <target name="test" depends="compile">
    <junit fork="${fork}" haltonfailure="true">
      <classpath path="out/test:out/main"/>
      <classpath refid="libraries"/>
      <formatter type="brief" usefile="false"/>
      <batchtest><fileset dir="src/test/java" includes="**/*Test.java"/></batchtest>
    </junit>
  </target>
</project>
