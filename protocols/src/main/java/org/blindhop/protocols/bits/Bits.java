package org.blindhop.protocols.bits;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable vector of bits. It may hold a share or a secret, so it never prints its contents.
 */
public final class Bits {
  public static final Bits EMPTY = zeros(0);

  private static final long EVEN_BITS = 0x5555555555555555L;

  // Bits past the length are always zero.
  private final long[] words;
  private final int length;

  private Bits(long[] words, int length) {
    this.words = words;
    this.length = length;
  }

  /** Takes over the array, which must have just enough words. */
  public static Bits wrap(long[] words, int length) {
    if (words.length != Words.forBits(length)) {
      throw new IllegalArgumentException(words.length + " words do not hold " + length + " bits");
    }
    if (length % Long.SIZE != 0) {
      words[words.length - 1] &= (1L << length) - 1;
    }
    return new Bits(words, length);
  }

  /** Copies {@code length} bits that start at a word of a longer array. */
  public static Bits copyOf(long[] source, int firstWord, int length) {
    return wrap(Arrays.copyOfRange(source, firstWord, firstWord + Words.forBits(length)), length);
  }

  public static Bits zeros(int length) {
    return new Bits(new long[Words.forBits(length)], length);
  }

  public static Bits filled(boolean bit, int length) {
    long[] words = new long[Words.forBits(length)];
    Arrays.fill(words, bit ? -1L : 0L);
    return wrap(words, length);
  }

  public static Bits of(int length, IntPredicate bit) {
    long[] words = new long[Words.forBits(length)];
    for (int i = 0; i < length; i++) {
      words[i >>> 6] |= (bit.test(i) ? 1L : 0L) << i;
    }
    return new Bits(words, length);
  }

  public static Bits concat(Bits... parts) {
    if (parts.length == 1) {
      return parts[0];
    }
    int length = 0;
    for (Bits part : parts) {
      length = Math.addExact(length, part.length);
    }
    long[] joined = new long[Words.forBits(length)];
    int position = 0;
    for (Bits part : parts) {
      part.writeTo(joined, position);
      position += part.length;
    }
    return new Bits(joined, length);
  }

  private void writeTo(long[] target, int position) {
    int first = position >>> 6;
    int shift = position & 63;
    if (shift == 0) {
      System.arraycopy(words, 0, target, first, words.length);
      return;
    }
    long carried = 0;
    for (int i = 0; i < words.length; i++) {
      target[first + i] |= carried | (words[i] << shift);
      carried = words[i] >>> -shift;
    }
    if (first + words.length < target.length) {
      target[first + words.length] |= carried;
    }
  }

  public int length() {
    return length;
  }

  /** The backing array, for kernels to read. It must not be changed. */
  public long[] words() {
    return words;
  }

  public boolean get(int index) {
    Objects.checkIndex(index, length);
    return (words[index >>> 6] >>> index & 1) != 0;
  }

  public Bits xor(Bits other) {
    long[] right = sameLength(other);
    long[] result = new long[words.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = words[i] ^ right[i];
    }
    return new Bits(result, length);
  }

  public Bits and(Bits other) {
    long[] right = sameLength(other);
    long[] result = new long[words.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = words[i] & right[i];
    }
    return new Bits(result, length);
  }

  public Bits not() {
    return xor(filled(true, length));
  }

  /** The XOR of all bits, as a vector of one. */
  public Bits parity() {
    long folded = 0;
    for (long word : words) {
      folded ^= word;
    }
    return new Bits(new long[] {Long.bitCount(folded) & 1}, 1);
  }

  public Bits slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    if (to - from == length) {
      return this;
    }
    int first = from >>> 6;
    int shift = from & 63;
    if (shift == 0) {
      return copyOf(words, first, to - from);
    }
    long[] result = new long[Words.forBits(to - from)];
    for (int i = 0; i < result.length; i++) {
      long next = first + i + 1 < words.length ? words[first + i + 1] : 0;
      result[i] = (words[first + i] >>> shift) | (next << -shift);
    }
    return wrap(result, to - from);
  }

  /** The same bits, with zeros after them up to that length. */
  public Bits paddedTo(int longer) {
    return longer == length ? this : concat(this, zeros(longer - length));
  }

  /** Bit {@code i} of the result is bit {@code indexes[i]} of this. */
  public Bits pick(int[] indexes) {
    long[] result = new long[Words.forBits(indexes.length)];
    for (int word = 0; word < result.length; word++) {
      int end = Math.min(indexes.length, (word + 1) << 6);
      long picked = 0;
      for (int i = word << 6; i < end; i++) {
        int index = indexes[i];
        picked |= (words[index >>> 6] >>> index & 1) << i;
      }
      result[word] = picked;
    }
    return new Bits(result, indexes.length);
  }

  /** Bits 0, 2, 4 and so on. */
  public Bits evens() {
    return everySecond(0, (length + 1) / 2);
  }

  /** Bits 1, 3, 5 and so on. */
  public Bits odds() {
    return everySecond(1, length / 2);
  }

  private Bits everySecond(int offset, int count) {
    long[] result = new long[Words.forBits(count)];
    for (int i = 0; i < result.length; i++) {
      long upper = 2 * i + 1 < words.length ? words[2 * i + 1] : 0;
      result[i] = squeeze(words[2 * i] >>> offset) | (squeeze(upper >>> offset) << 32);
    }
    return new Bits(result, count);
  }

  /** The inverse of {@link #evens} and {@link #odds}. */
  public static Bits interleave(Bits evens, Bits odds) {
    int surplus = evens.length - odds.length;
    if (surplus != 0 && surplus != 1) {
      throw new IllegalArgumentException(evens + " do not interleave with " + odds);
    }
    long[] result = new long[Words.forBits(evens.length + odds.length)];
    for (int i = 0; i < result.length; i++) {
      int half = (i & 1) << 5;
      long odd = i / 2 < odds.words.length ? odds.words[i / 2] : 0;
      result[i] = spread(evens.words[i / 2] >>> half) | (spread(odd >>> half) << 1);
    }
    return new Bits(result, evens.length + odds.length);
  }

  private static long squeeze(long word) {
    long x = word & EVEN_BITS;
    x = (x | (x >>> 1)) & 0x3333333333333333L;
    x = (x | (x >>> 2)) & 0x0f0f0f0f0f0f0f0fL;
    x = (x | (x >>> 4)) & 0x00ff00ff00ff00ffL;
    x = (x | (x >>> 8)) & 0x0000ffff0000ffffL;
    return (x | (x >>> 16)) & 0xffffffffL;
  }

  private static long spread(long word) {
    long x = word & 0xffffffffL;
    x = (x | (x << 16)) & 0x0000ffff0000ffffL;
    x = (x | (x << 8)) & 0x00ff00ff00ff00ffL;
    x = (x | (x << 4)) & 0x0f0f0f0f0f0f0f0fL;
    x = (x | (x << 2)) & 0x3333333333333333L;
    return (x | (x << 1)) & EVEN_BITS;
  }

  private long[] sameLength(Bits other) {
    if (other.length != length) {
      throw new IllegalArgumentException(this + " do not match " + other);
    }
    return other.words;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bits bits && bits.length == length && Arrays.equals(bits.words, words);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(words) + length;
  }

  @Override
  public String toString() {
    return length + " bits";
  }
}
