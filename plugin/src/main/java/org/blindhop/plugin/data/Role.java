package org.blindhop.plugin.data;

/** Whose a node is. */
public enum Role {
  OWN,
  /** The peer's. We know it only by its relationships with our nodes. */
  STUB,
  /** Neither bank's. If the peer has the same key, it is the same node. */
  SHARED
}
