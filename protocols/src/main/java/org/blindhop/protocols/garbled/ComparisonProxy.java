package org.blindhop.protocols.garbled;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.paillier.PaillierSecretKey;

/**
 * The proxy's side of a {@link Comparer}. It decrypts masked values and garbles, and sees no
 * result.
 */
public final class ComparisonProxy {
  /** A search splits each arc once at most, and adds once for each. */
  private static final int MAX_SHARES = 1 << 23;

  private final Session session;
  private final PaillierSecretKey key;
  private final InputPads pads;
  private final HalfGates gates = new HalfGates();
  private final List<Long> shares = new ArrayList<>(List.of(0L));

  private ComparisonProxy(Session session, PaillierSecretKey key) {
    this.session = session;
    this.key = key;
    this.pads = new InputPads(session);
  }

  /**
   * Serves until the host is done, and returns the number of requests. {@code progress} hears how
   * many values each brings.
   */
  public static long serve(Session session, PaillierSecretKey key, IntConsumer progress) {
    ComparisonProxy proxy = new ComparisonProxy(session, key);
    try {
      long requests = 0;
      for (int values = proxy.serveOne(); values != Comparer.END; values = proxy.serveOne()) {
        progress.accept(values);
        requests++;
      }
      return requests;
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new AbortException("The host sent a comparison that is not valid.", e);
    }
  }

  private int serveOne() {
    ByteBuffer request = ByteBuffer.wrap(session.link().receiveAnySize());
    for (int sums = request.getInt(); sums > 0; sums--) {
      shares.add(shares.get(request.getInt()) + shares.get(request.getInt()));
    }
    int values = request.getInt();
    if (values == Comparer.END) {
      return values;
    }
    if (values < 0 || values > Packing.mostValues(key.publicKey()) || shares.size() > MAX_SHARES) {
      throw new AbortException("The host sent more values than a search can have.");
    }
    List<List<Long>> summands =
        values > 0
            ? unpack(request, values)
            : List.of(List.of(difference(request.getInt(), request.getInt())));
    ByteBuffer reply =
        ByteBuffer.allocate(
            summands.stream().mapToInt(summand -> Adder.bytes(summand.size())).sum());
    for (List<Long> summand : summands) {
      Adder.Garbler adder = new Adder.Garbler(gates, session.random(), reply);
      for (long word : summand) {
        InputPads.Offered offered = pads.offer(request);
        long share = adder.next(word, request.getLong(), offered);
        if (values > 0) {
          shares.add(share);
        }
      }
    }
    session.link().send(reply.array());
    return values;
  }

  private long difference(int a, int b) {
    return shares.get(a) - shares.get(b);
  }

  private List<List<Long>> unpack(ByteBuffer request, int values) {
    int count = request.getInt();
    if (count < Packing.fewestPacks(key.publicKey(), values) || count > values) {
      throw new AbortException("The host sent packs that do not fit its values.");
    }
    List<Integer> sizes =
        Packing.split(Collections.nCopies(values, 0), count).stream().map(List::size).toList();
    List<BigInteger> packs = sizes.stream().map(size -> key.publicKey().read(request)).toList();
    return IntStream.range(0, packs.size())
        .parallel()
        .mapToObj(i -> Packing.unpack(key, packs.get(i), sizes.get(i)))
        .toList();
  }
}
