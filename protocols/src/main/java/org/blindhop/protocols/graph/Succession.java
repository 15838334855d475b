package org.blindhop.protocols.graph;

import org.blindhop.protocols.engine.Stocks;

/** What the joint graphs of one session hand on to each other, as the parties' data changes. */
public final class Succession {
  private final Memo memo = new Memo();
  private final Stocks stocks = new Stocks();

  public Memo memo() {
    return memo;
  }

  public Stocks stocks() {
    return stocks;
  }
}
