package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.blindhop.protocols.bits.Words;
import org.bouncycastle.crypto.modes.gcm.GCMUtil;

/**
 * The hash of AES-GCM, which runs in hardware: rows as the coefficients of a polynomial in its
 * field.
 */
final class PolynomialHash {
  private static final GCMParameterSpec NONCE = new GCMParameterSpec(128, new byte[12]);

  /**
   * The JIT uses the hardware only once the cipher has been called often, however long each call
   * is.
   */
  private static final int STEP_WORDS = 512;

  private final Cipher gcm;
  private final Cipher block;

  private final byte[] input = new byte[STEP_WORDS * Long.BYTES];
  private final byte[] unused = new byte[input.length];
  private final LongBuffer inputWords = Words.view(input);

  PolynomialHash() {
    try {
      gcm = Cipher.getInstance("AES/GCM/NoPadding");
      block = Cipher.getInstance("AES/ECB/NoPadding");
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  /**
   * For a batch: its last row times the square of {@link #pointOf} the key, each earlier row times
   * one power more, and a constant that depends on the key alone. A key serves once.
   */
  long[] of(byte[] key, long[] rows) {
    try {
      gcm.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, 0, Aes.BLOCK_BYTES, "AES"), NONCE);
      for (int from = 0; from < Pads.WORDS; from += STEP_WORDS) {
        inputWords.put(0, rows, from, STEP_WORDS);
        gcm.update(input, 0, input.length, unused, 0);
      }
      return GCMUtil.asLongs(gcm.doFinal());
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  long[] pointOf(byte[] key) {
    try {
      block.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, 0, Aes.BLOCK_BYTES, "AES"));
      return GCMUtil.asLongs(block.doFinal(new byte[Aes.BLOCK_BYTES]));
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  private static IllegalStateException lacking(GeneralSecurityException cause) {
    return new IllegalStateException("This Java runtime lacks AES-GCM.", cause);
  }
}
