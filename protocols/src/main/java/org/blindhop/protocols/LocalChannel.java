package org.blindhop.protocols;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One end of a link between two threads of this process. */
public final class LocalChannel implements Channel {
  private static final int SILENCE_LIMIT_SECONDS = 120;

  private final BlockingQueue<byte[]> inbox;
  private final BlockingQueue<byte[]> outbox;

  private LocalChannel(BlockingQueue<byte[]> inbox, BlockingQueue<byte[]> outbox) {
    this.inbox = inbox;
    this.outbox = outbox;
  }

  public static Both<Channel> pair() {
    BlockingQueue<byte[]> there = new LinkedBlockingQueue<>();
    BlockingQueue<byte[]> back = new LinkedBlockingQueue<>();
    return new Both<>(new LocalChannel(back, there), new LocalChannel(there, back));
  }

  @Override
  public void send(byte[] message) {
    outbox.add(message);
  }

  @Override
  public byte[] receive() {
    try {
      return Optional.ofNullable(inbox.poll(SILENCE_LIMIT_SECONDS, TimeUnit.SECONDS))
          .orElseThrow(() -> new AbortException("The other party has stalled."));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AbortException("The run was interrupted.", e);
    }
  }
}
