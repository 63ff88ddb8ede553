<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.worldtube</groupId>
    <artifactId>worldtube-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>worldtube-output</artifactId>
  <description>The files of a study: tables, VTU, NetCDF, summaries and checkpoints</description>

  <dependencies>
    <dependency>
      <groupId>org.worldtube</groupId>
      <artifactId>worldtube-adapt</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.worldtube</groupId>
      <artifactId>worldtube-post</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
