<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.seisq</groupId>
    <artifactId>seisq-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>seisq-io-seed</artifactId>
  <name>SeisQ miniSEED and SAC</name>
  <description>miniSEED and SAC files, through seisFile (LGPL-3.0)</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <properties>
    <!-- The module is a service behind SeismicReader, with no API to document. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.seisq</groupId>
      <artifactId>seisq-io-segy</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>edu.sc.seis</groupId>
      <artifactId>seedCodec</artifactId>
      <version>1.2.0</version>
    </dependency>
  </dependencies>
</project>
