<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.undershoot</groupId>
    <artifactId>undershoot-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>undershoot-runtime</artifactId>
  <description>Runs a generated model: assembly, simulation, inversion and funnel control.</description>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <!-- Unused, and they share packages with ejml-ddense, which the module path forbids. -->
      <exclusions>
        <exclusion>
          <groupId>org.ejml</groupId>
          <artifactId>ejml-fdense</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ejml</groupId>
          <artifactId>ejml-cdense</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ejml</groupId>
          <artifactId>ejml-zdense</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ejml</groupId>
          <artifactId>ejml-dsparse</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ejml</groupId>
          <artifactId>ejml-fsparse</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Every build but that of ./undershoot. -->
      <id>documentation</id>
      <activation>
        <property><name>!launcher</name></property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <goals><goal>jar-no-fork</goal></goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <configuration>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
            </configuration>
            <executions>
              <execution>
                <goals><goal>jar</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
