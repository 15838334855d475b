package org.blindhop.protocols.ot;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * SoftSpoken's check that a receiver used the same choices in all columns of a batch (Roy 2022).
 *
 * <p>A random linear map shortens every column, and the choices, to 144 bits. The receiver shows
 * what becomes of its choices, and a digest of what becomes of its columns; the sender's columns
 * must differ from those by just the choices times the offset. The map follows from a hash of the
 * receiver's message, which saves a round trip, and is that long because the receiver can try many
 * messages. Spare transfers with random choices hide the real ones, and are thrown away.
 */
final class ColumnCheck {
  static final int SPARE_WORDS = 4;
  static final int COLUMN_WORDS = Transfers.BATCH_WORDS + SPARE_WORDS;

  private static final int HASH_BYTES = 18;
  private static final int HASH_BITS = HASH_BYTES * Byte.SIZE;

  private static final int DIGEST_BYTES = 32;
  private static final int BUCKETS = 1 << Byte.SIZE;

  /** The hash of the choices is filled up to whole words with more spare choices. */
  private static final int ROW_BYTES = 3 * Long.BYTES;

  /** Byte i of entry b is all ones if b has bit i. */
  private static final long[] BYTES_OF_BITS =
      IntStream.range(0, BUCKETS)
          .mapToLong(
              bits -> Bits.of(Long.SIZE, bit -> (bits >>> (bit / Byte.SIZE) & 1) != 0).words()[0])
          .toArray();

  static final int PROOF_BYTES = ROW_BYTES + DIGEST_BYTES;

  private final HashKeys batches;
  private final Aes stream = Aes.counterMode(new byte[Aes.BLOCK_BYTES]);
  private final byte[] zeros = new byte[Transfers.BATCH * HASH_BYTES];

  /** Byte p of each row's part of the map, for all rows; then byte p + 1. */
  private final byte[] map = new byte[zeros.length];

  private final long[] buckets = new long[2 * BUCKETS];

  /** One for each direction. */
  ColumnCheck(HashKeys batches) {
    this.batches = batches;
  }

  /** Writes the proof after the {@code length} bytes of the message that start at {@code from}. */
  void prove(byte[] message, int from, int length, long[] choices, long[] rows) {
    drawMap(message, from, length);
    Words.view(message)
        .put((from + length) / Long.BYTES, choices, Transfers.BATCH_WORDS, ROW_BYTES / Long.BYTES);
    for (int part = 0; part < HASH_BYTES; part++) {
      message[from + length + part] ^= shortenChoices(part, choices);
    }
    System.arraycopy(digest(shorten(rows)), 0, message, from + length + ROW_BYTES, DIGEST_BYTES);
  }

  /** Throws unless the proof after the message fits the sender's rows. */
  void verify(byte[] message, int from, int length, long[] offset, long[] rows) {
    drawMap(message, from, length);
    long[] shortened = shorten(rows);
    int proof = from + length;
    for (int bit = 0; bit < HASH_BITS; bit++) {
      long chosen = -(message[proof + bit / Byte.SIZE] >>> (bit % Byte.SIZE) & 1L);
      shortened[2 * bit] ^= chosen & offset[0];
      shortened[2 * bit + 1] ^= chosen & offset[1];
    }
    byte[] claimed = Arrays.copyOfRange(message, proof + ROW_BYTES, proof + PROOF_BYTES);
    if (!MessageDigest.isEqual(claimed, digest(shortened))) {
      throw new CheckFailedException("transfers");
    }
  }

  private byte shortenChoices(int part, long[] choices) {
    long sum = 0;
    for (int row = 0; row < Transfers.BATCH; row += Byte.SIZE) {
      sum ^=
          Words.get(map, part * Transfers.BATCH + row)
              & BYTES_OF_BITS[(int) (choices[row >>> 6] >>> row) & 0xff];
    }
    for (int shift = Integer.SIZE; shift >= Byte.SIZE; shift /= 2) {
      sum ^= sum >>> shift;
    }
    return (byte) sum;
  }

  private void drawMap(byte[] message, int from, int length) {
    MessageDigest challenge = Sha256.labelled("column challenge");
    challenge.update(batches.next());
    challenge.update(message, from, length);
    stream.rekey(challenge.digest());
    stream.apply(zeros, zeros.length, map, 0);
  }

  /** Result row b is spare row b, XOR the rows whose part of the map has bit b. */
  private long[] shorten(long[] rows) {
    long[] result = Arrays.copyOfRange(rows, Pads.WORDS, Pads.WORDS + 2 * HASH_BITS);
    for (int part = 0; part < HASH_BYTES; part++) {
      fillBuckets(part, rows);
      for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
        int half = 2 << bit;
        for (int word = 0; word < half; word++) {
          result[2 * (part * Byte.SIZE + bit) + word % 2] ^= buckets[half + word];
          buckets[word] ^= buckets[half + word];
        }
      }
    }
    return result;
  }

  private void fillBuckets(int part, long[] rows) {
    long[] sums = buckets;
    Arrays.fill(sums, 0);
    int mask = sums.length - 1;
    for (int row = 0; row < Transfers.BATCH; row++) {
      int at = 2 * map[part * Transfers.BATCH + row];
      sums[at & mask] ^= rows[2 * row];
      sums[(at + 1) & mask] ^= rows[2 * row + 1];
    }
  }

  private static byte[] digest(long[] rows) {
    return Sha256.labelled("column check").digest(Words.bytes(rows));
  }
}
