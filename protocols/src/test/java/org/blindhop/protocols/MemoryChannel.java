package org.blindhop.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;

/**
 * One end of an in-memory link that checks the size of what it sends, and can remember what it
 * receives.
 */
public final class MemoryChannel implements Channel {
  private final Channel link;
  private List<byte[]> received;

  private MemoryChannel(Channel link) {
    this.link = link;
  }

  public static Both<MemoryChannel> pair() {
    return LocalChannel.pair().map(MemoryChannel::new);
  }

  /** Returns a list that fills with the messages received from now on. */
  public List<byte[]> record() {
    received = new ArrayList<>();
    return received;
  }

  /** No step expects an empty message, so the other party aborts. */
  void hangUp() {
    link.send(new byte[0]);
  }

  @Override
  public void send(byte[] message) {
    assertThat(message.length).isBetween(1, MAX_MESSAGE_BYTES);
    link.send(message);
  }

  @Override
  public byte[] receive() {
    byte[] message = link.receive();
    if (received != null) {
      received.add(message);
    }
    return message;
  }
}
