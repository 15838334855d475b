package org.blindhop.protocols.garbled;

import java.nio.ByteBuffer;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.Aes;

/**
 * AND gates of two ciphertexts each (Zahur, Rosulek and Evans 2015). XOR is free: a wire's two
 * labels differ by one offset.
 *
 * <p>The hash of label x at tweak i is P(σ(x ⊕ i)) ⊕ σ(x ⊕ i) (Guo, Katz, Wang and Yu 2020). Each
 * circuit has its own key for P, and no tweak repeats in it.
 */
final class HalfGates {
  static final int GATE_BYTES = 2 * Label.BYTES;

  private final Aes permutation = Aes.permutation();
  private final byte[] input = new byte[4 * Label.BYTES];
  private final byte[] output = new byte[input.length];
  private long gate;

  void startCircuit(Label key) {
    ByteBuffer bytes = ByteBuffer.allocate(Label.BYTES);
    key.write(bytes);
    permutation.rekey(bytes.array());
    gate = 0;
  }

  /**
   * From the labels for zero of both inputs, writes the gate and gives its output's label for zero.
   */
  Label garble(Label a, Label b, Label offset, ByteBuffer out) {
    load(0, a);
    load(1, b);
    load(2, a.xor(offset));
    load(3, b.xor(offset));
    permute(4);
    Label garblersHalf = hash(0).xor(hash(2)).xor(offset.times(b.colour()));
    Label evaluatorsHalf = hash(1).xor(hash(3)).xor(a);
    garblersHalf.write(out);
    evaluatorsHalf.write(out);
    return join(a, b, garblersHalf, evaluatorsHalf);
  }

  Label evaluate(Label a, Label b, ByteBuffer in) {
    load(0, a);
    load(1, b);
    permute(2);
    return join(a, b, Label.read(in), Label.read(in));
  }

  /** Turns a wire into additive shares of its bit, by one word. Returns the garbler's. */
  long garbleToShare(Label zero, Label offset, ByteBuffer out) {
    long bitAtColourZero = zero.colour();
    Label colourZero = zero.xor(offset.times(bitAtColourZero));
    load(0, colourZero);

    load(2, colourZero.xor(offset));
    permute(3);
    long share = bitAtColourZero - hash(0).low();
    out.putLong(1 - bitAtColourZero - share - hash(2).low());
    return share;
  }

  long evaluateToShare(Label wire, ByteBuffer in) {
    load(0, wire);
    permute(1);
    return hash(0).low() + (in.getLong() & -wire.colour());
  }

  private Label join(Label a, Label b, Label garblersHalf, Label evaluatorsHalf) {
    return hash(0)
        .xor(garblersHalf.times(a.colour()))
        .xor(hash(1))
        .xor(evaluatorsHalf.xor(a).times(b.colour()));
  }

  /** Even slots are for the gate's first input and odd ones for its second, with a tweak each. */
  private void load(int slot, Label x) {
    long low = x.low() ^ (2 * gate + slot % 2);
    Words.set(input, slot * Label.BYTES, x.high());
    Words.set(input, slot * Label.BYTES + Long.BYTES, low ^ x.high());
  }

  private void permute(int slots) {
    permutation.apply(input, slots * Label.BYTES, output, 0);
    gate++;
  }

  private Label hash(int slot) {
    int at = slot * Label.BYTES;
    return new Label(
        Words.get(output, at) ^ Words.get(input, at),
        Words.get(output, at + Long.BYTES) ^ Words.get(input, at + Long.BYTES));
  }
}
