package org.blindhop.plugin.data;

import org.jspecify.annotations.Nullable;

/**
 * Whom an owner value means.
 *
 * @param text the pattern that it matched, or else the value; empty for a bank's name
 */
public record Owner(Party party, String text) {
  static final Owner SHARED_LABEL = new Owner(Party.NOBODY, "");

  /** Who can own a node. */
  public enum Party {
    US,
    PEER,
    /** One of the {@code sharedOwners}. */
    SHARED,
    /** The node has a shared label. */
    NOBODY,
    /** The value matches nothing, so its node counts as ours. */
    UNKNOWN,
    /** The value matches both banks equally well. */
    AMBIGUOUS
  }

  static Role roleUnder(@Nullable Owner owner) {
    return switch (owner == null ? Party.US : owner.party) {
      case PEER -> Role.STUB;
      case SHARED, NOBODY -> Role.SHARED;
      case US, UNKNOWN, AMBIGUOUS -> Role.OWN;
    };
  }
}
