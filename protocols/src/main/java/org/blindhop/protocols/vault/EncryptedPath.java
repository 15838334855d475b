package org.blindhop.protocols.vault;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/**
 * A shortest path as its host knows it: the names of its nodes, and a ciphertext for each arc
 * between them.
 */
public record EncryptedPath(List<Token> nodes, List<BigInteger> weights) {
  public static final EncryptedPath NONE = new EncryptedPath(List.of(), List.of());

  /** The product 1 is a ciphertext of zero. */
  public BigInteger length(PaillierPublicKey key) {
    return weights.stream().reduce(BigInteger.ONE, key::add);
  }

  /** A part of a shortest path is one too. */
  Optional<EncryptedPath> part(Token source, Token target) {
    int from = nodes.indexOf(source);
    int to = nodes.indexOf(target);
    return from < 0 || to < from
        ? Optional.empty()
        : Optional.of(new EncryptedPath(nodes.subList(from, to + 1), weights.subList(from, to)));
  }

  EncryptedPath reversed() {
    return new EncryptedPath(reversed(nodes), reversed(weights));
  }

  private static <T> List<T> reversed(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.reverse(copy);
    return copy;
  }
}
