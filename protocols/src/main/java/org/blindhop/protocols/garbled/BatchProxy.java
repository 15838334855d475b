package org.blindhop.protocols.garbled;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Session;

/** The proxy's side of a {@link BatchComparer}. It garbles, and sees no result. */
public final class BatchProxy {
  private final Session session;
  private final LongBinaryOperator shareOfNonce;
  private final InputPads pads;
  private final HalfGates gates = new HalfGates();
  private final Shares shares = new Shares();

  private BatchProxy(Session session, LongBinaryOperator shareOfNonce) {
    this.session = session;
    this.shareOfNonce = shareOfNonce;
    this.pads = new InputPads(session);
  }

  /** Serves until the host is done, and returns the number of comparisons. */
  public static long serve(Session session, LongBinaryOperator shareOfNonce) {
    BatchProxy proxy = new BatchProxy(session, shareOfNonce);
    try {
      for (long compared = 0; ; ) {
        ByteBuffer request = ByteBuffer.wrap(session.link().receiveAnySize());
        int newValues = request.getInt();
        if (newValues == BatchComparer.END) {
          return compared;
        }
        int comparisons = Objects.checkIndex(request.getInt(), BatchComparer.MOST_COMPARISONS + 1);
        proxy.learn(request, newValues);
        proxy.compare(request, comparisons);
        compared += comparisons;
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new AbortException("The host sent a comparison that is not valid.", e);
    }
  }

  private void learn(ByteBuffer request, int newValues) {
    for (int i = 0; i < newValues; i++) {
      long first = shares.get(request.getInt());
      int second = request.getInt();
      shares.add(
          first
              + (second == BatchComparer.FRESH
                  ? shareOfNonce.applyAsLong(request.getLong(), request.getLong())
                  : shares.get(second)));
    }
  }

  private void compare(ByteBuffer request, int comparisons) {
    if (comparisons == 0) {
      return;
    }
    ByteBuffer reply = ByteBuffer.allocate(comparisons * Adder.bytes(1));
    for (int i = 0; i < comparisons; i++) {
      long left = shares.get(request.getInt());
      long difference = left - shares.get(request.getInt());
      InputPads.Offered offered = pads.offer(request);
      new Adder.Garbler(gates, session.random(), reply)
          .next(difference, request.getLong(), offered);
    }
    session.link().send(reply.array());
  }
}
