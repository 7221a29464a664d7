<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>qoa</groupId>
    <artifactId>qoa-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>qoa-exact</artifactId>
  <description>Bounds and exact engines</description>

  <dependencies>
    <dependency>
      <groupId>qoa</groupId>
      <artifactId>qoa-heuristic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>${ortools.version}</version>
    </dependency>
    <dependency>
      <groupId>org.choco-solver</groupId>
      <artifactId>choco-solver</artifactId>
      <version>${choco.version}</version>
      <exclusions>
        <!-- Only measures a model's memory, and asks for a version range from other repositories. -->
        <exclusion>
          <groupId>org.ehcache</groupId>
          <artifactId>sizeof</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
</project>
