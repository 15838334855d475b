package org.blindhop.bridge.vault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.blindhop.protocols.paillier.PaillierSecretKey;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.VaultException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Closing writes nothing, so a file that is opened again is as {@code kill -9} would have left it.
 */
class HostedVaultTest {
  private static final VaultHeader HEADER =
      new VaultHeader(PaillierSecretKey.generate(2048).publicKey().encoded(), "", false, false, "");
  private static final int CELLS = 3000;

  @TempDir Path directory;
  private final Random random = new Random(1);
  private final Map<String, byte[]> expected = new HashMap<>();

  private static String place(int cell) {
    return "c" + HexFormat.of().toHexDigits(cell);
  }

  private void writeSome(HostedVault vault, int count) {
    Map<String, byte[]> changes = new HashMap<>();
    for (int cell : random.ints(count, 0, CELLS).toArray()) {
      byte[] entry = new byte[random.nextInt(8) == 0 ? 0 : 600];
      random.nextBytes(entry);
      changes.put(place(cell), entry);
    }
    vault.write(changes);
    vault.compactIfDue();
    expected.putAll(changes);
    expected.values().removeIf(entry -> entry.length == 0);
  }

  private static void assertHolds(Entries entries, Map<String, byte[]> content) {
    assertThat(
            IntStream.range(0, CELLS)
                .mapToObj(HostedVaultTest::place)
                .filter(
                    place -> !Arrays.equals(entries.find(place).orElse(null), content.get(place))))
        .isEmpty();
  }

  @Test
  void everyWriteSurvivesACrashAndTheFileStaysBounded() throws IOException {
    writeAndCrash(60);
  }

  @Test
  @Tag("long")
  void everyWriteSurvives500Crashes() throws IOException {
    writeAndCrash(500);
  }

  private void writeAndCrash(int crashes) throws IOException {
    Path file = directory.resolve("a.vault");
    HostedVault vault = new HostedVault(file, Optional.of(HEADER));
    writeSome(vault, CELLS);
    for (int crash = 0; crash < crashes; crash++) {
      for (int writes = random.nextInt(45); writes >= 0; writes--) {
        writeSome(vault, 4);
      }
      vault.close();
      vault = new HostedVault(file, Optional.empty());
      try (HostedVault.Snapshot entries = vault.snapshot()) {
        assertHolds(entries, expected);
      }
      assertThat(vault.bytes()).isEqualTo(expected.size() * 609L);
    }
    vault.close();
    assertThat(Files.size(file)).isLessThan(5 * vault.bytes());
    assertThat(directory.toFile().list()).hasSize(1);
  }

  @Test
  void aSnapshotOutlastsLaterWritesAndCannotBeWrittenOn() throws IOException {
    Path file = directory.resolve("a.vault");
    try (HostedVault first = new HostedVault(file, Optional.of(HEADER))) {
      writeSome(first, CELLS);
    }
    try (HostedVault vault = new HostedVault(file, Optional.empty());
        HostedVault.Snapshot old = vault.snapshot()) {
      Map<String, byte[]> before = Map.copyOf(expected);
      IntStream.range(0, 100).forEach(i -> writeSome(vault, 100));
      assertHolds(old, before);
      assertThatThrownBy(() -> vault.write(old, Map.of()))
          .hasMessageContaining("changed meanwhile");
    }
  }

  @Test
  void aVaultThatMakesWayLosesNoWriteAndTakesNoMore() throws IOException {
    try (HostedVault vault = new HostedVault(directory.resolve("a.vault"), Optional.of(HEADER))) {
      vault.write(Map.of("s", new byte[] {1}));
      vault.write(Map.of("s", new byte[] {2}));
      assertThatThrownBy(() -> vault.retire(Map.of("s", new byte[] {1})))
          .hasMessageContaining("changed meanwhile");
      try (HostedVault.Snapshot begun = vault.snapshot()) {
        vault.retire(Map.of("s", new byte[] {2}));
        assertThat(begun.get("s")).containsExactly(2);
        assertThatThrownBy(() -> vault.write(begun, Map.of("s", new byte[] {3})))
            .hasMessageContaining("changed meanwhile");
      }
    }
  }

  @Test
  void aDamagedFileIsReportedAndLeftAlone() throws IOException {
    UUID id = UUID.randomUUID();
    Path file = Files.writeString(directory.resolve(id + ".vault"), "junk".repeat(5000));
    try (Hosting hosting = new Hosting(directory)) {
      assertThatThrownBy(() -> hosting.get(id))
          .isInstanceOf(VaultException.class)
          .message()
          .doesNotContain(directory.toString());
    }
    assertThat(file).hasContent("junk".repeat(5000));
  }

  @Test
  void aWriteThatACrashCutShortLeavesTheVersionBefore() throws IOException {
    Path file = directory.resolve("a.vault");
    try (HostedVault first = new HostedVault(file, Optional.of(HEADER))) {
      writeSome(first, 200);
    }
    for (int crash = 0; crash < 20; crash++) {
      try (HostedVault vault = new HostedVault(file, Optional.empty());
          HostedVault.Snapshot entries = vault.snapshot()) {
        assertHolds(entries, expected);
        writeSome(vault, 4);
        long whole = Files.size(file);
        vault.write(Map.of(place(crash), new byte[9000]));
        try (FileChannel torn = FileChannel.open(file, StandardOpenOption.WRITE)) {
          torn.truncate(whole + random.nextLong(torn.size() - whole));
        }
      }
    }
  }
}
