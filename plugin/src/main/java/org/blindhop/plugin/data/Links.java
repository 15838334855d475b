package org.blindhop.plugin.data;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** Turns stored relationships and transaction nodes into the graph's edges. */
final class Links {
  private final StoredGraph stored;
  private final ProjectedNodes nodes;
  private final PaymentRule rule;
  private final Findings.Notes notes;
  private final Consumer<Mirror.Edge> edges;

  Links(
      StoredGraph stored, ProjectedNodes nodes, Findings.Notes notes, Consumer<Mirror.Edge> edges) {
    this.stored = stored;
    this.nodes = nodes;
    this.rule = stored.projection.paymentRule();
    this.notes = notes;
    this.edges = edges;
  }

  void ofAll() {
    stored.relationships.forEach(this::ofRelationship);
    if (stored.projection.transactionNodes().isPresent()) {
      Arrays.stream(stored.nodeIds()).forEach(this::ofTransaction);
    }
  }

  void ofRelationship(@Nullable RelationshipRecord relationship) {
    if (relationship != null && stored.projection.linksBy(relationship.type())) {
      NodeRecord start = nodes.get(relationship.start());
      NodeRecord end = nodes.get(relationship.end());
      if (start != null && end != null) {
        link(start, end, relationship.properties());
      }
    }
  }

  /** Does nothing if the node is not a transaction. */
  void ofTransaction(long id) {
    if (!(stored.nodes.get(id) instanceof PaymentRecord properties)) {
      return;
    }
    TransactionNodes legs = stored.projection.transactionNodes().orElseThrow();
    Map<String, NodeRecord> payers = new TreeMap<>();
    Map<String, NodeRecord> payees = new TreeMap<>();
    for (RelationshipRecord leg : stored.relationships.recordsAt(id)) {
      NodeRecord party = nodes.get(leg.otherEnd(id));
      if (party != null && legs.hasLeg(leg.type())) {
        (legs.leadsToPayer(leg, id) ? payers : payees).put(party.key(), party);
      }
    }
    if ((payers.isEmpty() || payees.isEmpty())
        && properties.verdict() != PaymentRecord.Verdict.FAILS) {
      notes.note(Finding.LOOSE_TRANSACTION, describe(payers.keySet(), payees.keySet()));
    }
    payers
        .values()
        .forEach(payer -> payees.values().forEach(payee -> link(payer, payee, properties)));
  }

  private static String describe(Set<String> payers, Set<String> payees) {
    return Stream.concat(
            payers.stream().map(key -> "from " + Text.quote(key)),
            payees.stream().map(key -> "to " + Text.quote(key)))
        .findFirst()
        .orElse("with neither");
  }

  private void link(NodeRecord start, NodeRecord end, PaymentRecord properties) {
    if (start.key().equals(end.key())) {
      return;
    }
    Finding.Ends ends = new Finding.Ends(start.key(), end.key());
    boolean mayLack = start.hasSharedLabel() || end.hasSharedLabel();
    // No path passes an excluded node, so nothing about its relationships is worth a word.
    Findings.Notes oddities = start.excluded() || end.excluded() ? Findings.Notes.NONE : notes;
    if (properties.verdict() == PaymentRecord.Verdict.FAILS) {
      oddities.note(Finding.FILTERED_OUT);
    } else if (properties.verdict() == PaymentRecord.Verdict.LACKS_PROPERTY && !mayLack) {
      oddities.note(Finding.LACKS_FILTER_PROPERTY, ends);
    } else if ((start.stub() && end.role() != Role.OWN)
        || (end.stub() && start.role() != Role.OWN)) {
      // What lies between a stub and a node that is not ours is for the peer's index to know.
      oddities.note(Finding.BEYOND_THE_CUT, ends);
    } else {
      Payment payment = properties.payment();
      String problem =
          properties.problem() != null ? properties.problem() : rule.lack(payment, !mayLack);
      if (problem != null) {
        oddities.note(Finding.BAD_DATA, sentence(ends, problem));
        return;
      }
      notes.note(start.stub() || end.stub() ? Finding.CROSSING : Finding.LINK);
      if (payment.weight() > 0 && payment.weight() < 1 && rule.round(payment.weight()) == 0) {
        oddities.note(Finding.ROUNDED_TO_ZERO, ends);
      }
      if (payment.amount() < 0) {
        oddities.note(Finding.NEGATIVE_AMOUNT, ends);
      }
      edges.accept(new Mirror.Edge(start, end, payment));
    }
  }

  static String sentence(Finding.Ends ends, String problem) {
    return "The relationship " + ends + " cannot be used: " + problem + ".";
  }
}
