<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.iesplan</groupId>
    <artifactId>ies-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>ies-carbon</artifactId>
  <name>IES Plan: carbon pricing</name>
  <description>Piecewise-linear costs and carbon prices for any linear model.</description>

  <properties>
    <module.name>dev.iesplan.carbon</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.iesplan</groupId>
      <artifactId>ies-dro</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
