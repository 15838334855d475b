package org.blindhop.plugin.data;

/** Which way a stored relationship can be followed. */
public enum Orientation {
  UNDIRECTED,
  NATURAL,
  REVERSE
}
