package org.blindhop.protocols;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256, with a label that keeps its uses apart. */
public final class Sha256 {
  private Sha256() {}

  public static MessageDigest plain() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256.", e);
    }
  }

  public static MessageDigest labelled(String purpose) {
    MessageDigest digest = plain();
    digest.update(("blindhop " + purpose + "\0").getBytes(UTF_8));
    return digest;
  }
}
