package org.blindhop.protocols.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Masks an entry by AES-GCM, under a fresh nonce and bound to its place.
 *
 * <p>The paper masks each dictionary entry with one pad for life and lets the host patch it, which
 * shows the XOR of old and new. Here only the owner writes, and no pad serves twice.
 */
final class Seal {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  static final int OVERHEAD_BYTES = NONCE_BYTES + TAG_BYTES;

  private static final SecureRandom RANDOM = new SecureRandom();

  /** Finding a cipher costs more than sealing a short list does. */
  private static final ThreadLocal<Cipher> CIPHERS = ThreadLocal.withInitial(Seal::newCipher);

  private Seal() {}

  static byte[] close(Token key, String place, byte[] plain) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      return ByteBuffer.allocate(plain.length + OVERHEAD_BYTES)
          .put(nonce)
          .put(cipher(Cipher.ENCRYPT_MODE, key, nonce, place).doFinal(plain))
          .array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM refused a 128-bit key.", e);
    }
  }

  static ByteBuffer open(Token key, String place, byte[] sealed) {
    if (sealed.length < OVERHEAD_BYTES) {
      throw damaged();
    }
    try {
      return ByteBuffer.wrap(
          cipher(Cipher.DECRYPT_MODE, key, sealed, place)
              .doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES));
    } catch (GeneralSecurityException e) {
      throw damaged();
    }
  }

  static ByteBuffer open(Token key, String place, Entries entries) {
    return open(key, place, entries.get(place));
  }

  static VaultException damaged() {
    return new VaultException(
        "The vault's data at its host is damaged. The host must restore its file from a backup.");
  }

  private static Cipher newCipher() {
    try {
      return Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime lacks AES-GCM.", e);
    }
  }

  private static Cipher cipher(int mode, Token key, byte[] startsWithNonce, String place)
      throws GeneralSecurityException {
    Cipher cipher = CIPHERS.get();
    cipher.init(
        mode,
        new SecretKeySpec(key.bytes(), "AES"),
        new GCMParameterSpec(Byte.SIZE * TAG_BYTES, startsWithNonce, 0, NONCE_BYTES));
    cipher.updateAAD(place.getBytes(UTF_8));
    return cipher;
  }
}
