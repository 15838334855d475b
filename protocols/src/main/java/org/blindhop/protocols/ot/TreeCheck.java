package org.blindhop.protocols.ot;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;

/**
 * SoftSpoken's check that each seed tree is one tree, whichever leaf is missing (Roy 2022).
 *
 * <p>Every leaf gives a seed and a tag. The trees' owner shows the XOR of a tree's tags, from which
 * the other party gets the tag that it lacks, and a digest of all tags, which must then fit.
 */
final class TreeCheck {
  private static final int TAG_BYTES = 32;

  static final int PROOF_BYTES = (SeedTrees.COUNT + 1) * TAG_BYTES;

  private TreeCheck() {}

  static byte[] prove(byte[][][] trees) {
    ByteBuffer proof = ByteBuffer.allocate(PROOF_BYTES);
    MessageDigest all = Sha256.labelled("tree check");
    for (byte[][] leaves : trees) {
      byte[] sum = new byte[TAG_BYTES];
      for (byte[] leaf : leaves) {
        SeedTrees.xorInto(sum, tag(leaf));
        all.update(tag(leaf));
      }
      proof.put(sum);
    }
    return proof.put(all.digest()).array();
  }

  /** For trees as {@link SeedTrees#rebuild} gives them. Throws unless the proof fits. */
  static void verify(byte[][][] trees, Bits offset, byte[] proof) {
    ByteBuffer claims = ByteBuffer.wrap(proof);
    MessageDigest all = Sha256.labelled("tree check");
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      byte[][] tags = new byte[SeedTrees.LEAVES][TAG_BYTES];
      claims.get(tags[0]);
      for (int leaf = 1; leaf < SeedTrees.LEAVES; leaf++) {
        tags[leaf] = tag(trees[tree][leaf]);
        SeedTrees.xorInto(tags[0], tags[leaf]);
      }
      int missing =
          (int) offset.slice(tree * SeedTrees.DEPTH, (tree + 1) * SeedTrees.DEPTH).words()[0];
      for (int leaf = 0; leaf < SeedTrees.LEAVES; leaf++) {
        all.update(tags[leaf ^ missing]);
      }
    }
    byte[] claimed = new byte[TAG_BYTES];
    claims.get(claimed);
    if (!MessageDigest.isEqual(claimed, all.digest())) {
      throw new CheckFailedException("seed trees");
    }
  }

  /** What is used of checked leaves: the tags tell nothing of these. */
  static byte[][][] seeds(byte[][][] trees) {
    return Arrays.stream(trees)
        .map(
            leaves ->
                Arrays.stream(leaves)
                    .map(leaf -> Sha256.labelled("leaf seed").digest(leaf))
                    .toArray(byte[][]::new))
        .toArray(byte[][][]::new);
  }

  private static byte[] tag(byte[] leaf) {
    return Sha256.labelled("leaf tag").digest(leaf);
  }
}
