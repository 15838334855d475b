package org.blindhop.plugin.data;

import org.blindhop.bridge.query.Payment;

/** One change to a projected graph. Nodes go by their keys, and steps apply in their order. */
public sealed interface Step {
  /** A node is new, or has other sets or keywords. Its role is what it was. */
  record NodePut(NodeRecord node) implements Step {}

  /** A node goes, with all its relationships. No later step removes those again. */
  record NodeGone(String key) implements Step {}

  /**
   * A relationship comes or goes, in its stored direction and with its weight rounded. It joins two
   * different nodes that exist. If one is a stub, the other is our own.
   */
  record Link(boolean added, String start, String end, Payment payment) implements Step {}
}
