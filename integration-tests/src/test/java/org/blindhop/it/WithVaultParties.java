package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Bank A owns the vault "v", bank B hosts it, and C can be its proxy. */
abstract class WithVaultParties extends WithBanks {
  static final String HOST = "\"vaults\": [\"host\"], \"queriesPerHour\": 1000000";
  static final String LINE = "a1-a2:1.5 a2-a3:2 a3-a4:0.000001";
  static Bank c;

  @BeforeAll
  static void startProxy(@TempDir Path directory) {
    c = new Bank("cloud-c", directory).start();
  }

  @AfterAll
  static void stopProxy() {
    c.close();
  }

  @BeforeEach
  void pairAllThree() {
    a.writePeers(
        "{"
            + b.entry(b.port(), "\"keys\": true")
            + ","
            + c.entry(c.port(), "\"keys\": true")
            + "}");
    allowAtHost(HOST);
    c.writePeers(
        "{"
            + a.entry(a.port(), "\"vaults\": \"proxy\"")
            + ","
            + b.entry(b.port(), "\"keys\": true")
            + "}");
  }

  static void allowAtHost(String rules) {
    b.writePeers("{" + a.entry(a.port(), rules) + "," + c.entry(c.port(), "\"keys\": true") + "}");
  }

  @AfterEach
  void dropLeavesNoFile() throws IOException {
    pairAllThree();
    a.call("vault.drop", "v", false);
    for (Bank bank : List.of(a, b, c)) {
      assertThat(
              Waits.until(
                  Duration.ofSeconds(30), Cancellation.NEVER, () -> filesOf(bank).isEmpty()))
          .as("%s", filesOf(bank))
          .isTrue();
      assertThat(bank.log()).doesNotContain("A request of");
    }
  }

  static List<Path> filesOf(Bank bank) {
    File folder = bank.home.resolve("data/blindhop/vaults").toFile();
    return folder.exists()
        ? FileUtils.listFiles(folder, null, true).stream().map(File::toPath).toList()
        : List.of();
  }

  static Map<String, Object> create(Map<String, Object> more) {
    Map<String, Object> config =
        new HashMap<>(
            Map.of("keyProperty", "key", "relationshipWeightProperty", "weight", "host", "bank-b"));
    config.putAll(more);
    return a.row("vault.create", "v", config);
  }

  static Map<String, Object> route(Object source, Object target) {
    return a.row("vault.shortestPath", "v", source, target);
  }

  /** A config that chooses a format, with further keys and values. */
  static Map<String, Object> inFormat(int format, Object... more) {
    Map<String, Object> config =
        new HashMap<>(format == 1 ? Map.of("paillierBits", 2048) : Map.of());
    IntStream.range(0, more.length / 2)
        .forEach(i -> config.put((String) more[2 * i], more[2 * i + 1]));
    return config;
  }
}
