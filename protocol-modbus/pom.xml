<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gfm</groupId>
    <artifactId>gfm-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>gfm-protocol-modbus</artifactId>
  <description>Devices over Modbus TCP and RTU: register codec, request planning and SunSpec</description>

  <dependencies>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-cycle</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.ghgande</groupId>
      <artifactId>j2mod</artifactId>
      <version>3.3.0</version>
      <exclusions>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-reload4j</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-realtime</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
