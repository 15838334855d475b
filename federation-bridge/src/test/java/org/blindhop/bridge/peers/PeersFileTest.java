package org.blindhop.bridge.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.support.OperatorLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeersFileTest {
  private static final String HEX = "0123456789abcdef".repeat(4);
  private static final String FILE =
      """
      {
        "bänk-b": {
          "address": "127.0.0.1:7802",
          "fingerprint": "sha256:%s",
          "indexes": ["payments"]
        }
      }
      """
          .formatted(HEX);

  private static Peers parse(String text) {
    return PeersParser.parse(text.getBytes(UTF_8));
  }

  @Test
  void deniesWhatItDoesNotName() {
    Policy policy = parse("{\"b\": {\"fingerprint\": \"" + HEX + "\"}}").named("B").policy();

    assertThat(policy.describe())
        .containsEntry("indexes", List.of())
        .containsEntry("sets", List.of())
        .containsEntry("vaults", List.of())
        .containsEntry("keys", true)
        .containsEntry("maxEpsilon", 1.0)
        .containsEntry("queriesPerHour", 1000L)
        .doesNotContainKey("maxDistance");
    assertThat(policy.checkIndex("payments")).get().asString().contains("'indexes'", "'payments'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsWhatWindowsSaves(String encoding) {
    for (String mark : List.of("", "\ufeff")) {
      assertThat(
              PeersParser.parse(
                  (mark + FILE.replace("\n", "\r\n")).getBytes(Charset.forName(encoding))))
          .isEqualTo(parse(FILE));
    }
    assertThat(parse(FILE).named("bänk-b").addresses())
        .containsExactly(new Address("127.0.0.1", 7802));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHA256 Fingerprint=", "sha256 Fingerprint=", "SHA256: ", "SHA-256:", ""})
  void readsAFingerprintAsToolsPrintIt(String prefix) {
    String printed =
        prefix + HexFormat.ofDelimiter(":").withUpperCase().formatHex(HexFormat.of().parseHex(HEX));

    assertThat(parse(FILE.replace("sha256:" + HEX, printed))).isEqualTo(parse(FILE));
  }

  @Test
  void takesListsOfAddressesAndFingerprints() {
    String text =
        FILE.replace("\"127.0.0.1:7802\"", "[\"[::1]:1\", \"b.example:2\"]")
            .replace("\"sha256:" + HEX + "\"", "[\"%s\", \"%s\"]".formatted(HEX, "f".repeat(64)));

    Peer peer = parse(text).holding(new Fingerprint("f".repeat(64))).orElseThrow();

    assertThat(peer.addresses())
        .containsExactly(new Address("::1", 1), new Address("b.example", 2));
    assertThat(peer.fingerprints()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "indexes"     | "indexs"                  | Line 5: Unknown key 'indexs'. Did you mean 'indexes'?
          :7802         | :78020                    | Line 3: 'address' must be host:port
          sha256:0      | sha256:                   | Line 4: 'fingerprint' must be sha256:
          ["payments"]  | [1]                       | Line 5: 'indexes' must be text
          ["payments"]  | [], "keys": "false"       | Line 5: 'keys' must be true or false
          ["payments"]  | [], "stops": ["never"]    | Line 5: 'stops' must be one of
          ["payments"]  | [], "maxDistance": -1     | Line 5: 'maxDistance' must be a number of at least 0
          ["payments"]  | [], "queriesPerHour": 1.5 | Line 5: 'queriesPerHour' must be a whole number
          ["payments"]  | [], "indexes": []         | Line 5: Duplicate field 'indexes'
          7802",        | 7802"                     | Line 4: Unexpected character
          "fingerprint" | "database"                | Line 6: 'bänk-b' needs a 'fingerprint'
          """)
  void aBrokenFileTrustsNobodyAndNamesTheLine(String sound, String broken, String complaint) {
    Peers peers = parse(FILE.replace(sound, broken));

    assertThat(peers.all()).isEmpty();
    assertThat(peers.problem()).get().asString().contains(complaint);
    assertThatThrownBy(() -> peers.named("bänk-b")).hasMessageContaining(complaint);
  }

  @Test
  void twoPeersCannotShareAFingerprint() {
    String entry = "{\"fingerprint\": \"" + HEX + "\"}";

    assertThat(parse("{\"b\": " + entry + ", \"c\": " + entry + "}").problem())
        .get()
        .asString()
        .contains("also that of 'b'");
  }

  @Test
  void everySaveHoldsAtOnceAndABreakIsLoggedOnce(@TempDir Path directory) throws IOException {
    List<String> warnings = new ArrayList<>();
    Path path = directory.resolve(PeersFile.NAME);
    PeersFile file =
        new PeersFile(
            path,
            new OperatorLog() {
              @Override
              public void info(String message) {}

              @Override
              public void warn(String message) {
                warnings.add(message);
              }
            });
    assertThat(file.current()).isEqualTo(Peers.NONE);

    Files.writeString(path, FILE);
    assertThat(file.current().all()).hasSize(1);
    Files.writeString(path, FILE.replace("indexes", "indexed"));
    assertThat(file.current().all()).isEmpty();
    assertThat(file.current().problem()).contains(warnings.get(0));
    assertThat(warnings).hasSize(1);
  }

  @Test
  void theQuotaCountsPairsOverASlidingHour() {
    Peer peer =
        parse(FILE.replace("\"indexes\"", "\"queriesPerHour\": 5, \"indexes\"")).named("bänk-b");
    Quota quota = new Quota();
    Instant noon = Instant.parse("2026-01-01T12:00:00Z");

    assertThat(quota.tryCharge(peer, 3, noon)).isEmpty();
    assertThat(quota.tryCharge(peer, 3, noon.plusSeconds(10)))
        .get()
        .asString()
        .contains("'queriesPerHour' is 5 and 2 are left");
    assertThat(quota.tryCharge(peer, 2, noon.plusSeconds(20))).isEmpty();
    assertThat(quota.remaining(peer, noon.plusSeconds(3599))).isZero();
    assertThat(quota.remaining(peer, noon.plusSeconds(3600))).isEqualTo(3);
  }
}
