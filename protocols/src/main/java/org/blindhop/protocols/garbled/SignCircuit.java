package org.blindhop.protocols.garbled;

import java.nio.ByteBuffer;
import org.blindhop.protocols.ot.RandomBits;

/**
 * Tells the evaluator whether x + y is negative, as 64-bit numbers, where x is its own and y the garbler's.
 *
 * <p>Each carry is ((x ⊕ y) AND (carry ⊕ y)) ⊕ y. The garbler adds a bit of y to a wire by swapping the meaning of its labels, so y needs none.
 */
final class SignCircuit {
  /** The hash key, a correction for each transfer, the gates, and the output's colour. */
  static final int BYTES = Label.BYTES + Long.SIZE * Label.BYTES + (Long.SIZE - 1) * HalfGates.GATE_BYTES + 1;

  private final HalfGates gates = new HalfGates();

  /** {@code flips} is x XOR the choices of the 64 random transfers that {@code pads} gives. */
  void garble(long y, long flips, InputPads.Offered pads, RandomBits random, ByteBuffer out) {
    long[] fresh = random.bits(4 * Long.SIZE).words();
    Label key = new Label(fresh[0], fresh[1]);
    Label offset = new Label(fresh[2] | 1, fresh[3]);
    key.write(out);
    gates.startCircuit(key);
    Label carry = Label.ZERO;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      Label difference = pads.zero(bit).xor(pads.one(bit));
      difference.xor(offset).write(out);
      Label x = pads.zero(bit).xor(difference.times(flips >>> bit));
      Label swap = offset.times(y >>> bit);
      carry = swap.xor(bit < Long.SIZE - 1 ? gates.garble(x.xor(swap), carry.xor(swap), offset, out) : x.xor(carry));
    }
    out.put((byte) carry.colour());
  }

  boolean evaluate(long x, InputPads.Chosen pads, ByteBuffer in) {
    gates.startCircuit(Label.read(in));
    Label carry = Label.ZERO;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      Label input = pads.pad(bit).xor(Label.read(in).times(x >>> bit));
      carry = bit < Long.SIZE - 1 ? gates.evaluate(input, carry, in) : input.xor(carry);
    }
    return carry.colour() != in.get();
  }
}
