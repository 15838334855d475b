package org.blindhop.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.blindhop.protocols.Channel;
import org.blindhop.protocols.Link;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The arrows between the modules, on the classes of the built jar. */
class ArchitectureIT {
  private static final Path JAR = Path.of("plugin/target/blindhop.jar");
  private static JavaClasses product;

  @BeforeAll
  static void read() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      product =
          new ClassFileImporter()
              .withImportOption(location -> !location.contains("/shaded/"))
              .importJar(jar);
    }
  }

  private static void mayUse(String from, String... to) {
    String[] allowed =
        Stream.concat(Stream.of(from, "java..", "javax..", "org.jspecify..", ""), Stream.of(to))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(from)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(product);
  }

  @Test
  void eachModuleUsesOnlyWhatLiesBelowIt() {
    mayUse("org.blindhop.protocols..", "..shaded.org.bouncycastle..", "..shaded.org.jheaps..");
    mayUse(
        "org.blindhop.bridge..",
        "org.blindhop.protocols..",
        "..shaded.io.netty..",
        "..shaded.com.fasterxml..",
        "..shaded.org.bouncycastle..",
        "..shaded.org.h2..",
        "jdk.net");
    mayUse(
        "org.blindhop.plugin..",
        "org.blindhop.protocols..",
        "org.blindhop.bridge..",
        "..shaded.com.carrotsearch..",
        // Neo4j's own copy, in which it hands over the ids that a commit touched.
        "org.eclipse.collections.api..",
        "org.neo4j..");
  }

  @Test
  void algorithmsKnowNoNeo4jAndOnlyTheTransportKnowsNetty() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "..plugin.store", "..plugin.server", "..plugin.procedures", "..plugin.query")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.neo4j..")
        .check(product);
    noClasses()
        .that()
        .resideOutsideOfPackage("..bridge.transport")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..io.netty..")
        .check(product);
  }

  @Test
  void theBridgesCapabilitiesKnowNothingOfEachOther() {
    mayNotUse("agreement", "distance", "vaultrequests", "vault", "run");
    mayNotUse("audit", "agreement", "connection", "distance", "vaultrequests", "run");
    mayNotUse("connection", "agreement", "distance", "vaultrequests", "vault", "query", "run");
    mayNotUse("distance", "vaultrequests", "vault", "run");
    mayNotUse("vaultrequests", "agreement", "distance", "run");
    for (String below :
        List.of("identity", "peers", "query", "support", "transport", "vault", "wire")) {
      mayNotUse(below, "agreement", "audit", "connection", "distance", "vaultrequests", "run");
    }
  }

  private static void mayNotUse(String from, String... others) {
    noClasses()
        .that()
        .resideInAPackage("..bridge." + from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            Stream.of(others).map(other -> "..bridge." + other).toArray(String[]::new))
        .check(product);
  }

  @Test
  void protocolsReachTheWireOnlyThroughTheEngine() {
    noClasses()
        .that()
        .resideInAPackage("org.blindhop.protocols..")
        .and()
        .resideOutsideOfPackages(
            "org.blindhop.protocols",
            "..protocols.ot",
            "..protocols.engine",
            "..protocols.oblivious",
            "..protocols.matching",
            "..protocols.garbled")
        .should()
        .accessClassesThat()
        .belongToAnyOf(Link.class, Channel.class)
        .check(product);
  }

  @Test
  void noRandomnessCanBeSeeded() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Random.class, SplittableRandom.class, java.util.concurrent.ThreadLocalRandom.class)
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callConstructor(SecureRandom.class, byte[].class)
        .check(product);
  }

  @Test
  void theJarHasNoClassThatCouldShadowNeo4js() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("org/blindhop/"));
    }
    assertThat(Files.size(JAR)).isLessThan(15_000_000);
  }
}
