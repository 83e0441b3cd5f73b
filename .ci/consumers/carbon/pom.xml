<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>carbon</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.iesplan</groupId>
      <artifactId>ies-carbon</artifactId>
      <version>${ies.version}</version>
    </dependency>
  </dependencies>
</project>
