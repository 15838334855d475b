package org.blindhop.protocols.engine;

import java.util.List;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;

/** A shared vector is zero just when its two shares are equal, and so when their hashes are. */
public final class ZeroTest {
  private static final int DIGEST_BITS = 128;

  private ZeroTest() {}

  /** Our share of at most 128 bits that are all zero just when the vector's are. */
  public static Bits shortened(Bits share) {
    if (share.length() <= DIGEST_BITS) {
      return share;
    }
    byte[] hash = Sha256.labelled("zero test").digest(Words.bytes(share.words()));
    return Bits.wrap(new long[] {Words.get(hash, 0), Words.get(hash, Long.BYTES)}, DIGEST_BITS);
  }

  /** For vectors of any lengths, whether each has a bit that is set. */
  public static Bits anyInEach(Gates gates, List<Bits> shares) {
    List<Bits> shortened = shares.stream().map(ZeroTest::shortened).toList();
    int longest = shortened.stream().mapToInt(Bits::length).max().orElseThrow();
    return gates.anyInEach(Planes.build(shares.size(), i -> shortened.get(i).paddedTo(longest)));
  }
}
