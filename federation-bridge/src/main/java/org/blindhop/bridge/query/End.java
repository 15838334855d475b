package org.blindhop.bridge.query;

import java.util.Optional;

/** An end of a query as one party knows it: by its public name, and in full if it is our own. */
public record End(EndName name, Optional<LocalEnd> local) {
  public static End ours(LocalEnd local) {
    return new End(EndName.ASKERS, Optional.of(local));
  }

  public static End remote(EndName.Kind kind, String name) {
    return new End(new EndName(kind, name), Optional.empty());
  }
}
