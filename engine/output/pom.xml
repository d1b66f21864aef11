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

  <artifactId>countwise-output</artifactId>
  <description>Turns results into tables, figures and the report</description>

  <properties>
    <coverage.floor>0.85</coverage.floor>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-statistics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-document</artifactId>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-input</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.countwise</groupId>
      <artifactId>countwise-input</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- One file of the chart library, not its whole package, goes into the product. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>echarts</artifactId>
                  <version>5.3.1</version>
                  <includes>**/dist/echarts.min.js,**/5.3.1/LICENSE,**/5.3.1/NOTICE,**/licenses/LICENSE-d3</includes>
                  <outputDirectory>${project.build.outputDirectory}/META-INF/resources/assets</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
