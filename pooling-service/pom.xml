<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.countwise</groupId>
    <artifactId>countwise-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>pooling-service</artifactId>
  <description>Has completed datasets analysed and pooled, and stores and serves the results</description>

  <properties>
    <coverage.floor>0.75</coverage.floor>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>service-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-input</artifactId>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-parquet</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-statistics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-output</artifactId>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-input</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>service-support</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Outside Quarkus, SmallRye Config makes its mappings with this. -->
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The example that the web page offers, and that countwise verify runs. -->
      <resource>
        <directory>../examples/epilepsy</directory>
        <targetPath>META-INF/resources/assets/example</targetPath>
        <includes>
          <include>plan.yaml</include>
          <include>strategies.yaml</include>
          <include>trial.csv</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>io.smallrye</groupId>
        <artifactId>jandex-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
