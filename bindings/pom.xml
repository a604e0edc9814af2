<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.jhlo</groupId>
    <artifactId>jhlo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>jhlo-bindings</artifactId>
  <name>jhlo bindings</name>
  <description>The C kernels, their jextract bindings and their loader</description>

  <properties>
    <jhlo.platform>linux-x86_64</jhlo.platform>
    <jhlo.variants>portable;avx2;avx512</jhlo.variants>
  </properties>

  <dependencies>
    <!-- The platform jar alone: none of JavaCPP is used. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>0.3.34-1.5.14</version>
      <classifier>${jhlo.platform}</classifier>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generated</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/generated</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>cmake</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>bash</executable>
              <arguments>
                <argument>${project.basedir}/../scripts/build-native</argument>
                <argument>native</argument>
                <argument>-DJHLO_VARIANTS=${jhlo.variants}</argument>
                <argument>-DCMAKE_INSTALL_PREFIX=${project.build.outputDirectory}/dev/jhlo/bindings/${jhlo.platform}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>linux-arm64</id>
      <activation>
        <os>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <jhlo.platform>linux-arm64</jhlo.platform>
      </properties>
    </profile>
    <profile>
      <id>full</id>
      <activation>
        <property>
          <name>!jhlo.quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <executions>
              <execution>
                <id>sources</id>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
                <configuration>
                  <excludeResources>true</excludeResources>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
