<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.blindhop</groupId>
    <artifactId>blindhop-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>blindhop-federation-bridge</artifactId>
  <description>How two instances talk: TLS, identity, the peers file, handshake, policy, quota and audit.</description>

  <dependencies>
    <dependency>
      <groupId>org.blindhop</groupId>
      <artifactId>blindhop-protocols</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
      <version>${netty.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2-mvstore</artifactId>
      <version>2.5.252</version>
    </dependency>
  </dependencies>
</project>
