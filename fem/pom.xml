<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.worldtube</groupId>
    <artifactId>worldtube-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>worldtube-fem</artifactId>
  <description>Finite element spaces, the discretisations and their solvers</description>

  <dependencies>
    <dependency>
      <groupId>org.worldtube</groupId>
      <artifactId>worldtube-mesh</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.googlecode.matrix-toolkits-java</groupId>
      <artifactId>mtj</artifactId>
      <version>1.0.4</version>
      <exclusions>
        <!-- Its native libraries need libgfortran 3; the pure Java core below stands in. -->
        <exclusion>
          <groupId>com.github.fommil.netlib</groupId>
          <artifactId>all</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.github.fommil.netlib</groupId>
      <artifactId>core</artifactId>
      <version>1.1.2</version>
    </dependency>
  </dependencies>
</project>
