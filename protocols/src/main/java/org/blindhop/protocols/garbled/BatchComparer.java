package org.blindhop.protocols.garbled;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.blindhop.protocols.engine.Session;

/**
 * The host's side of comparisons on additive shares, a whole batch in a round trip. Values go by
 * numbers that both sides count alike. The host learns each result and nothing else.
 *
 * <p>A request has the counts of its new values and of its comparisons. A new value is the sum of
 * two older ones, or of one and a fresh value whose other share follows from a nonce. A comparison
 * is two numbers and the flips of a word.
 */
public final class BatchComparer {
  /** The number of the value zero. */
  public static final int ZERO = 0;

  /** In place of the count of new values. */
  static final int END = -1;

  /** In place of a second summand: a nonce follows. */
  static final int FRESH = -1;

  /** These two keep a request and its reply within one message each. */
  static final int MOST_COMPARISONS = 256;

  private static final int MOST_NEW_VALUES = 1 << 14;

  /** So many requests fit into what a channel takes without a reader. */
  private static final int REQUESTS_AHEAD = 128;

  private static final int NEW_VALUE_BYTES = 2 * Integer.BYTES + 2 * Long.BYTES;

  private record Sent(long difference, InputPads.Chosen pads) {}

  private final Session session;
  private final InputPads pads;
  private final HalfGates gates = new HalfGates();
  private final Shares shares = new Shares();
  private final ByteBuffer newValues = ByteBuffer.allocate(MOST_NEW_VALUES * NEW_VALUE_BYTES);
  private int newCount;

  public BatchComparer(Session session) {
    this.session = session;
    this.pads = new InputPads(session);
  }

  public int sum(int a, int b) {
    describe(a, b);
    return shares.add(shares.get(a) + shares.get(b));
  }

  public int constant(long value) {
    describe(ZERO, ZERO);
    return shares.add(value);
  }

  /** The sum of a value and a fresh one, of which the proxy derives its share from the nonce. */
  public int plus(int a, long ourShare, long nonceHigh, long nonceLow) {
    describe(a, FRESH).putLong(nonceHigh).putLong(nonceLow);
    return shares.add(shares.get(a) + ourShare);
  }

  private ByteBuffer describe(int a, int b) {
    if (newCount == MOST_NEW_VALUES) {
      send(List.of(), List.of());
    }
    newCount++;
    return newValues.putInt(a).putInt(b);
  }

  /** Bit i tells whether left i is less than right i. They must differ by less than 2^63. */
  public BitSet areLess(List<Integer> left, List<Integer> right) {
    BitSet less = new BitSet();
    Deque<List<Sent>> waiting = new ArrayDeque<>();
    session.link().countRound();
    for (int asked = 0, answered = 0; answered < left.size(); ) {
      if (asked < left.size() && waiting.size() < REQUESTS_AHEAD) {
        int end = Math.min(left.size(), asked + MOST_COMPARISONS);
        waiting.add(send(left.subList(asked, end), right.subList(asked, end)));
        asked = end;
      } else {
        List<Sent> sent = waiting.removeFirst();
        ByteBuffer reply = ByteBuffer.wrap(session.link().receive(sent.size() * Adder.bytes(1)));
        for (Sent one : sent) {
          less.set(
              answered++,
              new Adder.Evaluator(gates, reply).next(one.difference(), one.pads()).topBit());
        }
      }
    }
    return less;
  }

  private List<Sent> send(List<Integer> left, List<Integer> right) {
    int count = left.size();
    ByteBuffer request =
        ByteBuffer.allocate(
            2 * Integer.BYTES
                + newValues.position()
                + count * (2 * Integer.BYTES + Long.BYTES)
                + pads.bytesFor(count));
    request.putInt(newCount).putInt(count).put(newValues.flip());
    newValues.clear();
    newCount = 0;
    List<Sent> sent = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long difference = shares.get(left.get(i)) - shares.get(right.get(i));
      InputPads.Chosen chosen = pads.choose(request.putInt(left.get(i)).putInt(right.get(i)));
      request.putLong(difference ^ chosen.choices);
      sent.add(new Sent(difference, chosen));
    }
    session.link().send(request.array());
    return sent;
  }

  /** Lets the proxy go. */
  public void finish() {
    session.link().send(ByteBuffer.allocate(Integer.BYTES).putInt(END).array());
  }
}
