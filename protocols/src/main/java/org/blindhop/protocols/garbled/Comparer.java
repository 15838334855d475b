package org.blindhop.protocols.garbled;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/**
 * The host's side. A ciphertext is split into shares once, and then goes by a number that both
 * sides count alike. The host learns each comparison's result and nothing else.
 *
 * <p>A request has the count and the operands of the sums made since the last one; the count of new
 * values, and their counted packs or else two numbers to compare; and each word's flips.
 */
public final class Comparer {
  /** The number of the value zero. */
  static final int ZERO = 0;

  /** In place of the count of new values. */
  static final int END = -1;

  private static final int ZEROS_AHEAD = 4;

  /** A value that has been split. */
  public record Shared(int number, boolean negative) {}

  /** Who holds the Paillier key. */
  public enum Proxy {
    /** It may read the whole vault, so which ciphertexts went into a pack is no secret from it. */
    OWNER,
    THIRD_PARTY
  }

  private final Session session;
  private final PaillierPublicKey key;
  private final Proxy proxy;
  private final InputPads pads;
  private final HalfGates gates = new HalfGates();
  private final List<Long> shares = new ArrayList<>(List.of(0L));
  private final List<Integer> summands = new ArrayList<>();

  /** Made on another core, mostly while this thread waits for the proxy. */
  private final Deque<ForkJoinTask<BigInteger>> zeros = new ArrayDeque<>();

  public Comparer(Session session, PaillierPublicKey key, Proxy proxy) {
    this.session = session;
    this.key = key;
    this.proxy = proxy;
    this.pads = new InputPads(session);
  }

  public int mostValuesAtOnce() {
    return Packing.mostValues(key);
  }

  /** One round, for at least one value. */
  public List<Shared> share(List<BigInteger> ciphertexts) {
    List<List<BigInteger>> values =
        Packing.split(ciphertexts, Packing.fewestPacks(key, ciphertexts.size()));
    List<BigInteger> masks =
        values.stream().map(pack -> Packing.mask(session.random(), pack.size())).toList();
    List<BigInteger> packs =
        IntStream.range(0, values.size())
            .parallel()
            .mapToObj(i -> Packing.pack(key, values.get(i), masks.get(i)))
            .toList();
    ByteBuffer request =
        request(
                ciphertexts.size(),
                Integer.BYTES + packs.size() * key.ciphertextBytes(),
                ciphertexts.size())
            .putInt(packs.size());
    packs.forEach(
        pack -> request.put(key.write(proxy == Proxy.OWNER ? pack : key.add(pack, freshZero()))));

    List<Shared> shared = new ArrayList<>();
    for (Adder.Word raised :
        add(
            request,
            IntStream.range(0, masks.size())
                .mapToObj(i -> Packing.words(masks.get(i).negate(), values.get(i).size()))
                .toList())) {
      shared.add(new Shared(shares.size(), !raised.topBit()));
      shares.add(raised.share() - Long.MIN_VALUE);
    }
    return shared;
  }

  /** The number of the sum of two values. It takes no round. */
  public int sum(int a, int b) {
    summands.addAll(List.of(a, b));
    shares.add(shares.get(a) + shares.get(b));
    return shares.size() - 1;
  }

  /** One round. */
  public boolean isLess(int a, int b) {
    return isLess(a, b, 0);
  }

  /** One round. */
  public boolean isBelow(int a, long constant) {
    return isLess(a, ZERO, constant);
  }

  private boolean isLess(int a, int b, long plus) {
    return add(
            request(0, 2 * Integer.BYTES, 1).putInt(a).putInt(b),
            List.of(List.of(shares.get(a) - shares.get(b) - plus)))
        .get(0)
        .topBit();
  }

  /** Lets the proxy go. */
  public void finish() {
    zeros.forEach(zero -> zero.cancel(false));
    session.link().send(request(END, 0, 0).array());
  }

  private ByteBuffer request(int values, int operandBytes, int words) {
    ByteBuffer request =
        ByteBuffer.allocate(
            (summands.size() + 2) * Integer.BYTES
                + operandBytes
                + words * Long.BYTES
                + pads.bytesFor(words));
    request.putInt(summands.size() / 2);
    summands.forEach(request::putInt);
    summands.clear();
    return request.putInt(values);
  }

  /** Sends the request, and adds each of our summands to the proxy's. */
  @SuppressWarnings("ByteBufferBackingArray") // Requests are allocated here, to their exact size.
  private List<Adder.Word> add(ByteBuffer request, List<List<Long>> ours) {
    Deque<InputPads.Chosen> chosen = new ArrayDeque<>();
    int replyBytes = 0;
    for (List<Long> summand : ours) {
      replyBytes += Adder.bytes(summand.size());
      for (long word : summand) {
        chosen.add(pads.choose(request));
        request.putLong(word ^ chosen.getLast().choices);
      }
    }
    ByteBuffer reply = ByteBuffer.wrap(session.link().exchange(request.array(), replyBytes));
    List<Adder.Word> sums = new ArrayList<>();
    for (List<Long> summand : ours) {
      Adder.Evaluator adder = new Adder.Evaluator(gates, reply);
      summand.forEach(word -> sums.add(adder.next(word, chosen.removeFirst())));
    }
    return sums;
  }

  private BigInteger freshZero() {
    while (zeros.size() <= ZEROS_AHEAD) {
      zeros.add(ForkJoinTask.adapt(key::freshZero).fork());
    }
    return zeros.removeFirst().join();
  }
}
