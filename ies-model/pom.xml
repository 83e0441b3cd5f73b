<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.iesplan</groupId>
    <artifactId>ies-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>ies-model</artifactId>
  <name>IES Plan: energy systems</name>
  <description>Composes, plans and evaluates integrated energy systems.</description>

  <properties>
    <module.name>dev.iesplan.model</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.iesplan</groupId>
      <artifactId>ies-carbon</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
