package org.blindhop.protocols.ot;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECMultiplier;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;

/**
 * Random oblivious transfers on P-256 (Chou and Orlandi 2015), in both directions at once.
 *
 * <p>The sender shows A = aG. For choice c the receiver shows B = bG + cA and keeps H(bA). The
 * sender's two keys are H(aB) and H(aB - aA).
 */
final class BaseOt {
  static final int COUNT = 128;

  private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256r1");
  private static final int POINT_BYTES = 33;
  // The comb's sequence of operations does not depend on the scalar; the default multiplier's does.
  private static final ECMultiplier MULTIPLIER = new FixedPointCombMultiplier();

  private final byte[][][] offered = new byte[COUNT][][];
  private final byte[][] chosen = new byte[COUNT][];

  BaseOt(Link link, SecureRandom random, Bits choices) {
    BigInteger secret = scalar(random);
    ECPoint ourBase = MULTIPLIER.multiply(CURVE.getG(), secret);
    ECPoint theirBase = decode(link.exchange(ourBase.getEncoded(true), POINT_BYTES), 0);

    ByteBuffer ourPicks = ByteBuffer.allocate(COUNT * POINT_BYTES);
    for (int i = 0; i < COUNT; i++) {
      BigInteger blind = scalar(random);
      ECPoint forZero = MULTIPLIER.multiply(CURVE.getG(), blind);
      ECPoint forOne = forZero.add(theirBase);
      ECPoint pick = (choices.get(i) ? forOne : forZero).normalize();
      ourPicks.put(pick.getEncoded(true));
      chosen[i] = key(i, theirBase, pick, MULTIPLIER.multiply(theirBase, blind));
    }

    byte[] theirPicks = link.exchange(ourPicks.array(), COUNT * POINT_BYTES);
    ECPoint offset = MULTIPLIER.multiply(ourBase, secret);
    for (int i = 0; i < COUNT; i++) {
      ECPoint pick = decode(theirPicks, i);
      ECPoint shared = MULTIPLIER.multiply(pick, secret);
      offered[i] =
          new byte[][] {
            key(i, ourBase, pick, shared), key(i, ourBase, pick, shared.subtract(offset))
          };
    }
  }

  /** One of our two keys as the sender of a transfer. */
  byte[] offered(int transfer, int side) {
    return offered[transfer][side];
  }

  /** The key that our choice got us as the receiver of a transfer. */
  byte[] chosen(int transfer) {
    return chosen[transfer];
  }

  private static BigInteger scalar(SecureRandom random) {
    return BigIntegers.createRandomInRange(
        BigInteger.ONE, CURVE.getN().subtract(BigInteger.ONE), random);
  }

  /** Decoding checks that the point is on the curve; 33 bytes cannot encode infinity. */
  private static ECPoint decode(byte[] points, int index) {
    byte[] encoded = Arrays.copyOfRange(points, index * POINT_BYTES, (index + 1) * POINT_BYTES);
    try {
      return CURVE.getCurve().decodePoint(encoded);
    } catch (IllegalArgumentException e) {
      throw new AbortException("The peer sent a point that is not on the curve.", e);
    }
  }

  private static byte[] key(int transfer, ECPoint base, ECPoint pick, ECPoint shared) {
    MessageDigest digest = Sha256.labelled("base transfer");
    digest.update((byte) transfer);
    digest.update(base.getEncoded(true));
    digest.update(pick.getEncoded(true));
    return Arrays.copyOf(digest.digest(shared.getEncoded(true)), Aes.BLOCK_BYTES);
  }
}
