<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gfm</groupId>
    <artifactId>gfm-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>gfm-acceptance</artifactId>
  <description>Whole-product tests, as separate processes and against independent peers</description>

  <properties>
    <!-- A folder for pictures of the console, or nothing. -->
    <screenshots/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-deploy</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>gfm</groupId>
      <artifactId>gfm-stand-file</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <!-- The tests start many JVMs, and the class archive saves each a second or more. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${project.basedir}/../../gateway/cli/src/main/dist/bin/gfm</executable>
              <arguments><argument>prepare</argument></arguments>
              <environmentVariables>
                <GFM_LIB>${project.basedir}/../../gateway/cli/${build.folder}/lib</GFM_LIB>
              </environmentVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Most of the time goes on waiting for a converter to settle. -->
          <forkCount>3</forkCount>
          <runOrder>alphabetical</runOrder>
          <argLine>${argLine} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <systemPropertyVariables>
            <gfm.lib>${project.basedir}/../../gateway/cli/${build.folder}/lib</gfm.lib>
            <gfm.screenshots>${screenshots}</gfm.screenshots>
            <gfm.packages>${project.basedir}/../../deploy/${build.folder}</gfm.packages>
            <gfm.fork>0${surefire.forkNumber}</gfm.fork>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <excludes><exclude>**/ShippedLimitsIT.java</exclude></excludes>
            </configuration>
          </execution>
          <!-- The shipped limits are not made for a machine that is busy with other tests. -->
          <execution>
            <id>alone</id>
            <goals><goal>integration-test</goal></goals>
            <configuration>
              <includes><include>**/ShippedLimitsIT.java</include></includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
