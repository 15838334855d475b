package org.blindhop.bridge.query;

import java.util.Optional;

/** A node or set of our own index. A {@link BankView} searches from it. */
public interface LocalEnd {
  /** Whether it is, or includes, one of the peer's boundary nodes. */
  boolean hasStubOnCut();

  /** Empty for a set, and for the decoy of a key that we lack. */
  Optional<String> key();
}
