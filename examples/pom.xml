<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.jhlo</groupId>
    <artifactId>jhlo-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>jhlo-examples</artifactId>
  <name>jhlo examples</name>
  <description>Short programs, and the tests that run them and the Java in the docs</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.jhlo</groupId>
      <artifactId>jhlo</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
