package org.blindhop.protocols.ot;

import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * The correlation-robust hash {@code P(x) XOR x} over 128-bit rows. P is AES under a public key
 * that is new for every batch, direction and session, so that work against one batch helps with no
 * other.
 */
final class RowHash {
  private static final int STEP_WORDS = 1024;

  private final byte[] sessionTag;
  private final Aes permutation = Aes.chainedPermutation(new byte[Aes.BLOCK_BYTES]);
  private final byte[] input = new byte[STEP_WORDS * Long.BYTES];
  private final byte[] output = new byte[input.length];
  private long batch;
  private long previousLow;
  private long previousHigh;

  /** {@code transcript} is a message that both parties saw and that no other direction shares. */
  RowHash(byte[] transcript) {
    sessionTag = Sha256.labelled("row hash").digest(transcript);
  }

  void startBatch() {
    byte[] key = sessionTag.clone();
    Words.set(key, 0, Words.get(key, 0) + batch++);
    permutation.rekey(Sha256.plain().digest(key));
    previousLow = 0;
    previousHigh = 0;
  }

  /** Hashes each row XOR the offset. {@code pads} may be {@code rows} itself. */
  void hash(long[] rows, long offsetLow, long offsetHigh, long[] pads) {
    for (int from = 0; from < 2 * Transfers.BATCH; from += STEP_WORDS) {
      for (int i = 0; i < STEP_WORDS; i += 2) {
        Words.set(input, i * Long.BYTES, rows[from + i] ^ offsetLow);
        Words.set(input, i * Long.BYTES + Long.BYTES, rows[from + i + 1] ^ offsetHigh);
      }
      permutation.apply(input, input.length, output);
      unchain(pads, from);
    }
  }

  private void unchain(long[] pads, int from) {
    long lastLow = previousLow;
    long lastHigh = previousHigh;
    for (int i = 0; i < STEP_WORDS; i += 2) {
      long low = Words.get(input, i * Long.BYTES);
      long high = Words.get(input, i * Long.BYTES + Long.BYTES);
      pads[from + i] = Words.get(output, i * Long.BYTES) ^ lastLow ^ low;
      pads[from + i + 1] = Words.get(output, i * Long.BYTES + Long.BYTES) ^ lastHigh ^ high;
      lastLow = low;
      lastHigh = high;
    }
    previousLow = lastLow;
    previousHigh = lastHigh;
  }
}
