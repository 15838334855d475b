package org.blindhop.protocols.matching;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.RandomBits;

/** A member of a private list, as the first 128 bits of its hash. */
public record Item(long high, long low) implements Comparable<Item> {
  /** Different lists of texts give different items. */
  public static Item of(String... texts) {
    MessageDigest digest = Sha256.labelled("item");
    for (String text : texts) {
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(text.length()).array());
      digest.update(Words.codeUnits(text));
    }
    byte[] hash = digest.digest();
    return new Item(Words.get(hash, 0), Words.get(hash, Long.BYTES));
  }

  /** Padding, which matches nothing. */
  public static List<Item> random(RandomBits random, int count) {
    long[] words = new long[2 * count];
    random.fill(words, words.length);
    return listOf(words);
  }

  static List<Item> listOf(long[] words) {
    return IntStream.range(0, words.length / 2)
        .mapToObj(i -> new Item(words[2 * i], words[2 * i + 1]))
        .toList();
  }

  static long[] wordsOf(List<Item> items) {
    long[] words = new long[2 * items.size()];
    Arrays.setAll(words, i -> i % 2 == 0 ? items.get(i / 2).high : items.get(i / 2).low);
    return words;
  }

  @Override
  public int compareTo(Item other) {
    return high != other.high ? Long.compare(high, other.high) : Long.compare(low, other.low);
  }

  /** Whoever has the hash can test guesses, so it never prints. */
  @Override
  public String toString() {
    return "an item";
  }
}
