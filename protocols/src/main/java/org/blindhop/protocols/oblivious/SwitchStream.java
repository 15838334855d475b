package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.Link;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.ot.Pads;
import org.blindhop.protocols.ot.TransferSource;
import org.blindhop.protocols.ot.Transfers;

/**
 * A network's switches evaluated on shared rows, by one transfer each. A switch XORs {@code setting
 * AND (x XOR y)} onto both its rows; the transfer shares that product for the other party's x and
 * y.
 *
 * <p>The owner sends its transfer messages a window ahead and the other party answers with
 * corrections, so both work at once and latency is paid once a window, not once a layer.
 */
abstract class SwitchStream implements Switches {
  private static final int BATCHES_PER_CHUNK = 4;
  private static final int CHUNK = BATCHES_PER_CHUNK * Transfers.BATCH;
  private static final int CHUNKS_AHEAD = 16;

  /** Transfers are reserved for so many chunks at a time, while nothing is in flight. */
  private static final int CHUNKS_PER_LEG = 512;

  private static final int ROW_BYTES = 2 * Long.BYTES;

  final Link link;
  final TransferSource transfers;
  final int switchCount;

  /** The bytes of each row that count. Corrections are cut to this, and the rest is noise. */
  final int widthBytes;

  /** The corrections of the current batch, as whole rows. */
  final long[] correctionWords = new long[2 * Transfers.BATCH];

  /** The number of switches evaluated so far. */
  int done;

  private SwitchStream(Session session, int switchCount, int widthBytes) {
    this.link = session.link();
    this.transfers = session.bulkTransfers();
    this.switchCount = switchCount;
    this.widthBytes = widthBytes;
  }

  static Switches asOwner(Session session, Bits settings, int widthBytes) {
    return new Owner(session, settings, widthBytes);
  }

  static Switches asHelper(Session session, int switchCount, int widthBytes) {
    return new Helper(session, switchCount, widthBytes);
  }

  final int switchesIn(int chunk) {
    return (int) Math.min(CHUNK, switchCount - (long) chunk * CHUNK);
  }

  /** The slack lets the last correction be read and written as a whole row, like all others. */
  final int correctionBytes(int chunk) {
    return (switchesIn(chunk) - 1) * widthBytes + ROW_BYTES;
  }

  @Override
  public final void swap(long[] rows, int first, int second, int count) {
    for (int from = 0; from < count; ) {
      int batch = done / Transfers.BATCH;
      int inBatch = done % Transfers.BATCH;
      if (inBatch == 0) {
        startBatch(batch);
      }
      int stretch = Math.min(count - from, Transfers.BATCH - inBatch);
      evaluate(rows, 2 * (first + from), 2 * (second + from), stretch);
      from += stretch;
      done += stretch;
      if (inBatch + stretch == Transfers.BATCH || done == switchCount) {
        endBatch(batch);
      }
    }
  }

  abstract void startBatch(int batch);

  /**
   * The next switches, all of one batch, on the rows from words x and y on. A loop with no call in
   * it is far faster.
   */
  abstract void evaluate(long[] rows, int x, int y, int count);

  void endBatch(int batch) {}

  final int switchesInBatch(int batch) {
    return Math.min(Transfers.BATCH, switchCount - batch * Transfers.BATCH);
  }

  /** The batches to reserve before a chunk: none unless a leg starts there. */
  final int batchesOfLegAt(int chunk) {
    return chunk % CHUNKS_PER_LEG != 0
        ? 0
        : Transfers.batchesFor(
            Math.min((long) CHUNKS_PER_LEG * CHUNK, switchCount - (long) chunk * CHUNK));
  }

  final void countRounds(int chunk) {
    if (chunk % CHUNKS_AHEAD == 0) {
      link.countRound();
      link.countRound();
    }
  }

  private static final class Owner extends SwitchStream {
    private final Bits settings;
    private final int chunks;
    private final Pads pads = new Pads();
    private final long[][] padsAhead;
    private byte[] corrections = new byte[0];
    private long[] batchPads;
    private int chunksSent;

    Owner(Session session, Bits settings, int widthBytes) {
      super(session, settings.length(), widthBytes);
      this.settings = settings;
      this.chunks = (int) Words.ceilDiv(switchCount, CHUNK);
      int window = Math.min(CHUNKS_AHEAD * BATCHES_PER_CHUNK, Transfers.batchesFor(switchCount));
      this.padsAhead = new long[Math.max(1, window)][2 * Transfers.BATCH];
      this.batchPads = padsAhead[0];
    }

    @Override
    void evaluate(long[] rows, int x, int y, int count) {
      long[] crossed = settings.words();
      long[] pad = batchPads;
      long[] correction = correctionWords;
      int index = done;
      int at = 2 * (index & (Transfers.BATCH - 1));
      for (int i = 0; i < count; i++) {
        long mask = -(crossed[(index + i) >>> 6] >>> (index + i) & 1);
        for (int word = 2 * i; word < 2 * i + 2; word++) {
          long change =
              pad[at + word] ^ (mask & (correction[at + word] ^ rows[x + word] ^ rows[y + word]));
          rows[x + word] ^= change;
          rows[y + word] ^= change;
        }
      }
    }

    @Override
    void startBatch(int batch) {

      if (batch % BATCHES_PER_CHUNK == 0) {
        int chunk = batch / BATCHES_PER_CHUNK;
        transfers.reserve(batchesOfLegAt(chunk), 0);
        int legEnd = Math.min(chunks, (chunk / CHUNKS_PER_LEG + 1) * CHUNKS_PER_LEG);
        while (chunksSent < Math.min(legEnd, chunk + CHUNKS_AHEAD)) {
          sendChoices(chunksSent++);
        }
        countRounds(chunk);
        corrections = link.receive(correctionBytes(chunk));
      }
      batchPads = padsAhead[batch % padsAhead.length];
      int first = batch % BATCHES_PER_CHUNK * Transfers.BATCH;
      int count = switchesInBatch(batch);
      for (int i = 0; i < count; i++) {
        correctionWords[2 * i] = Words.get(corrections, (first + i) * widthBytes);
        correctionWords[2 * i + 1] = Words.get(corrections, (first + i) * widthBytes + Long.BYTES);
      }
    }

    private void sendChoices(int chunk) {
      int batches = Transfers.batchesFor(switchesIn(chunk));
      byte[] message = new byte[batches * transfers.messageBytes()];
      for (int slot = 0; slot < batches; slot++) {
        int batch = chunk * BATCHES_PER_CHUNK + slot;
        transfers.choose(settings, batch, message, slot, pads);
        pads.toWords(switchesInBatch(batch), padsAhead[batch % padsAhead.length]);
      }
      link.send(message);
    }
  }

  private static final class Helper extends SwitchStream {
    private final Pads zeroPads = new Pads();
    private final Pads onePads = new Pads();
    private byte[] choices = new byte[0];
    private byte[] corrections = new byte[0];
    private final long[] zeroWords = new long[2 * Transfers.BATCH];

    Helper(Session session, int switchCount, int widthBytes) {
      super(session, switchCount, widthBytes);
    }

    @Override
    void evaluate(long[] rows, int x, int y, int count) {
      long[] pad = zeroWords;
      long[] correction = correctionWords;
      int at = 2 * (done & (Transfers.BATCH - 1));
      for (int word = 0; word < 2 * count; word++) {
        long change = pad[at + word];
        correction[at + word] ^= change ^ rows[x + word] ^ rows[y + word];
        rows[x + word] ^= change;
        rows[y + word] ^= change;
      }
    }

    @Override
    void endBatch(int batch) {
      int first = batch % BATCHES_PER_CHUNK * Transfers.BATCH;
      int count = switchesInBatch(batch);
      for (int i = 0; i < count; i++) {
        Words.set(corrections, (first + i) * widthBytes, correctionWords[2 * i]);
        Words.set(corrections, (first + i) * widthBytes + Long.BYTES, correctionWords[2 * i + 1]);
      }
      if (first + count == switchesIn(batch / BATCHES_PER_CHUNK)) {
        link.send(corrections);
      }
    }

    @Override
    void startBatch(int batch) {
      if (batch % BATCHES_PER_CHUNK == 0) {
        int chunk = batch / BATCHES_PER_CHUNK;
        transfers.reserve(0, batchesOfLegAt(chunk));
        countRounds(chunk);
        choices = link.receive(Transfers.batchesFor(switchesIn(chunk)) * transfers.messageBytes());
        corrections = new byte[correctionBytes(chunk)];
      }
      transfers.offer(choices, batch % BATCHES_PER_CHUNK, zeroPads, onePads);
      zeroPads.toWords(switchesInBatch(batch), zeroWords);
      onePads.toWords(switchesInBatch(batch), correctionWords);
    }
  }
}
