package org.blindhop.bridge.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.blindhop.bridge.support.PrivateFiles;

/** A private key and its certificate. It prints only the fingerprint. */
public final class Identity {
  private static final Duration WARN_BEFORE_EXPIRY = Duration.ofDays(30);
  private static final Duration LIFETIME = Duration.ofDays(5 * 365);
  private static final String FILE_HEADER = "Blindhop identity, format 1\n";

  private final PrivateKey key;
  private final X509Certificate certificate;

  Identity(PrivateKey key, X509Certificate certificate) {
    this.key = key;
    this.certificate = certificate;
  }

  /** Reads the identity that an earlier start made, or makes and saves one. */
  public static Identity loadOrCreate(Path file) throws IOException {
    if (!Files.exists(file)) {
      Identity fresh = selfSigned(Instant.now().plus(LIFETIME));
      PrivateFiles.writeAtomically(file, out -> out.write(fresh.toPem().getBytes(UTF_8)));
    }
    return fromPem(file, file, Optional.empty());
  }

  public static Identity fromPem(Path keyFile, Path certificateFile, Optional<String> password)
      throws IOException {
    X509Certificate certificate = Pem.certificate(certificateFile);
    return new Identity(Pem.privateKey(keyFile, certificate, password), certificate);
  }

  public static Identity selfSigned(Instant notAfter) {
    try {
      return SelfSigned.create(notAfter);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This Java runtime cannot make a P-256 certificate.", e);
    }
  }

  /** A warning if a certificate has expired or soon will. */
  public static Optional<String> expiryWarning(
      String whose, X509Certificate certificate, Instant now) {
    Instant notAfter = certificate.getNotAfter().toInstant();
    if (now.plus(WARN_BEFORE_EXPIRY).isBefore(notAfter)) {
      return Optional.empty();
    }
    return Optional.of(
        "The certificate of %s %s at %s, and peers refuse an expired one. Pin a new one beside it, then switch to that."
            .formatted(whose, now.isAfter(notAfter) ? "expired" : "expires", notAfter));
  }

  /** The key, then the certificate. */
  public String toPem() throws IOException {
    try {
      return FILE_HEADER
          + Pem.block("PRIVATE KEY", key.getEncoded())
          + Pem.block("CERTIFICATE", certificate.getEncoded());
    } catch (CertificateException e) {
      throw new IOException(e);
    }
  }

  public PrivateKey key() {
    return key;
  }

  public X509Certificate certificate() {
    return certificate;
  }

  public Fingerprint fingerprint() {
    return Fingerprint.of(certificate);
  }

  @Override
  public String toString() {
    return fingerprint().toString();
  }
}
