package org.blindhop.protocols.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Bytes as little-endian 64-bit words, the order of the wire. */
public final class Words {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static int forBits(long bits) {
    return Math.toIntExact(ceilDiv(bits, Long.SIZE));
  }

  public static long ceilDiv(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /** The bits needed to write {@code value}; none for zero. */
  public static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /**
   * Big-endian UTF-16 code units, which tell any two strings apart. File names and digests depend
   * on this form.
   */
  public static byte[] codeUnits(String text) {
    ByteBuffer units = ByteBuffer.allocate(Character.BYTES * text.length());
    units.asCharBuffer().put(text);
    return units.array();
  }

  public static LongBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  public static long get(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void set(byte[] bytes, int offset, long value) {
    LONGS.set(bytes, offset, value);
  }

  public static void setBit(long[] words, long index) {
    words[(int) (index >>> 6)] |= 1L << index;
  }

  /**
   * On the first {@code count} words. With one index for both, the JIT uses vector instructions.
   */
  public static void xorInto(long[] target, long[] other, int count) {
    for (int w = 0; w < count; w++) {
      target[w] ^= other[w];
    }
  }

  public static byte[] bytes(long[] words) {
    byte[] bytes = new byte[words.length * Long.BYTES];
    view(bytes).put(words);
    return bytes;
  }
}
