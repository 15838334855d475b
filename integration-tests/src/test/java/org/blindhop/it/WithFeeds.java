package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4j.configuration.GraphDatabaseSettings.keep_logical_logs;
import static org.neo4j.configuration.GraphDatabaseSettings.logical_log_rotation_threshold;

import java.io.IOException;
import java.nio.file.Path;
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
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.store.Neo4jStore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.configuration.Config;
import org.neo4j.kernel.impl.transaction.log.checkpoint.CheckPointer;
import org.neo4j.kernel.impl.transaction.log.checkpoint.SimpleTriggerInfo;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Tests of a member's feed. No index runs, so its log is read only when a test asks. */
abstract class WithFeeds {
  static final Projection PROJECTION =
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
  @AutoClose Cluster cluster;

  /** A feed that has scanned. */
  record Reader(Store store, Store.Feed feed) {
    Reader(Store store, Projection projection) {
      this(store, store.follow(projection));
      scan();
    }

    static Reader on(Bank member) {
      return on(member, PROJECTION);
    }

    static Reader on(Bank member, Projection projection) {
      return new Reader(new Neo4jStore((GraphDatabaseAPI) member.database()), projection);
    }

    int scan() {
      int nodes = feed.scan(Progress.NONE).nodeCount();
      assertThat(changes()).contains(List.of());
      return nodes;
    }

    Stream<String> keys() {
      return changes().orElseThrow().stream()
          .map(change -> ((NodeRecord) ((Change.OfNode) change).record()).key());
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

  /** Each commit takes more than half a file. */
  void fillLogFiles(int commits) {
    for (int i = 0; i < commits; i++) {
      cluster.write("CREATE (:N {key: randomUUID(), filler: $0})", "é".repeat(80_000));
    }
  }

  static void prune(Bank member) throws IOException {
    member.dependency(Config.class).setDynamic(keep_logical_logs, "keep_none", "test");
    member.dependency(CheckPointer.class).forceCheckPoint(new SimpleTriggerInfo("test"));
    assertThat(member.home.resolve("data/transactions/neo4j/neostore.transaction.db.0"))
        .doesNotExist();
  }

  void assertFollowsTheLog(Reader reader) {
    cluster.write("CREATE (:N {key: 'next'})");
    assertThat(reader.keys()).containsExactly("next");
    assertThat(reader.feed().follows()).isEqualTo("TRANSACTION_LOG");
  }
}
