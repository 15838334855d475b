package org.blindhop.bridge.identity;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blindhop.protocols.Sha256;

/** The SHA-256 of a certificate, in lower-case hexadecimal. */
public record Fingerprint(String hex) {
  private static final Pattern WRITTEN =
      Pattern.compile("(?:sha-?256)?(?:fingerprint)?=?([0-9a-f]{64})");

  public static Fingerprint of(X509Certificate certificate) {
    try {
      return new Fingerprint(
          HexFormat.of().formatHex(Sha256.plain().digest(certificate.getEncoded())));
    } catch (CertificateException e) {
      throw new IllegalStateException("A parsed certificate has no encoding.", e);
    }
  }

  /** Reads our own form, and those that openssl and keytool print. */
  public static Optional<Fingerprint> parse(String text) {
    Matcher matcher = WRITTEN.matcher(text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h:]", ""));
    return matcher.matches() ? Optional.of(new Fingerprint(matcher.group(1))) : Optional.empty();
  }

  @Override
  public String toString() {
    return "sha256:" + hex;
  }
}
