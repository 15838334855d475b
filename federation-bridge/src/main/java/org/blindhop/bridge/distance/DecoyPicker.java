package org.blindhop.bridge.distance;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * Gives each key a number that the peer cannot guess, by which an index picks a decoy if it lacks
 * the key. Its secret follows from our private key, so that a restart does not show which are
 * decoys.
 */
final class DecoyPicker {
  private final byte[] secret;

  DecoyPicker(Identity identity) {
    secret = Sha256.labelled("decoy secret").digest(identity.key().getEncoded());
  }

  int pickFor(String key) {
    MessageDigest digest = Sha256.labelled("decoy");
    digest.update(secret);
    return ByteBuffer.wrap(digest.digest(Words.codeUnits(key))).getInt();
  }
}
