package org.blindhop.bridge.transport;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.blindhop.protocols.Channel;

/** What crosses a connection: a kind byte, a big-endian 32-bit length, and that many bytes. */
public final class Frame {
  static final int HEADER_BYTES = 1 + Integer.BYTES;

  /** What a frame carries. */
  public enum Kind {
    /** A handshake message. */
    CONTROL('C', 4 << 20),
    /** A protocol message. */
    DATA('D', Channel.MAX_MESSAGE_BYTES);

    private final byte code;
    private final int maxBytes;

    Kind(char code, int maxBytes) {
      this.code = (byte) code;
      this.maxBytes = maxBytes;
    }

    public int maxBytes() {
      return maxBytes;
    }

    static Optional<Kind> withCode(byte code) {
      return code == DATA.code
          ? Optional.of(DATA)
          : code == CONTROL.code ? Optional.of(CONTROL) : Optional.empty();
    }
  }

  private final Kind kind;
  private final byte[] payload;

  public Frame(Kind kind, byte[] payload) {
    this.kind = kind;
    this.payload = payload;
  }

  public Kind kind() {
    return kind;
  }

  public byte[] payload() {
    return payload;
  }

  public byte[] toBytes() {
    return ByteBuffer.allocate(HEADER_BYTES + payload.length)
        .put(kind.code)
        .putInt(payload.length)
        .put(payload)
        .array();
  }
}
