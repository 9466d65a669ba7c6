<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.seisq</groupId>
    <artifactId>seisq-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>seisq-cli</artifactId>
  <name>SeisQ command line</name>
  <description>The command line</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencies>
    <dependency>
      <groupId>org.seisq</groupId>
      <artifactId>seisq-workflows</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <!-- Without a logger, jHDF's logging would complain on standard error. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/seisq.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/versions/*/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.seisq.cli.Main</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Runs the jar once and archives its classes, which ./seisq then starts from. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <!-- A Java that cannot archive still runs the jar. -->
          <successCodes>0,1</successCodes>
        </configuration>
        <executions>
          <execution>
            <id>rehearse</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/rehearsal.log</outputFile>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-XX:DumpLoadedClassList=${project.build.directory}/seisq.classes</argument>
                <argument>-cp</argument>
                <argument>${project.build.directory}/seisq.jar</argument>
                <argument>org.seisq.cli.Rehearsal</argument>
                <argument>${project.build.directory}/rehearsal</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <!-- An archive made at exit would lack picocli and Commons Math, whose classes are old. -->
            <id>archive</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/archive.log</outputFile>
              <arguments>
                <argument>-Xshare:dump</argument>
                <argument>-XX:SharedClassListFile=${project.build.directory}/seisq.classes</argument>
                <argument>-XX:SharedArchiveFile=${project.build.directory}/seisq.jsa</argument>
                <argument>-cp</argument>
                <argument>${project.build.directory}/seisq.jar</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
