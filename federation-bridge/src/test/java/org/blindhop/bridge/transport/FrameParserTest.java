package org.blindhop.bridge.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.protocols.AbortException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameParserTest {
  @Property(seed = "1", tries = 100)
  void framesSurviveAnyFragmentation(@ForAll long seed) {
    Random random = new Random(seed);
    List<byte[]> sent = new ArrayList<>();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int i = 0; i < 5; i++) {
      byte[] payload = new byte[1 + random.nextInt(40)];
      random.nextBytes(payload);
      sent.add(
          new Frame(random.nextBoolean() ? Frame.Kind.DATA : Frame.Kind.CONTROL, payload)
              .toBytes());
      stream.writeBytes(sent.get(i));
    }

    List<byte[]> received = new ArrayList<>();
    FrameParser parser = new FrameParser();
    for (int from = 0, size; from < stream.size(); from += size) {
      size = Math.min(1 + random.nextInt(30), stream.size() - from);
      parser.feed(
          ByteBuffer.wrap(stream.toByteArray(), from, size),
          frame -> received.add(frame.toBytes()));
    }

    assertThat(received).containsExactlyElementsOf(sent);
  }

  @ParameterizedTest
  @CsvSource({"D,1048577", "C,4194305", "D,0", "D,-1", "C,2147483647", "G,4"})
  void refusesABadHeaderBeforeItAllocates(char kind, int length) {
    ByteBuffer header = ByteBuffer.allocate(5).put((byte) kind).putInt(length).flip();

    assertThatThrownBy(() -> new FrameParser().feed(header, frame -> {}))
        .isInstanceOf(AbortException.class);
  }
}
