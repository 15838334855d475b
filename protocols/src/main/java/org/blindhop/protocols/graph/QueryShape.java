package org.blindhop.protocols.graph;

/** The public facts of a query. It asks for every source with every target. */
public record QueryShape(int sources, int targets, Width width, StopRule stop, Privacy privacy) {
  public int pairs() {
    return sources * targets;
  }
}
