package org.blindhop.bridge.transport;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.blindhop.protocols.AbortException;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into frames. It checks each announced length before it allocates for it. */
public final class FrameParser {
  private final ByteBuffer header = ByteBuffer.allocate(Frame.HEADER_BYTES);
  private @Nullable Frame frame;
  private int filled;

  /** Consumes all of {@code input}, and throws {@link AbortException} at a bad header. */
  public void feed(ByteBuffer input, Consumer<Frame> sink) {
    while (input.hasRemaining()) {
      if (frame == null) {
        if (!header.put(input.get()).hasRemaining()) {
          frame = startFrame();
        }
        continue;
      }
      int count = Math.min(input.remaining(), frame.payload().length - filled);
      input.get(frame.payload(), filled, count);
      filled += count;
      if (filled == frame.payload().length) {
        sink.accept(frame);
        frame = null;
      }
    }
  }

  private Frame startFrame() {
    header.clear();
    Frame.Kind kind =
        Frame.Kind.withCode(header.get(0))
            .orElseThrow(() -> new AbortException("it sent a frame of an unknown kind"));
    int length = header.getInt(1);
    if (length < 1 || length > kind.maxBytes()) {
      throw new AbortException(
          "it announced a frame of %d bytes, and the limit is %d"
              .formatted(length, kind.maxBytes()));
    }
    filled = 0;
    return new Frame(kind, new byte[length]);
  }
}
