package org.blindhop.protocols.engine;

import java.util.HashMap;
import java.util.Map;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;

/**
 * Logic on XOR shares. XOR needs no gate: each party applies it to its own share. Every AND takes
 * one round, however long its vectors are.
 */
public final class Gates {
  private static final int DIGEST_BITS = 128;

  private final Session session;
  private final Map<Integer, Triples> triples = new HashMap<>();
  private final boolean addsConstants;

  Gates(Session session) {
    this.session = session;
    this.addsConstants = session.self() == Party.ASKER;
  }

  /** Our share of a value that both parties know. */
  public Planes constant(Planes value) {
    return addsConstants ? value : Planes.zeros(value.width(), value.length());
  }

  public Planes constant(long value, int width, int length) {
    return Planes.filled(addsConstants ? value : 0, width, length);
  }

  public Bits not(Bits x) {
    return addsConstants ? x.not() : x;
  }

  public Planes not(Planes x) {
    return x.map(this::not);
  }

  public Bits and(Bits x, Bits y) {
    return andEach(x, Planes.of(y)).plane(0);
  }

  public Planes and(Planes x, Planes y) {
    return Planes.unflatten(and(x.flatten(), y.flatten()), x.width());
  }

  public Bits or(Bits x, Bits y) {
    return x.xor(y).xor(and(x, y));
  }

  public Planes or(Planes x, Planes y) {
    return x.xor(y).xor(and(x, y));
  }

  /** {@code condition ? ifSet : ifClear}, number by number. */
  public Planes choose(Bits condition, Planes ifSet, Planes ifClear) {
    return ifClear.xor(andEach(condition, ifSet.xor(ifClear)));
  }

  /** Sets every bit of the numbers whose {@code x} is set. */
  public Planes orEach(Bits x, Planes y) {
    return y.xor(andEach(x, not(y)));
  }

  /** ANDs {@code x} with each of up to 128 planes, for the transfers of one. */
  public Planes andEach(Bits x, Planes y) {
    if (x.length() != y.length()) {
      throw new IllegalArgumentException(x + " do not match " + y);
    }
    int width = y.width();
    int words = x.words().length;
    if (words == 0) {
      return y;
    }
    long[][] triple =
        triples
            .computeIfAbsent(width, w -> session.stocks().add(new Triples(session, w)))
            .take(words);
    long[] masked = new long[(1 + width) * words];
    for (int row = 0; row <= width; row++) {
      long[] operand = (row == 0 ? x : y.plane(row - 1)).words();
      long[] mask = triple[row];
      for (int w = 0; w < words; w++) {
        masked[row * words + w] = operand[w] ^ mask[w];
      }
    }
    long[] theirs = session.link().exchange(masked, masked.length);
    for (int i = 0; i < masked.length; i++) {
      masked[i] ^= theirs[i];
    }
    long constantTerm = addsConstants ? -1L : 0L;
    return Planes.build(
        width,
        p -> {
          long[] a = triple[0];
          long[] b = triple[1 + p];
          long[] product = triple[1 + width + p];
          for (int w = 0; w < words; w++) {
            long d = masked[w];
            long e = masked[(1 + p) * words + w];
            product[w] ^= (d & b[w]) ^ (e & a[w]) ^ (d & e & constantTerm);
          }
          return Bits.wrap(product, x.length());
        });
  }

  /**
   * For each plane, whether any of its bits is set: bit p of the result speaks of plane p.
   *
   * <p>A shared vector is zero just when its two shares are equal, so long ones are compared by a
   * 128-bit hash that each party takes of its own share.
   */
  public Bits anyInEach(Planes x) {
    if (x.length() == 0) {
      return Bits.zeros(x.width());
    }
    return (x.length() > DIGEST_BITS ? x.map(Gates::digest) : x).reduce(this::or).flatten();
  }

  private static Bits digest(Bits share) {
    byte[] bytes = new byte[share.words().length * Long.BYTES];
    Words.view(bytes).put(share.words());
    byte[] hash = Sha256.labelled("zero test").digest(bytes);
    return Bits.wrap(new long[] {Words.get(hash, 0), Words.get(hash, Long.BYTES)}, DIGEST_BITS);
  }
}
