package org.blindhop.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditLine;
import org.blindhop.bridge.audit.AuditLog;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.support.Cancellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The identity and the audit log that the released jar wrote. */
class ReleasedFilesTest {
  private static final Path FILES = Path.of("../compatibility/0.1.0/files");
  private static final String LAST_HASH =
      "8d77eabbd54ab4226ac9db1b15d53012588ab2c30e824a5f0c268a4f891b39cc";

  @TempDir Path directory;

  private Path copyOf(String name) throws IOException {
    Path file = FILES.resolve(name);
    return Files.copy(file, directory.resolve(file.getFileName()));
  }

  /** It makes no connection, since a peer would refuse the certificate from 2031 on. */
  @Test
  void theIdentityKeepsItsFingerprintAndItsKeySigns() throws IOException, GeneralSecurityException {
    Identity identity = Identity.loadOrCreate(copyOf("identity.pem"));

    assertThat(identity.fingerprint())
        .hasToString("sha256:eb1c4994ec595ac8c6536168159e54346e1496ee1b19ee49f401bf392504f5dd");
    byte[] message = "hello".getBytes(UTF_8);
    Signature ecdsa = Signature.getInstance("SHA256withECDSA");
    ecdsa.initSign(identity.key());
    ecdsa.update(message);
    byte[] signature = ecdsa.sign();
    ecdsa.initVerify(identity.certificate().getPublicKey());
    ecdsa.update(message);
    assertThat(ecdsa.verify(signature)).isTrue();
    assertThat(identity.toPem()).isEqualTo(Files.readString(FILES.resolve("identity.pem")));
  }

  @Test
  void theAuditLogIsReadAndItsChainGoesOn() throws IOException {
    copyOf("audit/audit-00000001.jsonl");
    try (AuditLog log = new AuditLog(directory, AuditLog.DEFAULT_FILE_BYTES)) {
      assertThat(log.verify(Cancellation.NEVER))
          .isEqualTo(new AuditLog.Verdict(5, 1, LAST_HASH, Optional.empty()));
      List<AuditLine> lines = log.newestFirst(line -> true, Instant.MIN, 10);
      assertThat(lines)
          .extracting(line -> line.event().action())
          .containsExactly(
              "vault.shortestPath", "vault.update", "vault.create", "vault.keepKey", "distance");
      AuditEvent distance = lines.get(4).event();
      assertThat(distance)
          .returns("bank-b", AuditEvent::peer)
          .returns("payments", AuditEvent::index)
          .returns(AuditEvent.ANSWERED, AuditEvent::outcome)
          .returns(List.of("b2"), AuditEvent::remoteKeys)
          .returns(1L, AuditEvent::pairs);

      log.append(distance);

      assertThat(log.newestFirst(line -> true, Instant.MIN, 1).get(0))
          .returns(6L, AuditLine::sequence)
          .returns(LAST_HASH, AuditLine::previous);
      assertThat(log.verify(Cancellation.NEVER).problem()).isEmpty();
    }
  }
}
