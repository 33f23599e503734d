<project xmlns="http://maven.apache.org/POM/4.0.0">
  <properties>
    <clock.version>2.0</clock.version>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org</groupId>
      <artifactId>clock</artifactId>
      <version>${clock.version}</version>
    </dependency>
  </dependencies>
</project>
