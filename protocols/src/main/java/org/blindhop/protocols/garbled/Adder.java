package org.blindhop.protocols.garbled;

import java.nio.ByteBuffer;
import org.blindhop.protocols.ot.RandomBits;

/**
 * Adds the evaluator's x to the garbler's y, 64 bits at a time from the lowest word up. For each
 * word of the sum the evaluator learns the top bit, and both get an additive share.
 *
 * <p>Each carry is ((x ⊕ y) AND (carry ⊕ y)) ⊕ y. The garbler adds a bit of y to a wire by swapping
 * the meaning of its labels, so y needs none.
 */
final class Adder {
  /**
   * The carry's conversion, a correction for each transfer, the gates, and the top bit's colour.
   */
  private static final int BYTES_PER_WORD =
      Long.BYTES + Long.SIZE * (Label.BYTES + HalfGates.GATE_BYTES) + 1;

  private Adder() {}

  /** The hash key comes first. */
  static int bytes(int words) {
    return Label.BYTES + words * BYTES_PER_WORD;
  }

  /** One addition at the garbler. */
  static final class Garbler {
    private final HalfGates gates;
    private final ByteBuffer out;
    private final Label offset;
    private Label carry = Label.ZERO;

    Garbler(HalfGates gates, RandomBits random, ByteBuffer out) {
      long[] fresh = random.bits(4 * Long.SIZE).words();
      Label key = new Label(fresh[0], fresh[1]);
      this.gates = gates;
      this.out = out;
      this.offset = new Label(fresh[2] | 1, fresh[3]);
      key.write(out);
      gates.startCircuit(key);
    }

    /**
     * Returns our share. {@code flips} is x XOR the choices of the 64 random transfers of {@code
     * pads}.
     */
    long next(long y, long flips, InputPads.Offered pads) {
      long share = y + gates.garbleToShare(carry, offset, out);
      Label sum = Label.ZERO;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        Label difference = pads.zero(bit).xor(pads.one(bit));
        difference.xor(offset).write(out);
        Label swap = offset.times(y >>> bit);
        Label half = pads.zero(bit).xor(difference.times(flips >>> bit)).xor(swap);
        sum = half.xor(carry);
        carry = gates.garble(half, carry.xor(swap), offset, out).xor(swap);
      }
      out.put((byte) sum.colour());
      return share;
    }
  }

  /** What the evaluator gets of a word of the sum. */
  record Word(long share, boolean topBit) {}

  /** One addition at the evaluator. */
  static final class Evaluator {
    private final HalfGates gates;
    private final ByteBuffer in;
    private Label carry = Label.ZERO;

    Evaluator(HalfGates gates, ByteBuffer in) {
      this.gates = gates;
      this.in = in;
      gates.startCircuit(Label.read(in));
    }

    Word next(long x, InputPads.Chosen pads) {
      long share = x + gates.evaluateToShare(carry, in);
      Label sum = Label.ZERO;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        Label half = pads.pad(bit).xor(Label.read(in).times(x >>> bit));
        sum = half.xor(carry);
        carry = gates.evaluate(half, carry, in);
      }
      return new Word(share, sum.colour() != in.get());
    }
  }
}
