package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.memory.MemoryGroup;
import org.neo4j.memory.MemoryPools;

/** Settings that depend on Neo4j's own. */
@Tag("long")
class SettingsIT {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final Map<String, Object> EVERYTHING = Map.of("keyProperty", "key");

  @TempDir Path directory;

  private static long transactionLimit(Bank bank) {
    return bank.dependency(MemoryPools.class).getPools().stream()
        .filter(pool -> pool.group() == MemoryGroup.TRANSACTION)
        .findFirst()
        .orElseThrow()
        .totalSize();
  }

  private static void addChain(Bank bank) {
    bank.run("CREATE (:N {key: 1})-[:R]->(:N {key: 2})");
  }

  @Test
  void transactionsAreNotPromisedWhatIndexesAndPoolsHold() {
    try (Bank bank = new Bank("bank-c", directory)) {
      bank.settings.put("server.blindhop.pool_memory", Long.toString(HEAP / 2));
      addChain(bank.start());
      long withoutIndex = transactionLimit(bank);
      assertThat(withoutIndex).isBetween(HEAP / 4, HEAP / 2);

      bank.call("index.build", "g", EVERYTHING);
      assertThat(withoutIndex - transactionLimit(bank))
          .isEqualTo(bank.row("index.estimate", EVERYTHING).get("bytesSteady"));

      bank.call("index.drop", "g");
      assertThat(transactionLimit(bank)).isEqualTo(withoutIndex);
    }
  }

  @Test
  void anOperatorsTransactionLimitStandsAndRefusesOnlyNewIndexes() {
    Bank bank = new Bank("bank-c", directory);
    try (Bank first = bank.start()) {
      addChain(first);
      first.call("index.build", "stored", EVERYTHING);
    }

    bank.settings.put("dbms.memory.transaction.total.max", Long.toString(HEAP));
    try (Bank second = bank.start()) {
      assertThatThrownBy(() -> second.call("index.build", "new", EVERYTHING))
          .hasMessageContainingAll("MB of heap", "dbms.memory.transaction.total.max");
      assertThat(second.row("distance", "stored", 1, 2)).containsEntry("distance", 1.0);
      second.run("MATCH ()-[r]->() DELETE r");
      assertThat(second.row("distance", "stored", 1, 2)).containsEntry("distance", null);
      assertThat(transactionLimit(second)).isEqualTo(HEAP);
    }
  }

  @Test
  void identityGivesTheAdvertisedAddress() {
    try (Bank bank = new Bank("bank-c", directory)) {
      bank.settings.put("server.blindhop.advertised_address", "gateway.bank-c.example:443");

      assertThat(bank.start().row("identity"))
          .containsEntry("address", "gateway.bank-c.example:443")
          .containsEntry("warning", null);
    }
  }
}
