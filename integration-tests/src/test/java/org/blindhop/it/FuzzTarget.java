package org.blindhop.it;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.blindhop.bridge.peers.PeersParser;
import org.blindhop.bridge.transport.FrameParser;
import org.blindhop.bridge.wire.MessageCodec;
import org.blindhop.plugin.catalog.IndexFile;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.hb.SavedIndex;
import org.blindhop.protocols.AbortException;

/**
 * Feeds bytes to the parser that the first one selects. Each may fail only in its own declared way.
 */
public final class FuzzTarget {
  static final byte FRAMES = 0;
  static final byte MESSAGE = 1;
  static final byte PEERS = 2;
  static final byte DEFINITION = 3;
  static final byte INDEX = 4;

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    SectionReader file = new SectionReader(new ByteArrayInputStream(bytes), bytes.length);
    try {
      switch (input[0]) {
        case FRAMES -> new FrameParser().feed(ByteBuffer.wrap(bytes), frame -> {});
        case MESSAGE -> MessageCodec.encode(MessageCodec.decode(bytes));
        case PEERS -> PeersParser.parse(bytes);
        case DEFINITION -> IndexFile.readDefinition(file);
        default -> SavedIndex.read(file);
      }
    } catch (AbortException | DamagedFileException declared) {
      // Any other exception, or running out of memory, is a finding.
    }
  }
}
