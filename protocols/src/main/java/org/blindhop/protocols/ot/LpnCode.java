package org.blindhop.protocols.ot;

import java.nio.ByteBuffer;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Transposer;

/**
 * The public code of the silent transfers: each output is the XOR of ten secret rows.
 *
 * <p>The sizes are those of Ferret's first stage in its authors' library, emp-ot: a secret of 2^15
 * rows and one noisy place in every 512. That has 470,016 outputs, of which this takes the first
 * 450,560; fewer outputs can only be harder to solve.
 */
final class LpnCode {
  static final int SECRET_ROWS = 1 << 15;
  static final int BATCHES = 55;

  private static final int TERMS = 10;

  /** Each term as the first word of its row, which is even and below 2^16. */
  private static final char[] TERM_WORDS = drawn();

  private LpnCode() {}

  private static char[] drawn() {
    byte[] bytes = new byte[Character.BYTES * TERMS * BATCHES * Transfers.BATCH];
    Aes.counterMode(Sha256.labelled("LPN code").digest()).apply(bytes, bytes.length, bytes, 0);
    char[] rows = new char[bytes.length / Character.BYTES];
    ByteBuffer.wrap(bytes).asCharBuffer().get(rows);
    for (int term = 0; term < rows.length; term++) {
      rows[term] = (char) (rows[term] & ~1);
    }
    return rows;
  }

  /** XORs its terms of the secret onto each row of a batch. */
  static void encode(int batch, long[] secret, long[] rows) {
    int first = batch * Transfers.BATCH * TERMS;
    addFiveTerms(first, secret, rows);
    addFiveTerms(first + TERMS / 2, secret, rows);
  }

  /** Written out, and no more terms than the registers hold. */
  private static void addFiveTerms(int first, long[] secret, long[] rows) {
    for (int output = 0; output < Transfers.BATCH; output++) {
      int at = first + TERMS * output;
      int a = TERM_WORDS[at];
      int b = TERM_WORDS[at + 1];
      int c = TERM_WORDS[at + 2];
      int d = TERM_WORDS[at + 3];
      int e = TERM_WORDS[at + 4];
      rows[2 * output] ^= secret[a] ^ secret[b] ^ secret[c] ^ secret[d] ^ secret[e];
      rows[2 * output + 1] ^=
          secret[a + 1] ^ secret[b + 1] ^ secret[c + 1] ^ secret[d + 1] ^ secret[e + 1];
    }
  }

  /** The same code on up to 32 secrets of single bits: bit s of each number belongs to secret s. */
  static long[][] encodeBits(int[] secrets, int count) {
    long[][] planes = new long[count][BATCHES * Transfers.BATCH_WORDS];
    long[] rows = new long[Pads.WORDS];
    Transposer transposer = new Transposer(Transfers.BATCH_WORDS);
    for (int batch = 0; batch < BATCHES; batch++) {
      encodeBits(batch, secrets, rows);
      transposer.rowsToPlanes(rows, Transfers.BATCH, planes, batch * Transfers.BATCH_WORDS);
    }
    return planes;
  }

  private static void encodeBits(int batch, int[] secrets, long[] rows) {
    for (int output = 0; output < Transfers.BATCH; output++) {
      int at = (batch * Transfers.BATCH + output) * TERMS;
      int bits = 0;
      for (int term = 0; term < TERMS; term++) {
        bits ^= secrets[TERM_WORDS[at + term] >>> 1];
      }
      rows[2 * output] = bits;
    }
  }
}
