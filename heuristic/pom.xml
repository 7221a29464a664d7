<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>qoa</groupId>
    <artifactId>qoa-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>qoa-heuristic</artifactId>
  <description>The paper's algorithms and our own search</description>

  <dependencies>
    <dependency>
      <groupId>qoa</groupId>
      <artifactId>qoa-instances</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
