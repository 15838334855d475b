package org.blindhop.bridge.support;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** We turn a peer's request down. The reason goes to the peer, so it names nothing private. */
public final class Declined extends RuntimeException {
  private final boolean byPolicy;

  public Declined(@Nullable String reason) {
    this(false, reason);
  }

  private Declined(boolean byPolicy, @Nullable String reason) {
    super(reason);
    this.byPolicy = byPolicy;
  }

  public static void refuseIf(Optional<String> brokenRule) {
    if (brokenRule.isPresent()) {
      throw new Declined(true, brokenRule.get());
    }
  }

  public static void declineIf(Optional<String> reason) {
    if (reason.isPresent()) {
      throw new Declined(reason.get());
    }
  }

  public boolean byPolicy() {
    return byPolicy;
  }
}
