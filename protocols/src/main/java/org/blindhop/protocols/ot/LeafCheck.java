package org.blindhop.protocols.ot;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.bouncycastle.crypto.modes.gcm.GCMUtil;

/**
 * Ferret's check that the receiver's leaves are the sender's, but for the offset at one leaf of
 * each tree. Both take one random linear combination of their leaves, by a {@link PolynomialHash}.
 * The weights follow from the sender's messages, which fix the leaves.
 */
final class LeafCheck {
  /** The transfers that hide the weights of the receiver's noisy places. */
  static final int MASK_ROWS = 128;

  static final int DIGEST_WORDS = 4;

  private final PolynomialHash hash;
  private final MessageDigest transcript = Sha256.labelled("leaf check");
  private final List<long[]> leafSums = new ArrayList<>();
  private final List<long[]> noiseWeights = new ArrayList<>();
  private Optional<long[]> point = Optional.empty();

  LeafCheck(PolynomialHash hash) {
    this.hash = hash;
  }

  /** Takes in a batch. The sender has no {@code noisyRows}. */
  void add(byte[] treeKey, long[] message, long[] leaves, int[] noisyRows) {
    MessageDigest challenge = Sha256.labelled("leaf weights");
    challenge.update(treeKey);
    byte[] key = challenge.digest(Words.bytes(message));
    transcript.update(key);
    leafSums.add(hash.of(key, leaves));
    if (noisyRows.length > 0) {
      noiseWeights.add(weightOf(noisyRows, hash.pointOf(key)));
    }
  }

  private static long[] weightOf(int[] rows, long[] hashKey) {
    long[][] powers =
        Stream.generate(GCMUtil::oneAsLongs).limit(rows.length).toArray(long[][]::new);
    long[] square = hashKey;
    for (int bit = 1; bit <= Transfers.BATCH + 1; bit *= 2) {
      for (int i = 0; i < rows.length; i++) {
        if (((Transfers.BATCH + 1 - rows[i]) & bit) != 0) {
          GCMUtil.multiply(powers[i], square);
        }
      }
      square = times(square, square);
    }
    return Arrays.stream(powers).reduce(new long[2], LeafCheck::plus);
  }

  /** What the receiver shows, given its choices in the masking transfers. */
  long[] maskedNoise(Bits choices) {
    return plus(overBatches(noiseWeights), choices.words());
  }

  /** The digest on which both must agree. The receiver's {@code extra} is zero. */
  long[] digest(long[] maskRows, long[] extra) {
    long[] sum = plus(overBatches(leafSums), extra);
    for (int bit = 0; bit < MASK_ROWS; bit++) {
      long[] unit = new long[2];
      Words.setBit(unit, bit);
      sum = plus(sum, times(unit, element(maskRows, 2 * bit)));
    }
    long[] digest = new long[DIGEST_WORDS];
    Words.view(Sha256.labelled("leaf digest").digest(GCMUtil.asBytes(sum))).get(digest);
    return digest;
  }

  /** The sender's {@code extra}, from what the receiver showed. */
  static long[] offsetTimes(Bits offset, long[] maskedNoise) {
    return times(element(offset.words(), 0), maskedNoise);
  }

  /** By Horner's rule at a point that all batches decide, so that errors in two cannot cancel. */
  private long[] overBatches(List<long[]> values) {
    if (point.isEmpty()) {
      point = Optional.of(GCMUtil.asLongs(transcript.digest()));
    }
    return values.stream()
        .reduce(new long[2], (sum, value) -> plus(times(sum, point.orElseThrow()), value));
  }

  /** A row as GCM reads its bytes. */
  private static long[] element(long[] rows, int word) {
    return new long[] {Long.reverseBytes(rows[word]), Long.reverseBytes(rows[word + 1])};
  }

  private static long[] times(long[] a, long[] b) {
    long[] product = a.clone();
    GCMUtil.multiply(product, b);
    return product;
  }

  private static long[] plus(long[] a, long[] b) {
    return new long[] {a[0] ^ b[0], a[1] ^ b[1]};
  }
}
