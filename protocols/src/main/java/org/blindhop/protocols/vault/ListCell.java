package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;

/** An arc in format 2. Its far end's handle opens that node's list of the same direction. */
record ListCell(NodeHandle far, MaskedWeight weight) {
  static final int BYTES = 2 * Token.BYTES + MaskedWeight.BYTES;

  static ListCell read(ByteBuffer in) {
    return new ListCell(new NodeHandle(Token.read(in), Token.read(in)), MaskedWeight.read(in));
  }

  void write(ByteBuffer out) {
    weight.write(out.put(far.name().bytes()).put(far.listKey().bytes()));
  }
}
