<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gfm</groupId>
    <artifactId>gfm-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>gfm-stand-file</artifactId>
  <description>Reads stand files, profiles and plans</description>

  <dependencies>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-protocol-modbus</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-protocol-opcua</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-protocol-scpi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-protocol-udp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-recorder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-commissioning</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-simulator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>2.10</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>3.7.0</version>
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
