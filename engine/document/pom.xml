<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.countwise</groupId>
    <artifactId>countwise-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>countwise-document</artifactId>
  <description>A model of documents, with renderers for a terminal, HTML, RTF and SVG</description>

  <properties>
    <coverage.floor>0.95</coverage.floor>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>shared-model</artifactId>
    </dependency>
  </dependencies>
</project>
