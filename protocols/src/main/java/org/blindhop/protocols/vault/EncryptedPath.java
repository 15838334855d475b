package org.blindhop.protocols.vault;

import java.math.BigInteger;
import java.util.List;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/** A shortest path as a host knows it in format 1: pseudonyms, and Paillier ciphertexts. */
public record EncryptedPath(Walk<Token, BigInteger> walk) {
  public static final EncryptedPath NONE = new EncryptedPath(Walk.none());

  public List<Token> nodes() {
    return walk.nodes();
  }

  /** The product 1 is a ciphertext of zero. */
  public BigInteger length(PaillierPublicKey key) {
    return walk.weights().stream().reduce(BigInteger.ONE, key::add);
  }
}
