package org.blindhop.bridge.run;

import org.blindhop.protocols.Both;

/** Reads the numbers for JMX from where they are kept. */
final class Counters implements FederationMXBean {
  private final Ledger ledger;
  private final PoolBudget budget;
  private final Both<RunGate> gates;

  Counters(Station station, Both<RunGate> gates) {
    this.ledger = station.ledger();
    this.budget = station.budget();
    this.gates = gates;
  }

  @Override
  public long getOutgoingAnswered() {
    return ledger.total("out.answered");
  }

  @Override
  public long getOutgoingRefused() {
    return ledger.total("out.refused");
  }

  @Override
  public long getOutgoingFailed() {
    return ledger.total("out.failed");
  }

  @Override
  public long getOutgoingMillis() {
    return ledger.total("out.millis");
  }

  @Override
  public long getIncomingAnswered() {
    return ledger.total("in.answered");
  }

  @Override
  public long getIncomingRefused() {
    return ledger.total("in.refused");
  }

  @Override
  public long getIncomingFailed() {
    return ledger.total("in.failed");
  }

  @Override
  public long getIncomingMillis() {
    return ledger.total("in.millis");
  }

  @Override
  public long getBytes() {
    return ledger.total("bytes");
  }

  @Override
  public long getRejectedCallers() {
    return ledger.total("strangers");
  }

  @Override
  public int getActiveRuns() {
    return gates.asker().running() + gates.answerer().running();
  }

  @Override
  public int getQueuedRuns() {
    return gates.asker().waiting() + gates.answerer().waiting();
  }

  @Override
  public int getOpenConnections() {
    return budget.conversations().size();
  }

  @Override
  public long getPoolBytes() {
    return budget.heldBytes();
  }
}
