package org.blindhop.protocols.oblivious;

import java.util.Collections;
import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.ot.SlicedTransfers;

/**
 * Delays shared sequences by amounts that one party knows. Plane t is a sequence's value at time t.
 * It is zero before its start, and keeps its last value after its end.
 *
 * <p>It is a barrel shifter, with one transfer for each digit. The other party's shares do not
 * depend on any reply, so all stages together take two rounds.
 */
public final class PrivateDelay {
  private final int given;
  private final int wanted;
  private final int digits;
  private final int padPlanes;

  /** For sequences of {@code given} planes, of which the first {@code wanted} times matter. */
  public PrivateDelay(int given, int wanted, int digits) {
    this.given = given;
    this.wanted = wanted;
    this.digits = digits;
    this.padPlanes = Math.min(wanted, SlicedTransfers.MAX_WIDTH);
  }

  /** The bits of pads that each sequence takes. */
  public int bitsEach() {
    return firstTransferOf(digits) * padPlanes;
  }

  private int planesAfter(int digit) {
    return (int) Math.min(wanted, given + (2L << digit) - 1);
  }

  private int transfersFor(int digit) {
    return (int) Words.ceilDiv(planesAfter(digit), padPlanes);
  }

  private int firstTransferOf(int digit) {
    return IntStream.range(0, digit).map(this::transfersFor).sum();
  }

  /** Each party's sequences are delayed by that party's amounts. */
  public Both<Planes> apply(Session session, Both<Planes> sequences, Planes ourDelays) {
    Planes ours = sequences.of(session.self());
    Planes theirs = sequences.of(session.self().other());
    Bits choices =
        Bits.concat(
            IntStream.range(0, digits)
                .boxed()
                .flatMap(
                    digit ->
                        Collections.nCopies(transfersFor(digit), ourDelays.plane(digit)).stream())
                .toArray(Bits[]::new));
    SlicedTransfers.Sliced pads =
        session
            .slicedTransfers()
            .run(choices, firstTransferOf(digits) * theirs.length(), padPlanes);

    Bits[] corrections = new Bits[digits];
    for (int digit = 0; digit < digits; digit++) {
      corrections[digit] =
          change(theirs, digit).xor(padsOf(pads.difference(), digit, theirs.length())).flatten();
      theirs =
          delayed(theirs, 0, planesAfter(digit)).xor(padsOf(pads.zero(), digit, theirs.length()));
    }
    int expected = IntStream.range(0, digits).map(this::planesAfter).sum() * ours.length();
    Bits received =
        Bits.wrap(
            session
                .link()
                .exchange(
                    session.random().padded(Bits.concat(corrections)), Words.forBits(expected)),
            expected);
    for (int digit = 0, from = 0; digit < digits; digit++) {
      int to = from + planesAfter(digit) * ours.length();
      Planes change =
          change(ours, digit).xor(Planes.unflatten(received.slice(from, to), planesAfter(digit)));
      ours =
          delayed(ours, 0, planesAfter(digit))
              .xor(change.map(ourDelays.plane(digit)::and))
              .xor(padsOf(pads.chosen(), digit, ours.length()));
      from = to;
    }
    return Both.seenBy(session.self(), ours, theirs).map(result -> delayed(result, 0, wanted));
  }

  /** What a set digit XORs onto the sequences. */
  private Planes change(Planes sequences, int digit) {
    return delayed(sequences, 0, planesAfter(digit))
        .xor(delayed(sequences, 1 << digit, planesAfter(digit)));
  }

  private static Planes delayed(Planes sequences, int delay, int planes) {
    Bits zeros = Bits.zeros(sequences.length());
    return Planes.build(
        planes,
        time ->
            time < delay ? zeros : sequences.plane(Math.min(time - delay, sequences.width() - 1)));
  }

  private Planes padsOf(Planes pads, int digit, int count) {
    int first = firstTransferOf(digit);
    return Planes.build(
        planesAfter(digit),
        time ->
            pads.plane(time % padPlanes)
                .slice((first + time / padPlanes) * count, (first + time / padPlanes + 1) * count));
  }
}
