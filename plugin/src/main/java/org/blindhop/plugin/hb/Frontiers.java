package org.blindhop.plugin.hb;

import org.blindhop.protocols.graph.Arcs;

/**
 * Finds the arcs that kept nodes need (the PrivHop paper's Lemma 4.4): one to each kept node that
 * no shortest path reaches by way of a third. One thread at a time.
 */
interface Frontiers {
  /** Every kind takes this many sources in one call. */
  int BATCH = Long.SIZE;

  void addArcsOf(int[] sources, Arcs.Builder arcs);

  /** The arcs looked at so far: a measure of work that no clock disturbs. */
  long steps();
}
