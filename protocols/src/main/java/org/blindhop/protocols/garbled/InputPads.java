package org.blindhop.protocols.garbled;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.ot.Pads;
import org.blindhop.protocols.ot.Transfers;

/**
 * Random transfers for the evaluator's input labels, 64 for a word. A new batch travels inside the
 * request that needs it.
 */
final class InputPads {
  /** The evaluator's random choices, and the pads that they got it. */
  static final class Chosen {
    final long choices;
    private final long[] pads;

    private Chosen(long choices, long[] pads) {
      this.choices = choices;
      this.pads = pads;
    }

    Label pad(int bit) {
      return at(pads, bit);
    }
  }

  /** The garbler's two pads of each transfer. */
  static final class Offered {
    private final long[] zeros;
    private final long[] ones;

    private Offered(long[] zeros, long[] ones) {
      this.zeros = zeros;
      this.ones = ones;
    }

    Label zero(int bit) {
      return at(zeros, bit);
    }

    Label one(int bit) {
      return at(ones, bit);
    }
  }

  private final Session session;
  private final Pads[] pads = {new Pads(), new Pads()};
  private final long[][] rows = new long[2][2 * Transfers.BATCH];
  private Bits choices = Bits.EMPTY;
  private int used = Transfers.BATCH_WORDS;

  InputPads(Session session) {
    this.session = session;
  }

  /** What the next so many words add to a request. */
  int bytesFor(int words) {
    return (int)
            Words.ceilDiv(Math.max(0, used + words - Transfers.BATCH_WORDS), Transfers.BATCH_WORDS)
        * session.transfers().messageBytes();
  }

  Chosen choose(ByteBuffer request) {
    if (used == Transfers.BATCH_WORDS) {
      byte[] message = new byte[session.transfers().messageBytes()];
      choices = session.random().bits(Transfers.BATCH);
      session.transfers().choose(choices, 0, message, 0, pads[0]);
      request.put(message);
      startBatch(1);
    }
    return new Chosen(choices.words()[used], word(0, used++));
  }

  Offered offer(ByteBuffer request) {
    if (used == Transfers.BATCH_WORDS) {
      byte[] message = new byte[session.transfers().messageBytes()];
      request.get(message);
      session.transfers().offer(message, 0, pads[0], pads[1]);
      startBatch(2);
    }
    return new Offered(word(0, used), word(1, used++));
  }

  private void startBatch(int sides) {
    IntStream.range(0, sides).forEach(side -> pads[side].toWords(Transfers.BATCH, rows[side]));
    used = 0;
  }

  private long[] word(int side, int index) {
    return Arrays.copyOfRange(rows[side], 2 * Long.SIZE * index, 2 * Long.SIZE * (index + 1));
  }

  private static Label at(long[] words, int bit) {
    return new Label(words[2 * bit], words[2 * bit + 1]);
  }
}
