package org.blindhop.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One end of an in-memory link that remembers what it receives. */
public final class MemoryChannel implements Channel {
  private static final byte[] HANG_UP = new byte[0];

  private final BlockingQueue<byte[]> inbox;
  private final BlockingQueue<byte[]> outbox;
  private List<byte[]> received;

  private MemoryChannel(BlockingQueue<byte[]> inbox, BlockingQueue<byte[]> outbox) {
    this.inbox = inbox;
    this.outbox = outbox;
  }

  public static Both<MemoryChannel> pair() {
    BlockingQueue<byte[]> there = new LinkedBlockingQueue<>();
    BlockingQueue<byte[]> back = new LinkedBlockingQueue<>();
    return new Both<>(new MemoryChannel(back, there), new MemoryChannel(there, back));
  }

  /** Returns a list that fills with the messages received from now on. */
  public List<byte[]> record() {
    received = new ArrayList<>();
    return received;
  }

  void hangUp() {
    outbox.add(HANG_UP);
  }

  @Override
  public void send(byte[] message) {
    assertThat(message.length).isBetween(1, MAX_MESSAGE_BYTES);
    outbox.add(message);
  }

  @Override
  public byte[] receive() {
    try {
      byte[] message = inbox.poll(2, TimeUnit.MINUTES);
      if (message == null || message.length == 0) {
        throw new AbortException("The other party has gone.");
      }
      if (received != null) {
        received.add(message);
      }
      return message;
    } catch (InterruptedException e) {
      throw new AbortException("Interrupted.", e);
    }
  }
}
