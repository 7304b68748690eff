<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.chordstream</groupId>
    <artifactId>chordstream-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>chordstream-training-service</artifactId>
  <description>Joins chromagrams with annotations into a corpus, and trains models on it.</description>

  <properties>
    <test.jvm.args>${quarkus-test.jvm.args}</test.jvm.args>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.chordstream</groupId>
      <artifactId>chordstream-stream-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.chordstream</groupId>
      <artifactId>chordstream-learning</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.chordstream</groupId>
      <artifactId>chordstream-torch</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.chordstream</groupId>
      <artifactId>chordstream-servicekit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.chordstream</groupId>
      <artifactId>chordstream-stream-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.smallrye</groupId>
        <artifactId>jandex-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
