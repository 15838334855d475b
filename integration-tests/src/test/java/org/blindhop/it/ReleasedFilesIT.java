package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.catalog.Catalog;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.catalog.Definition;
import org.blindhop.plugin.catalog.IndexFile;
import org.blindhop.plugin.catalog.IndexKind;
import org.blindhop.plugin.catalog.PublicGraphKind;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.Sketches;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.exceptions.KernelException;

/**
 * Servers on the indexes and vault files that the released jar wrote. They make new identities,
 * since the stored certificate expires.
 */
class ReleasedFilesIT {
  private static final Path FILES = Path.of("compatibility/0.1.0/files");
  private static final String INDEX = "indexes/neo4j/03722d0ef46fa295b86ffc1e5f4b62fc";
  private static final String PUBLIC_GRAPH = "public-graphs/neo4j/f2e9c091a677b2e62d39a75d93fd47b2";

  /**
   * The graph of those files. Its nodes come in another order, so a new build numbers them anew.
   */
  private static final String GRAPH =
      """
      CREATE (b3:Account {key: 'b3', bank: 'bank-b'}), (b1:Account {key: 'b1', bank: 'bank-b'}),
        (a4:Account {key: 'a4', bank: 'bank-a'}), (a3:Account:Flagged {key: 'a3', bank: 'bank-a'}),
        (a2:Account {key: 'a2', bank: 'bank-a'}), (a1:Account {key: 'a1', bank: 'bank-a'}),
        (a1)-[:PAID {weight: 1.5}]->(a2), (a2)-[:PAID {weight: 2.0}]->(a3),
        (a3)-[:PAID {weight: 1.0}]->(b1), (a1)-[:PAID {weight: 5.0}]->(a3),
        (a2)-[:PAID {weight: 0.5}]->(a4), (a4)-[:PAID {weight: 4.0}]->(b3),
        (c3:Company {key: 'c3', tags: ['casino']}), (c2:Company {key: 'c2'}),
        (c1:Company {key: 'c1', tags: ['shell']}), (c1)-[:OWNS]->(c2), (c2)-[:OWNS]->(c3)
      """;

  @TempDir static Path directory;
  private static Bank owner;
  private static Bank host;
  private static Bank proxy;
  private static DatabaseCatalogs catalogs;

  @BeforeAll
  static void startOnTheReleasedFiles() throws IOException, KernelException {
    try (Bank loading = bank("bank-a").start()) {
      loading.run(GRAPH);
    }
    owner = bank("bank-a", "indexes", "public-graphs", "vaults/owned").start();
    catalogs = CatalogsProcedure.catalogsOf(owner);
    host = bank("bank-b", "vaults/hosted").start();
    proxy = bank("cloud-c", "vaults/proxied").start();
    owner.writePeers("{%s, %s}".formatted(entry(host, ""), entry(proxy, "")));
    host.writePeers("{%s, %s}".formatted(entry(owner, "\"host\""), entry(proxy, "")));
    proxy.writePeers("{%s, %s}".formatted(entry(owner, "\"proxy\""), entry(host, "")));
  }

  @AfterAll
  static void stop() {
    Stream.of(owner, host, proxy).filter(Objects::nonNull).forEach(Bank::close);
  }

  private static Bank bank(String name, String... folders) throws IOException {
    Bank bank = new Bank(name, directory.resolve(name));
    for (String folder : folders) {
      FileUtils.copyDirectory(
          FILES.resolve(folder).toFile(),
          bank.home.resolve("data/blindhop").resolve(folder).toFile());
    }
    return bank;
  }

  @Test
  void theIndexIsTheSavedOne() throws IOException {
    host.run(
        """
        CREATE (:Account {key: 'a3', bank: 'bank-a'})-[:PAID {weight: 1.0}]->
          (:Account {key: 'b1', bank: 'bank-b'})-[:PAID {weight: 0.25}]->
          (:Account {key: 'b3', bank: 'bank-b'})<-[:PAID {weight: 4.0}]-
          (:Account {key: 'a4', bank: 'bank-a'})
        """);
    host.run(
        """
        CALL blindhop.index.build('payments', {
          keyProperty: 'key', relationshipWeightProperty: 'weight', ownerProperty: 'bank', peer: 'bank-a'})
        """);

    assertThat(owner.row("distance", "payments", "a1", Map.of("remote", "b3")))
        .containsEntry("distance", 4.75);
    assertThat(owner.row("distance", "payments", "a4", "a3")).containsEntry("distance", 2.5);
    Map<String, Object> listed = owner.row("index.list");
    assertThat(listed).containsEntry("peer", "bank-b").containsEntry("cutRelationshipCount", 2L);
    assertThat(listed.get("config")).extracting("sets").isEqualTo(Map.of("flagged", "Flagged"));

    HbIndex live = assertRestored(catalogs.indexes(), IndexKind.DISTANCE, INDEX);
    byte[] restored = bytes(live.saved());
    owner.call("index.build", "again", listed.get("config"));
    assertThat(bytes(catalogs.indexes().open("again", false, Cancellation.NEVER).saved()))
        .as("the saved index had grown, so a rebuild would have shown")
        .isNotEqualTo(restored);
    owner.call("index.drop", "again");
  }

  @Test
  void thePublicGraphIsTheSavedOne() throws IOException {
    owner.call(
        "overlay.attach",
        "case",
        "registry",
        Map.of("relationships", List.of(List.of("mule", "c1", 0.5))));

    for (boolean fromSketches : List.of(false, true)) {
      assertThat(
              owner.row(
                  "overlay.nearest", "case", "mule", "casino", Map.of("approximate", fromSketches)))
          .containsEntry("key", "c3")
          .containsEntry("distance", 2.5);
    }
    assertThat(owner.row("publicGraph.list").get("config")).extracting("sketchSize").isEqualTo(2.0);
    PublicIndex live = catalogs.publicGraphs().open("registry", false, Cancellation.NEVER);
    SectionReader data = reader(PUBLIC_GRAPH + ".index");
    Definition definition = IndexFile.readDefinition(data);
    Sketches saved =
        new PublicGraphKind(LabelMemory.of(0))
            .read(definition, data)
            .restoreOnto(
                new Index.Source<>(live.graph(), new Mirror(), Optional.empty(), false),
                Progress.NONE)
            .orElseThrow()
            .sketches();

    assertThat(IndexFile.readDefinition(reader(PUBLIC_GRAPH + ".definition")))
        .isEqualTo(definition);
    assertThat(saved.estimate(0, 2))
        .as("its sketches serve where labels do not fit")
        .isEqualTo(live.sketches().estimate(0, 2));
    assertThat(live.sketches().isExact()).as("elsewhere it gains labels").isTrue();
    assertThat(owner.log()).doesNotContain("is not used, because");
  }

  private static <I extends Index<I>> I assertRestored(
      Catalog<I> catalog, IndexKind<I> kind, String files) throws IOException {
    Definition definition = IndexFile.readDefinition(reader(files + ".definition"));
    SectionReader data = reader(files + ".index");
    assertThat(IndexFile.readDefinition(data)).isEqualTo(definition);
    Index.Saved<I> saved = kind.read(definition, data);

    I live = catalog.open(definition.name(), false, Cancellation.NEVER);

    assertThat(bytes(live.saved())).isEqualTo(bytes(saved));
    assertThat(Files.readAllBytes(FILES.resolve(files + ".index")))
        .as("the release can read what is saved now")
        .endsWith(bytes(live.saved()));
    assertThat(owner.log()).doesNotContain("is not used, because");
    return live;
  }

  private static SectionReader reader(String file) throws IOException {
    byte[] stored = Files.readAllBytes(FILES.resolve(file));
    return new SectionReader(new ByteArrayInputStream(stored), stored.length);
  }

  private static byte[] bytes(Index.Saved<?> saved) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    saved.write(new SectionWriter(out));
    return out.toByteArray();
  }

  @Test
  void theVaultIsSearchedAndUpdatedWithTheStoredKeys() throws IOException {
    assertThat(owner.row("vault.shortestPath", "cases", "a1", "x1"))
        .containsEntry("distance", 4.75)
        .containsEntry("keys", List.of("a1", "a2", "a3", "b1", "x1"));
    assertThat(
            owner.row(
                "vault.addRelationship", "cases", "b1", "x1", 0.25, Map.of("updateId", "first")))
        .containsEntry("applied", false);
    owner.call("vault.removeRelationship", "cases", "a2", "a3");
    assertThat(owner.row("vault.shortestPath", "cases", "a1", "x1"))
        .containsEntry("distance", 6.25);
  }

  private static String entry(Bank peer, String vaultRoles) {
    return peer.entry(peer.port(), "\"indexes\": [\"payments\"], \"vaults\": [" + vaultRoles + "]");
  }
}
