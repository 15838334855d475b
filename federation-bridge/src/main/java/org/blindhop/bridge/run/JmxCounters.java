package org.blindhop.bridge.run;

import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.IncomingConnections;
import org.blindhop.bridge.connection.PoolBudget;
import org.blindhop.bridge.connection.RunGate;
import org.blindhop.protocols.Both;

/** Reads the numbers for JMX from where they are kept. */
final class JmxCounters implements FederationMXBean {
  private final AuditTrail trail;
  private final IncomingConnections incoming;
  private final PoolBudget budget;
  private final Both<RunGate> gates;

  JmxCounters(
      AuditTrail trail, IncomingConnections incoming, PoolBudget budget, Both<RunGate> gates) {
    this.trail = trail;
    this.incoming = incoming;
    this.budget = budget;
    this.gates = gates;
  }

  @Override
  public long getOutgoingAnswered() {
    return trail.requests(AuditEvent.OUT, AuditEvent.ANSWERED);
  }

  @Override
  public long getOutgoingRefused() {
    return trail.requests(AuditEvent.OUT, AuditEvent.REFUSED);
  }

  @Override
  public long getOutgoingFailed() {
    return trail.requests(AuditEvent.OUT, AuditEvent.FAILED);
  }

  @Override
  public long getOutgoingMillis() {
    return trail.millis(AuditEvent.OUT);
  }

  @Override
  public long getIncomingAnswered() {
    return trail.requests(AuditEvent.IN, AuditEvent.ANSWERED);
  }

  @Override
  public long getIncomingRefused() {
    return trail.requests(AuditEvent.IN, AuditEvent.REFUSED);
  }

  @Override
  public long getIncomingFailed() {
    return trail.requests(AuditEvent.IN, AuditEvent.FAILED);
  }

  @Override
  public long getIncomingMillis() {
    return trail.millis(AuditEvent.IN);
  }

  @Override
  public long getBytes() {
    return trail.bytes();
  }

  @Override
  public long getRejectedCallers() {
    return incoming.rejections();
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
    return budget.connections();
  }

  @Override
  public long getPoolBytes() {
    return budget.heldBytes();
  }
}
