package org.blindhop.protocols.vault;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/**
 * An arc in its source's list, with the address of the next. The weight is a Paillier ciphertext.
 */
record Cell(NodeHandle target, BigInteger weight, int next) {
  static final int NONE = -1;

  static int sealedBytes(PaillierPublicKey key) {
    return 2 * Token.BYTES + key.ciphertextBytes() + Integer.BYTES + Seal.OVERHEAD_BYTES;
  }

  static Cell open(NodeHandle source, int address, Entries entries, PaillierPublicKey key) {
    ByteBuffer in = Seal.open(source.listKey(), Places.cell(address), entries);
    return new Cell(new NodeHandle(Token.read(in), Token.read(in)), key.read(in), in.getInt());
  }

  byte[] seal(NodeHandle source, int address, PaillierPublicKey key) {
    ByteBuffer out = ByteBuffer.allocate(sealedBytes(key) - Seal.OVERHEAD_BYTES);
    out.put(target.name().bytes())
        .put(target.listKey().bytes())
        .put(key.write(weight))
        .putInt(next);
    return Seal.close(source.listKey(), Places.cell(address), out.array());
  }
}
