<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>io.quarkiverse.actions</groupId>
        <artifactId>quarkus-actions-parent</artifactId>
        <version>0.1.0-SNAPSHOT</version>
    </parent>

    <artifactId>quarkus-actions-integration-tests</artifactId>
    <packaging>pom</packaging>
    <name>Quarkus Actions - Integration Tests</name>
    <description>The demo, and what the tests share</description>

    <modules>
        <module>postgres</module>
        <module>chromium</module>
        <module>shop</module>
        <module>dev-mode</module>
        <module>blocking</module>
        <module>benchmark</module>
        <module>upgrade</module>
    </modules>

    <properties>
        <maven.install.skip>true</maven.install.skip>
    </properties>
</project>
