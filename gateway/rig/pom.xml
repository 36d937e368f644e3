<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gfm</groupId>
    <artifactId>gfm-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>gfm-rig</artifactId>
  <description>Builds the virtual stand from a stand file, and runs a station around it in virtual time</description>

  <dependencies>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-stand-file</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-stand-file</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-realtime</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Other modules' tests use the same helpers. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>test-jar</goal></goals>
            <!-- Maven looks for it even in the launcher's build, which has no tests. -->
            <configuration><skip>false</skip></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
