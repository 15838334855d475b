package org.blindhop.bridge.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.AlgorithmParameters;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.IntFunction;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdentityTest {
  @TempDir Path directory;

  private final Identity identity = Identity.selfSigned(Instant.now().plus(Duration.ofDays(100)));

  private Identity load(String keyPem, String password) throws IOException {
    return Identity.fromPem(
        Files.writeString(directory.resolve("key.pem"), keyPem),
        Files.writeString(
            directory.resolve("certificate.pem"),
            identity.toPem().replace("\n", "\r\n"),
            StandardCharsets.UTF_16),
        Optional.ofNullable(password));
  }

  @Test
  void isMadeOnceAndKeptPrivate() throws IOException {
    Path file = directory.resolve("state/identity.pem");

    Identity first = Identity.loadOrCreate(file);

    assertThat(Identity.loadOrCreate(file).fingerprint()).isEqualTo(first.fingerprint());
    assertThat(first.toString()).matches("sha256:[0-9a-f]{64}");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aDamagedFileIsReportedAndNotReplaced() throws IOException {
    Path file = Files.writeString(directory.resolve("identity.pem"), "rubbish");

    assertThatThrownBy(() -> Identity.loadOrCreate(file)).hasMessageContaining("no PEM block");
    assertThat(file).hasContent("rubbish");
  }

  @Test
  void readsTheOlderKeyForm() throws IOException {
    byte[] bare =
        PrivateKeyInfo.getInstance(identity.key().getEncoded()).getPrivateKey().getOctets();

    assertThat(
            load(
                    Pem.block("EC PARAMETERS", new byte[] {5, 0})
                        + Pem.block("EC PRIVATE KEY", bare),
                    null)
                .key())
        .isEqualTo(identity.key());
  }

  @Test
  void readsAnEncryptedKeyWithItsPasswordOnly() throws Exception {
    String scheme = "PBEWithHmacSHA256AndAES_256";
    Cipher cipher = Cipher.getInstance(scheme);
    cipher.init(
        Cipher.ENCRYPT_MODE,
        SecretKeyFactory.getInstance(scheme)
            .generateSecret(new PBEKeySpec("open sesame".toCharArray())));
    byte[] sealed = cipher.doFinal(identity.key().getEncoded());
    AlgorithmParameters parameters = cipher.getParameters();
    AlgorithmIdentifier algorithm =
        new AlgorithmIdentifier(
            PKCSObjectIdentifiers.id_PBES2, ASN1Primitive.fromByteArray(parameters.getEncoded()));
    String pem =
        Pem.block(
            "ENCRYPTED PRIVATE KEY", new EncryptedPrivateKeyInfo(algorithm, sealed).getEncoded());

    assertThat(load(pem, "open sesame").key()).isEqualTo(identity.key());
    assertThatThrownBy(() -> load(pem, "wrong")).hasMessageContaining("password");
    assertThatThrownBy(() -> load(pem, null)).hasMessageContaining("password");
  }

  @Test
  void refusesTheKeyOfAnotherCertificate() {
    assertThatThrownBy(() -> load(Identity.selfSigned(Instant.now()).toPem(), null))
        .hasMessageContaining("does not hold the certificate's private key");
  }

  @Test
  void warnsThirtyDaysBeforeExpiry() {
    IntFunction<Optional<String>> after =
        days ->
            Identity.expiryWarning(
                "us", identity.certificate(), Instant.now().plus(Duration.ofDays(days)));

    assertThat(after.apply(69)).isEmpty();
    assertThat(after.apply(71)).get().asString().contains("expires at");
    assertThat(after.apply(101)).get().asString().contains("expired at");
  }
}
