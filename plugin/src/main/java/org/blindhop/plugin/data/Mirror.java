package org.blindhop.plugin.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.config.ConfigMap;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the projected data under the store's ids, which it keeps in memory only.
 *
 * <p>Neo4j has no snapshots, so a scan beside writers may see half of a commit. Replaying the
 * commits that overlapped the scan onto this copy gives the exact state after the last of them.
 */
public final class Mirror {
  private static final Projection PLAIN =
      Projection.of(new ConfigMap(Map.of("keyProperty", "key"), Projection.KEYS));

  private final StoredGraph stored;

  /** Made when it is first needed, so once for a whole scan. */
  private @Nullable ProjectedGraph projected;

  /** A relationship of the graph, with its weight not yet rounded. */
  record Edge(NodeRecord start, NodeRecord end, Payment payment) {
    Step.Link asStep(boolean added, PaymentRule rule) {
      double weight = rule.round(payment.weight());
      return new Step.Link(
          added,
          start.key(),
          end.key(),
          weight == payment.weight()
              ? payment
              : new Payment(weight, payment.time(), payment.amount()));
    }
  }

  /** What commits did to the projected graph, all in all. */
  public static final class Effect {
    final Map<String, NodeRecord> newNodes = new LinkedHashMap<>();
    final Map<String, NodeRecord> regroupedNodes = new HashMap<>();
    final List<Edge> newEdges = new ArrayList<>();
    final List<Step> steps = new ArrayList<>();
    boolean onlyAdds;
    private final boolean hasSteps;

    Effect(boolean hasSteps) {
      this.hasSteps = hasSteps;
      this.onlyAdds = hasSteps;
    }

    /** Empty if only projecting the whole mirror again can tell what they did. */
    public Optional<List<Step>> steps() {
      return Optional.of(steps).filter(all -> hasSteps);
    }

    /**
     * Whether they only added nodes and relationships, and changed sets, keywords and node weights.
     */
    public boolean onlyAdds() {
      return onlyAdds;
    }

    public boolean isEmpty() {
      return hasSteps && steps.isEmpty();
    }
  }

  public Mirror(Projection projection) {
    this.stored = new StoredGraph(projection);
  }

  /** For records that are in no store, and are taken as they are. */
  public Mirror() {
    this(PLAIN);
  }

  /** For a scan. */
  public void putNode(long id, NodeReading reading) {
    stored.putNode(id, reading);
    projected = null;
  }

  /** For a scan. */
  public void putRelationship(long id, RelationshipRecord record) {
    stored.putRelationship(id, record);
    projected = null;
  }

  /**
   * It has no steps if the graph had a problem or has one now, or its times became another kind.
   */
  public Effect apply(List<Change> changes) {
    boolean wasSound = problem().isEmpty();
    Revision revision = new Revision(projected());
    if (!revision.apply(changes)) {
      projected = null;
      return new Effect(false);
    }
    return wasSound && problem().isEmpty()
        ? NetEffect.of(revision, stored.projection.paymentRule())
        : new Effect(false);
  }

  /** Every relationship of a mirror that {@link BankGraph#of} accepts, as the step that adds it. */
  public void forEachLink(Consumer<Step.Link> action) {
    forEachEdge(edge -> action.accept(edge.asStep(true, stored.projection.paymentRule())));
  }

  /** Why {@link BankGraph#of} refuses it. This names keys and values. */
  public Optional<String> problem() {
    return projected().problem();
  }

  /** What looks wrong in it, for our own users only. The cost does not grow with the graph. */
  public List<String> warnings() {
    return Warnings.of(stored.projection, projected().findings);
  }

  /** In the order of their ids, which tends to keep neighbours together. */
  List<NodeRecord> nodes() {
    return projected().nodes.all();
  }

  void forEachEdge(Consumer<Edge> action) {
    projected().forEachEdge(action);
  }

  /** Of the graph, so without transaction nodes and owners. */
  public int nodeCount() {
    return (int) projected().findings.count(Finding.NODE);
  }

  /** As they are stored, so with both legs of a transaction node. */
  public int relationshipCount() {
    return stored.relationships.size();
  }

  private ProjectedGraph projected() {
    if (projected == null) {
      projected = new ProjectedGraph(stored);
    }
    return projected;
  }
}
