package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4j.configuration.GraphDatabaseSettings.keep_logical_logs;
import static org.neo4j.configuration.GraphDatabaseSettings.logical_log_rotation_threshold;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.catalog.Store;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.store.Neo4jStore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.transaction.log.checkpoint.CheckPointer;
import org.neo4j.kernel.impl.transaction.log.checkpoint.SimpleTriggerInfo;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * What a member's feed makes of its transaction log. No index runs here, so the log is read only
 * when a test asks.
 */
@Tag("long")
class TransactionLogIT {
  private static final Projection PROJECTION =
      Projection.of(
          new ConfigMap(
              Map.of(
                  "nodeLabels",
                  "N",
                  "keyProperty",
                  "key",
                  "keywordProperty",
                  "value",
                  "keywordLabels",
                  true),
              Stream.concat(Projection.KEYS.stream(), Keywords.KEYS.stream()).toList()));

  @TempDir Path directory;
  @AutoClose private Cluster cluster;

  /** A feed that has scanned. */
  private record Reader(Store store, Store.Feed feed) {
    Reader(Store store) {
      this(store, store.follow(PROJECTION));
      scan();
    }

    static Reader on(Bank member) {
      return new Reader(new Neo4jStore((GraphDatabaseAPI) member.database()));
    }

    int scan() {
      int nodes = feed.scan(Progress.NONE).nodeCount();
      assertThat(changes()).contains(List.of());
      return nodes;
    }

    Optional<List<Change>> changes() {
      return feed.changesUpTo(store.lastTransaction(), Cancellation.NEVER);
    }
  }

  @BeforeEach
  void start() {
    cluster = Cluster.withoutPeers(directory);
    for (Bank member : cluster.members()) {
      member.dependency(Config.class).setDynamic(logical_log_rotation_threshold, 1L << 19, "test");
    }
  }

  @Test
  void everyKindOfValueReadsAsItDoesFromTheStore() {
    Reader told = Reader.on(cluster.leader);
    Reader logged = Reader.on(cluster.follower);
    List<Object> values =
        new ArrayList<>(
            List.of(
                true,
                (byte) -1,
                (short) 300,
                70_000,
                Long.MIN_VALUE,
                0.1f,
                0.1,
                'c',
                "",
                "Zoë 銀行 🏦",
                "long".repeat(20_000),
                new byte[] {1, -2},
                new int[] {3, 4},
                new double[] {0.5},
                new String[] {"x", "é"},
                new String[0]));
    values.addAll(
        (List<?>)
            cluster
                .leader
                .run(
                    """
        RETURN [date('1969-07-20'), time('23:30:00.5-05:00'), localtime('01:02'), duration('P1M2DT3.5S'),
          datetime('2026-03-29T03:30:00.000000001[Europe/Berlin]'), datetime('1960-01-01T00:00-03:30'),
          localdatetime('2026-01-02T03:04'), point({x: 1, y: 2})] AS all
        """)
                .get(0)
                .get("all"));

    for (Object value : values) {
      try (Transaction tx = cluster.leader.database().beginTx()) {
        Node node =
            tx.findNodes(Label.label("N")).stream().toList().stream()
                .findAny()
                .orElseGet(() -> tx.createNode(Label.label("N"), Label.label("M")));
        node.setProperty("key", 1);
        node.setProperty("value", value);
        tx.commit();
      }
      cluster.replicate();

      assertThat(logged.changes().orElseThrow()).hasSize(1).isEqualTo(told.changes().orElseThrow());
    }
  }

  @Test
  void theLogIsFollowedFromFileToFile() {
    Reader reader = Reader.on(cluster.follower);
    for (int commits = 1; commits < 6; commits++) {
      fillLogFiles(commits);
      assertThat(reader.changes().orElseThrow()).hasSize(commits);
    }
  }

  @Test
  void aPrunedLogCostsOneScan() throws IOException {
    Reader reader = Reader.on(cluster.follower);
    fillLogFiles(8);
    prune(cluster.follower);

    assertThat(reader.changes()).isEmpty();
    assertThat(reader.feed().follows()).startsWith("SCANS").contains("pruned", "retention_policy");
    assertThat(reader.scan()).isEqualTo(8);
    assertFollowsTheLog(reader);
  }

  @Test
  void aFormerLeaderNeedsNoneOfTheLogThatItWrote() throws IOException {
    Reader reader = Reader.on(cluster.leader);
    fillLogFiles(8);
    cluster.write("CREATE (:N {key: 'last'})");
    assertThat(reader.changes().orElseThrow()).hasSize(9);
    prune(cluster.leader);
    cluster.changeLeader();

    assertFollowsTheLog(reader);
  }

  @Test
  void aChangeOfTheSchemaCostsOneScan() {
    Reader reader = Reader.on(cluster.follower);
    cluster.write("CREATE INDEX FOR (n:N) ON n.key");

    assertThat(reader.changes()).isEmpty();
    assertThat(reader.feed().follows()).startsWith("SCANS").contains("schema");
    reader.scan();
    assertFollowsTheLog(reader);
  }

  @Test
  void aDamagedLogCostsOneScan() throws IOException {
    Reader reader = Reader.on(cluster.follower);
    cluster.write("CREATE (:N {key: 'SECRET'})");
    Path log = cluster.follower.home.resolve("data/transactions/neo4j/neostore.transaction.db.0");
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "rw")) {
      file.seek(Files.readString(log, StandardCharsets.ISO_8859_1).lastIndexOf("SECRET"));
      file.write('X');
    }

    assertThat(reader.changes()).isEmpty();
    assertThat(reader.feed().follows()).startsWith("SCANS").contains("could not be read");
    assertThat(reader.scan()).isEqualTo(1);
    assertFollowsTheLog(reader);
  }

  @Test
  void moreThanABacklogHoldsCostsOneScanOnEachMember() {
    List<Reader> readers = cluster.members().stream().map(Reader::on).toList();
    long tooMany = Math.min(1 << 20, Runtime.getRuntime().maxMemory() >> 13);
    cluster.write("UNWIND range(1, $0) AS key CREATE (:N {key: key})", tooMany);

    for (Reader reader : readers) {
      assertThat(reader.changes()).isEmpty();
      assertThat(reader.feed().follows()).startsWith("SCANS").contains("smaller transactions");
      assertThat(reader.scan()).isEqualTo(tooMany);
    }
    assertFollowsTheLog(readers.get(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.neo4j.kernel.impl.transaction.log.",
        "org.neo4j.kernel.api.database.enrichment."
      })
  void whereInternalsDoNotLinkAFollowerScansAndALeaderNeedNot(String missingPackage)
      throws ReflectiveOperationException {
    Reader reader =
        new Reader(
            (Store)
                new LackingPackage(missingPackage)
                    .loadClass(Neo4jStore.class.getName())
                    .getConstructor(GraphDatabaseAPI.class)
                    .newInstance(cluster.follower.database()));
    cluster.write("CREATE (:N {key: 1})");

    assertThat(reader.changes()).isEmpty();
    assertThat(reader.feed().follows()).startsWith("SCANS").contains("this Neo4j release");
    assertThat(reader.scan()).isEqualTo(1);

    cluster.changeLeader();
    cluster.write("CREATE (:N {key: 2})");
    assertThat(reader.changes().orElseThrow()).hasSize(1);
    assertThat(reader.feed().follows()).isEqualTo("LOCAL_COMMITS");
  }

  /** Loads the plugin's store package anew, as in a Neo4j that lacks one package. */
  private static final class LackingPackage extends ClassLoader {
    private final String missing;

    LackingPackage(String missing) {
      super(Neo4jStore.class.getClassLoader());
      this.missing = missing;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith(missing)) {
        throw new ClassNotFoundException(name);
      }
      if (findLoadedClass(name) != null || !name.startsWith(Neo4jStore.class.getPackageName())) {
        return super.loadClass(name, resolve);
      }
      try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] code = file.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  /** Each commit takes more than half a file. */
  private void fillLogFiles(int commits) {
    for (int i = 0; i < commits; i++) {
      cluster.write("CREATE (:N {key: randomUUID(), filler: $0})", "é".repeat(80_000));
    }
  }

  private static void prune(Bank member) throws IOException {
    member.dependency(Config.class).setDynamic(keep_logical_logs, "keep_none", "test");
    member.dependency(CheckPointer.class).forceCheckPoint(new SimpleTriggerInfo("test"));
    assertThat(member.home.resolve("data/transactions/neo4j/neostore.transaction.db.0"))
        .doesNotExist();
  }

  private void assertFollowsTheLog(Reader reader) {
    cluster.write("CREATE (:N {key: 'next'})");
    assertThat(reader.changes().orElseThrow())
        .map(change -> ((Change.OfNode) change).record().key())
        .containsExactly("next");
    assertThat(reader.feed().follows()).isEqualTo("TRANSACTION_LOG");
  }
}
