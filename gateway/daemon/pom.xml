<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gfm</groupId>
    <artifactId>gfm-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>gfm-gateway</artifactId>
  <description>Wires the daemon, and exposes its metrics</description>

  <dependencies>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-realtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-rig</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-console</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
      <version>1.18.0</version>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>1.5.38</version>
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
      <artifactId>gfm-rig</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- What `gfm init` and `gfm demo` hand out. -->
      <resource>
        <directory>../../config</directory>
        <targetPath>gfm/config</targetPath>
        <includes><include>**/*.yaml</include><include>**/*.py</include></includes>
      </resource>
      <!-- What the console shows for a trip or a warning. -->
      <resource>
        <directory>../../docs</directory>
        <targetPath>gfm/docs</targetPath>
        <includes><include>troubleshooting.md</include></includes>
      </resource>
    </resources>
  </build>
</project>
