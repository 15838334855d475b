package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;

/** What lets a host find a node, and open its list. */
public record NodeHandle(Token name, Token listKey) {
  /** The address of the first cell of its list, or {@link Cell#NONE}. */
  int head(Entries entries) {
    return Seal.open(listKey, Places.head(name), entries).getInt();
  }

  byte[] sealHead(int address) {
    return Seal.close(
        listKey, Places.head(name), ByteBuffer.allocate(Integer.BYTES).putInt(address).array());
  }
}
