package org.blindhop.plugin.server;

import java.util.Map;

/** How far each distance index is from rest, for JMX. Each map goes by {@code database/index}. */
public interface IndexesMXBean {
  /** The committed transactions that it has not taken in. */
  Map<String, Long> getTransactionsBehind();

  /** The changes that it has taken in and not yet folded. */
  Map<String, Long> getDeltaSize();

  /**
   * The cut relationships that only one bank had at the latest match. An index that has had none is
   * left out.
   */
  Map<String, Long> getUnmatchedRelationships();
}
