<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.undershoot</groupId>
    <artifactId>undershoot-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>undershoot-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>Undershoot Maven Plugin</name>
  <description>Generates model classes at build time.</description>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <properties>
    <maven-api.version>3.9.9</maven-api.version>
    <plugin-tools.version>3.15.1</plugin-tools.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.undershoot</groupId>
      <artifactId>undershoot-scenario</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.undershoot</groupId>
      <artifactId>undershoot-report</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.undershoot</groupId>
      <artifactId>undershoot-export</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sonatype.plexus</groupId>
      <artifactId>plexus-build-api</artifactId>
      <version>0.0.7</version>
    </dependency>
    <dependency>
      <groupId>org.codehaus.plexus</groupId>
      <artifactId>plexus-utils</artifactId>
      <version>3.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>${maven-api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>${maven-api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>${plugin-tools.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>${plugin-tools.version}</version>
        <configuration>
          <goalPrefix>undershoot</goalPrefix>
          <extractors>
            <extractor>java-annotations</extractor>
          </extractors>
          <!-- Scanning Symja's jars for goals would take seconds. -->
          <mojoDependencies/>
        </configuration>
        <executions>
          <execution>
            <id>help</id>
            <goals><goal>helpmojo</goal></goals>
          </execution>
          <execution>
            <id>default-descriptor</id>
            <phase>none</phase>
          </execution>
          <execution>
            <!-- Early enough for the samples in a plain "mvn compile". -->
            <id>descriptor</id>
            <phase>compile</phase>
            <goals><goal>descriptor</goal></goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
