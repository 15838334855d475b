package org.blindhop.bridge.connection;

import java.util.Optional;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.engine.Stock;

/**
 * Makes one more portion of correlations with a peer that offers to, if we have time and memory.
 */
public final class RefillAnswerer {
  private final PoolBudget budget;
  private final RunGate gate;
  private final AuditTrail trail;

  public RefillAnswerer(PoolBudget budget, RunGate gate, AuditTrail trail) {
    this.trail = trail;
    this.budget = budget;
    this.gate = gate;
  }

  public void serve(Conversation conversation, Message.Refill offer) {
    if (!gate.ifFree(() -> refill(conversation, offer))) {
      conversation.wire().tell(new Message.Refill(offer.graphId(), 0));
    }
  }

  private void refill(Conversation conversation, Message.Refill offer) {
    long bytes = offer.allowanceBytes();
    Optional<Stock> stock =
        conversation.pool(offer.graphId()).flatMap(pool -> conversation.shortStock(pool, bytes));
    boolean agreed = stock.isPresent() && budget.reserve(conversation, bytes) == bytes;
    conversation.wire().tell(new Message.Refill(offer.graphId(), agreed ? bytes : 0));
    try {
      if (agreed) {
        stock.orElseThrow().refill();
      }
    } catch (CheckFailedException e) {
      trail.failedRefill(conversation.wire().peer(), AuditEvent.IN, e);
      throw e;
    }
  }
}
