package org.blindhop.protocols;

/**
 * An ordered, reliable, private link to the other party.
 *
 * <p>Both parties often send before either receives, so an implementation must take {@link
 * #MAX_BYTES_IN_FLIGHT} without waiting for the reader. Both methods throw {@link AbortException}
 * when the link fails or a time limit passes.
 */
public interface Channel {
  int MAX_MESSAGE_BYTES = 1 << 20;
  int MAX_BYTES_IN_FLIGHT = 16 << 20;

  /** Sends a message. The caller must not change the array afterwards. */
  void send(byte[] message);

  byte[] receive();
}
