<project name="days">
  <property file="versions.properties"/>
  <import file="paths.xml"/>
</project>
