package org.blindhop.protocols.ot;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The JDK's hardware AES, in the modes that run fastest over long buffers. */
public final class Aes {
  static final int BLOCK_BYTES = 16;

  private static final IvParameterSpec ZERO_IV = new IvParameterSpec(new byte[BLOCK_BYTES]);

  private final Cipher cipher;
  private final int direction;
  private final @Nullable IvParameterSpec iv;

  private Aes(String transformation, int direction, byte[] key) {
    try {
      this.cipher = Cipher.getInstance(transformation);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime lacks " + transformation + ".", e);
    }
    this.direction = direction;
    this.iv = transformation.contains("ECB") ? null : ZERO_IV;
    rekey(key);
  }

  /** Each block on its own, for a few at a time. It needs a {@link #rekey} before use. */
  public static Aes permutation() {
    return new Aes("AES/ECB/NoPadding", Cipher.ENCRYPT_MODE, new byte[BLOCK_BYTES]);
  }

  /** XORs the key stream onto its input. */
  static Aes counterMode(byte[] key) {
    return new Aes("AES/CTR/NoPadding", Cipher.ENCRYPT_MODE, key);
  }

  /**
   * Output block i is {@code P(input i) XOR input (i - 1)}, where P is the keyed permutation.
   *
   * <p>This is CBC decryption. ECB would give P alone, but HotSpot pipelines ECB only with AVX-512,
   * and CBC decryption on every processor with AES instructions: three times the speed there.
   */
  static Aes chainedPermutation(byte[] key) {
    return new Aes("AES/CBC/NoPadding", Cipher.DECRYPT_MODE, key);
  }

  /** Starts afresh under the first 16 bytes of {@code key}. */
  public void rekey(byte[] key) {
    try {
      cipher.init(direction, new SecretKeySpec(key, 0, BLOCK_BYTES, "AES"), iv);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES refused a 128-bit key.", e);
    }
  }

  public void apply(byte[] input, int length, byte[] output, int outputOffset) {
    try {
      cipher.update(input, 0, length, output, outputOffset);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES refused its buffers.", e);
    }
  }
}
