package org.blindhop.protocols.garbled;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.ot.Transfers;

/** Takes apart what a {@link BatchComparer} and its proxy send. */
public final class Transcripts {
  public static final int CIRCUIT_BYTES = Adder.bytes(1);

  private Transcripts() {}

  /**
   * The host's masked inputs, from all requests of one search. Beside them a request may have only
   * numbers of values, nonces and transfers.
   */
  public static LongStream flips(List<byte[]> requests) {
    int transferBytes =
        TwoParties.shared().run(session -> session.transfers().messageBytes()).asker();
    LongStream.Builder flips = LongStream.builder();
    int words = 0;
    for (byte[] message : requests) {
      ByteBuffer request = ByteBuffer.wrap(message);
      int newValues = request.getInt();
      int comparisons = newValues == BatchComparer.END ? 0 : request.getInt();
      for (int i = 0; i < newValues; i++) {
        skip(request, Integer.BYTES);
        skip(request, request.getInt() == BatchComparer.FRESH ? 2 * Long.BYTES : 0);
      }
      for (int i = 0; i < comparisons; i++) {
        skip(
            request,
            2 * Integer.BYTES + (words++ % Transfers.BATCH_WORDS == 0 ? transferBytes : 0));
        flips.add(request.getLong());
      }
      assertThat(request.remaining()).isZero();
    }
    return flips.build();
  }

  private static void skip(ByteBuffer in, int bytes) {
    in.position(in.position() + bytes);
  }
}
