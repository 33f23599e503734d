<project name="paths">
  <property name="clock.version" value="1.0"/>
  <property name="clock.jar" location="${repository}/org/clock/${clock.version}/clock-${clock.version}.jar"/>
  <path id="test.classpath">
    <pathelement location="${clock.jar}"/>
  </path>
</project>
