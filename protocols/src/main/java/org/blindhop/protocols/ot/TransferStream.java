package org.blindhop.protocols.ot;

import org.blindhop.protocols.Channel;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;

/**
 * Runs any number of transfers in both directions in one round, and hands on their pads by batch.
 */
public final class TransferStream {
  private static final int BYTES_AHEAD = Channel.MAX_BYTES_IN_FLIGHT / 4;

  /** Takes the pads of a batch, which are valid until it returns. */
  public interface Sink {
    void chosen(int batch, Pads pads);

    void offered(int batch, Pads zero, Pads one);
  }

  private final Link link;
  private final TransferSource transfers;
  private final int batchesPerMessage;
  private final Pads pads = new Pads();
  private final Pads otherPads = new Pads();

  public TransferStream(Link link, TransferSource transfers, WireVersion version) {
    this.link = link;
    this.transfers = transfers;
    // The sender cannot start before the first message, so short ones keep both parties busy.
    this.batchesPerMessage = version == WireVersion.V2 ? 16 : 2;
  }

  /** Chooses with our bits, and offers to the peer's {@code theirCount}. */
  public void run(Bits choices, int theirCount, Sink sink) {
    int ours = Transfers.batchesFor(choices.length());
    int theirs = Transfers.batchesFor(theirCount);
    transfers.reserve(ours, theirs);
    link.countRound();
    int ahead = BYTES_AHEAD / transfers.messageBytes() / batchesPerMessage * batchesPerMessage;
    for (int first = 0, offered = 0; offered < theirs || first < ours; first += batchesPerMessage) {
      if (first < ours) {
        choose(choices, first, Math.min(batchesPerMessage, ours - first), sink);
      }
      if (offered < theirs && (first >= ours || first >= ahead)) {
        offer(offered, Math.min(batchesPerMessage, theirs - offered), sink);
        offered += batchesPerMessage;
      }
    }
  }

  private void choose(Bits choices, int first, int batches, Sink sink) {
    byte[] message = new byte[batches * transfers.messageBytes()];
    for (int slot = 0; slot < batches; slot++) {
      transfers.choose(choices, first + slot, message, slot, pads);
      sink.chosen(first + slot, pads);
    }
    link.send(message);
  }

  private void offer(int first, int batches, Sink sink) {
    byte[] message = link.receive(batches * transfers.messageBytes());
    for (int slot = 0; slot < batches; slot++) {
      transfers.offer(message, slot, pads, otherPads);
      sink.offered(first + slot, pads, otherPads);
    }
  }
}
