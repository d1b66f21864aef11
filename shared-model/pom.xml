<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.countwise</groupId>
    <artifactId>countwise-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>shared-model</artifactId>
  <description>The plan, the values that pass between the steps, and the events that wrap them</description>

  <properties>
    <coverage.floor>0.50</coverage.floor>
    <coverage.excluded>none</coverage.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
