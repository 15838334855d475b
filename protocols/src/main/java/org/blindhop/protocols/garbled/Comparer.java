package org.blindhop.protocols.garbled;

import java.util.Deque;
import java.util.concurrent.ForkJoinTask;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import java.math.BigInteger;
import java.util.ArrayList;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import java.util.stream.IntStream;
import java.util.ArrayDeque;
import java.util.List;

/**
 * The host's side. A ciphertext is split into shares once, and then goes by a number that both sides count alike. The host learns each comparison's result and nothing else.
 *
 * <p>A request has the count and the operands of the sums made since the last one; the count of new values, and their packs or else two numbers to compare; and each circuit's flips.
 */
public final class Comparer {
  /** The number of the value zero. */
  static final int ZERO = 0;

  /** In place of the count of new values. */
  static final int END = -1;

  private static final int ZEROS_AHEAD = 4;

  /** A value that has been split. */
  public record Shared(int number, boolean negative) {}

  private final Session session;
  private final PaillierPublicKey key;
  private final InputPads pads;
  private final SignCircuit circuit = new SignCircuit();
  private final List<Long> shares = new ArrayList<>(List.of(0L));
  private final List<Integer> summands = new ArrayList<>();

  /** Made on another core, mostly while this thread waits for the proxy. */
  private final Deque<ForkJoinTask<BigInteger>> zeros = new ArrayDeque<>();

  public Comparer(Session session, PaillierPublicKey key) {
    this.session = session;
    this.key = key;
    this.pads = new InputPads(session);
  }

  public int mostValuesAtOnce() { return Packing.mostValues(key); }

  /** One round, for at least one value. */
  public List<Shared> share(List<BigInteger> ciphertexts) {
    List<BigInteger> masks = Stream.generate(() -> Packing.mask(session.random())).limit(ciphertexts.size()).toList();
    List<List<BigInteger>> values = Packing.split(key, ciphertexts);
    List<List<BigInteger>> masksByPack = Packing.split(key, masks);
    List<BigInteger> packs = IntStream.range(0, values.size()).parallel().mapToObj(i -> Packing.pack(key, values.get(i), masksByPack.get(i))).toList();
    ByteBuffer request = request(masks.size(), packs.size() * key.ciphertextBytes(), masks.size());
    packs.forEach(pack -> request.put(key.write(key.add(pack, freshZero()))));

    int first = shares.size();
    masks.forEach(mask -> shares.add(-mask.longValue()));
    List<Boolean> signs = areNegative(request, shares.subList(first, shares.size()));
    return IntStream.range(0, signs.size()).mapToObj(i -> new Shared(first + i, signs.get(i))).toList();
  }

  /** The number of the sum of two values. It takes no round. */
  public int sum(int a, int b) {
    summands.addAll(List.of(a, b));
    shares.add(shares.get(a) + shares.get(b));
    return shares.size() - 1;
  }

  /** One round. */
  public boolean isLess(int a, int b) { return isLess(a, b, 0); }

  /** One round. */
  public boolean isBelow(int a, long constant) { return isLess(a, ZERO, constant); }

  private boolean isLess(int a, int b, long plus) {
    return areNegative(request(0, 2 * Integer.BYTES, 1).putInt(a).putInt(b), List.of(shares.get(a) - shares.get(b) - plus)).get(0);
  }

  /** Lets the proxy go. */
  public void finish() {
    zeros.forEach(zero -> zero.cancel(false));
    session.link().send(request(END, 0, 0).array());
  }

  private ByteBuffer request(int values, int operandBytes, int circuits) {
    ByteBuffer request = ByteBuffer.allocate((summands.size() + 2) * Integer.BYTES + operandBytes + circuits * Long.BYTES + pads.bytesFor(circuits));
    request.putInt(summands.size() / 2);
    summands.forEach(request::putInt);
    summands.clear();
    return request.putInt(values);
  }

  private List<Boolean> areNegative(ByteBuffer request, List<Long> ourShares) {
    List<InputPads.Chosen> chosen = new ArrayList<>();
    for (long share : ourShares) {
      InputPads.Chosen next = pads.choose(request);
      request.putLong(share ^ next.choices);
      chosen.add(next);
    }
    ByteBuffer reply = ByteBuffer.wrap(session.link().exchange(request.array(), ourShares.size() * SignCircuit.BYTES));
    return IntStream.range(0, chosen.size()).mapToObj(i -> circuit.evaluate(ourShares.get(i), chosen.get(i), reply)).toList();
  }

  private BigInteger freshZero() {
    while (zeros.size() <= ZEROS_AHEAD) { zeros.add(ForkJoinTask.adapt(key::freshZero).fork()); }
    return zeros.removeFirst().join();
  }
}
