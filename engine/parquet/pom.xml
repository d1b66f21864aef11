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

  <artifactId>countwise-parquet</artifactId>
  <description>Reads Parquet data files, and writes completed datasets as Parquet</description>

  <properties>
    <coverage.floor>0.92</coverage.floor>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-input</artifactId>
    </dependency>
    <!-- A program that only reads, such as the fit service, never loads the writer. -->
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-output</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- Apache's Parquet library without Hadoop. Aircompressor's codecs, in pure Java, take the place of the native ones. -->
    <dependency>
      <groupId>blue.strategic.parquet</groupId>
      <artifactId>parquet-floor</artifactId>
      <version>2.3</version>
      <exclusions>
        <exclusion>
          <groupId>org.xerial.snappy</groupId>
          <artifactId>snappy-java</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.luben</groupId>
          <artifactId>zstd-jni</artifactId>
        </exclusion>
        <exclusion>
          <groupId>javax.annotation</groupId>
          <artifactId>javax.annotation-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <version>2.0.3</version>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-input</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
