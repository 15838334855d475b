<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.blindhop</groupId>
    <artifactId>blindhop-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>blindhop</artifactId>
  <description>The Neo4j plugin: reading the store, the HB index, the catalog and the procedures.</description>

  <dependencyManagement>
    <dependencies>
      <!-- Neo4j brings an older Netty, and the jar must get all of ours. -->
      <dependency>
        <groupId>io.netty</groupId>
        <artifactId>netty-bom</artifactId>
        <version>${netty.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.blindhop</groupId>
      <artifactId>blindhop-federation-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
      <version>0.10.0</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${neo4j.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>blindhop</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <excludes>
                  <!-- Neo4j's own dependencies, which the version override above pulls into scope. -->
                  <exclude>io.netty:*-epoll</exclude>
                  <exclude>io.netty:*-kqueue</exclude>
                </excludes>
              </artifactSet>
              <!-- Plugin jars come first on Neo4j's class path, and must not shadow its own copies. -->
              <relocations>
                <!-- This one does not link on Java 17; its sibling has the same methods and does. -->
                <relocation>
                  <pattern>io.netty.util.internal.CleanerJava24Linker</pattern>
                  <shadedPattern>org.blindhop.shaded.io.netty.util.internal.CleanerJava25</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.netty.handler.ssl.ConscryptAlpnSslEngine</pattern>
                  <shadedPattern>org.blindhop.bridge.transport.AbsentEngine</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.netty.handler.ssl.ReferenceCountedOpenSslEngine</pattern>
                  <shadedPattern>org.blindhop.bridge.transport.AbsentEngine</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.netty</pattern>
                  <shadedPattern>org.blindhop.shaded.io.netty</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.fasterxml</pattern>
                  <shadedPattern>org.blindhop.shaded.com.fasterxml</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.bouncycastle</pattern>
                  <shadedPattern>org.blindhop.shaded.org.bouncycastle</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.carrotsearch</pattern>
                  <shadedPattern>org.blindhop.shaded.com.carrotsearch</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.h2</pattern>
                  <shadedPattern>org.blindhop.shaded.org.h2</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jheaps</pattern>
                  <shadedPattern>org.blindhop.shaded.org.jheaps</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>org.blindhop:*</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/INDEX.LIST</exclude>
                    <exclude>META-INF/io.netty.versions.properties</exclude>
                    <exclude>META-INF/native-image/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/services/com.*</exclude>
                    <exclude>META-INF/services/java.*</exclude>
                    <exclude>META-INF/services/reactor.*</exclude>
                    <exclude>module-info.class</exclude>
                    <exclude>org/bouncycastle/**/*.properties</exclude>
                    <!-- These need libraries that we do not ship, and Neo4j would warn of each. -->
                    <exclude>io/netty/handler/ssl/*OpenSsl*</exclude>
                    <exclude>io/netty/handler/ssl/BouncyCastle*</exclude>
                    <exclude>io/netty/handler/ssl/Conscrypt*</exclude>
                    <exclude>io/netty/handler/ssl/Jdk*</exclude>
                    <exclude>io/netty/handler/ssl/Jetty*</exclude>
                    <exclude>io/netty/handler/ssl/SessionIdContext*</exclude>
                    <exclude>io/netty/handler/ssl/SslContext*</exclude>
                    <exclude>io/netty/handler/ssl/SslProvider*</exclude>
                    <exclude>io/netty/handler/ssl/Zlib*</exclude>
                    <exclude>io/netty/util/internal/CleanerJava24Linker*</exclude>
                    <exclude>io/netty/util/internal/logging/Log4JLogger*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
