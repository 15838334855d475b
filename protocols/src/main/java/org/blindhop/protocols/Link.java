package org.blindhop.protocols;

import org.blindhop.protocols.bits.Words;

/** A channel that checks the size of every message, splits long ones, and counts the traffic. */
public final class Link {
  private static final int PIECE_WORDS = Channel.MAX_MESSAGE_BYTES / Long.BYTES;
  private static final int PIECES_AHEAD = 8;

  private final Channel channel;
  private long bytes;
  private long rounds;

  public Link(Channel channel) {
    this.channel = channel;
  }

  public void send(byte[] message) {
    bytes += message.length;
    channel.send(message);
  }

  public byte[] receive(int expectedBytes) {
    byte[] message = channel.receive();
    if (message.length != expectedBytes) {
      throw new AbortException(
          "The peer sent %d bytes where the protocol expects %d."
              .formatted(message.length, expectedBytes));
    }
    bytes += message.length;
    return message;
  }

  /** For a message that states its own size. The channel limits it. */
  public byte[] receiveAnySize() {
    byte[] message = channel.receive();
    bytes += message.length;
    return message;
  }

  /** One round in which both parties speak at once. */
  public byte[] exchange(byte[] ours, int expectedBytes) {
    countRound();
    send(ours);
    return receive(expectedBytes);
  }

  /** One round in which both parties speak at once; either side may be empty or very long. */
  public long[] exchange(long[] ours, int expectedWords) {
    countRound();
    long[] theirs = new long[expectedWords];
    int sent = 0;
    int received = 0;
    while (sent < ours.length || received < expectedWords) {
      boolean mayRunAhead =
          received == expectedWords || sent - received < PIECES_AHEAD * PIECE_WORDS;
      if (sent < ours.length && mayRunAhead) {
        sent += sendPiece(ours, sent);
      } else {
        received += receivePiece(theirs, received);
      }
    }
    return theirs;
  }

  /** One way, of any length. The caller counts the round, if the reader has to wait for it. */
  public void sendWords(long[] words) {
    for (int sent = 0; sent < words.length; ) {
      sent += sendPiece(words, sent);
    }
  }

  public long[] receiveWords(int count) {
    long[] words = new long[count];
    for (int received = 0; received < count; ) {
      received += receivePiece(words, received);
    }
    return words;
  }

  private int sendPiece(long[] words, int from) {
    int count = Math.min(PIECE_WORDS, words.length - from);
    byte[] piece = new byte[count * Long.BYTES];
    Words.view(piece).put(words, from, count);
    send(piece);
    return count;
  }

  private int receivePiece(long[] words, int from) {
    int count = Math.min(PIECE_WORDS, words.length - from);
    Words.view(receive(count * Long.BYTES)).get(words, from, count);
    return count;
  }

  /** For streams, which send and receive many messages for each trip across the link. */
  public void countRound() {
    rounds++;
  }

  /** Payload in both directions so far. */
  public long bytes() {
    return bytes;
  }

  /** One-way trips so far that had to wait for the one before. */
  public long rounds() {
    return rounds;
  }
}
