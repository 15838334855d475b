package org.blindhop.bridge.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The vault files that the released jar wrote, under today's records and under later ones. */
class VaultFormatsTest {
  private static final Path VAULTS = Path.of("../compatibility/0.1.0/files/vaults");
  private static final UUID ID = UUID.fromString("3b3fff99-4fc0-4cc0-a7bb-cba928316947");

  /** {@link ProxyKey} as it might be two formats on. */
  record LaterKey(String owner, int uses, String host, String secretKey, List<String> notes) {}

  record KeyWithUses(String owner, int uses, String host, String secretKey) {}

  record OwnerOnly(String owner) {}

  private static final VersionedJson<KeyWithUses> SECOND =
      VersionedJson.firstFormat(KeyWithUses.class).nextFormat(Map.of("uses", 7));
  private static final VersionedJson<LaterKey> THIRD =
      VersionedJson.firstFormat(LaterKey.class)
          .nextFormat(Map.of("uses", 7))
          .nextFormat(Map.of("notes", List.of("old")));

  private static byte[] released(String role) throws IOException {
    return Files.readAllBytes(VAULTS.resolve(role).resolve(ID + ".json"));
  }

  private static byte[] proxiedWith(String old, String replacement) throws IOException {
    String text = new String(released("proxied"), UTF_8);
    assertThat(text).contains(old);
    return text.replace(old, replacement).getBytes(UTF_8);
  }

  /** Equal bytes show that the release can read what is written now. */
  private static <T> T readAndWriteBack(VersionedJson<T> format, byte[] stored) throws IOException {
    T content = format.read(stored);
    assertThat(format.write(content)).isEqualTo(stored);
    return content;
  }

  @Test
  void keyFilesAreReadAndWrittenAsReleased() throws IOException {
    assertThat(readAndWriteBack(VaultFormats.OWNED, released("owned")))
        .returns("cases", OwnedVault::name)
        .returns(ID, OwnedVault::id)
        .returns("bank-b", OwnedVault::host)
        .returns("cloud-c", OwnedVault::proxy)
        .returns(2048, OwnedVault::paillierBits)
        .returns(true, OwnedVault::complete);
    assertThat(readAndWriteBack(VaultFormats.PROXIED, released("proxied")))
        .returns("bank-a", ProxyKey::owner)
        .returns("bank-b", ProxyKey::host);
  }

  @Test
  void aHostsHeaderIsReadAndWrittenAsReleased(@TempDir Path directory) throws IOException {
    Path hosted = VAULTS.resolve("hosted/c21eb9bf8ae659a9e14fe4ee47dfeb9e/" + ID + ".vault");
    EntryFile file = new EntryFile(Files.copy(hosted, directory.resolve("copy")));
    try {
      assertThat(readAndWriteBack(VaultFormats.HOSTED, file.find("#header").orElseThrow()))
          .returns("cloud-c", VaultHeader::proxy)
          .returns(true, VaultHeader::undirected)
          .returns(false, VaultHeader::padded);
    } finally {
      file.close();
    }
  }

  @Test
  void aRecordThatHasGainedFieldsOpensEveryOlderFormat() throws IOException {
    String secretKey = VaultFormats.PROXIED.read(released("proxied")).secretKey();

    assertThat(THIRD.read(released("proxied")))
        .isEqualTo(new LaterKey("bank-a", 7, "bank-b", secretKey, List.of("old")));
    assertThat(THIRD.read(SECOND.write(new KeyWithUses("a", 2, "b", "k"))))
        .isEqualTo(new LaterKey("a", 2, "b", "k", List.of("old")));
    LaterKey latest = new LaterKey("a", 3, "b", "k", List.of());
    assertThat(THIRD.read(THIRD.write(latest))).isEqualTo(latest);
  }

  @Test
  void theChecksumIsOfWhatWasStoredWhateverTheRecordHas() throws IOException {
    String awkward = "a \"b \\ \u00e9\ud800 ".repeat(5000);
    byte[] stored = VaultFormats.PROXIED.write(new ProxyKey("bank a", awkward, "k", ""));

    assertThat(VersionedJson.firstFormat(OwnerOnly.class).read(stored))
        .isEqualTo(new OwnerOnly("bank a"));
  }

  @Test
  void aLaterFormatIsRefusedByItsNumber() throws IOException {
    byte[] third = THIRD.write(new LaterKey("a", 3, "b", "k", List.of()));

    assertThatThrownBy(() -> VaultFormats.PROXIED.read(third))
        .hasMessage("it has format 3, and this release reads formats 1 to 2");
    assertThatThrownBy(() -> SECOND.read(third))
        .hasMessage("it has format 3, and this release reads formats 1 to 2");
    assertThatThrownBy(() -> SECOND.read(proxiedWith("\"format\" : 1", "\"format\" : 0")))
        .hasMessageStartingWith("it has format 0");
  }

  @Test
  void aBackupThatWasLaidOutAnewStillOpens() throws IOException {
    ObjectMapper json = new ObjectMapper();
    byte[] sorted = json.writeValueAsBytes(json.readValue(released("proxied"), TreeMap.class));

    for (byte[] backup :
        List.of(sorted, proxiedWith("\n", "\r\n"), proxiedWith("bank-a", "bank\\u002da"))) {
      assertThat(THIRD.read(backup)).isEqualTo(THIRD.read(released("proxied")));
    }
  }

  @Test
  void anyChangeOfContentIsDamage() throws IOException {
    for (byte[] damaged :
        List.of(
            proxiedWith("bank-a", "bank-x"),
            proxiedWith("bank-a", "bank- a"),
            proxiedWith("\"host\" : \"bank-b\",", ""),
            proxiedWith("\"host\"", "\"uses\" : 9, \"host\""),
            proxiedWith("\"checksum\"", "\"sum\""),
            proxiedWith("\"format\" : 1", "\"format\" : 2"),
            proxiedWith("}", ""),
            "[]".getBytes(UTF_8),
            new byte[0])) {
      assertThatThrownBy(() -> THIRD.read(damaged)).hasMessage("it is damaged");
    }
  }

  @Test
  void whatTheReleaseCannotUseHasANumberThatItRefuses() throws IOException {
    assertThatThrownBy(
            () ->
                VersionedJson.firstFormat(OwnerOnly.class)
                    .read(VaultFormats.PROXIED.write(new ProxyKey("a", "b", "", "0".repeat(32)))))
        .hasMessage("it has format 2, and this release reads format 1");
  }
}
