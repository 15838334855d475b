package org.blindhop.protocols.ot;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.blindhop.protocols.Sha256;

/**
 * Public keys, such as those under which rows are hashed. Each batch, direction and session has its
 * own, so that work against one batch helps with no other.
 */
final class HashKeys {
  private final MessageDigest digest = Sha256.plain();
  private final byte[] sessionTag;
  private long batch;

  /** {@code transcript} is a message that both parties saw and that no other direction shares. */
  HashKeys(String purpose, byte[] transcript) {
    sessionTag = Sha256.labelled(purpose).digest(transcript);
  }

  byte[] next() {
    digest.update(sessionTag);
    return digest.digest(ByteBuffer.allocate(Long.BYTES).putLong(batch++).array());
  }
}
