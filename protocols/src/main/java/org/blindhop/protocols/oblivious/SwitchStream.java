package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.ot.Pads;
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
  private static final int ROW_BYTES = 2 * Long.BYTES;

  final Link link;
  final Transfers transfers;
  final int switchCount;

  /** The bytes of each row that count. Corrections are cut to this, and the rest is noise. */
  final int widthBytes;

  /** The number of switches evaluated so far. */
  int done;

  private SwitchStream(Session session, int switchCount, int widthBytes) {
    this.link = session.link();
    this.transfers = session.transfers();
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

  static void xorOntoBoth(long[] rows, int x, int y, long low, long high) {
    rows[x] ^= low;
    rows[x + 1] ^= high;
    rows[y] ^= low;
    rows[y + 1] ^= high;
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
    private final Pads[] pads;
    private byte[] corrections = new byte[0];
    private Pads batchPads;
    private int chunksSent;

    Owner(Session session, Bits settings, int widthBytes) {
      super(session, settings.length(), widthBytes);
      this.settings = settings;
      this.chunks = (int) Words.ceilDiv(switchCount, CHUNK);
      this.pads =
          new Pads
              [Math.max(
                  1,
                  Math.min(CHUNKS_AHEAD * BATCHES_PER_CHUNK, Transfers.batchesFor(switchCount)))];
      Arrays.setAll(pads, i -> new Pads());
      this.batchPads = pads[0];
    }

    @Override
    public void swap(long[] rows, int first, int second, int count) {
      long[] crossed = settings.words();
      for (int i = 0; i < count; i++) {
        int index = done++;
        int inBatch = index & (Transfers.BATCH - 1);
        if (inBatch == 0) {
          startBatch(index / Transfers.BATCH);
        }
        int x = 2 * (first + i);
        int y = 2 * (second + i);
        int at = (index & (CHUNK - 1)) * widthBytes;
        long mask = -(crossed[index >>> 6] >>> index & 1);
        long low =
            batchPads.low(inBatch) ^ (mask & (Words.get(corrections, at) ^ rows[x] ^ rows[y]));
        long high =
            batchPads.high(inBatch)
                ^ (mask & (Words.get(corrections, at + Long.BYTES) ^ rows[x + 1] ^ rows[y + 1]));
        xorOntoBoth(rows, x, y, low, high);
      }
    }

    private void startBatch(int batch) {
      batchPads = pads[batch % pads.length];
      if (batch % BATCHES_PER_CHUNK == 0) {
        int chunk = batch / BATCHES_PER_CHUNK;
        while (chunksSent < Math.min(chunks, chunk + CHUNKS_AHEAD)) {
          sendChoices(chunksSent++);
        }
        countRounds(chunk);
        corrections = link.receive(correctionBytes(chunk));
      }
    }

    private void sendChoices(int chunk) {
      int batches = Transfers.batchesFor(switchesIn(chunk));
      byte[] message = new byte[batches * Transfers.MESSAGE_BYTES];
      for (int slot = 0; slot < batches; slot++) {
        int batch = chunk * BATCHES_PER_CHUNK + slot;
        transfers.choose(settings, batch, message, slot, pads[batch % pads.length]);
      }
      link.send(message);
    }
  }

  private static final class Helper extends SwitchStream {
    private final Pads zeroPads = new Pads();
    private final Pads onePads = new Pads();
    private byte[] choices = new byte[0];
    private byte[] corrections = new byte[0];
    private int chunkEnd;

    Helper(Session session, int switchCount, int widthBytes) {
      super(session, switchCount, widthBytes);
    }

    @Override
    public void swap(long[] rows, int first, int second, int count) {
      for (int i = 0; i < count; i++) {
        int index = done++;
        int inBatch = index & (Transfers.BATCH - 1);
        if (inBatch == 0) {
          startBatch(index / Transfers.BATCH);
        }
        int x = 2 * (first + i);
        int y = 2 * (second + i);
        int at = (index & (CHUNK - 1)) * widthBytes;
        long low = zeroPads.low(inBatch);
        long high = zeroPads.high(inBatch);
        Words.set(corrections, at, low ^ onePads.low(inBatch) ^ rows[x] ^ rows[y]);
        Words.set(
            corrections, at + Long.BYTES, high ^ onePads.high(inBatch) ^ rows[x + 1] ^ rows[y + 1]);
        xorOntoBoth(rows, x, y, low, high);
        if (done == chunkEnd) {
          link.send(corrections);
        }
      }
    }

    private void startBatch(int batch) {
      if (batch % BATCHES_PER_CHUNK == 0) {
        int chunk = batch / BATCHES_PER_CHUNK;
        countRounds(chunk);
        choices = link.receive(Transfers.batchesFor(switchesIn(chunk)) * Transfers.MESSAGE_BYTES);
        corrections = new byte[correctionBytes(chunk)];
        chunkEnd += switchesIn(chunk);
      }
      transfers.offer(choices, batch % BATCHES_PER_CHUNK, zeroPads, onePads);
    }
  }
}
