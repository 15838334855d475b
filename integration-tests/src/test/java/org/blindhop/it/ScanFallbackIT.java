package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.blindhop.plugin.catalog.Store;
import org.blindhop.plugin.store.Neo4jStore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Each reason for which a member cannot use its transaction log, and how it goes on. */
@Tag("long")
class ScanFallbackIT extends WithFeeds {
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
                    .newInstance(cluster.follower.database()),
            PROJECTION);
    cluster.write("CREATE (:N {key: 1})");

    assertThat(reader.changes()).isEmpty();
    assertThat(reader.feed().follows()).startsWith("SCANS").contains("this Neo4j release");
    assertThat(reader.scan()).isEqualTo(1);

    cluster.changeLeader();
    cluster.write("CREATE (:N {key: 2})");
    assertThat(reader.changes().orElseThrow()).hasSize(1);
    assertThat(reader.feed().follows()).isEqualTo("LOCAL_COMMITS");
  }
}
