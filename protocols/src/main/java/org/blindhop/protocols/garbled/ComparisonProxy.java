package org.blindhop.protocols.garbled;

import org.blindhop.protocols.AbortException;
import java.nio.ByteBuffer;
import java.math.BigInteger;
import java.util.Collections;
import org.blindhop.protocols.engine.Session;
import java.util.ArrayList;
import java.nio.BufferUnderflowException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.blindhop.protocols.paillier.PaillierSecretKey;
import java.util.List;

/** The proxy's side of a {@link Comparer}. It decrypts masked values and garbles, and sees no result. */
public final class ComparisonProxy {
  /** A search splits each arc once at most, and adds once for each. */
  private static final int MAX_SHARES = 1 << 23;

  private final Session session;
  private final PaillierSecretKey key;
  private final InputPads pads;
  private final SignCircuit circuit = new SignCircuit();
  private final List<Long> shares = new ArrayList<>(List.of(0L));

  private ComparisonProxy(Session session, PaillierSecretKey key) {
    this.session = session;
    this.key = key;
    this.pads = new InputPads(session);
  }

  /** Serves until the host is done, and returns the number of requests. {@code progress} hears how many values each brings. */
 public static long serve(Session session, PaillierSecretKey key, IntConsumer progress) {
    ComparisonProxy proxy = new ComparisonProxy(session, key);
    try {
long requests = 0;
for (int values = proxy.serveOne(); values != Comparer.END; values = proxy.serveOne()) { progress.accept(values); requests++; }
return requests;
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new AbortException("The host sent a comparison that is not valid.", e);
    }
  }

  private int serveOne() {
    ByteBuffer request = ByteBuffer.wrap(session.link().receiveAnySize());
    for (int sums = request.getInt(); sums > 0; sums--) { shares.add(shares.get(request.getInt()) + shares.get(request.getInt())); }
    int values = request.getInt();
    if (values == Comparer.END) { return values; }
    if (values < 0 || values > Packing.mostValues(key.publicKey()) || shares.size() > MAX_SHARES) {
      throw new AbortException("The host sent more values than a search can have.");
    }
    List<Long> inputs = values > 0 ? unpack(request, values) : List.of(shares.get(request.getInt()) - shares.get(request.getInt()));
    ByteBuffer reply = ByteBuffer.allocate(inputs.size() * SignCircuit.BYTES);
    for (long input : inputs) {
      InputPads.Offered offered = pads.offer(request);
      circuit.garble(input, request.getLong(), offered, session.random(), reply);
    }
    session.link().send(reply.array());
    return values;
  }

  private List<Long> unpack(ByteBuffer request, int values) {
    List<Integer> sizes = Packing.split(key.publicKey(), Collections.nCopies(values, 0)).stream().map(List::size).toList();
    List<BigInteger> packs = sizes.stream().map(size -> key.publicKey().read(request)).toList();
    List<Long> unpacked = IntStream.range(0, packs.size()).parallel().boxed().flatMap(i -> Packing.unpack(key, packs.get(i), sizes.get(i)).stream()).toList();
    shares.addAll(unpacked);
    return unpacked;
  }
}
