package org.blindhop.bridge.vault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.IntStream;
import org.blindhop.bridge.peers.Policy;
import org.blindhop.protocols.paillier.PaillierSecretKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostingTest {
  private static final VaultHeader HEADER =
      new VaultHeader(PaillierSecretKey.generate(2048).publicKey().encoded(), "", false, false, "");
  private static final Policy ONE_GIGABYTE =
      new Policy(
          List.of(),
          List.of(),
          false,
          List.of(),
          List.of(),
          OptionalDouble.empty(),
          1,
          OptionalDouble.empty(),
          1,
          List.of(Policy.HOST),
          1024,
          2,
          false,
          false,
          false);
  private static final UUID ID = new UUID(1, 2);
  private static final String PLACE = "c00000001";

  @TempDir Path directory;

  private static Map<String, byte[]> entry(int content) {
    return Map.of(PLACE, new byte[] {(byte) content});
  }

  private static Hosting.Upload upload(Hosting hosting) {
    return hosting.upload(ID, HEADER, 100, Map.of(), ONE_GIGABYTE);
  }

  @Test
  void aFileRestoredWhileTheServerRunsIsTheOneThatIsServed() throws IOException {
    Path file = directory.resolve(ID + ".vault");
    try (Hosting hosting = new Hosting(directory)) {
      try (Hosting.Upload upload = upload(hosting)) {
        upload.add(entry(1));
        upload.finish();
      }
      Path backup = Files.copy(file, directory.resolve("backup"));
      hosting.get(ID).write(entry(2));

      Files.move(backup, file, StandardCopyOption.REPLACE_EXISTING);

      try (HostedVault.Snapshot entries = hosting.get(ID).snapshot()) {
        assertThat(entries.find(PLACE).orElseThrow()).containsExactly(1);
      }
    }
  }

  @Test
  void anUploadCannotFillTheDiskByReplacingOneEntry() {
    try (Hosting hosting = new Hosting(directory);
        Hosting.Upload upload = upload(hosting)) {
      assertThatThrownBy(() -> IntStream.range(0, 100).forEach(i -> upload.add(entry(i))))
          .hasMessageContaining("more than it announced");
    }
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void anUploadEndsWhenItsVaultIsDropped() {
    try (Hosting hosting = new Hosting(directory);
        Hosting.Upload upload = upload(hosting)) {
      hosting.drop(ID);

      assertThatThrownBy(() -> upload.add(entry(1))).hasMessageContaining("dropped meanwhile");
      assertThatThrownBy(upload::finish).hasMessageContaining("dropped meanwhile");
    }
    assertThat(directory).isEmptyDirectory();
  }
}
